package org.renderrds.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.renderrds.read.Fixtures.assertRefused;
import static org.renderrds.read.Fixtures.codes;
import static org.renderrds.read.Fixtures.file;
import static org.renderrds.read.Fixtures.fingerprint;
import static org.renderrds.read.Fixtures.options;
import static org.renderrds.read.Fixtures.read;
import static org.renderrds.read.Fixtures.recruitments;
import static org.renderrds.read.Survey.column;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** Every layout of a clean study is read as that study, with no warning. */
class LayoutsTest {
  static LongStream seeds() {
    return LongStream.range(0, 12);
  }

  private static void assertSame(Survey survey, Table table) {
    Reading reading = read(table);
    assertEquals(fingerprint(read(survey.withCoupons())), fingerprint(reading));
    assertEquals(survey.recruitments(), recruitments(reading));
    assertTrue(reading.warning().isEmpty(), reading.notes().toString());
  }

  private static Table renamed(Table table, String... names) {
    return new Table(
        IntStream.range(0, names.length)
            .mapToObj(i -> table.columns().get(i).renamed(names[i]))
            .toList(),
        Map.of());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void couponsAreFoundByTheirValues(long seed) {
    Survey survey = new Survey(seed);
    Table table = survey.withCoupons();
    assertSame(
        survey, renamed(table, "id", "degree", "date", "q7", "coupon1", "coupon2", "coupon3"));
    assertSame(
        survey,
        renamed(table, "id", "degree", "date", "recruit.id", "coupon1", "coupon2", "coupon3"));
    assertSame(
        survey, renamed(table, "id", "degree", "date", "ticket", "card_1", "card_2", "card_3"));
    assertSame(
        survey,
        renamed(
            table, "id", "degree", "date", "inpon_number", "outpons_1", "outpons_2", "outpons_3"));
  }

  @ParameterizedTest
  @CsvSource({"rds/, _id", "a/b/, _uuid", "rds-, meta-instanceID", "rds., X_id"})
  void groupsBeforeNamesArePassedOver(String group, String added) {
    Survey survey = new Survey(1);
    String[] names =
        List.of(
                "participant_id",
                "network_size",
                "interview_date",
                "coupon_in",
                "coupon1",
                "coupon2",
                "coupon3")
            .stream()
            .map(name -> group + name)
            .toArray(String[]::new);
    assertSame(
        survey, Fixtures.with(renamed(survey.withCoupons(), names), column(added, i -> 900 + i)));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void oneColumnMayListTheCoupons(long seed) {
    Survey survey = new Survey(seed);
    for (String form :
        List.of(
            "%s;%s;%s",
            "%s|%s|%s",
            "%s %s %s",
            "\"[\"\"%s\"\", \"\"%s\"\", \"\"%s\"\"]\"",
            "['%s' '%s' '%s']",
            "\"c(%s, %s, %s)\"")) {
      List<String> lines =
          new ArrayList<>(
              List.of("id,degree,date,own_coupon," + (seed % 2 == 0 ? "coupons_issued" : "q9")));
      Column degrees = survey.degrees("");
      for (int i = 0; i < Survey.N; i++) {
        lines.add(
            String.join(
                ",",
                Survey.id(i),
                degrees.text(i),
                Fixtures.START.plusDays(i).toString(),
                survey.redeemed(i),
                form.formatted(survey.issued(i, 0), survey.issued(i, 1), survey.issued(i, 2))));
      }
      assertSame(survey, file(lines.toArray(new String[0])));
    }
  }

  private static String serial(Survey survey, int i, String joint) {
    return i < Survey.SEEDS
        ? "" + (i + 1)
        : serial(survey, survey.recruiter[i], joint) + joint + (survey.slot[i] + 1);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void serialCouponsAndSelfRecruitedSeeds(long seed) {
    Survey survey = new Survey(seed);
    Column three = column("coupons", i -> 3);
    assertSame(
        survey,
        survey.with(three, column("coupon", i -> serial(survey, i, seed % 2 == 0 ? "" : "-"))));
    assertSame(
        survey,
        survey.with(
            three,
            column("recruiter", i -> i < Survey.SEEDS ? Survey.id(i) : survey.recruiterId(i))));
  }

  @Test
  void rowNumbersAreNoSerialCoupons() {
    assertRefused(() -> read(new Survey(1).with(column("id", i -> i + 1))), "who recruited whom");
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void columnsThatAgreeWithTheChainChangeNothing(long seed) {
    Survey survey = new Survey(seed);
    List<IntFunction<Object>> seedColumns =
        List.of(
            i -> i < Survey.SEEDS ? 1 : 0,
            i -> i < Survey.SEEDS ? "yes" : "",
            i -> i < Survey.SEEDS ? 1 : 2,
            i -> Survey.id(survey.seed(i)),
            i -> 1 + survey.seed(i));
    for (IntFunction<Object> seeds : seedColumns) {
      assertSame(
          survey,
          survey.withCoupons(
              column("seed", seeds),
              column("wave", i -> survey.wave(i) + seed % 2),
              column("n_coupons", i -> 3),
              column(
                  "own_coupon", i -> i < Survey.SEEDS ? "" + (10_001 + i) : survey.redeemed(i))));
    }
    assertSame(
        survey, survey.withCoupons(column("wave", i -> 2019), column("friends", i -> i % 5)));
  }

  @ParameterizedTest
  @CsvSource({"%Y%j, yyyyDDD", "%y%j, yyDDD", "%Y-%m-%d %H:%M %Z, yyyy-MM-dd 09:00 -03"})
  void rarerDateFormats(String format, String pattern) {
    Survey survey = new Survey(1);
    IntFunction<LocalDate> day = Fixtures.START::plusDays;
    Table table =
        survey.withCoupons(
            column("date", i -> day.apply(i).format(DateTimeFormatter.ofPattern(pattern))));
    assertEquals(
        fingerprint(read(survey.withCoupons())),
        fingerprint(read(table, options().dateFormat(format))));
  }

  @Test
  void zeroBytesAreLeftOutAndTheirLineIsNamed() {
    Reading reading =
        read(file("id,recruiter,degree,site", "a,,3,north", "b,a,4,south\0\0", "c,a,2,"));
    assertEquals(List.of("file_nul"), codes(reading));
    assertTrue(reading.notes().toString().contains("line 3"));
  }

  @Test
  void theReadingIsShown() {
    assertEquals(
        List.of(
            "3 respondents, 1 seed, 2 recruitments, 2 waves, 3 coupons a person, from 2024-02-05 to 2024-02-09.",
            "Read with id \"id\"; recruiter \"recruiter\"; coupons \"coupons\"; degree \"degree\"; time \"time\"."),
        new Description(read(Fixtures.chain("2024-02-05", "2024-02-06", "2024-02-09")))
            .sentences());
  }

  @Test
  void oneErrorCoversEveryRoleAndItsCallReadsTheTable() {
    Survey survey = new Survey(1);
    List<Column> columns = new ArrayList<>();
    IntStream.range(0, 50)
        .forEach(q -> columns.add(column("q" + (char) ('a' + q % 26) + q / 26, i -> (i + q) % 3)));
    columns.addAll(
        List.of(
            column("MyKey", Survey::id),
            column("came_with", survey::recruiterId),
            column("age", i -> 20 + i % 17),
            survey.degrees("NS1"),
            column("interviewDt", i -> Fixtures.START.minusDays(i)),
            Survey.dates("seenOn")));
    assertRefused(
        () -> read(new Table(columns, Map.of())),
        "The likeliest are: \"NS1\"",
        "before their recruiter",
        "{id=MyKey, degree=NS1, recruiter=came_with, time=seenOn}");
  }
}
