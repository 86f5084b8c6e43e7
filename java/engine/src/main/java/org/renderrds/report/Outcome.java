package org.renderrds.report;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.renderrds.core.Monitor;
import org.renderrds.core.Note;
import org.renderrds.read.notes.Words;
import org.renderrds.report.Trait.Kind;
import org.renderrds.result.Result;
import org.renderrds.survey.Caution;
import org.renderrds.survey.Diagnosis;
import org.renderrds.survey.Estimates;
import org.renderrds.survey.OutcomeEstimate;

/**
 * What a page may say of one outcome.
 *
 * @param rows those of its estimates that give nobody away; perhaps none
 */
record Outcome(String name, Trait trait, Estimates estimates, List<OutcomeEstimate> rows) {
  static Outcome of(Result fit, Traits traits, String name, Monitor monitor) {
    Estimates estimates = Estimates.of(fit, List.of(name), List.of(), monitor);
    Trait trait = traits.require(name);
    Set<String> values = valuesShown(trait, estimates.rows().get(0).diagnosis().isShare());
    return new Outcome(
        name,
        trait,
        estimates,
        estimates.rows().stream().filter(row -> values.contains(row.diagnosis().value())).toList());
  }

  /** Shares sum to 1, so a rare value takes another with it. A mean needs two classes of people. */
  static Set<String> valuesShown(Trait trait, boolean isShare) {
    if (trait.kind() == Kind.CODES || trait.kind() == Kind.DATES) {
      return Set.of();
    }
    if (isShare) {
      return Set.copyOf(CommonValues.of(trait.cells(), trait.secrets(), Integer.MAX_VALUE));
    }
    return classes(trait).isPresent() ? Set.of("mean") : Set.of();
  }

  private static Optional<Colouring> classes(Trait trait) {
    return Colouring.of(trait, IntStream.range(0, trait.cells().size()).toArray());
  }

  /** Whether it has no value to hide. One would follow from exact figures by subtraction. */
  boolean isWhole() {
    return rows.size() == estimates.rows().size()
        && classes(trait).filter(all -> !all.blended().isEmpty()).isEmpty();
  }

  /** The row to speak of: the one that the plots would show, if it may be shown. */
  OutcomeEstimate main() {
    String usual = estimates.diagnosis(name).value();
    return rows.stream()
        .filter(row -> row.diagnosis().value().equals(usual))
        .findFirst()
        .orElse(rows.get(0));
  }

  /** The codes of what speaks against reporting the rows that are shown. */
  List<String> doubts() {
    Stream<String> cautions =
        rows.stream().flatMap(row -> row.cautions().stream()).distinct().sorted().map(Caution::key);
    Stream<String> ofColumn =
        estimates.notes().stream()
            .map(Note::code)
            .filter(code -> code.startsWith("outcome_"))
            .filter(
                code ->
                    !code.equals("outcome_missing")
                        || main().missing() > Notes.COMMON * trait.cells().size());
    return Stream.concat(cautions, ofColumn).distinct().toList();
  }

  /** A sentence on what is kept back, or none. */
  List<String> leftOut() {
    if (rows.isEmpty()) {
      return List.of(
          "The report has no estimate of "
              + Words.quote(name)
              + ": "
              + Colourings.reason(trait)
              + ".");
    }
    return isWhole()
        ? List.of()
        : List.of(
            "The report leaves out some figures of "
                + Words.quote(name)
                + ", so that no rare value can be worked out.");
  }

  /** By row of {@code nodes}: the numbers whose mean is the estimate. NaN where missing. */
  double[] series(Diagnosis diagnosis) {
    return diagnosis.isShare()
        ? trait.cells().stream()
            .mapToDouble(
                cell -> cell.isEmpty() ? Double.NaN : cell.equals(diagnosis.value()) ? 1 : 0)
            .toArray()
        : trait.numbers();
  }

  String label(Diagnosis diagnosis) {
    return diagnosis.isShare() ? "share with " + name + " = " + diagnosis.value() : "mean " + name;
  }
}
