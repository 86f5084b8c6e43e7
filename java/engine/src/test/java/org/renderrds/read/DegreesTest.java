package org.renderrds.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.renderrds.read.Fixtures.assertRefused;
import static org.renderrds.read.Fixtures.chain;
import static org.renderrds.read.Fixtures.codes;
import static org.renderrds.read.Fixtures.file;
import static org.renderrds.read.Fixtures.options;
import static org.renderrds.read.Fixtures.read;
import static org.renderrds.read.Fixtures.text;
import static org.renderrds.read.Fixtures.with;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.renderrds.table.Table;

class DegreesTest {
  private static Table withDegrees(String... degrees) {
    return with(chain(degrees.length, Integer::toString), text("degree", degrees));
  }

  private static List<Integer> degrees(Reading reading) {
    return IntStream.range(0, reading.study().size()).mapToObj(reading.study()::degree).toList();
  }

  @Test
  void imputesRoundsAndRaises() {
    Reading reading = read(withDegrees("10", null, "0", "6.5", "1", "many", "20", "12"));
    assertEquals(List.of(10, 10, 10, 7, 2, 10, 20, 12), degrees(reading));
    assertEquals(
        List.of(
            "degree_missing:p1",
            "degree_unreadable:p5",
            "degree_zero:p2",
            "degree_rounded:p3",
            "degree_raised:p4"),
        codes(reading));
    assertTrue(reading.warning().orElseThrow().contains("degrees rounded: 1"));
  }

  @Test
  void keepsACodeUntilItIsNamed() {
    Table table = withDegrees("10", "999", "99", "120");
    Reading kept = read(table);
    assertEquals(List.of(10, 999, 99, 120), degrees(kept));
    assertEquals(List.of("degree_code:p1"), codes(kept));
    assertTrue(kept.notes().get(0).message().contains("na_values"));
    assertEquals(
        List.of(10, 99, 99, 120), degrees(read(table, options().naValues(List.of("999.0")))));
  }

  @Test
  void refusesWhatIsNoDegree() {
    assertRefused(
        () -> read(withDegrees("3", "-9")), "negative", "\"-9\" (id \"p1\")", "na_values");
    assertRefused(() -> read(withDegrees("3", "100001")), "100,000");
    assertRefused(() -> read(withDegrees("BA", "MA", "3")), "mostly not numbers", "degree=");
    assertRefused(() -> read(withDegrees("NA", "")), "no degree at all");
  }

  @Test
  void readsGroupedDigitsAndSaysWhenItGuesses() {
    assertEquals(List.of(5, 1200, 7), degrees(read(withDegrees("5", "1 200", "7"))));
    Reading reading = read(withDegrees("5", "1,200", "7"));
    assertEquals(List.of(5, 1200, 7), degrees(reading));
    assertEquals(List.of("number_format"), codes(reading));
    assertEquals(
        List.of(5, 1200, 7),
        degrees(read(file("id;recruiter;degree", "a;;5", "b;a;1.200", "c;b;7"))));
  }

  @Test
  void strictRefusesRepairsButNotDoubts() {
    assertRefused(
        () -> read(withDegrees("4", null, "4"), options().strict(true)),
        "degree_missing",
        "\"p1\"");
    assertEquals(
        List.of("degree_code:p1"), codes(read(withDegrees("4", "999"), options().strict(true))));
  }
}
