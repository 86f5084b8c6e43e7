package org.renderrds.posterior.clues;

import java.util.List;
import java.util.stream.IntStream;
import org.renderrds.prior.PairWeights;
import org.renderrds.structure.Neighbours;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;

/** The friends of friends that the matches show, and that the recruitments alone do not. */
final class SharedContacts {
  /** A match that is less likely to be a tie is passed over. */
  private static final double LEAST_CHANCE = 0.1;

  private SharedContacts() {}

  /**
   * For each listed pair, the expected number of contacts that both are known to have. One whose
   * degree is above the pair's counts for less, since their contacts are spread wider.
   *
   * @param tied each matched pair's chance of being a tie
   */
  static float[] count(Study study, Pairs matched, double[] tied, PairWeights weights) {
    int[] likely = IntStream.range(0, tied.length).filter(i -> tied[i] > LEAST_CHANCE).toArray();
    Pairs matches =
        new Pairs(
            IntStream.of(likely).map(matched::first).toArray(),
            IntStream.of(likely).map(matched::second).toArray());
    Neighbours graph = new Neighbours(study.size(), List.of(matches, study.recruitments()));
    float[] shared = new float[weights.nListed()];
    for (int centre = 0; centre < study.size(); centre++) {
      // A respondent's matches come before their recruitments.
      for (int a = graph.start(centre);
          a < graph.start(centre + 1) && graph.tie(a) < likely.length;
          a++) {
        for (int b = a + 1; b < graph.start(centre + 1); b++) {
          int j = Math.min(graph.other(a), graph.other(b));
          int k = Math.max(graph.other(a), graph.other(b));
          int pair = weights.find(j, k);
          if (pair >= 0) {
            double both =
                tied[likely[graph.tie(a)]]
                    * (graph.tie(b) < likely.length ? tied[likely[graph.tie(b)]] : 1);
            double around = Math.sqrt((double) study.degree(j) * study.degree(k));
            shared[pair] += (float) (both * 2 * around / (around + study.degree(centre)));
          }
        }
      }
    }
    return shared;
  }
}
