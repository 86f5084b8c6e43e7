package org.renderrds.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.renderrds.read.cells.Numbers;
import org.renderrds.report.Trait.Kind;

class ColouringTest {
  /** From values and their counts, by turns. */
  private static Trait trait(Kind kind, Object... runs) {
    List<String> cells = new ArrayList<>();
    for (int i = 0; i < runs.length; i += 2) {
      cells.addAll(Collections.nCopies((Integer) runs[i + 1], runs[i].toString()));
    }
    return new Trait(
        List.of(runs).toString(),
        kind,
        cells,
        cells.stream().mapToDouble(Numbers::parse).toArray(),
        Set.of());
  }

  private static int[] rows(int n) {
    return IntStream.range(0, n).toArray();
  }

  private static List<String> labels(Kind kind, Object... runs) {
    Trait trait = trait(kind, runs);
    return Colouring.of(trait, rows(trait.cells().size())).map(Colouring::labels).orElse(List.of());
  }

  @Test
  void noClassIsSmallWhateverTheCounts() {
    Random random = new Random(1);
    int nShown = 0;
    for (int turn = 0; turn < 2000; turn++) {
      List<Object> runs = new ArrayList<>(List.of("", random.nextInt(8)));
      for (int value = random.nextInt(11); value >= 0; value--) {
        runs.addAll(List.of(5 * value, 1 + random.nextInt(random.nextBoolean() ? 4 : 30)));
      }
      Trait trait =
          trait(List.of(Kind.CATEGORIES, Kind.NUMBERS, Kind.DATES).get(turn % 3), runs.toArray());
      // The picture of a large study has only some of the rows.
      Optional<Colouring> found =
          Colouring.of(trait, rows(trait.cells().size() * (turn % 2 + 1) / 2));
      if (found.isPresent()) {
        nShown++;
        List<Integer> classes = found.get().classes();
        assertTrue(
            classes.stream().allMatch(each -> Collections.frequency(classes, each) >= 5),
            trait.name());
        assertEquals(found.get().labels().size(), Set.copyOf(found.get().labels()).size());
      }
    }
    assertTrue(nShown > 1000);
  }

  @Test
  void rareValuesJoinACommonOne() {
    assertEquals(List.of(), labels(Kind.CATEGORIES, "neg", 198, "pos", 2));
    assertEquals(List.of(), labels(Kind.CATEGORIES, "neg", 190, "pos", 2, "", 8));
    assertEquals(
        List.of("a", "b, other or missing"), labels(Kind.CATEGORIES, "a", 100, "b", 98, "c", 2));
    assertEquals(List.of("0", "over 0"), labels(Kind.NUMBERS, 0, 100, 1, 98, 7, 2));
    assertEquals(
        Set.of("a"), Outcome.valuesShown(trait(Kind.CATEGORIES, "a", 100, "b", 98, "c", 2), true));
    assertEquals(Set.of(), Outcome.valuesShown(trait(Kind.NUMBERS, 0, 198, 3, 2), false));
  }

  @Test
  void labelsAreInOrderAndNameNoLongNumber() {
    assertEquals(List.of("5-9", "10-14"), labels(Kind.CATEGORIES, "10-14", 9, "5-9", 6));
    assertEquals(List.of("site 2", "site 10"), labels(Kind.CATEGORIES, "site 10", 9, "site 2", 6));
    assertEquals(List.of("0.5", "2019"), labels(Kind.NUMBERS, 2019, 9, 0.5, 6));
    assertEquals(
        List.of("lowest class", "highest class"), labels(Kind.NUMBERS, 45_292, 9, 45_300, 6));
  }

  @Test
  void twoColumnsSingleNobodyOutTogether() {
    Trait tested = trait(Kind.CATEGORIES, "pos", 50, "neg", 150);
    Trait aware = trait(Kind.CATEGORIES, "pos", 48, "neg", 152);
    Trait stage = trait(Kind.CATEGORIES, "acute", 2, "chronic", 48, "none", 40, "untested", 110);
    Trait sex = trait(Kind.CATEGORIES, "f", 25, "m", 100, "f", 75);
    assertEquals(1, Colourings.of(List.of(tested, aware), rows(200)).shown().size());
    assertEquals(1, Colourings.of(List.of(tested, stage), rows(200)).shown().size());
    assertEquals(2, Colourings.of(List.of(tested, sex), rows(200)).shown().size());
  }

  @Test
  void datesAndCodesAreToldFromCategories() {
    for (String date :
        List.of(
            "2024-03-15",
            "3/15/24",
            "15mar2024",
            "15 March",
            "seen 15.03.2024",
            "03/15",
            "20240315",
            "٢٠٢٤/٠٣/١٥")) {
      assertTrue(Looks.likeDate(date), date);
    }
    for (String code : List.of("9f3a2c", "K8673", "555-867-5309", "ann@example.org")) {
      assertTrue(Looks.likeCode(code), code);
    }
    for (String plain :
        List.of(
            "18-24",
            "1/2",
            "10001-20000",
            "1000-1999",
            "H1N1",
            "May",
            "round 2019",
            "18 to 24",
            "2.5")) {
      assertFalse(Looks.likeDate(plain) || Looks.likeCode(plain), plain);
    }
  }
}
