package org.renderrds.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.renderrds.read.Fixtures.assertRefused;
import static org.renderrds.read.Fixtures.chain;
import static org.renderrds.read.Fixtures.codes;
import static org.renderrds.read.Fixtures.numbers;
import static org.renderrds.read.Fixtures.options;
import static org.renderrds.read.Fixtures.read;
import static org.renderrds.read.Fixtures.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.renderrds.read.columns.AnswerOptions;
import org.renderrds.read.columns.AnswerOptions.Choice;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.study.SizeRange;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

class AnswersTest {
  private static final Choice DETECT = Choice.DETECTED;

  private static Table table(Column... answers) {
    List<Column> columns = new ArrayList<>(chain(answers[0].size(), i -> "" + i).columns());
    columns.addAll(List.of(answers));
    return new Table(columns, Map.of());
  }

  private static Column each(String name, int n, IntFunction<String> cell) {
    return text(name, IntStream.range(0, n).mapToObj(cell).toArray(String[]::new));
  }

  private static Knowledge knowledge(Reading reading, Double... size) {
    return reading.knowledge(List.of(size), List.of(), null, null);
  }

  private static List<String> matches(Reading reading) {
    Pairs pairs = knowledge(reading).questionnaire().codes().orElseThrow().matches();
    return IntStream.range(0, pairs.size())
        .mapToObj(i -> pairs.first(i) + "-" + pairs.second(i))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "subject_hash, friend_hash1, friend_hash2",
    "PIHASHID, PNSPEER1A, PNSPEER2A",
    "Own hash, Contact 1 hash, Contact 2 hash"
  })
  void detectsHashColumns(String own, String first, String second) {
    Reading reading =
        read(
            table(
                text(own, "ab", "cd", "ef", "gh"),
                text(first, "EF", "NA", "", "zz"),
                text(second, "", "gh ", "", "")));
    assertEquals(List.of("0-2", "1-3"), matches(reading));
    assertEquals(List.of(), codes(reading));
  }

  @Test
  void aCodeHeldAsANumberMatchesItsText() {
    Table table =
        table(
            text("own_hash", "0042", "7", "1234567890123456", ""),
            numbers("contact_hash1", 7, 1234567890123456.0, Double.NaN, 42));
    assertEquals(List.of("0-1", "0-3", "1-2"), matches(read(table)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"b;c", "b, c", "b c", "['b', 'c']", "b|c|b"})
  void oneColumnMayHoldLists(String list) {
    Table table = table(text("own_hash", "a", "b", "c"), text("contact_hashes", list, "", "[]"));
    assertEquals(List.of("0-1", "0-2"), matches(read(table)));
  }

  @Test
  void aFillerIsMissingAndIsNotPrinted() {
    Reading reading =
        read(
            table(
                each("own_hash", 40, i -> i % 3 == 0 ? "9999" : "x" + i),
                each("contact_hash1", 40, i -> i == 1 ? "x5" : "9999")));
    assertEquals(List.of("1-5"), matches(reading));
    assertEquals(List.of("hash_filler"), codes(reading));
    assertFalse(reading.notes().toString().contains("9999"));
  }

  @Test
  void aSecondEnrolmentIsNamedAndItsHashesAreNotUsed() {
    Reading reading =
        read(
            table(
                text("own_hash", "qa", "qb", "qa", "qa"),
                text("contact_hashes", "qb qx qy qz", "qa", "qz qy qx", "qw")));
    assertEquals(List.of("enrolled_twice:p2"), codes(reading));
    assertEquals(List.of("0-1", "1-3"), matches(reading));
    assertFalse(reading.notes().toString().contains("qa"));
  }

  @Test
  void contactsWithoutOwnHashesWarnIfFoundAndAreRefusedIfNamed() {
    Table table = table(text("friend_hash1", "a", "b", "c"));
    assertEquals(List.of("answers_unused"), codes(read(table)));
    AnswerOptions named =
        new AnswerOptions(DETECT, DETECT, new Choice(List.of("friend_hash1"), false));
    assertRefused(() -> read(table, options().answers(named)), "own_hash=");
    AnswerOptions off = new AnswerOptions(DETECT, DETECT, new Choice(List.of(), true));
    assertEquals(List.of(), codes(read(table, options().answers(off))));
  }

  @Test
  void contactsEnrolledMayBeMissingOrTooMany() {
    Reading reading =
        read(table(text("contacts_enrolled", "0", "", "2", "8", "999", "some", "0", "-1")));
    assertEquals(
        List.of(0, -1, 2, 8, -1, -1, 0, -1), knowledge(reading).questionnaire().enrolled());
    assertEquals(
        List.of(
            "enrolled_above_degree:p3",
            "enrolled_unreadable:p4",
            "enrolled_unreadable:p5",
            "enrolled_unreadable:p7"),
        codes(reading).stream().sorted().toList());
  }

  @Test
  void answersThatCountTheRecruiterLoseOne() {
    Reading reading =
        read(table(each("contacts_enrolled", 30, i -> i == 0 ? "0" : "" + (1 + i % 2))));
    assertEquals(List.of("enrolled_with_recruiter"), codes(reading));
    assertEquals(List.of(0, 1, 0), knowledge(reading).questionnaire().enrolled().subList(0, 3));
  }

  @Test
  void aRangeOfSizesIsGivenOrComesWithTheTable() {
    Table table = chain("0", "1", "2");
    assertEquals(
        new SizeRange(100, 200, 400),
        knowledge(read(table), 100.0, 400.0).sizeRange().orElseThrow());
    assertTrue(knowledge(read(table), 100.0).sizeRange().isEmpty());
    assertRefused(() -> knowledge(read(table), 400.0, 100.0), "lower end first");
    assertRefused(() -> knowledge(read(table), 2.0, 100.0), "both ends");
    Map<String, String> attributes =
        Map.of(
            "population.size.low",
            "100",
            "population.size.mid",
            "150",
            "population.size.high",
            "400");
    assertEquals(
        new SizeRange(100, 150, 400),
        knowledge(read(new Table(table.columns(), attributes))).sizeRange().orElseThrow());
  }
}
