package org.renderrds.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.renderrds.read.Fixtures.START;
import static org.renderrds.read.Fixtures.assertRefused;
import static org.renderrds.read.Fixtures.chain;
import static org.renderrds.read.Fixtures.codes;
import static org.renderrds.read.Fixtures.datedChain;
import static org.renderrds.read.Fixtures.fingerprint;
import static org.renderrds.read.Fixtures.numbers;
import static org.renderrds.read.Fixtures.options;
import static org.renderrds.read.Fixtures.read;
import static org.renderrds.read.Fixtures.timing;
import static org.renderrds.read.Fixtures.with;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.renderrds.study.Timing;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

class DatesTest {
  private static Table spelled(String pattern) {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
    return chain(20, i -> START.plusDays(3 * i - i % 2).atTime(14, 25).format(format));
  }

  private static LocalDate firstDate(Reading reading) {
    return LocalDate.ofEpochDay((long) reading.times().orElseThrow().number(0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dd/MM/yyyy",
        "M/d/yyyy",
        "M/d/yy",
        "d.M.yy",
        "yy-MM-dd",
        "yyyy/MM/dd",
        "yyyyMMdd",
        "d MMMM yyyy",
        "MMM d, yyyy",
        "dd-MMM-yy",
        "ddMMMyyyy",
        "EEEE, MMMM d'th', yyyy",
        "yyyy'年'M'月'd'日'",
        "yyyy-MM-dd HH:mm:ss",
        "yyyy-MM-dd'T'HH:mm:ss.SSS'Z'",
        "yyyy-MM-dd'T'HH:mm'-03:00'",
        "yyyy-MM-dd HH:mm:ss 'CEST'",
        "M/d/yyyy h:mm a",
        "ddMMMyyyy:HH:mm:ss",
        "yyyyMMdd'T'HHmmss",
        "EEE MMM d HH:mm:ss 'UTC' yyyy",
        "HH:mm dd/MM/yyyy"
      })
  void readsEachSpellingAsTheSameDays(String pattern) {
    Reading reading = read(spelled(pattern));
    assertEquals(START, firstDate(reading));
    assertEquals(fingerprint(read(spelled("yyyy-MM-dd"))), fingerprint(reading));
    assertEquals(List.of(), reading.notes());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "dd/MM/yyyy|%d/%m/%Y",
        "M/d/yy|%m/%d/%y",
        "M/d/yy|%D",
        "ddMMyyyy|%d%m%Y",
        "yyMMdd|%y%m%d",
        "yyyy-dd-MM|%Y-%d-%m",
        "d MMM yyyy|%e %b %Y",
        "yyyy-DDD|%Y-%j",
        "dd/MM/yyyy HH:mm|%d/%m/%Y",
        "M/d/yyyy h:mm a|%m/%d/%Y %I:%M %p",
        "yyyy-MM-dd'T'HH:mm:ss'-0300'|%FT%T%z"
      })
  void followsDateFormat(String pattern, String format) {
    Reading reading = read(spelled(pattern), options().dateFormat(format));
    assertEquals(START, firstDate(reading));
    assertEquals(fingerprint(read(spelled("yyyy-MM-dd"))), fingerprint(reading));
  }

  @Test
  void refusesAFormatThatIsWrongOrUnknown() {
    Table table = spelled("dd/MM/yyyy");
    assertRefused(
        () -> read(table, options().dateFormat("%m/%d/%Y")), "cannot be read", "date_format");
    assertRefused(() -> read(table, options().dateFormat("dd/mm/yyyy")), "strftime");
    assertRefused(() -> read(table, options().dateFormat("%Y-%Q")), "%Q");
  }

  @Test
  void readsMonthsInOtherLanguages() {
    assertEquals(
        fingerprint(read(chain("2024-02-05", "2024-03-01", "2024-08-03", "2024-12-04"))),
        fingerprint(
            read(chain("5 de febrero de 2024", "1. März 2024", "3 août 2024", "04-dez-2024"))));
  }

  @Test
  void letsTheOrderOfRecruitmentDecide() {
    Reading dayFirst = read(chain("03/04/2024", "11/04/2024", "02/05/2024"));
    assertEquals(LocalDate.of(2024, 4, 3), firstDate(dayFirst));
    assertEquals(List.of("date_order"), codes(dayFirst));
    assertEquals(
        LocalDate.of(2024, 4, 3), firstDate(read(chain("04/03/2024", "04/11/2024", "05/02/2024"))));
  }

  @Test
  void refusesDatesThatFitBothWays() {
    Table table = chain("03/04/2024", "05/04/2024", "06/04/2024");
    assertRefused(
        () -> read(table),
        "\"03/04/2024\"",
        "2024-04-03",
        "2024-03-04",
        "date_format=\"%d/%m/%Y\"");
    assertEquals(
        LocalDate.of(2024, 3, 4), firstDate(read(table, options().dateFormat("%m/%d/%Y"))));
  }

  @Test
  void doesNotTakeDaysForYears() {
    assertEquals(
        LocalDate.of(2024, 3, 13), firstDate(read(chain("13/03/24", "14/03/24", "16/03/24"))));
    assertEquals(
        LocalDate.of(2024, 3, 13), firstDate(read(chain("24/03/13", "24/03/14", "24/03/16"))));
  }

  @Test
  void comparesTimesAcrossZones() {
    Timing timing =
        timing(
            read(
                chain(
                    "2024-02-05T10:01:00+01:00",
                    "2024-02-05T11:01:00+01:00",
                    "2024-02-05T07:01:00-05:00")));
    assertEquals(3 / 24.0, timing.earliest(2) - timing.earliest(0), 1e-12);
  }

  @Test
  void datesStayDaysAcrossSummerTime() {
    List<String> days = fingerprint(read(datedChain(Map.of())));
    Table local = chain(20, i -> START.plusDays(i) + (i < 9 ? "T00:00+01:00" : "T00:00+02:00"));
    Table utc = chain(20, i -> START.plusDays(i).atStartOfDay().minusHours(i < 9 ? 0 : 1) + "Z");
    assertEquals(days, fingerprint(read(local)));
    assertEquals(days, fingerprint(read(utc)));
  }

  @Test
  void typedDatesReadAsTheirText() {
    double[] days =
        IntStream.range(0, 20).mapToDouble(i -> (double) START.toEpochDay() + i).toArray();
    double[] seconds = Arrays.stream(days).map(day -> day * 86_400 + 51_900).toArray();
    Table table = datedChain(Map.of());
    for (Column column :
        List.of(
            Column.ofNumbers("time", Column.Type.DATE, days),
            Column.ofNumbers("time", Column.Type.DATETIME, seconds))) {
      assertEquals(fingerprint(read(table)), fingerprint(read(with(table, column))));
    }
    assertEquals(
        fingerprint(read(table)),
        fingerprint(read(with(table, numbers("time", seconds)), options().dateFormat("%s"))));
    assertEquals(List.of("time_numbers"), codes(read(with(table, numbers("time", seconds)))));
  }

  @Test
  void ignoresTheMachinesLocaleAndZone() {
    Table table = chain("5 APRIL 2024 10:00", "6 APRIL 2024 11:30", "", "9 APRIL 2024 08:15");
    Reading usual = read(table);
    Locale locale = Locale.getDefault();
    TimeZone zone = TimeZone.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("tr-TR"));
      TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Kiritimati"));
      assertEquals(fingerprint(usual), fingerprint(read(table)));
      assertEquals(usual.notes(), read(table).notes());
    } finally {
      Locale.setDefault(locale);
      TimeZone.setDefault(zone);
    }
  }
}
