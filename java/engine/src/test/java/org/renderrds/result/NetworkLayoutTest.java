package org.renderrds.result;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.renderrds.Samples;
import org.renderrds.core.Monitor;
import org.renderrds.study.Pairs;

class NetworkLayoutTest {
  @Test
  void findsTwoCliquesUnlessTheirBridgeIsHeavy() {
    Pairs ties =
        new Pairs(
            new int[] {0, 0, 1, 3, 3, 3, 4, 4, 5, 2}, new int[] {1, 2, 2, 4, 5, 6, 5, 6, 6, 3});
    double[] weights = new double[10];
    Arrays.fill(weights, 1);
    assertArrayEquals(
        new int[] {2, 2, 2, 1, 1, 1, 1, 3}, Communities.find(8, ties, weights, new Monitor()));
    weights[9] = 10;
    int[] bridged = Communities.find(8, ties, weights, new Monitor());
    assertEquals(bridged[2], bridged[3]);
  }

  /** The larger tree is laid out with pivots. */
  @ParameterizedTest
  @ValueSource(ints = {127, 1023})
  void distancesOnThePageFollowThoseInABinaryTree(int n) {
    int[] children = IntStream.range(1, n).toArray();
    Pairs ties = new Pairs(Arrays.stream(children).map(k -> (k - 1) / 2).toArray(), children);
    TreeLayout layout = new TreeLayout(n, ties, 0, new Monitor());
    for (int k : children) {
      assertEquals(1.5, distance(layout, k, (k - 1) / 2), 1.3, "the tie above " + k);
    }
    assertTrue(distance(layout, n / 2, n / 2 + n / 4 + 1) > 8);
  }

  @Test
  void drawsEveryoneApartInTheUnitSquareOrTheLargestCommunityAlone() {
    Result fit = Samples.fit(Samples.study(), Map.of());
    Frame all = NetworkLayout.of(fit, false, new Monitor());
    assertArrayEquals(IntStream.range(0, 8).toArray(), all.respondents("name"));
    for (int j = 0; j < 8; j++) {
      double x = all.values("x").number(j);
      double y = all.values("y").number(j);
      assertTrue(x >= 0 && x <= 1 && y >= 0 && y <= 1);
      for (int k = 0; k < j; k++) {
        assertTrue(Math.hypot(x - all.values("x").number(k), y - all.values("y").number(k)) > 0.1);
      }
    }
    int[] largest = IntStream.range(0, 8).filter(j -> all.counts("community")[j] == 1).toArray();
    assertTrue(largest.length < 8);
    assertArrayEquals(largest, NetworkLayout.of(fit, true, new Monitor()).respondents("name"));
  }

  private static double distance(TreeLayout layout, int j, int k) {
    return Math.hypot(layout.x(j) - layout.x(k), layout.y(j) - layout.y(k));
  }
}
