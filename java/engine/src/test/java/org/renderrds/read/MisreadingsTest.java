package org.renderrds.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.renderrds.read.Fixtures.codes;
import static org.renderrds.read.Fixtures.fingerprint;
import static org.renderrds.read.Fixtures.options;
import static org.renderrds.read.Fixtures.read;
import static org.renderrds.read.Survey.column;

import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** Tables that can be read, but not as they seem. Each warns, and the warning's advice works. */
class MisreadingsTest {
  private static final Survey SURVEY = new Survey(1);
  private static final List<String> RIGHT = fingerprint(read(SURVEY.withCoupons()));

  private static void assertWarns(Table table, String... codes) {
    assertEquals(List.of(codes), codes(read(table)));
    assertTrue(read(table).warning().isPresent());
  }

  private static void assertMended(Reading reading) {
    assertEquals(RIGHT, fingerprint(reading));
    assertEquals(List.of(), codes(reading));
  }

  @Test
  void onlyTheCouponsThatCameBack() {
    Table table =
        SURVEY.withCoupons(
            IntStream.range(0, 3)
                .mapToObj(
                    k ->
                        column(
                            "coupon" + (k + 1),
                            i -> SURVEY.wasUsed(i, k) ? SURVEY.issued(i, k) : ""))
                .toArray(Column[]::new));
    assertWarns(table, "coupons_all_redeemed");
    assertMended(read(table, options().coupons("3")));
  }

  @Test
  void inventedCouponsWithAndWithoutARecruiterColumn() {
    Column filling = column("coupon4", i -> 100 + i);
    assertWarns(SURVEY.withCoupons(filling), "coupons_unredeemed");
    Table both = SURVEY.withCoupons(filling, column("recruiter", SURVEY::recruiterId));
    assertWarns(both, "coupons_unredeemed");
    assertMended(read(both, options().coupons("3")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"99999", "888", "refused", "XXXX", "12345"})
  void aCodeForARefusedCoupon(String code) {
    Table table =
        SURVEY.withCoupons(
            column("coupon3", i -> SURVEY.wasUsed(i, 2) ? SURVEY.issued(i, 2) : code));
    assertWarns(table, "coupon_filler");
    assertEquals(2, read(table).study().coupons(Survey.N - 1));
    assertEquals(List.of(), codes(read(table, options().naValues(List.of(code)))));
  }

  @Test
  void aMistypedCouponEarlyOnNamesTheOneThatWasMeant() {
    String meant = SURVEY.redeemed(5);
    List<UnaryOperator<String>> slips =
        List.of(
            code -> "" + code.charAt(1) + code.charAt(0) + code.substring(2),
            code -> code.substring(1),
            code -> code + "4",
            code -> "9" + code.substring(1));
    for (UnaryOperator<String> slip : slips) {
      Table table =
          SURVEY.withCoupons(
              column(
                  "own_coupon",
                  i ->
                      i < Survey.SEEDS
                          ? "" + (10_001 + i)
                          : i == 5 ? slip.apply(meant) : SURVEY.redeemed(i)));
      assertWarns(table, "coupon_unknown:P5");
      assertTrue(read(table).notes().toString().contains(meant));
    }
  }

  @Test
  void aRemovedRecruiterShowsInAColumnOfSeedsOrWaves() {
    int gone =
        IntStream.range(Survey.SEEDS, Survey.N)
            .filter(i -> SURVEY.wasUsed(i, 0) && SURVEY.wasUsed(i, 1))
            .findFirst()
            .orElseThrow();
    String[] orphans =
        IntStream.range(0, Survey.N)
            .filter(i -> SURVEY.recruiter[i] == gone)
            .mapToObj(i -> "coupon_unknown:P" + i)
            .sorted()
            .toArray(String[]::new);
    int[] kept = IntStream.range(0, Survey.N).filter(i -> i != gone).toArray();
    Column brought =
        column("own_coupon", i -> i < Survey.SEEDS ? "" + (10_001 + i) : SURVEY.redeemed(i));
    for (Column stated :
        List.of(
            column("is_seed", i -> i < Survey.SEEDS),
            column("wave", SURVEY::wave),
            column("seed_id", i -> Survey.id(SURVEY.seed(i))))) {
      List<Column> columns = new ArrayList<>(SURVEY.withCoupons(brought, stated).columns());
      columns.replaceAll(column -> column.select(kept));
      assertWarns(new Table(columns, Map.of()), orphans);
    }
  }

  @Test
  void whatTheTableSaysTwiceMustAgree() {
    assertWarns(
        SURVEY.withCoupons(column("seed", i -> i < Survey.SEEDS || i == 9 ? 1 : 0)),
        "seed_mismatch:P9");
    assertWarns(
        SURVEY.withCoupons(column("wave", i -> i == 59 ? 30 : SURVEY.wave(i))),
        "wave_mismatch:P59");
    assertWarns(
        SURVEY.withCoupons(column("n_coupons", i -> i == 7 ? 2 : 3)), "coupons_mismatch:P7");
  }

  @ParameterizedTest
  @ValueSource(strings = {"network", "people_known", "net_size_6m"})
  void aDegreeThatIsSchooling(String name) {
    Table table = SURVEY.withCoupons(column("degree", i -> 4 + i % 2), SURVEY.degrees(name));
    assertWarns(table, "column_rival");
    assertTrue(read(table).notes().toString().contains(name));
    assertMended(read(table, options().degree(name)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Mdd", "MMdd", "M.dd"})
  void monthsAndDaysAsNumbers(String pattern) {
    assertWarns(
        SURVEY.withCoupons(
            column(
                "date",
                i -> Fixtures.START.plusDays(i).format(DateTimeFormatter.ofPattern(pattern)))),
        "time_numbers");
    assertEquals(List.of(), codes(read(SURVEY.withCoupons(column("date", i -> 101 + i)))));
  }

  @Test
  void millisecondsSince1970() {
    Table table =
        SURVEY.withCoupons(
            column("date", i -> Fixtures.START.plusDays(i).toEpochDay() * 86_400_000));
    assertWarns(table, "time_numbers");
    assertMended(read(table, options().dateFormat("%s")));
  }

  @Test
  void datesThatAnRdsDataFrameFilledIn() {
    Map<String, String> attributes =
        Map.of("id", "id", "recruiter.id", "recruiter", "time", "date");
    Column recruiters = column("recruiter", SURVEY::recruiterId);
    Column filled =
        column(
            "date", i -> Fixtures.START.plusDays(i < 54 ? i : Math.min(53, SURVEY.recruiter[i])));
    assertWarns(new Table(SURVEY.with(recruiters, filled).columns(), attributes), "time_filled_in");
    assertEquals(List.of(), codes(read(new Table(SURVEY.with(recruiters).columns(), attributes))));
    assertEquals(List.of(), codes(read(SURVEY.with(recruiters, filled))));
  }
}
