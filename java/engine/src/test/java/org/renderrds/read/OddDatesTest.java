package org.renderrds.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.renderrds.read.Fixtures.assertRefused;
import static org.renderrds.read.Fixtures.chain;
import static org.renderrds.read.Fixtures.codes;
import static org.renderrds.read.Fixtures.options;
import static org.renderrds.read.Fixtures.read;
import static org.renderrds.read.Fixtures.with;
import static org.renderrds.read.Survey.column;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** Dates in other calendars, dates that a spreadsheet swapped, and ranks in place of times. */
class OddDatesTest {
  private static List<String> days(Reading reading) {
    Column times = reading.times().orElseThrow();
    return IntStream.range(0, times.size()).mapToObj(times::idText).toList();
  }

  /** The Gregorian days are those of the Python packages convertdate and nepali-datetime. */
  @ParameterizedTest
  @CsvSource({
    "Solar Hijri, 1403/12/29 1403/12/30 1404/01/01 1404/02/31, 2025-03-19 2025-03-20 2025-03-21 2025-05-21",
    "Solar Hijri, ۱۳۹۸/۰۶/۳۱ ۱۳۹۸/۰۷/۰۱ ۱۳۹۸/۰۷/۱۴, 2019-09-22 2019-09-23 2019-10-06",
    "Solar Hijri, 13980630 13980701 13980714, 2019-09-21 2019-09-23 2019-10-06",
    "lunar Hijri, 1445-09-01 1445-09-30 1445-10-01, 2024-03-11 2024-04-09 2024-04-10",
    "Thai, 28/2/2567 29/2/2567 1/3/2567, 2024-02-28 2024-02-29 2024-03-01",
    "Nepali, 2080-02-30 2080-02-32 2080-03-01, 2023-06-13 2023-06-15 2023-06-16",
    "Nepali, 2075-09-17 2075-09-20 2075-10-01, 2019-01-01 2019-01-04 2019-01-15",
    "Ethiopian, 29/12/2015 30/12/2015 02/13/2015 06/13/2015 01/01/2016, 2023-09-04 2023-09-05 2023-09-07 2023-09-11 2023-09-12",
    "Ethiopian, 2014-02-29 2014-02-30 2014-03-01, 2021-11-08 2021-11-09 2021-11-10",
  })
  void otherCalendarsAreConvertedAndNamed(String name, String written, String gregorian) {
    Reading reading = read(chain(written.split(" ", -1)));
    assertEquals(List.of(gregorian.split(" ", -1)), days(reading));
    assertEquals(List.of("time_calendar"), codes(reading));
    assertTrue(reading.warning().orElseThrow().contains(name));
  }

  @Test
  void dateFormatStatesTheCalendar() {
    Table table = chain("01.01.2016", "05.01.2016", "14.01.2016");
    assertEquals("2016-01-01", days(read(table)).get(0));
    for (String end : List.of("2016-01-20", "2023-10-01")) {
      Reading reading = read(table, options().dateFormat("Ethiopian %d.%m.%Y").endTime(end));
      assertEquals("2023-09-12", days(reading).get(0));
      assertEquals(20, Fixtures.timing(reading).end());
      assertEquals(List.of(), codes(reading));
    }
    Table shifted = chain("2150-01-03", "2150-01-14", "2150-01-15");
    assertEquals(List.of("time_calendar"), codes(read(shifted)));
    assertEquals(List.of(), codes(read(shifted, options().dateFormat("gregorian"))));
  }

  @Test
  void aFrameMayHoldThaiYearsAsDates() {
    double first = (double) LocalDate.of(2566, 7, 20).toEpochDay();
    Column dates = Column.ofNumbers("time", Column.Type.DATE, new double[] {first, first + 1});
    assertEquals(List.of("2023-07-20", "2023-07-21"), days(read(with(chain("", ""), dates))));
  }

