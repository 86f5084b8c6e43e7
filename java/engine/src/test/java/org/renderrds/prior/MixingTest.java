package org.renderrds.prior;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.renderrds.posterior.Tiny;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;

class MixingTest {
  /** The trees are {0, 1, 2, 4, 6} and {3, 5}. */
  private static final Study STUDY = Tiny.study(null);

  private static final Mixing MIXING = new Mixing(STUDY);
  private static final Pairs NAMED = Tiny.pairs(1, 2, 2, 3, 4, 5);

  @Test
  void theFeaturesAgreeWithSumsOverPairs() {
    double[] degree = {6, 9, 4, 5, 7, 3, 8};
    double[] names = {0.5, 0.2, 0.8, 0, 0.4, 0.7, 0.3};
    double between = 1;
    double all = 1;
    double bothName = 0;
    for (int j = 0; j < 7; j++) {
      for (int k = 0; k < 7; k++) {
        double contacts = (degree[j] - STUDY.treeDegree(j)) * (degree[k] - STUDY.treeDegree(k)) / 2;
        double named = contacts * (names[j] + names[k] - names[j] * names[k]);
        all += named;
        between += STUDY.seed(j) == STUDY.seed(k) ? 0 : named;
        bothName += STUDY.seed(j) == STUDY.seed(k) ? 0 : contacts * names[j] * names[k];
      }
    }
    double harmonicMean = 7 / DoubleStream.of(degree).map(d -> 1 / d).sum();
    Mixing.Seen seen = MIXING.of(j -> degree[j], j -> names[j], NAMED);
    assertEquals(Math.log(all / 3.5 / harmonicMean), seen.features()[0], 1e-12);
    assertEquals(Math.log(2.5 / (3 * between / all + 1)), seen.features()[2], 1e-12);
    assertEquals(bothName, seen.chancesToShare(), 1e-12);
    assertEquals(4, seen.shared(seen.logSharing(4)), 1e-12);
  }

  @Test
  void onlyPairsFromTwoTreesShareAContact() {
    List<int[]> namers = List.of(new int[] {0, 1, 3, 5, 6}, new int[] {2, 4}, new int[] {3, 4});
    assertEquals(3 * 2 + 1, MIXING.pairsBetweenTrees(namers));
  }
}
