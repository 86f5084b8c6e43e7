package org.renderrds.waiting;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.renderrds.core.Rng;

class HazardTableTest {
  @ParameterizedTest
  @CsvSource({
    "gamma,0.01,0.01",
    "gamma,0.5,3",
    "gamma,2.7,0.1",
    "gamma,8,1",
    "gamma,100,100",
    "weibull,0.3,2",
    "weibull,6,10",
    "lognormal,0,0.2",
    "lognormal,1,3",
    "power_law,2,0.5",
    "power_law,3,0.501",
    "power_law,1.2,0.999"
  })
  void staysWithinItsStatedError(String family, double first, double second) {
    WaitingTime exact = Families.named(family).with(first, second);
    HazardTable table = new HazardTable(exact, 40);
    Rng rng = new Rng(1);
    for (int i = 0; i < 5000; i++) {
      double wait = 80 * Math.exp(-12 * rng.nextDouble());
      double cumulative = exact.cumulativeHazard(wait);
      assertEquals(cumulative, table.cumulativeHazard(wait), 1e-5 * cumulative, "Λ at " + wait);
      double hazard = Math.exp(exact.logHazard(wait));
      assertEquals(hazard, table.hazard(wait), 1e-3 * hazard + 1e-230, "h at " + wait);
      assertEquals(exact.logHazard(wait) == Double.NEGATIVE_INFINITY, table.hazard(wait) == 0);
      if (cumulative > 1e-200 && cumulative < 1e6) {
        double found = table.waitAt(cumulative, wait * rng.nextInt(2) / 2, wait * (2 + i % 50));
        assertEquals(wait, found, 1e-3 * wait, "the wait at Λ = " + cumulative);
      }
    }
    assertEquals(0, table.cumulativeHazard(0));
    assertEquals(0, table.cumulativeHazard(-1));
  }
}
