package org.renderrds.read;

import static java.lang.Double.NaN;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.renderrds.read.Fixtures.START;
import static org.renderrds.read.Fixtures.assertRefused;
import static org.renderrds.read.Fixtures.chain;
import static org.renderrds.read.Fixtures.codes;
import static org.renderrds.read.Fixtures.file;
import static org.renderrds.read.Fixtures.numbers;
import static org.renderrds.read.Fixtures.options;
import static org.renderrds.read.Fixtures.read;
import static org.renderrds.read.Fixtures.recruitments;
import static org.renderrds.read.Fixtures.text;
import static org.renderrds.read.Fixtures.with;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.renderrds.read.columns.ReadOptions;
import org.renderrds.study.Study;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

class RecruitmentsTest {
  private static Table frame(Column id, Column recruiter) {
    double[] degrees = new double[id.size()];
    Arrays.fill(degrees, 5);
    return Table.of(id, recruiter, numbers("degree", degrees));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " ", "NA", "seed", "Seed", "0", "0.0", "-1", "-999", "."})
  void knowsTheMarksOfASeed(String mark) {
    Reading reading = read(frame(text("id", "1", "2"), text("recruiter", mark, "1")));
    assertEquals(List.of("1>2"), recruitments(reading));
    assertEquals(List.of(), codes(reading));
  }

  @Test
  void anIdBeatsASeedMarkAndAMissingCode() {
    Table table = frame(text("id", "0", "999", "2"), text("recruiter", "-1", "0", "999"));
    assertEquals(
        List.of("0>999", "999>2"), recruitments(read(table, options().naValues(List.of("999")))));
  }

  @Test
  void keepsIdsAsText() {
    String long1 = "1234567890123456789012345";
    String long2 = "1234567890123456789012346";
    Reading reading =
        read(
            frame(
                text("id", "1.1", "1.10", "007", "7", long1, long2),
                text("recruiter", null, " 1.1\u00a0", "1.10", "007", "7", long1)));
    assertEquals(
        List.of("007>7", "1.10>007", "1.1>1.10", long1 + ">" + long2, "7>" + long1),
        recruitments(reading));
  }

  @Test
  void matchesNumbersByValue() {
    assertEquals(
        List.of("94>95"),
        recruitments(read(frame(text("id", "94", "95"), numbers("recruiter", NaN, 94.0)))));
    assertEquals(
        List.of("094>095"),
        recruitments(read(frame(text("id", "094", "095"), numbers("recruiter", NaN, 94.0)))));
    assertEquals(
        List.of("100000>95", "94>100000"),
        recruitments(read(file("id,recruiter,degree", "94,,3", "100000,94.0,3", "95,1e+05,3"))));
  }

  @Test
  void refusesCodesThatAFloatHasMerged() {
    for (Table table :
        List.of(
            frame(numbers("id", 1.1, 1.10), numbers("recruiter", NaN, NaN)),
            frame(text("id", "1.1", "1.10", "2"), numbers("recruiter", NaN, NaN, 1.1)),
            frame(numbers("id", 1.2345678901234568e24, 2), numbers("recruiter", NaN, NaN)),
            frame(text("id", "1", "2"), text("recruiter", null, "1.23457E+24")),
            Table.of(
                text("id", "a", "b"),
                numbers("redeemed", NaN, 1.1),
                numbers("coupon1", 1.1, 2.1),
                numbers("coupon2", 1.10, 2.2),
                numbers("degree", 3, 3)))) {
      assertRefused(() -> read(table), "as text");
      assertEquals(
          List.of("error_codes_merged"),
          codes(StudyReader.inspect(table, ReadOptions.DEFAULTS).notes()));
    }
  }

  @Test
  void anUnknownRecruiterMakesASeed() {
    Reading reading = read(frame(text("id", "a1", "b", "c"), text("recruiter", null, "a1", "A1")));
    assertEquals(2, reading.study().nSeeds());
    assertEquals(List.of("recruiter_unknown:c"), codes(reading));
    assertTrue(reading.notes().get(0).message().contains("If \"a1\" was meant"));
  }

  @Test
  void refusesARecruiterColumnThatMatchesNobody() {
    Table table =
        with(
            chain(12, Integer::toString),
            Column.ofText("recruiter", IntStream.range(0, 12).mapToObj(i -> "K" + i).toList()));
    assertRefused(() -> read(table), "\"recruiter\"", "12 of 12", "redeemed=");
  }

  @Test
  void acceptsACouponRedeemedTwice() {
    Reading reading = read(file("id,redeemed,coupon1,degree", "a,S,A,5", "b,A,B,5", "c,A,C,5"));
    assertEquals(List.of("a>b", "a>c"), recruitments(reading));
    assertEquals(
        List.of("coupon_reused:b", "coupon_reused:c", "coupons_exceeded:a"), codes(reading));
    assertEquals(2, reading.study().coupons(0));
  }

  @Test
  void aCouponIssuedTwiceIsAnErrorOnlyIfRedeemed() {
    String header = "id,redeemed,coupon1,coupon2,degree";
    assertEquals(List.of("coupon_shared"), codes(read(file(header, "a,,A,X,5", "b,A,B,X,5"))));
    assertRefused(
        () -> read(file(header, "a,,A,X,5", "b,A,B,X,5", "c,X,,,5")), "\"X\"", "\"a\", \"b\"");
  }

  @Test
  void zerosInEmptySlotsAreNoCoupons() {
    Reading reading = read(file("id,redeemed,coupon1,coupon2,degree", "a,0,11,0,5", "b,11,0,0,5"));
    assertEquals(List.of("a>b"), recruitments(reading));
    assertEquals(1, reading.study().coupons(0));
  }

  @Test
  void readsAListOfCouponsInOneColumn() {
    Reading reading = read(file("id,redeemed,coupons,degree", "a,,A; B,5", "b,B,C;D;E,5"));
    assertEquals(List.of("a>b"), recruitments(reading));
    assertEquals(3, reading.study().coupons(1));
  }

  @Test
  void doubtsASeedWhoseCouponLooksMistyped() {
    Reading reading =
        read(file("id,redeemed,coupon1,degree", "a,S1,AB1,5", "b,S2,AB2,5", "c,ab-1,AB3,5"));
    assertEquals(List.of("coupon_unknown:c"), codes(reading));
  }

  @Test
  void couponsComeFromTheOptionThenTheTableThenTheRecruits() {
    Table table = file("id,recruiter,degree,given", "a,,5,4", "b,a,5,NA", "c,a,5,4");
    assertEquals(7, read(table, options().coupons("7")).study().coupons(1));
    assertEquals(List.of("coupons_missing:b"), codes(read(table, options().coupons("given"))));
    assertEquals(2, read(table).study().coupons(2));
    assertTrue(
        read(table).notes().stream().anyMatch(note -> note.code().equals("coupons_assumed")));
    assertRefused(() -> read(table, options().coupons("2.5")), "coupons must be");
    assertRefused(() -> read(with(table, text("coupons", "2", "two", "2"))), "should count");
  }

  @Test
  void skipsRowsThatAreNoRespondents() {
    Reading reading =
        read(
            Table.of(
                text("id", "a", null, "id", "b", "Total", "Exported on Monday"),
                text("recruiter", null, null, "recruiter", "a", null, null),
                text("degree", "3", null, "degree", "4", "7", null)));
    assertEquals(List.of(0, 3), List.of(reading.row(0), reading.row(1)));
    assertEquals(
        List.of(
            "row_skipped:Exported on Monday", "row_skipped:Total", "row_skipped:id", "rows_empty"),
        codes(reading));
  }

  @Test
  void checkListsEveryProblemInOnePass() {
    Table table =
        file("id,recruiter,degree", "a,,3", "a,,3", ",a,3", "s,s,3", "x,y,3", "y,x,-2", "z,ghost,");
    assertEquals(
        List.of(
            "error_id_missing",
            "error_id_duplicate",
            "error_self_recruitment",
            "error_cycle",
            "error_degree",
            "recruiter_unknown:z",
            "degree_missing:z"),
        codes(StudyReader.inspect(table, ReadOptions.DEFAULTS).notes()));
    assertRefused(
        () -> read(table),
        "5 problems",
        "row 3",
        "\"a\" (rows 1 and 2)",
        "(\"x\", \"y\")",
        "\"-2\" (id \"y\")");
  }

  @Test
  void readsOneRespondentOrSeedsOnlyButNotNobody() {
    assertEquals(1, read(chain("2024-02-05")).study().size());
    assertEquals(2, read(file("id,recruiter,time,degree", "a,,0,3", "b,,0,3")).study().nSeeds());
    assertRefused(() -> read(file("id,recruiter,time,degree")), "no respondents");
  }

  @Test
  void readsAChainTwentyThousandWavesDeep() {
    Study study =
        read(chain(20_000, i -> i % 3 == 1 ? "" : START.plusDays(i / 50).toString())).study();
    assertEquals(19_999, study.wave(19_999));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Your number,Who sent you?,How many do you know?", ",-,people"})
  void skipsLabelsBelowTheHeaderAndTotalsBelowTheRows(String labels) {
    Reading reading =
        read(file("id,recruiter,degree", labels, "1,,3", "2,1,4", "Total,1,7", "-----"));
    assertEquals(2, reading.study().size());
    assertEquals(3, codes(reading).stream().filter(code -> code.startsWith("row_skipped")).count());
  }
}
