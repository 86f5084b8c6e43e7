package org.renderrds.posterior.graph;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.renderrds.core.Monitor;
import org.renderrds.estimate.ScoredPairs;
import org.renderrds.posterior.Doubts;
import org.renderrds.prior.PairWeights;

class PairRankingTest {
  /** The six pairs of four people: 01, 02, 12, 03, 13, 23. */
  private static final PairWeights ALL =
      new PairWeights(
          new int[] {0, 0, 1, 3, 6}, new int[] {0, 0, 1, 0, 1, 2}, new float[6], new double[4]);

  private static final float[] PROBABILITY = {0.875f, 0.75f, 0.125f, 0.0625f, 0.5f, 0.25f};

  private static PairRanking ranking(int mostPairs) {
    return new PairRanking(ALL, PROBABILITY, new double[4], 0.001, mostPairs, new Monitor());
  }

  @Test
  void theBestGraphKeepsToTheDegreesAndStopsAtTheBestF1() {
    // 02 is passed over, as 0 is full. With 2.5 ties expected, F1 is 0.50, 0.61, then 0.59 with 23.
    ScoredPairs graph = ranking(10).bestGraph(new int[] {1, 3, 3, 3}, 2.5);
    assertArrayEquals(new double[] {0.875, 0.5}, graph.probability());
    assertEquals(3, graph.pairs().second(1));
  }

  @Test
  void tooManyPairsRaiseTheFloorAndAreReported() {
    assertArrayEquals(new double[] {0.875, 0.75, 0.5, 0.25}, ranking(10).from(0.2).probability());
    assertEquals(0, Doubts.aboutPairs(ranking(10), 0.001).size());
    assertArrayEquals(new double[] {0.875, 0.75, 0.5}, ranking(3).from(0.001).probability());
    assertEquals("pairs_cut_short", Doubts.aboutPairs(ranking(3), 0.001).get(0).code());
  }

  @Test
  void unlistedPairsAddUpToEachRespondentsTies() {
    int n = 200;
    int[] start = new int[n + 1];
    Arrays.setAll(start, k -> Math.max(0, k - 1));
    int[] earlier = new int[n - 1];
    Arrays.setAll(earlier, j -> j);
    double[] ties = new double[n];
    Arrays.setAll(ties, j -> 0.2 + j % 3);
    PairWeights chain = new PairWeights(start, earlier, new float[n - 1], new double[n]);
    ScoredPairs pairs =
        new PairRanking(chain, new float[n - 1], ties, 0, 100_000, new Monitor()).from(0);
    double[] sums = new double[n];
    for (int i = 0; i < pairs.pairs().size(); i++) {
      assertTrue(pairs.pairs().second(i) - pairs.pairs().first(i) > 1);
      sums[pairs.pairs().first(i)] += pairs.probability()[i];
      sums[pairs.pairs().second(i)] += pairs.probability()[i];
    }
    assertArrayEquals(ties, sums, 0.03);
  }
}
