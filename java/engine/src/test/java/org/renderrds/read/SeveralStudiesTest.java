package org.renderrds.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.renderrds.read.Fixtures.assertRefused;
import static org.renderrds.read.Fixtures.codes;
import static org.renderrds.read.Fixtures.file;
import static org.renderrds.read.Fixtures.read;
import static org.renderrds.read.Survey.column;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.renderrds.read.columns.ReadOptions;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** Tables that stack studies are noticed, and single studies are left alone. */
class SeveralStudiesTest {
  /**
   * Study s has the ids and coupons of its own prefixes, starts some days late, and ends in its own
   * cells.
   */
  private static Table stacked(
      int nStudies,
      IntFunction<String> ids,
      IntFunction<String> coupons,
      int daysApart,
      String names,
      IntFunction<String> cells) {
    List<String> lines =
        new ArrayList<>(List.of("id,own_coupon,coupon1,coupon2,coupon3,date,degree,sex," + names));
    for (int s = 0; s < nStudies; s++) {
      Survey survey = new Survey(1);
      String coupon = coupons.apply(s);
      for (int i = 0; i < Survey.N; i++) {
        lines.add(
            String.join(
                ",",
                ids.apply(s) + i,
                i < Survey.SEEDS ? "" : coupon + survey.redeemed(i),
                coupon + survey.issued(i, 0),
                coupon + survey.issued(i, 1),
                coupon + survey.issued(i, 2),
                Fixtures.START.plusDays(i + (long) s * daysApart).toString(),
                "9",
                (i * i + s) % 3 == 0 ? "f" : "m",
                cells.apply(s)));
      }
    }
    return file(lines.toArray(new String[0]));
  }

  private static String numbered(int study) {
    return study + "-";
  }

  private static void assertAsks(Table table, String... parts) {
    Reading reading = read(table);
    assertEquals(List.of("several_studies"), codes(reading));
    String warning = reading.warning().orElseThrow();
    assertTrue(Stream.of(parts).allMatch(warning::contains), warning);
  }

  @ParameterizedTest
  @ValueSource(strings = {"city", "wilaya", "Город"})
  void aColumnThatNoRecruitmentCrossesIsNamed(String name) {
    IntFunction<String> own = SeveralStudiesTest::numbered;
    assertAsks(
        stacked(3, own, own, 0, name + ",zone", s -> "c" + s + "," + s / 2),
        "3 studies?",
        "{by=" + name + "}");
  }

  @Test
  void sitesAndRoundsAreFoundTogether() {
    IntFunction<String> own = SeveralStudiesTest::numbered;
    IntFunction<String> cells = s -> "c" + s % 3 + "," + (2018 + s / 3);
    assertAsks(stacked(6, own, own, 0, "site,year", cells), "6 studies?", "{by=[site, year]}");
    assertRefused(
        () -> read(stacked(6, s -> "", s -> "", 0, "site,year", cells)),
        "duplicate ids",
        "unique within",
        "{by=[site, year]}");
    assertRefused(
        () -> read(stacked(6, own, s -> "", 0, "site,year", cells)),
        "coupons",
        "unique within",
        "{by=[site, year]}");
  }

  @Test
  void withNoColumnTheDatesOrTheIdsTell() {
    IntFunction<String> own = SeveralStudiesTest::numbered;
    assertAsks(stacked(2, own, own, 700, "other", s -> "x"), "two studies?", "2026-01-05");
    assertAsks(stacked(2, s -> s == 0 ? "KLA" : "MBR", own, 0, "other", s -> "x"), "same letters");
  }

  @Test
  void restartedIdsAreOneErrorAndVisitsAreNoStudies() {
    Table cities = stacked(2, s -> "", s -> "", 0, "lieu", s -> "v" + s);
    assertEquals(
        List.of("error_id_duplicate"),
        codes(StudyReader.inspect(cities, ReadOptions.DEFAULTS).notes()));
    Table visits = stacked(2, s -> "", s -> "", 0, "visit", s -> "v" + s);
    assertFalse(
        StudyReader.inspect(visits, ReadOptions.DEFAULTS)
            .notes()
            .get(0)
            .message()
            .contains("unique within"));
  }

  @Test
  void restartedIdsBesideRowNumbersAreNoRecruiters() {
    Table cities = stacked(3, s -> "", s -> "", 0, "city", s -> "c" + s);
    Column rows =
        Fixtures.numbers("row", IntStream.range(0, cities.nRows()).asDoubleStream().toArray());
    assertRefused(() -> read(Fixtures.with(cities, rows)), "unique within \"city\"");
  }

  @Test
  void oneStudyIsLeftAlone() {
    for (int seed = 0; seed < 40; seed++) {
      Survey survey = new Survey(seed);
      Table table =
          survey.withCoupons(
              column("chain", survey::seed),
              column("seed_status", i -> survey.seed(i) % 2),
              column("site", i -> i % 7 == 0 ? i % 2 : survey.seed(i) % 2),
              column("year", i -> i / 30));
      assertEquals(
          List.of(),
          codes(read(table)).stream().filter(code -> code.startsWith("several")).toList());
    }
  }
}
