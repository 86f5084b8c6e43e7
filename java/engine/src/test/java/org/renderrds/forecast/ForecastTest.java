package org.renderrds.forecast;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.renderrds.Clinics;
import org.renderrds.Samples;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.core.Workers;
import org.renderrds.estimate.Estimate;
import org.renderrds.operation.Language;
import org.renderrds.operation.Operation;
import org.renderrds.operation.Reply;
import org.renderrds.result.FitReader;
import org.renderrds.result.FitWriter;
import org.renderrds.result.Frame;
import org.renderrds.result.Result;
import org.renderrds.simulate.Site;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** From a table to a forecast. The experiment {@code forecast} measures its accuracy. */
class ForecastTest {
  private static final LocalDate MONDAY = LocalDate.of(2024, 1, 1);

  /** It sees six a day, and is cut after six weeks, on Sunday 11 February. */
  private static final Table FULL_SITE = study(6, 500, 0.06);

  private static final Result FIT = fit(FULL_SITE, 41, Map.of());

  @Test
  void learnsAFullSiteAndForetellsIt() {
    Forecast forecast = forecast(FIT, 1, 2);
    assertEquals(List.of(1, 2, 3, 4, 5), forecast.basis().openDays());
    assertTrue(forecast.basis().showsCapacity());
    assertEquals(6, forecast.basis().capacity().estimate(), 0.5);
    assertTrue(Double.isNaN(forecast.basis().couponLife()));
    assertEquals(until(FULL_SITE, 41).nRows(), forecast.enrolled());
    Estimate total = forecast.outlooks().get(0).total();
    int truth = until(FULL_SITE, 41 + 28).nRows();
    assertTrue(total.lower() <= truth && truth <= total.upper(), truth + " and " + total);
    assertTrue(total.upper() - forecast.enrolled() < 7 * 20, total.toString());
  }

  @Test
  void leavesTheCapacityInDoubtAtASiteWithRoom() {
    Result fit = fit(study(1000, 300, 0.04), 27, Map.of());
    assertFalse(forecast(fit, 1, 2).basis().showsCapacity());
    assertSays(run(fit, Map.of()), "does not show its capacity");
  }

  @Test
  void oneStrayDateOpensNoWeekend() {
    Table study = until(FULL_SITE, 41);
    double[] dates =
        IntStream.range(0, study.nRows()).mapToDouble(row -> cell(study, "time", row)).toArray();
    dates[dates.length - 1]++; // from a Friday
    Column time = Column.ofNumbers("time", Column.Type.DATE, dates);
    Table moved =
        new Table(
            study.columns().stream()
                .map(column -> column.name().equals("time") ? time : column)
                .toList(),
            Map.of());
    assertSays(run(fit(moved, 41, Map.of()), Map.of("days", 1)), "opens from Monday to Friday.");
  }

  @Test
  void findsAnExpiryAndSaysSo() {
    Table table = expiring(study(1000, 2000, 0.035), 12);
    Result fit = fit(table, 41, Map.of());
    assertTrue(Samples.cells(fit.table("notes"), "code").contains("coupons_expire"), fit.summary());
    assertTrue(words(fit.summary()).contains("coupon_expiry set to 12."), fit.summary());
    assertEquals(12, forecast(fit, 1, 2).basis().couponLife());
    assertFalse(FIT.summary().contains("expir"), FIT.summary());
  }

  @Test
  void dependsOnTheSeedAloneAndSurvivesSaving(@TempDir Path folder) {
    FitWriter.write(FIT, folder.resolve("fit.json"), new Monitor());
    Result saved = FitReader.read(folder.resolve("fit.json"), new Monitor());
    assertEquals(forecast(FIT, 1, 2).outlooks(), forecast(saved, 1, 1).outlooks());
    assertNotEquals(forecast(FIT, 1, 2).outlooks(), forecast(FIT, 2, 2).outlooks());
  }

