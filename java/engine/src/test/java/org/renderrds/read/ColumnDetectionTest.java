package org.renderrds.read;

import static java.lang.Double.NaN;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.renderrds.read.Fixtures.assertRefused;
import static org.renderrds.read.Fixtures.codes;
import static org.renderrds.read.Fixtures.file;
import static org.renderrds.read.Fixtures.fingerprint;
import static org.renderrds.read.Fixtures.numbers;
import static org.renderrds.read.Fixtures.options;
import static org.renderrds.read.Fixtures.read;
import static org.renderrds.read.Fixtures.recruitments;
import static org.renderrds.read.Fixtures.respondent;
import static org.renderrds.read.Fixtures.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.renderrds.read.columns.UsedColumns;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

class ColumnDetectionTest {
  private static final String[] ROWS = {"a,,2024-02-05,4", "b,a,2024-02-06,5", "c,a,2024-02-09,6"};

  private static Table withHeader(String header, String... extraCells) {
    List<String> lines = new ArrayList<>(List.of(header));
    for (int row = 0; row < ROWS.length; row++) {
      lines.add(ROWS[row] + (extraCells.length == 0 ? "" : "," + extraCells[row]));
    }
    return file(lines.toArray(new String[0]));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ID,Recruiter ID,Interview Date,Network Size",
        "SER,recruiter.id,DATEINTERVIEW,NETWORK",
        "participant_id,recruited_by,date_of_interview,netsize",
        "Study No.,Referrer,Enrollment date,personal network size",
        "id,p_id,visit_dt,degree",
        "pid,R_ID,Timestamp,network.size.variable",
        "Código,Reclutador,Fecha de entrevista,Tamaño de la red"
      })
  void findsColumnsByTheirUsualNames(String header) {
    assertEquals(
        fingerprint(read(withHeader("id,recruiter,time,degree"))),
        fingerprint(read(withHeader(header))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CouponR,Coupon1,Coupon2",
        "own.coupon,coupon.1,coupon.2",
        "refCoupNum,coup1,coup2",
        "R_CP,T_CP1,T_CP2",
        "Coupon redeemed,Coupon 1 issued,Coupon 2 issued",
        "coupon,coupon_a,coupon_b",
        "coupon_in,coupon_out1,coupon_out2"
      })
  void findsCouponColumns(String names) {
    Reading reading = read(file("id,degree," + names, "a,4,,K1,K2", "b,4,K2,K3,", "c,4,K3,,"));
    assertEquals(List.of("a>b", "b>c"), recruitments(reading));
    assertEquals(
        List.of(2, 1, 0), IntStream.range(0, 3).mapToObj(reading.study()::coupons).toList());
  }

  @Test
  void takesTheIdAsTheCouponRedeemedAsStataDoes() {
    Reading reading = read(file("id,netsize,ref1,ref2", "1,4,11,12", "12,4,121,122", "121,3,.,."));
    assertEquals(List.of("12>121", "1>12"), recruitments(reading));
  }

  @Test
  void takesTheCouponAsTheIdOnlyIfNothingElseCouldBeOne() {
    Reading reading = read(file("coupon,degree,coupon1", "1,4,11", "11,4,111"));
    assertEquals(List.of("1>11"), recruitments(reading));
    assertEquals(List.of("id_is_coupon"), codes(reading));
    assertRefused(
        () -> read(file("key,coupon,degree,coupon1", "x,1,4,11", "y,11,4,111")), "id=", "\"key\"");
  }

  @Test
  void readsTheOutputOfRdsTools() {
    Table table =
        Table.of(
            text("ID", "1", "2", "3"),
            text("R_CP", null, "A", "B"),
            text("T_CP1", "A", "C", null),
            text("T_CP2", "B", null, null),
            text("DEGREE", "13.0", null, "5.0"),
            numbers("Degree", 13, NaN, 5),
            text("R_ID", null, "1", "1"),
            numbers("SEED", 1, 0, 0),
            text("S_ID", "1", "1", "1"),
            numbers("CP_ISSUED", 2, 1, 0),
            numbers("CP_USED", 2, 0, 0),
            numbers("DEGREE_IMP", 13, 7, 5));
    Reading reading = read(table);
    assertEquals(List.of("1>2", "1>3"), recruitments(reading));
    assertEquals(List.of("degree_missing:2"), codes(reading));
    assertEquals(1, reading.study().coupons(respondent(reading, "2")));
  }

  @Test
  void followsTheAttributesOfAnRdsDataFrame() {
    Table table =
        new Table(
            withHeader("who,by,when,size,degree", "BA", "MA", "BA").columns(),
            Map.of(
                "id",
                "who",
                "recruiter.id",
                "by",
                "time",
                "when",
                "network.size.variable",
                "size",
                "max.coupons",
                "4",
                "population.size.mid",
                "1000"));
    Reading reading = read(table);
    assertEquals(
        new UsedColumns("who", "by", null, List.of(), "when", "size", null, null, List.of()),
        reading.columns());
    assertEquals(4, reading.study().coupons(0));
    assertEquals(OptionalDouble.of(1000), reading.populationSize());
    assertEquals(List.of(), reading.notes());
  }

  @Test
  void refusesTwoCandidatesOnlyIfTheyDiffer() {
    String header = "id,recruiter,time,degree,network_size";
    assertEquals("degree", read(withHeader(header, "4", "5.0", "6")).columns().degree());
    Table differing = withHeader(header, "4", "5", "7");
    assertRefused(() -> read(differing), "\"network_size\", \"degree\"", "degree=");
    assertEquals(7, read(differing, options().degree("Network size")).study().degree(2));
    assertRefused(
        () -> read(withHeader("id,recruiter,time,degree,degree", "1", "2", "3")), "degree=");
  }

  @Test
  void refusesRecruitersAndCouponsThatDisagree() {
    Table table = file("id,recruiter,redeemed,coupon1,degree", "a,,,A,3", "b,a,A,B,3", "c,a,B,C,3");
    assertRefused(() -> read(table), "disagree", "\"c\"", "recruiter=");
    assertEquals(List.of("a>b", "b>c"), recruitments(read(table, options().redeemed("redeemed"))));
    assertEquals(
        List.of("a>b", "a>c"), recruitments(read(table, options().recruiter("recruiter"))));
  }

  @Test
  void namesEveryMissingColumnAtOnce() {
    assertRefused(
        () -> read(file("x,y,z", "1,2,3")), "id=", "degree=", "recruiter=", "\"x\", \"y\", \"z\"");
    assertRefused(
        () -> read(withHeader("id,recruiter,time,degree"), options().time("day")),
        "time names \"day\"");
  }

  @Test
  void warnsWithoutTimesButRefusesAnUnclaimedDate() {
    Reading untimed = read(file("id,recruiter,degree", "a,,3", "b,a,3"));
    assertTrue(untimed.study().timing().isEmpty());
    assertTrue(untimed.warning().orElseThrow().contains("no times"));
    Table table = withHeader("id,recruiter,seen,degree");
    assertRefused(() -> read(table), "\"seen\"", "time=False");
    assertTrue(read(table, options().withoutTimes(true)).warning().isEmpty());
    assertRefused(
        () -> read(file("id,recruiter,degree,q1_date", "a,,3,45300", "b,a,3,45301")), "q1_date");
  }

  @Test
  void passesOverATimeOfDayBesideTheDate() {
    assertEquals(
        "date",
        read(withHeader("id,recruiter,date,degree,time", "9:30", "14:00", "8:15 am"))
            .columns()
            .time());
  }

  @Test
  void refusesADayOfTheMonthAsTheTime() {
    assertRefused(
        () -> read(file("id,recruiter,degree,day,month", "a,,3,5,2", "b,a,3,9,3")),
        "\"day\"",
        "\"month\"");
  }

  @Test
  void refusesAnIdThatMayOnlyCountTheRows() {
    String header = "id,study_id,recruiter,degree";
    assertRefused(
        () -> read(file(header, "1,2,,3", "2,3,2,3", "3,1,2,3")), "\"id\", \"study_id\"", "id=");
    assertEquals("id", read(file(header, "1,x,,3", "2,y,1,3")).columns().id());
  }

  @Test
  void anyOneValueMarksTheSeedsOfAnRdsDataFrame() {
    List<Column> columns = file("id,recruiter,degree", "a,root,3", "b,root,3", "c,a,3").columns();
    assertEquals(List.of(), codes(read(new Table(columns, Map.of("recruiter.id", "recruiter")))));
  }
}
