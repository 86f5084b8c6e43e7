package org.renderrds.result;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.renderrds.Samples.numbers;

import org.junit.jupiter.api.Test;
import org.renderrds.core.InputException;
import org.renderrds.table.Table;

class DrawSummaryTest {
  @Test
  void interpolatesQuantilesAndCountsWhatItLeavesOut() {
    double none = Double.NaN;
    DrawSummary summary =
        DrawSummary.of(
            Table.of(
                numbers("whole", 50, 10, 20, 0, 40),
                numbers("holed", 1, none, 3, 1 / 0., none),
                numbers("empty", none, none, none, none, none)));
    Frame table = summary.table();
    assertEquals(24, table.values("estimate").number(0), 1e-12);
    assertEquals(1, table.values("lower").number(0), 1e-12);
    assertEquals(49, table.values("upper").number(0), 1e-12);
    assertEquals(2, table.values("estimate").number(1), 1e-12);
    assertTrue(table.values("upper").isMissing(2));
    assertArrayEquals(new int[] {5, 2, 0}, table.counts("draws"));
    assertEquals(2, summary.warnings().size());
    assertTrue(summary.warnings().get(0).contains("holed is missing or infinite in 3 of 5 draws"));
  }

  @Test
  void needsDraws() {
    assertThrows(InputException.class, () -> DrawSummary.of(Table.of(numbers("x"))));
  }
}