  @Test
  void setsPlansSideBySideOnTheSameRandomNumbers() {
    Map<String, Object> plans = new LinkedHashMap<>();
    plans.put("same", Map.of());
    plans.put("two a day", Map.of("daily_capacity", 2, "open_days", List.of(1, 6)));
    plans.put("shut", Map.of("closed_days", List.of("2024-02-12/2024-02-24", "2024-02-25")));
    plans.put("stop", Map.of("coupons", 0));
    plans.put("grow", Map.of("daily_capacity", 30, "add_seeds", 20));
    int n = FIT.ids().size();
    Table table =
        run(FIT, Map.of("days", 14, "target", n + 8, "plans", plans)).get("plans", Table.class);
    assertEquals(
        List.of("as now", "same", "two a day", "shut", "stop", "grow"),
        Samples.cells(table, "plan"));
    assertEquals(
        List.of(0.0, 0.0), List.of(cell(table, "gain_lower", 1), cell(table, "gain_upper", 1)));
    assertEquals(n + 8, cell(table, "upper", 2));
    assertEquals("2024-02-24", Samples.cells(table, "date").get(2));
    assertEquals(n, cell(table, "upper", 3));
    assertEquals(0, cell(table, "chance", 3));
    assertTrue(Samples.cells(table, "date_lower").get(3).compareTo("2024-02-25") > 0);
    assertTrue(cell(table, "gain", 5) > 20);
    assertTrue(
        cell(run(FIT, Map.of("days", 200, "coupons", 0)).get("plans", Table.class), "dies_out", 0)
            > 0.5);
  }

  @Test
  void aTargetIsMetOrOutOfReach() {
    String date = Samples.cells(FULL_SITE, "time").get(49);
    assertSays(run(FIT, Map.of("target", 50)), "already met on " + date);
    Reply far = run(FIT, Map.of("target", 100_000, "coupons", 0));
    assertSays(far, "under 1%. It is very unlikely to be reached within a year.");
    assertEquals(List.of(""), Samples.cells(far.get("plans", Table.class), "date"));
  }

  @Test
  void warnsOfTooLittleToLearnFromAndOfAStall() {
    assertTrue(
        run(fit(FULL_SITE, 3, Map.of()), Map.of()).warnings().get(0).contains("mostly its prior"));
    Result stalled = fit(until(FULL_SITE, 34), 44, Map.of());
    assertSays(run(stalled, Map.of()), "Nobody came on the last 8 days");
    assertSays(run(FIT, Map.of("closed_days", "2023-03-20")), "has no effect");
  }

  @Test
  void refusesAFitThatItCannotRunOn() {
    assertRefused(Samples.fit(Samples.study(), Map.of()), Map.of(), "annealing");
    assertRefused(
        Samples.fit(Samples.study(), Map.of("method", "posterior", "time", false)),
        Map.of(),
        "no times");
    assertRefused(
        fit(FULL_SITE, 14, Map.of("skip_closed_days", true)), Map.of(), "skip_closed_days");
    assertRefused(fit(FULL_SITE, 0, Map.of()), Map.of(), "too few recruitments");
    assertRefused(fit(until(FULL_SITE, 7), 4000, Map.of()), Map.of(), "over ten years");
    Map<String, Frame> frames = new HashMap<>(FIT.frames());
    frames.remove("clock");
    assertRefused(new Result("", FIT.settings(), frames, FIT.sources()), Map.of(), "damaged");
    frames.remove("entries");
    assertRefused(
        new Result("", FIT.settings(), frames, FIT.sources()), Map.of(), "earlier RENDER");
  }

  @Test
  void refusesBadOptions() {
    assertRefused(FIT, Map.of("days", 1000), "366 days at most");
    assertRefused(FIT, Map.of("days", 0), "1 or more");
    assertRefused(FIT, Map.of("target", 0), "1 or more");
    assertRefused(FIT, Map.of("coupons", 1.5), "whole number");
    assertRefused(FIT, Map.of("open_days", 0), "1 for Monday");
    assertRefused(FIT, Map.of("closed_days", "3/4/2024"), "2024-12-25");
    assertRefused(FIT, Map.of("closed_days", "2024-04-02/2024-04-01"), "ends before");
    assertRefused(FIT, Map.of("plans", Map.of("add_seeds", 5)), "by name");
    assertRefused(FIT, Map.of("plans", Map.of("b", Map.of("seeds", 5))), "A plan takes: add_seeds");
    assertRefused(FIT, Map.of("plans", Map.of("b", Map.of("add_seeds", -1))), "In the plan \"b\"");
  }

