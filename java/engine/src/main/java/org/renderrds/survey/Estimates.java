package org.renderrds.survey;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.core.Note;
import org.renderrds.read.notes.Words;
import org.renderrds.result.CellText;
import org.renderrds.result.Field;
import org.renderrds.result.Frame;
import org.renderrds.result.Result;
import org.renderrds.result.ResultTables;
import org.renderrds.result.TextLayout;
import org.renderrds.study.SizeRange;
import org.renderrds.survey.OutcomeEstimate.Kind;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/**
 * The population's shares and means, from a fit of any method. The cost is linear in the number of
 * respondents.
 *
 * @param rows for each outcome and value: the overall row, the groups, then their differences
 * @param populationSize the size that the weights rest on, if the fit has one
 * @param notes each doubt: depends_on_seeds, few_people, outcome_missing, group_missing,
 *     outcome_codes or outcome_spellings
 */
public record Estimates(
    List<OutcomeEstimate> rows, Optional<SizeRange> populationSize, List<Note> notes) {

  /**
   * Estimates columns of the fitted table.
   *
   * @param by the columns whose values make the groups; none for the overall rows alone
   */
  public static Estimates of(Result fit, List<String> outcomes, List<String> by, Monitor monitor) {
    if (outcomes.isEmpty()) {
      throw new InputException("estimate needs outcomes: one or more columns of the table.");
    }
    Weights weights = new Weights(fit);
    VariableReader reader = new VariableReader(fit, weights.forest);
    List<Variable> variables = outcomes.stream().distinct().map(reader::outcome).toList();
    for (String name : by) {
      if (outcomes.contains(name)) {
        throw new InputException(
            Words.quote(name) + " is in both outcomes and by. Estimate it in a call of its own.");
      }
    }
    Optional<Variable> groups =
        by.isEmpty()
            ? Optional.empty()
            : Optional.of(reader.groups(by.stream().distinct().toList()));
    List<Note> notes = new ArrayList<>(reader.notes);
    notes.addAll(CautionNotes.aboutMissing(variables, groups));
    List<OutcomeEstimate> rows = new ArrayList<>();
    for (Variable outcome : variables) {
      int first = rows.size();
      for (int value = 0; value < outcome.values().size(); value++) {
        monitor.checkCancelled();
        rows.addAll(OutcomeRows.of(outcome, value, groups, weights));
      }
      notes.addAll(CautionNotes.of(rows.subList(first, rows.size())));
    }
    return new Estimates(List.copyOf(rows), weights.populationSize(), List.copyOf(notes));
  }

  public List<String> warnings() {
    return notes.stream().map(Note::message).toList();
  }

  /** The value of an outcome to show: the later of two, such as "yes"; else the commonest. */
  public Diagnosis diagnosis(String outcome) {
    List<Diagnosis> all = diagnoses(outcome);
    return all.size() <= 2
        ? all.get(all.size() - 1)
        : all.stream().max(Comparator.comparing(each -> each.estimate().estimate())).orElseThrow();
  }

  public Diagnosis diagnosis(String outcome, String value) {
    List<Diagnosis> all = diagnoses(outcome);
    return all.stream()
        .filter(each -> each.value().equals(value))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    Words.quote(outcome)
                        + " has no value "
                        + Words.quote(value)
                        + ". Choose among: "
                        + Words.firstFew(
                            all.stream().map(each -> Words.quote(each.value())).toList())
                        + "."));
  }

  private List<Diagnosis> diagnoses(String outcome) {
    return overall().stream()
        .map(OutcomeEstimate::diagnosis)
        .filter(each -> each.outcome().equals(outcome))
        .toList();
  }

  private List<OutcomeEstimate> overall() {
    return rows.stream().filter(row -> row.kind() == Kind.OVERALL).toList();
  }

  /** As users get it. docs/reference/results.md gives the columns. */
  public Frame table() {
    return Frame.of(
        texts("outcome", row -> row.diagnosis().outcome()),
        texts("value", row -> row.diagnosis().value()),
        texts("group", OutcomeEstimate::group),
        numbers("estimate", row -> row.interval().estimate()),
        numbers("lower", row -> row.interval().lower()),
        numbers("upper", row -> row.interval().upper()),
        new Field.Counts("n", rows.stream().mapToInt(OutcomeEstimate::n).toArray()),
        numbers("design_effect", OutcomeEstimate::designEffect),
        numbers("rds_ii", OutcomeEstimate::rdsII),
        numbers("sample_mean", OutcomeEstimate::sampleMean),
        new Field.Counts("missing", rows.stream().mapToInt(OutcomeEstimate::missing).toArray()),
        texts("kind", row -> row.kind().key()),
        diagnostic("homophily", Diagnosis::homophily),
        diagnostic("drift", Diagnosis::drift),
        diagnostic("bottleneck", Diagnosis::bottleneck),
        diagnostic("seed_influence", Diagnosis::seedInfluence),
        texts(
            "caution",
            row -> row.cautions().stream().map(Caution::key).collect(Collectors.joining(", "))));
  }

  /** For a terminal: the estimates, then the diagnostics of the overall rows. */
  public String summary() {
    return String.join(
        "\n",
        "Shares and means in the population, with 95% intervals",
        text("outcome value group estimate lower upper n design_effect rds_ii sample_mean caution"),
        "",
        "Diagnostics",
        new Estimates(overall(), populationSize, notes)
            .text("outcome value missing homophily drift bottleneck seed_influence"),
        "",
        TextLayout.wrap(
            populationSize
                .map(size -> "The weights are for " + CellText.rounded(size.middle()) + " people.")
                .orElse(
                    "The fit has no population size, so the weights take the sample to be a small"
                        + " part of the population.")),
        "No interval covers a biased design.");
  }

  private String text(String names) {
    Frame table = table();
    List<String> shown = List.of(names.split(" ", -1));
    Column noIds = Column.ofText("name", List.of());
    return TextLayout.table(
        Table.of(
            table.fields().stream()
                .filter(field -> shown.contains(field.name()))
                .map(field -> field.resolve(noIds))
                .toArray(Column[]::new)));
  }

  private Field texts(String name, Function<OutcomeEstimate, String> text) {
    return Field.texts(name, rows.stream().map(text).toList());
  }

  private Field numbers(String name, ToDoubleFunction<OutcomeEstimate> number) {
    return new Field.Values(ResultTables.numbers(name, rows, number));
  }

  private Field diagnostic(String name, ToDoubleFunction<Diagnosis> number) {
    return numbers(
        name,
        row -> row.kind() == Kind.OVERALL ? number.applyAsDouble(row.diagnosis()) : Double.NaN);
  }
}
