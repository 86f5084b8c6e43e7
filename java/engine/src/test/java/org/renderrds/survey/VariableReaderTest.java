package org.renderrds.survey;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.renderrds.survey.Surveys.codes;
import static org.renderrds.survey.Surveys.estimate;
import static org.renderrds.survey.Surveys.with;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.renderrds.core.InputException;
import org.renderrds.result.Result;
import org.renderrds.table.Column;

class VariableReaderTest {
  private static final Surveys STUDY = new Surveys(120, 3, 20);
  private static final Result FIT =
      with(
          STUDY.fit(
              Map.of("na_values", List.of("99", "refused")),
              STUDY.texts("wave", j -> j % 2 == 0 ? "spring" : "autumn")),
          STUDY.texts("answer", j -> List.of("no", " yes", "NA", "refused", "yes ").get(j % 5)),
          STUDY.numbers("coded", j -> j % 10 == 0 ? 99 : j % 2),
          typed("flag", Column.Type.BOOLEAN, 2),
          typed("born", Column.Type.DATE, 50),
          STUDY.texts("age", j -> j == 3 ? "refused" : "" + (20 + j % 30)),
          STUDY.texts("ward", j -> "0" + j % 3),
          STUDY.numbers("income", j -> 500 + 137.0 * j),
          STUDY.texts("comment", j -> j % 4 == 0 ? "said " + j : null),
          STUDY.numbers("row", j -> j + 1),
          STUDY.numbers("lab_id", j -> 17.0 * j),
          STUDY.texts("city", j -> j == 0 ? null : "Lima"),
          STUDY.texts("blank", j -> null),
          STUDY.texts("weight", j -> j == 5 ? "heavy" : "" + (50 + j % 40)),
          STUDY.numbers("ratio", j -> 1.0 / j),
          STUDY.numbers("sex", j -> 1 + j % 2),
          STUDY.numbers("partners", j -> j == 4 ? 888 : j % 12),
          STUDY.numbers("children", j -> j == 4 ? -9 : j % 6),
          STUDY.texts("result", j -> List.of("pos", "Pos", "neg").get(j % 3)));

  private static Column typed(String name, Column.Type type, int nValues) {
    return Column.ofNumbers(
        name, type, IntStream.range(0, STUDY.n).mapToDouble(j -> j % nValues).toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "answer, no yes, 48",
    "coded, 0 1, 12",
    "flag, FALSE TRUE, 0",
    "age, mean, 1",
    "ward, 00 01 02, 0",
    "income, mean, 0",
    "known, mean, 0",
    "wave, autumn spring, 0"
  })
  void aColumnGetsItsRows(String name, String values, int nMissing) {
    List<OutcomeEstimate> rows = estimate(FIT, name).rows();
    assertEquals(
        values, String.join(" ", rows.stream().map(row -> row.diagnosis().value()).toList()));
    assertEquals(nMissing, rows.get(0).missing());
  }

  @ParameterizedTest
  @CsvSource({
    "absent, no column of the table that was fitted",
    "id, holds ids",
    "seed, holds ids",
    "comment, looks like ids or free text",
    "row, looks like ids",
    "lab_id, looks like ids",
    "city, is \"Lima\" for everyone",
    "blank, missing for everyone",
    "born, holds dates",
    "weight, and also \"heavy\"",
    "ratio, infinite"
  })
  void aColumnThatCannotBeEstimatedIsRefusedWithTheCause(String name, String cause) {
    String message = assertThrows(InputException.class, () -> estimate(FIT, name)).getMessage();
    assertTrue(message.contains(name) && message.contains(cause), message);
  }

  @ParameterizedTest
  @CsvSource({
    "sex, outcome_codes",
    "partners, outcome_codes",
    "children, outcome_codes",
    "result, outcome_spellings"
  })
  void aDoubtfulColumnIsEstimatedWithANote(String name, String code) {
    assertEquals(code, codes(estimate(FIT, name)).get(0));
  }

  @ParameterizedTest
  @CsvSource({"income, makes 120 groups", "comment, free text", "flag, both outcomes and by"})
  void badGroupsAreRefusedWithTheCause(String by, String cause) {
    String message =
        assertThrows(InputException.class, () -> estimate(FIT, "flag", by)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void thePlotsShowTheLaterOfTwoValuesOrTheOneAskedFor() {
    Estimates estimates = estimate(FIT, "answer");
    assertEquals("yes", estimates.diagnosis("answer").value());
    assertEquals("no", estimates.diagnosis("answer", "no").value());
    assertThrows(InputException.class, () -> estimates.diagnosis("answer", "maybe"));
  }
}
