package org.renderrds.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.renderrds.read.Fixtures.assertRefused;
import static org.renderrds.read.Fixtures.codes;
import static org.renderrds.read.Fixtures.file;
import static org.renderrds.read.Fixtures.fingerprint;
import static org.renderrds.read.Fixtures.numbers;
import static org.renderrds.read.Fixtures.options;
import static org.renderrds.read.Fixtures.read;
import static org.renderrds.read.Fixtures.recruitments;
import static org.renderrds.read.Fixtures.with;
import static org.renderrds.read.Survey.column;

import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.renderrds.table.Table;

/** What survey tools and statistical programs do to a table. */
class ExportsTest {
  private final Survey survey = new Survey(4);

  @ParameterizedTest
  @CsvSource({
    "pid, recruit_id",
    "id, recruit_id",
    "rid, pid",
    "recruiter, id",
    "codigo_persona, subject_id"
  })
  void valuesOutrankNames(String id, String recruiter) {
    Reading reading =
        read(
            Table.of(
                column(recruiter, survey::recruiterId),
                column(id, Survey::id),
                survey.degrees("degree")));
    assertEquals(survey.recruitments(), recruitments(reading));
    assertEquals(List.of("columns_by_values"), codes(reading));
  }

  @Test
  void aRowOfDashesBelowTheHeaderIsNoRespondent() {
    assertEquals(
        List.of("row_skipped:-"),
        codes(read(file("id,recruiter,degree", "-,,-", "1,,5", "2,1,5"))));
  }

  @Test
  void aFaultyIdIsNotTakenForARecruiter() {
    Table table = file("row,id,recruiter,degree", "1,2,,5", "2,3,2,5", "3,,2,5", "4,1,3,5");
    assertRefused(() -> read(table), "missing id in row 3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"##N/A##", "-999999999", "-999999999.0", ".a", ".Z", "._"})
  void toolsHaveTheirOwnMarksForMissing(String mark) {
    IntFunction<Table> marked =
        blank -> {
          String cell = blank == 1 ? "" : mark;
          return survey.withCoupons(
              column("own_coupon", i -> i < Survey.SEEDS ? cell : survey.redeemed(i)),
              column("coupon3", i -> survey.wasUsed(i, 2) ? survey.issued(i, 2) : cell),
              column("degree", i -> i == 7 ? cell : 9));
        };
    assertEquals(fingerprint(read(marked.apply(1))), fingerprint(read(marked.apply(0))));
    assertEquals(List.of("degree_missing:P7"), codes(read(marked.apply(0))));
  }

  @Test
  void aFrameMayHoldTheMarkAsANumber() {
    Table table = with(Fixtures.chain("1", "2", "4"), numbers("degree", 5, -999_999_999, 5));
    assertEquals(List.of("degree_missing:p1"), codes(read(table)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"redcap_event_name", "Event Name"})
  void eventsBecomeOneRow(String marker) {
    Reading reading =
        read(
            file(
                "record_id," + marker + ",eligible,recruiter,degree,date,hiv",
                "1,screening,yes,,,,",
                "1,baseline,,,6,2021-06-14,no",
                "1,month_6,,,2,2021-12-14,yes",
                "2,screening,yes,1,,,",
                "2,baseline,,,4,2021-06-16,",
                "2,month_6,,,3,2021-12-17,yes",
                "3,screening,yes,1,,,",
                "3,baseline,,,7,2021-06-19,no"));
    assertEquals(
        fingerprint(
            read(
                file(
                    "id,recruiter,degree,date",
                    "1,,6,2021-06-14",
                    "2,1,4,2021-06-16",
                    "3,1,7,2021-06-19"))),
        fingerprint(reading));
    assertEquals(List.of("rows_merged"), codes(reading));
    assertTrue(reading.table().column("hiv").orElseThrow().isMissing(1));
    assertEquals("yes", reading.table().column("eligible").orElseThrow().text(1));
    assertEquals(4, reading.givenRow(1));
    assertFalse(reading.isAsGiven("eligible"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"redcap_repeat_instrument,redcap_repeat_instance", "form,number"})
  void rowsOfARepeatingFormAreNoRespondents(String markers) {
    String header = "record_id," + markers + ",recruiter,degree,paid";
    Reading reading = read(file(header, "1,,,,6,", "1,gift,1,,,5", "1,gift,2,,,5", "2,,,1,4,"));
    assertEquals(List.of("1>2"), recruitments(reading));
    assertEquals(List.of("rows_merged"), codes(reading));
    assertRefused(
        () -> read(file(header, "1,,,,6,", "1,gift,1,,,5", "1,,,,3,", "2,,,1,4,")),
        "duplicate ids");
  }

  @Test
  void codesRoundedByAFloatAreRefused() {
    IntFunction<Object> exact = i -> 31_000_001 + i;
    IntFunction<Object> rounded = i -> (long) (float) (31_000_001 + i);
    IntFunction<Object> even = i -> 31_000_000 + 10 * i;
    assertRefused(() -> read(withIds(rounded, rounded)), "\"id\"", "about 7 digits", "export");
    assertRefused(() -> read(withIds(exact, rounded)), "\"recruiter\"", "about 7 digits");
    assertEquals(List.of(), codes(read(withIds(exact, exact))));
    assertEquals(List.of(), codes(read(withIds(even, even))));
  }

  private Table withIds(IntFunction<Object> own, IntFunction<Object> asRecruiter) {
    return survey.with(
        column("id", own),
        column("recruiter", i -> i < Survey.SEEDS ? "" : asRecruiter.apply(survey.recruiter[i])));
  }

  @Test
  void withHashesTheDegreeIsOfThoseWhoCouldBeNamed() {
    IntFunction<Table> asked =
        named ->
            Table.of(
                column("id", Survey::id),
                column("recruiter", survey::recruiterId),
                column(named == 1 ? "degree" : "q1", i -> 8 + i * i % 41),
                column(named == 1 ? "in_phone" : "q2", i -> 4 + i * i % 41 / 2),
                column("own_hash", i -> "h" + i),
                column("contact_hashes", i -> "h" + (i + 7) + ";h" + (i + 20)));
    assertRefused(() -> read(asked.apply(0)), "could be named", "degree=q2");
    assertEquals(List.of("column_rival"), codes(read(asked.apply(1))));
    assertEquals(List.of(), codes(read(asked.apply(1), options().degree("in_phone"))));
  }
}
