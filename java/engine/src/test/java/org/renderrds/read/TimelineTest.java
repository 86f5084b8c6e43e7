package org.renderrds.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.renderrds.read.Fixtures.START;
import static org.renderrds.read.Fixtures.assertRefused;
import static org.renderrds.read.Fixtures.chain;
import static org.renderrds.read.Fixtures.codes;
import static org.renderrds.read.Fixtures.datedChain;
import static org.renderrds.read.Fixtures.file;
import static org.renderrds.read.Fixtures.fingerprint;
import static org.renderrds.read.Fixtures.numbers;
import static org.renderrds.read.Fixtures.options;
import static org.renderrds.read.Fixtures.read;
import static org.renderrds.read.Fixtures.respondent;
import static org.renderrds.read.Fixtures.timing;
import static org.renderrds.read.Fixtures.with;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.renderrds.study.Timing;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

class TimelineTest {
  private static void assertBounds(Reading reading, String id, double earliest, double latest) {
    int j = respondent(reading, id);
    assertEquals(earliest, timing(reading).earliest(j), 1e-9);
    assertEquals(latest, timing(reading).latest(j), 1e-9);
  }

  @Test
  void passesContinuousTimesOnBitForBit() {
    double[] times = {0, 0, 1e-300, 3e-41, 0.7, 0.7 + 1e-12, 1.1, 3, 3, 2.5e9};
    Reading fromText = read(chain(times.length, i -> Double.toString(times[i])));
    for (Reading reading :
        List.of(fromText, read(with(fromText.table(), numbers("time", times))))) {
      assertEquals(List.of(), reading.notes());
      for (int j = 0; j < times.length; j++) {
        assertEquals(times[j], timing(reading).time(j));
        assertEquals(times[j], timing(reading).earliest(j));
        assertEquals(times[j], timing(reading).latest(j));
      }
    }
  }

  @Test
  void spreadsADayWithRecruitersFirst() {
    Reading reading =
        read(
            file(
                "id,recruiter,date,degree",
                "a,z,2024-02-05,3",
                "z,,2024-02-05,3",
                "b,a,2024-02-07,3"));
    assertEquals(
        List.of("z -1 3 1 0.0 0.25 1.0", "a 0 3 1 0.0 0.75 1.0", "b 1 3 1 2.0 2.5 3.0"),
        fingerprint(reading));
    assertEquals("days", reading.timeUnit());
  }

  @Test
  void detectsTheResolution() {
    assertBounds(read(chain("3", "3", "8")), "p2", 8, 9);
    assertBounds(read(chain(9, i -> Integer.toString(7 * i))), "p2", 14, 21);
    assertBounds(read(chain(5, i -> START.plusWeeks(i).toString())), "p2", 14, 21);
    assertBounds(read(chain("2024-01-01", "2024-02-01", "2024-03-01")), "p1", 31, 60);
    assertBounds(
        read(chain("2024-02-05 06:00", "2024-02-05 12:07")), "p0", 0.25, 0.25 + 1 / 1440.0);
    assertBounds(
        read(chain("2024-02-05 06:00:00", "2024-02-05 12:07:09")), "p0", 0.25, 0.25 + 1 / 86400.0);
    assertBounds(read(chain("2024-02-05 06:00:00", "2024-02-05 12:07:09.25")), "p0", 0.25, 0.25);
  }

  @Test
  void aDateWithoutAClockIsNotMidnight() {
    Reading reading = read(chain("2024-02-05 14:10", "2024-02-05", "2024-02-06 09:30"));
    assertEquals(List.of("time_resolution"), codes(reading));
    assertBounds(reading, "p1", 0, 1);
  }

  @ParameterizedTest
  @CsvSource({
    "NA,time_missing",
    "2024-02-31,time_unreadable",
    "2100-02-12,time_outlier",
    "2023-02-12,time_outlier",
    "2024-02-06,time_before_recruiter",
    "2024-02-20,time_after_recruits"
  })
  void aBadDateLiesBetweenItsNeighbours(String date, String code) {
    Reading reading = read(datedChain(Map.of(7, date)));
    assertEquals(List.of(code + ":p7"), codes(reading));
    assertBounds(reading, "p7", 6, 9);
    assertTrue(timing(reading).time(6) < timing(reading).time(7));
    assertTrue(timing(reading).time(7) < timing(reading).time(8));
    assertTrue(reading.times().orElseThrow().isMissing(7));
  }

  @Test
  void anUnknownLastTimeRunsToTheEnd() {
    Table table = datedChain(Map.of(19, ""));
    assertBounds(read(table), "p19", 18, 19);
    assertBounds(read(table, options().endTime("2024-03-05")), "p19", 18, 30);
  }

