package org.renderrds.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.renderrds.core.Note;
import org.renderrds.estimate.Check;
import org.renderrds.estimate.Convergence;
import org.renderrds.estimate.Estimate;
import org.renderrds.estimate.Reconstruction;
import org.renderrds.estimate.ScoredPairs;
import org.renderrds.estimate.SizeAssumption;
import org.renderrds.estimate.Trace;
import org.renderrds.study.Pairs;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** Turns what a method found, in order of entry, into the user's tables. */
public final class ResultTables {
  private ResultTables() {}

  public static Result build(FitParts parts) {
    Reconstruction found = parts.reconstruction();
    Nodes nodes = new Nodes(parts.reading(), found.tiesInSample());
    List<Note> notes = new ArrayList<>(parts.reading().notes());
    found.remarks().stream()
        .map(each -> new Note(each.code(), parts.reading().id(each.respondent()), each.message()))
        .forEach(notes::add);
    notes.addAll(nodes.notes());
    notes.addAll(parts.doubts());
    Frame trace = trace(found.trace());
    Map<String, Frame> frames = new LinkedHashMap<>();
    frames.put("nodes", nodes.table());
    frames.put("edges", edges(parts, nodes));
    frames.put(
        "pairs",
        ties(List.of(found.pairs().pairs()), nodes, probability(found.pairs().probability())));
    frames.put("parameters", Frame.of(parameters(found.parameters())));
    frames.put(
        "diagnostics",
        parts.isPosterior()
            ? Frame.of(convergence(found.convergence(), found.pairError()))
            : new Frame(trace.fields().subList(1, trace.fields().size())));
    frames.put("trace", trace);
    frames.put("checks", checks(found.checks()));
    frames.put("notes", NoteTables.withRows(notes, nodes.rowOfId()));
    frames.put("draws", ties(found.draws(), nodes));
    frames.put(
        "draw_sizes",
        Frame.of(new Field.Counts("ties", found.draws().stream().mapToInt(Pairs::size).toArray())));
    frames.put("waiting", WaitingCurve.of(parts));
    frames.put("origin", nodes.origin());
    frames.put(Lessons.BEFORE, Frame.of(parameters(before(found))));
    found
        .size()
        .ifPresent(
            size ->
                frames.put(
                    Lessons.BY_SIZE,
                    Frame.of(
                        Field.numbers(Reconstruction.POPULATION_SIZE, size.sizes()),
                        Field.numbers(Reconstruction.HIDDEN_TIES, size.hiddenTies()))));
    if (parts.isPosterior() && found.process().isPresent()) {
      frames.putAll(SavedProcess.tables(found.process().get().data(), found.tiesInSample()));
      Result saved = new Result("", parts.settings(), frames, nodes.sources());
      frames.put(ProcessInWords.TABLE, ProcessInWords.table(SavedProcess.of(saved)));
    }
    Result tables = new Result("", parts.settings(), frames, nodes.sources());
    return new Result(Summary.of(parts, tables), parts.settings(), frames, nodes.sources());
  }

  /** What the recruitments and degrees alone give, where the fit had more to go on. */
  private static List<Estimate> before(Reconstruction found) {
    Stream<Estimate> ties =
        Stream.ofNullable(found.figures().get(Reconstruction.UNTIMED_HIDDEN_TIES))
            .map(count -> new Estimate(Reconstruction.HIDDEN_TIES, count, Double.NaN, Double.NaN));
    return Stream.concat(ties, found.size().map(SizeAssumption::prior).stream()).toList();
  }

  public static Table parameters(List<Estimate> estimates) {
    return Table.of(
        Column.ofText("parameter", estimates.stream().map(Estimate::name).toList()),
        numbers("estimate", estimates, Estimate::estimate),
        numbers("lower", estimates, Estimate::lower),
        numbers("upper", estimates, Estimate::upper));
  }

