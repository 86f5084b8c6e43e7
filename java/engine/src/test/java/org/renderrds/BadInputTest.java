package org.renderrds;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.renderrds.Fits.RENDER;
import static org.renderrds.Fits.assertClose;
import static org.renderrds.Fits.notedIds;
import static org.renderrds.Fits.value;
import static org.renderrds.Fits.with;
import static org.renderrds.Fits.withCell;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.renderrds.core.InputException;
import org.renderrds.simulate.Questions;
import org.renderrds.simulate.Simulation;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** One wrong cell, another unit of time or a table with nothing to learn from must not mislead. */
@Tag("slow")
class BadInputTest {

  private static final int N = 160;
  private static final Simulation STUDY = Clinics.run(Clinics.design(11, N));
  private static final Fit PLAIN = fit(STUDY.table(), Map.of());

  private static Fit fit(Table table, Map<String, Object> options) {
    Map<String, Object> all = new HashMap<>(Map.of("seed", 1, "sweeps", 500));
    all.putAll(options);
    return RENDER.reconstruct(table, all);
  }

  private static Table asking(String question) {
    return STUDY.withAnswers(STUDY.table(), new Questions(Set.of(question), 5, 5000, 0.85, 0.7));
  }

  /** The shape's Monte Carlo error is about 1%. */
  @Test
  void theUnitOfTimeChangesNothing() {
    Column dates = STUDY.table().column("time").orElseThrow();
    // Interviews run from nine o'clock, a minute apart at least, in order of entry.
    IntToDoubleFunction days =
        j -> dates.number(j) + (540 + j + 37 * (j - firstOfDay(dates, j))) / 1440.0;
    Fit stamps =
        fit(
            with(
                STUDY.table(),
                "time",
                Column.Type.DATETIME,
                j -> Math.rint(86_400 * days.applyAsDouble(j))),
            Map.of());
    for (double unit : new double[] {1, 24, 1 / 7.0}) {
      Fit numbers =
          fit(
              with(
                  STUDY.table(),
                  "time",
                  Column.Type.NUMBER,
                  j -> unit * (days.applyAsDouble(j) - days.applyAsDouble(0))),
              Map.of());
      assertClose(stamps, numbers, "shape", 0.05);
      assertClose(stamps, numbers, "hidden_ties", 0.1);
      assertEquals(
          1, unit * value(numbers, "rate", "estimate") / value(stamps, "rate", "estimate"), 0.2);
    }
    assertClose(PLAIN, stamps, "shape", 0.05);
  }

  private static int firstOfDay(Column dates, int j) {
    return IntStream.rangeClosed(0, j)
        .filter(k -> dates.number(k) == dates.number(j))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void oneWildDegreeHardlyMovesTheCountAndIsNamed() {
    Fit wild = fit(withCell(STUDY.table(), "degree", 40, 7000), Map.of());
    assertClose(PLAIN, wild, "hidden_ties", 0.1);
    assertTrue(notedIds(wild, "degree_wild").contains("R041"));
  }

  @Test
  void oneAbsurdAnswerOnContactsEnrolledHardlyMovesTheCount() {
    Table table = asking(Questions.ENROLLED);
    Map<String, Object> untimed = Map.of("time", false, "sweeps", 8000);
    assertClose(
        fit(table, untimed),
        fit(withCell(table, "contacts_enrolled", 90, 400), untimed),
        "hidden_ties",
        0.1);
  }

  @Test
  void anEndYearsAfterTheLastInterviewDrawsAWarningThatNamesIt() {
    Fit late = fit(STUDY.table(), Map.of("end_time", "2031-06-01", "sweeps", 10));
    assertEquals(1, notedIds(late, "end_time_late").size());
    assertTrue(late.toString().contains("end_time"));
    assertEquals(List.of(), notedIds(PLAIN, "end_time_late"));
  }

  @Test
  void aStarOnOneDayHasNoEstimateOfTheWaitsAndNoChecks() {
    Table star =
        Table.of(
            Samples.numbers("id", 1, 2, 3, 4, 5, 6, 7),
            Samples.numbers("recruiter", Double.NaN, 1, 1, 1, 1, 1, 1),
            Samples.numbers("time", 10, 14, 14, 14, 14, 14, 14),
            Samples.numbers("degree", 9, 4, 4, 5, 4, 3, 4));
    Fit fit = fit(star, Map.of());
    assertTrue(Double.isNaN(value(fit, "rate", "estimate")));
    assertEquals(0, fit.checks().nRows());
    assertTrue(fit.toString().contains("The waits cannot be estimated"));
  }

  @Test
  void aPopulationBeyondAllBoundsIsRefused() {
    Map<String, Object> absurd = Map.of("population_size", List.of(500, 1e250));
    assertTrue(
        assertThrows(InputException.class, () -> fit(STUDY.table(), absurd))
            .getMessage()
            .contains("population_size"));
  }

  @Test
  void aDenseStudyKeepsFewerDrawsUnlessAsked() {
    int n = 450;
    Table dense =
        Table.of(
            Samples.numbers("id", IntStream.rangeClosed(1, n).asDoubleStream().toArray()),
            Samples.numbers(
                "recruiter",
                IntStream.range(0, n)
                    .mapToDouble(k -> k < 3 ? Double.NaN : Math.floor(k / 3.0))
                    .toArray()),
            Samples.numbers("degree", IntStream.range(0, n).mapToDouble(k -> 400).toArray()));
    Fit fit = fit(dense, Map.of("population_size", 600, "sweeps", 50));
    assertTrue(fit.draws().size() < 200 && fit.draws().size() >= 20);
    assertEquals(1, notedIds(fit, "draws_cut_short").size());
    assertEquals(
        200, fit(dense, Map.of("population_size", 600, "sweeps", 50, "draws", 200)).draws().size());
  }

  @Test
  void theSummaryGivesOneNumberOfTiesAndTheSizeThatItRestsOn() {
    String summary = PLAIN.toString().replaceAll("\\s+", " ");
    assertEquals(
        value(PLAIN, "hidden_ties", "estimate"),
        Collections.frequency(Samples.cells(PLAIN.edges(), "type"), "inferred"));
    assertTrue(
        summary.contains("the fit assumed about") && summary.contains("In a population of"),
        summary);
    Fit large = fit(STUDY.table(), Map.of("population_size", 100_000));
    assertTrue(large.toString().contains("100,000"));
    assertTrue(
        value(large, "hidden_ties", "estimate") < 0.6 * value(PLAIN, "hidden_ties", "estimate"));
  }
}
