package org.renderrds.forecast;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.apache.commons.math3.distribution.PascalDistribution;
import org.junit.jupiter.api.Test;

class DemandTest {
  /** Five people are three groups of 2, 2, 1 in any order, four of 2, 1, 1, 1, or five of 1. */
  @Test
  void agreesWithCountingTheWaysToMakeFive() {
    double one = 0.6;
    double two = 0.4;
    double[] makeFive = {
      0, 0, 0, 3 * two * two * one, 4 * two * Math.pow(one, 3), Math.pow(one, 5)
    };
    double[] overFive = {
      0, 0, 0, Math.pow(two, 3), 1 - Math.pow(one, 4) - makeFive[4], 1 - makeFive[5]
    };
    PascalDistribution handOvers = new PascalDistribution(4, 4 / (4 + 2.5));
    double exactly = 0;
    double more = 1 - handOvers.cumulativeProbability(5);
    double firstOfMore = 0;
    for (int k = 0; k <= 5; k++) {
      exactly += makeFive[k] * handOvers.probability(k);
      more += overFive[k] * handOvers.probability(k);
      firstOfMore += makeFive[k] * (1 - handOvers.cumulativeProbability(k));
    }
    Demand demand = Demand.of(Demand.Sums.of(5, new double[] {0, one, two}), 2.5, 4);
    assertEquals(exactly, demand.exactly(), 1e-12);
    assertEquals(more, demand.more(), 1e-12);
    assertEquals(firstOfMore, demand.firstOfMore(), 1e-12);
  }
}