  /** A column with one number from each item. */
  public static <T> Column numbers(String name, List<T> items, ToDoubleFunction<T> number) {
    return Column.ofNumbers(name, Column.Type.NUMBER, items.stream().mapToDouble(number).toArray());
  }

  private static Frame edges(FitParts parts, Nodes nodes) {
    Pairs recruitments = parts.reading().study().recruitments();
    Pairs known = parts.knowledge().ties();
    ScoredPairs inferred = parts.reconstruction().inferred();
    List<String> types =
        new ArrayList<>(Collections.nCopies(recruitments.size(), Result.RECRUITMENT));
    types.addAll(Collections.nCopies(known.size(), Result.KNOWN));
    int nCertain = types.size();
    types.addAll(Collections.nCopies(inferred.pairs().size(), Result.INFERRED));
    double[] probability = new double[types.size()];
    Arrays.fill(probability, 0, nCertain, 1);
    System.arraycopy(inferred.probability(), 0, probability, nCertain, inferred.pairs().size());
    return ties(
        List.of(recruitments, known, inferred.pairs()),
        nodes,
        Field.texts("type", types),
        probability(probability));
  }

  private static Field probability(double[] cells) {
    return Field.numbers("probability", cells);
  }

  /** The groups one after another as {@code from} and {@code to}, the earlier entrant first. */
  private static Frame ties(List<Pairs> groups, Nodes nodes, Field... others) {
    int[] from = new int[groups.stream().mapToInt(Pairs::size).sum()];
    int[] to = new int[from.length];
    int row = 0;
    for (Pairs pairs : groups) {
      for (int i = 0; i < pairs.size(); i++, row++) {
        from[row] = nodes.row(pairs.first(i));
        to[row] = nodes.row(pairs.second(i));
      }
    }
    List<Field> fields = new ArrayList<>();
    fields.add(new Field.Respondents("from", from));
    fields.add(new Field.Respondents("to", to));
    Collections.addAll(fields, others);
    return new Frame(fields);
  }

  private static Table convergence(List<Convergence> quantities, double pairError) {
    return Table.of(
        Column.ofText("quantity", quantities.stream().map(Convergence::quantity).toList()),
        numbers("rhat", quantities, Convergence::rhat),
        numbers("ess", quantities, Convergence::effectiveSize),
        numbers("ess_tail", quantities, Convergence::tailSize),
        numbers(
            "pair_mcse",
            quantities,
            each -> each.quantity().equals(Reconstruction.HIDDEN_TIES) ? pairError : Double.NaN));
  }

  static Frame checks(List<Check> rows) {
    double[] passed = rows.stream().mapToDouble(row -> row.passed() ? 1 : 0).toArray();
    return Frame.of(
        Table.of(
            Column.ofText("check", rows.stream().map(Check::name).toList()),
            Column.ofText("item", rows.stream().map(Check::item).toList()),
            numbers("observed", rows, Check::observed),
            numbers("expected", rows, Check::expected),
            numbers("lower", rows, Check::lower),
            numbers("upper", rows, Check::upper),
            Column.ofNumbers("passed", Column.Type.BOOLEAN, passed)));
  }

  private static Frame trace(Trace trace) {
    IntStream.Builder chains = IntStream.builder();
    IntStream.Builder iterations = IntStream.builder();
    double[][] first = trace.values().length == 0 ? new double[0][] : trace.values()[0];
    for (int chain = 0; chain < first.length; chain++) {
      for (int iteration = 0; iteration < first[chain].length; iteration++) {
        chains.add(chain + 1);
        iterations.add(iteration + 1);
      }
    }
    List<Field> fields = new ArrayList<>();
    fields.add(new Field.Counts("chain", chains.build().toArray()));
    fields.add(new Field.Counts("iteration", iterations.build().toArray()));
    for (int i = 0; i < trace.values().length; i++) {
      double[] cells = Arrays.stream(trace.values()[i]).flatMapToDouble(Arrays::stream).toArray();
      fields.add(Field.numbers(trace.quantities().get(i), cells));
    }
    return new Frame(fields);
  }
}
