package org.renderrds.waiting;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InverseTableTest {
  @ParameterizedTest
  @CsvSource({"gamma,0.5,0.03", "gamma,8,1", "weibull,2,100", "lognormal,3,1", "power_law,2,0.5"})
  void undoesTheCumulativeHazard(String family, double first, double second) {
    WaitingTime exact = Families.named(family).with(first, second);
    InverseTable table = new InverseTable(exact, 500);
    for (double wait = 1e-5; wait < 400; wait *= 1.07) {
      double target = exact.cumulativeHazard(wait);
      if (target > 1e-100 && target < 3) {
        assertEquals(wait, table.waitAt(target), 0.01 * wait);
      }
    }
    assertEquals(Double.POSITIVE_INFINITY, table.waitAt(exact.cumulativeHazard(501)));
  }
}
