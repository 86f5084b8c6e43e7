package org.renderrds.operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.core.Workers;
import org.renderrds.read.Excerpt;
import org.renderrds.read.StackedTable;
import org.renderrds.read.notes.Words;
import org.renderrds.result.Field;
import org.renderrds.result.Fits;
import org.renderrds.result.Frame;
import org.renderrds.result.Result;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** Fits each study of a stacked table apart, on one pool of threads. */
final class FittingEach {
  private static final String SIZE_ATTRIBUTE = "population.size.";

  private final Arguments arguments;
  private final StackedTable stacked;
  private final List<String> labels;
  private final StudyOptions own;

  /** By study: its reply, or else why it has none. */
  private final @Nullable Reply[] replies;

  private final @Nullable String[] causes;
  private final double[] progress;

  private FittingEach(Arguments arguments) {
    this.arguments = arguments;
    if (arguments.texts(Option.BY).isEmpty()) {
      throw new InputException(
          "reconstruct_each needs by: the columns that tell the studies apart, such as the city and the year.");
    }
    stacked =
        StackedTable.of(
            TableArguments.table(arguments, TableArguments.options(arguments)),
            arguments.texts(Option.BY),
            arguments.texts(Option.NA_VALUES));
    labels = Fits.labels(stacked.keys().columns());
    own = new StudyOptions(arguments, stacked);
    arguments.seed(); // Drawn now, it is the same for every study.
    replies = new Reply[labels.size()];
    causes = new String[labels.size()];
    progress = new double[labels.size()];
  }

  static Reply reconstruct(Arguments arguments, Monitor monitor) {
    FittingEach each = new FittingEach(arguments);
    each.fitAll(arguments.workers(monitor));
    return each.reply();
  }

  /** The largest go first, and the last to run take the threads that the others leave. */
  private void fitAll(Workers workers) {
    List<Integer> order =
        IntStream.range(0, labels.size())
            .boxed()
            .sorted(Comparator.comparingInt(study -> -size(study)))
            .toList();
    workers.forEach(order.size(), turn -> fit(order.get(turn), workers));
  }

  private int size(int study) {
    return stacked.studies().get(study).rows().length;
  }

  private void fit(int study, Workers workers) {
    Monitor whole = workers.monitor();
    try {
      Excerpt rows = stacked.studies().get(study);
      Map<String, @Nullable Object> given = own.of(study);
      given.put(Option.DATA.key(), withoutSize(rows.table()));
      Monitor part = whole.part(fraction -> report(study, Math.min(fraction, 0.99), whole));
      replies[study] =
          Fitting.reconstruct(arguments.ofStudy(given, rows.rows()), workers.with(part));
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      causes[study] = Failure.of(e).message();
    }
    report(study, 1, whole);
  }

  private synchronized void report(int study, double fraction, Monitor whole) {
    progress[study] = Math.max(progress[study], fraction);
    long nDone = Arrays.stream(progress).filter(each -> each == 1).count();
    double nRowsDone =
        IntStream.range(0, progress.length).mapToDouble(i -> progress[i] * size(i)).sum();
    whole.report(
        nDone + " of " + progress.length + " studies", nRowsDone / stacked.whole().nRows());
  }

  /** A size that the whole table states is no one study's. */
  private Table withoutSize(Table study) {
    Map<String, String> attributes = new HashMap<>(study.attributes());
    attributes.keySet().removeIf(name -> labels.size() > 1 && name.startsWith(SIZE_ATTRIBUTE));
    return new Table(study.columns(), attributes, study.notes());
  }

  private Reply reply() {
    List<Result> fits = new ArrayList<>();
    StudyWarnings errors = new StudyWarnings();
    StudyWarnings doubts = new StudyWarnings();
    for (int study = 0; study < replies.length; study++) {
      Reply reply = replies[study];
      if (reply == null) {
        errors.add(labels.get(study), List.of(String.valueOf(causes[study])));
      } else {
        fits.add(reply.get("fit", Result.class));
        doubts.add(labels.get(study), reply.warnings());
      }
    }
    if (fits.isEmpty()) {
      throw errors.asError();
    }
    int[] fitted =
        IntStream.range(0, replies.length).filter(study -> replies[study] != null).toArray();
    Fits all = new Fits(Fits.withKeys(stacked.keys(), fitted, List.of()), fits, failures());
    List<String> warnings = new ArrayList<>();
    errors.lines().forEach(line -> warnings.add("Not fitted. " + line));
    warnings.addAll(aboutTable());
    warnings.addAll(doubts.lines());
    return new Reply(
        Map.of(
            "studies", all.keys(),
            "labels", all.labels(),
            "fits", Arrays.stream(fitted).mapToObj(study -> replies[study]).toList(),
            "rows",
                Arrays.stream(fitted)
                    .mapToObj(
                        study ->
                            Frame.of(new Field.Counts("row", stacked.studies().get(study).rows())))
                    .toList(),
            "failures", all.failures(),
            "parameters", all.parameters(),
            "summary", all.summary()),
        warnings);
  }

  /** The rows that belong to no study come last, with no key. */
  private Table failures() {
    List<Integer> studies = new ArrayList<>();
    List<String> messages = new ArrayList<>();
    for (int study = 0; study < causes.length; study++) {
      String cause = causes[study];
      if (cause != null) {
        studies.add(study);
        messages.add(cause);
      }
    }
    if (!stacked.rowsWithoutStudy().isEmpty()) {
      studies.add(Field.NOBODY);
      messages.add(aboutRowsLeft());
    }
    return Fits.withKeys(
        stacked.keys(),
        studies.stream().mapToInt(row -> row).toArray(),
        List.of(Column.ofText("message", messages)));
  }

  private String aboutRowsLeft() {
    List<Integer> rows = stacked.rowsWithoutStudy();
    return "Left out for a missing value in "
        + Words.names(stacked.keys().columns())
        + ": "
        + Words.count(rows.size(), "row")
        + " (row "
        + Words.firstFew(rows.stream().map(row -> Integer.toString(row + 1)).toList())
        + "; the first below the header is 1). Anyone whom they recruited became a seed. Fill the values in.";
  }

  private List<String> aboutTable() {
    List<String> warnings = new ArrayList<>();
    if (!stacked.rowsWithoutStudy().isEmpty()) {
      warnings.add(aboutRowsLeft());
    }
    Map<String, List<String>> alike = new TreeMap<>();
    labels.forEach(
        label ->
            alike
                .computeIfAbsent(
                    label.replaceAll("[\\p{L}\\p{M}\\s]+", "") + Words.key(label),
                    unused -> new ArrayList<>())
                .add(Words.quote(label)));
    alike.values().stream()
        .filter(spellings -> spellings.size() > 1)
        .forEach(
            spellings ->
                warnings.add(
                    String.join(" and ", spellings)
                        + " were taken as different studies. If they are one, spell them alike."));
    if (arguments.unchecked(Option.POPULATION_SIZE).isEmpty()
        && labels.size() > 1
        && stacked.whole().attributes().keySet().stream()
            .anyMatch(name -> name.startsWith(SIZE_ATTRIBUTE))) {
      warnings.add(
          "The table's attributes give one population size for all the studies, which was not used. Pass population_size with a column, or with a value for each study.");
    }
    return warnings;
  }
}