  @Test
  void oneImpossibleDayDoesNotChangeTheCalendar() {
    Reading reading = read(chain("2015-02-27", "2015-02-30", "2015-03-13", "2015-03-14"));
    assertEquals("2015-02-27", days(reading).get(0));
    assertEquals(List.of("time_unreadable:p1", "time_calendar"), codes(reading));
  }

  /** The pattern of the dates that stayed text, and then that of those which were swapped. */
  @ParameterizedTest
  @CsvSource({
    "dd/MM/yyyy, yyyy-dd-MM",
    "MM/dd/yyyy, yyyy-dd-MM' 00:00:00'",
    "dd.MM.yy, MM.dd.yy",
    "yyyy-MM-dd, yyyy-dd-MM",
    "d/M/yyyy, count",
  })
  void swappedDaysAreSwappedBack(String kept, String swapped) {
    for (int length : new int[] {16, 60, 400}) {
      List<LocalDate> truth =
          LocalDate.of(2022, 5, 20).datesUntil(LocalDate.of(2022, 5, 20).plusDays(length)).toList();
      Table table =
          chain(
              length,
              i -> written(truth.get(i), truth.get(i).getDayOfMonth() > 12 ? kept : swapped));
      Reading reading = read(table);
      assertEquals(truth.stream().map(LocalDate::toString).toList(), days(reading));
      assertEquals("time_swapped", codes(reading).get(0));
      assertRefused(() -> read(table, options().strict(true)), "time_swapped");
    }
  }

  private static String written(LocalDate date, String pattern) {
    return pattern.equals("count")
        ? Long.toString(
            25_569
                + LocalDate.of(date.getYear(), date.getDayOfMonth(), date.getMonthValue())
                    .toEpochDay())
        : date.format(DateTimeFormatter.ofPattern(pattern, Locale.ROOT));
  }

  @Test
  void weakSignsOfASwapChangeNothing() {
    Reading reading = read(chain("2022-04-06", "2022-05-06", "2022-07-06", "2022-10-06"));
    assertEquals("2022-04-06", days(reading).get(0));
    assertTrue(codes(reading).contains("time_swap_suspected"));
  }

  @Test
  void trueDatesAreNeverSwapped() {
    Random random = new Random(1);
    for (int study = 0; study < 300; study++) {
      Survey survey = new Survey(study);
      LocalDate start = LocalDate.of(2010, 1, 1).plusDays(random.nextInt(5000));
      int[] days = random.ints(Survey.N, 0, 10 + random.nextInt(400)).sorted().toArray();
      Reading reading = read(survey.withCoupons(column("date", i -> start.plusDays(days[i]))));
      assertEquals(
          List.of(), codes(reading).stream().filter(code -> code.startsWith("time")).toList());
    }
  }

  @Test
  void ranksGiveTheOrderAlone() {
    Survey survey = new Survey(1);
    for (IntFunction<Object> rank :
        List.<IntFunction<Object>>of(
            i -> i,
            i -> 1 + i + i / 10,
            i -> Math.max(0, i - 2),
            i -> i / 3 * 3 + 1,
            i -> i / 2 * 2 + 1.5)) {
      Table table = survey.withCoupons(column("date", rank));
      Reading reading = read(table);
      assertEquals(List.of("time_ranks"), codes(reading));
      assertTrue(reading.study().timing().isEmpty());
      assertEquals("P59", reading.id(Survey.N - 1));
      assertTrue(read(table, options().needsTimes(true)).study().timing().isPresent());
      assertTrue(read(table, options().endTime("2000")).study().timing().isPresent());
    }
  }

  @Test
  void countsOfDaysAreNoRanks() {
    Survey survey = new Survey(1);
    assertEquals(List.of(), codes(read(survey.withCoupons(column("date", i -> i / 2)))));
    assertEquals(List.of(), codes(read(survey.withCoupons(column("date", i -> i + i / 2)))));
    assertEquals(
        List.of(), codes(read(survey.withCoupons(column("day", i -> i)), options().time("day"))));
  }
}