  @Test
  void anUnknownSeedComesBeforeItsRecruit() {
    Timing timing = timing(read(chain("", "0.5", "1.5", "2.5")));
    assertTrue(timing.earliest(0) <= timing.time(0) && timing.time(0) < 0.5);
    assertEquals(0.5, timing.latest(0));
  }

  @Test
  void keepsALongWaitButDropsACode() {
    assertEquals(List.of("time_suspect:p4"), codes(read(chain("0", "1", "2", "4", "5000"))));
    assertEquals(List.of("time_outlier:p4"), codes(read(chain("0", "1", "2", "4", "9999"))));
    assertEquals(
        List.of("time_outlier:p4"),
        codes(read(chain("45300", "45301", "45302", "45304", "73100"))));
  }

  @Test
  void refusesTooManyFaults() {
    Table table =
        with(
            datedChain(Map.of(3, "2024-02-05", 9, "2024-02-05")),
            Column.ofText("seen", Collections.nCopies(20, "2024-02-05")));
    assertRefused(
        () -> read(table),
        "\"time\"",
        "2 of 19 recruits before their recruiter",
        "\"seen\"",
        "date_format");
    assertRefused(() -> read(chain("1", "", "", "", "5")), "only 2 of 5", "time=False");
    assertRefused(() -> read(chain("1", "x", "y", "4", "5")), "\"x\" (id \"p1\")");
  }

  @Test
  void endTimeIncludesItsDay() {
    assertEquals(20, timing(read(datedChain(Map.of()), options().endTime("2024-02-24"))).end());
    assertEquals(3.8, timing(read(chain("0", "0.7"), options().endTime("3.8"))).end());
    assertEquals(10, timing(read(chain("0", "7"), options().endTime("9"))).end());
    assertFalse(timing(read(chain("0", "7"))).endStated());
    assertRefused(
        () -> read(datedChain(Map.of()), options().endTime("2024-02-23")), "end_time", "\"p19\"");
    assertRefused(
        () -> read(datedChain(Map.of()), options().endTime("03/04/2024")),
        "end_time must be a date");
    assertRefused(
        () -> read(chain("0", "7"), options().withoutTimes(true).endTime("9")), "end_time");
  }

  @Test
  void notesARecruitAfterTheExpiry() {
    Reading reading =
        read(chain("2024-02-05", "2024-02-12", "2024-02-20"), options().couponExpiry(7));
    assertEquals(List.of("coupon_expired:p2"), codes(reading));
    assertEquals(7, timing(reading).couponExpiry());
    assertRefused(() -> options().couponExpiry(0).build(), "coupon_expiry");
  }

  @Test
  void leavesClosedDaysOffTheClock() {
    Reading reading =
        read(
            chain("2024-02-08", "2024-02-09", "2024-02-12", "2024-02-13"),
            options().skipClosedDays(true).couponExpiry(6).endTime("2024-02-20"));
    assertBounds(reading, "p1", 1, 2);
    assertBounds(reading, "p2", 2, 3);
    assertEquals(4, timing(reading).end());
    assertEquals(4, timing(reading).couponExpiry());
    assertEquals("open days", reading.timeUnit());
  }

  @Test
  void decimalsAreIntervalsOnlyIfATieShowsThemRounded() {
    assertBounds(read(chain("0", "0.7", "1.1", "1.5", "1.9", "2.6", "3.0", "3.8")), "p1", 0.7, 0.7);
    Reading tenths = read(chain("0", "0.7", "0.7", "1.1", "1.5", "1.9", "2.6", "3.0", "3.8"));
    assertBounds(tenths, "p1", 0.7, 0.8);
    assertEquals(List.of("time_resolution"), codes(tenths));
    assertEquals(Column.Type.NUMBER, tenths.times().orElseThrow().type());
    assertBounds(
        read(chain(20, i -> Double.toString(Math.floor(i / 2.0) / 7))), "p2", 1 / 7.0, 2 / 7.0);
  }

  @Test
  void readsThreeDecimalsAsDecimals() {
    for (Table table :
        List.of(chain("51,228", "95,818", "1 579,608"), chain("５１．２２８", "95.818", "1,579.608"))) {
      assertBounds(read(table), "p0", 51.228, 51.228);
      assertBounds(read(table), "p2", 1579.608, 1579.608);
      assertEquals(List.of(), codes(read(table)));
    }
    assertEquals(List.of("time_unreadable:p2"), codes(read(chain("51.228", "95.818", "99,5"))));
  }
}