  @Test
  void everySummarySaysTheProcessInPlainTerms() {
    // Of the eight in the sample, four recruited, and the six waits have the median 1.15.
    String observed = "So far, 50% of respondents have brought nobody";
    assertTrue(
        words(Samples.fit(Samples.study(), Map.of()).summary())
            .contains(observed + ", and the median wait for a recruit was 1.1 time units."));
    assertTrue(
        words(Samples.fit(Samples.study(), Map.of("method", "posterior", "time", false)).summary())
            .contains(observed + "."));
    assertTrue(
        words(FIT.summary())
            .matches(".*will bring nobody within 42 days.*first recruit is [\\d.]+ days.*"),
        FIT.summary());
  }

  /** Twelve seeds at a site that opens on weekdays. */
  private static Table study(int capacity, int n, double rate) {
    return Clinics.run(
            Clinics.design(1, n)
                .seeds(12)
                .lateSeeds(false)
                .parameters(Map.of("shape", 1.5, "rate", rate))
                .site(new Site(Clinics.WEEKDAYS, capacity, List.of())))
        .table();
  }

  /** Without those who took so many days or more to come, and all whom they led to. */
  private static Table expiring(Table study, int life) {
    List<String> ids = Samples.cells(study, "id");
    List<String> recruiters = Samples.cells(study, "recruiter");
    Set<Integer> kept = new HashSet<>();
    for (int row = 0; row < study.nRows(); row++) {
      int by = ids.indexOf(recruiters.get(row));
      if (by < 0
          || (kept.contains(by) && cell(study, "time", row) - cell(study, "time", by) < life)) {
        kept.add(row);
      }
    }
    return rows(study, kept.stream().mapToInt(row -> row).sorted().toArray());
  }

  private static Table until(Table study, int day) {
    return rows(
        study,
        IntStream.range(0, study.nRows())
            .filter(row -> cell(study, "time", row) <= MONDAY.toEpochDay() + day)
            .toArray());
  }

  private static Table rows(Table table, int[] rows) {
    return new Table(
        table.columns().stream().map(column -> column.select(rows)).toList(), Map.of());
  }

  private static Result fit(Table study, int day, Map<String, ?> options) {
    Map<String, Object> all = new HashMap<>(options);
    all.put("sweeps", 100);
    all.putAll(
        Map.of(
            "method",
            "posterior",
            "coupons",
            3,
            "draws",
            0,
            "end_time",
            MONDAY.plusDays(day).toString()));
    return Samples.fit(until(study, day), all);
  }

  private static Forecast forecast(Result fit, long seed, int threads) {
    return Forecast.of(
        fit,
        new Forecast.Request(28, OptionalInt.empty(), List.of(Plan.UNCHANGED), seed),
        new Workers(threads, new Monitor()));
  }

  private static Reply run(Result fit, Map<String, ?> options) {
    Map<String, Object> all = new HashMap<>(options);
    all.put("fit", fit);
    return Operation.FORECAST.run(all, Language.JAVA, new Monitor());
  }

  private static double cell(Table table, String column, int row) {
    return table.column(column).orElseThrow().number(row);
  }

  private static String words(String text) {
    return text.replaceAll("\\s+", " ");
  }

  private static void assertSays(Reply reply, String expected) {
    String summary = reply.get("summary", String.class);
    assertTrue(words(summary).contains(expected), summary);
  }

  private static void assertRefused(Result fit, Map<String, ?> options, String expected) {
    String message =
        String.valueOf(assertThrows(InputException.class, () -> run(fit, options)).getMessage());
    assertTrue(message.contains(expected), message);
  }
}
