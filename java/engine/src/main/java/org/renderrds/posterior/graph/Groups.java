package org.renderrds.posterior.graph;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.renderrds.core.Rng;
import org.renderrds.prior.Layer;
import org.renderrds.prior.NetworkParameters;
import org.renderrds.prior.NetworkPrior;
import org.renderrds.study.Study;

/**
 * Who is in which group of one {@link Layer}.
 *
 * @param label each respondent's group, a number below their count
 * @param stayed whether they are there for having stayed with their recruiter, not as an arrival
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Groups(int[] label, boolean[] stayed) {
  /** The share of its pairs that a layer may be asked to tie. */
  private static final double FULLEST = 0.95;

  /** Draws from the prior. */
  public static Groups draw(NetworkPrior prior, int layer, NetworkParameters at, Rng rng) {
    Study study = prior.study();
    Groups groups = new Groups(new int[study.size()], new boolean[study.size()]);
    if (layer == NetworkPrior.GROUPED) {
      return groups;
    }
    Layer.Staying staying = prior.staying(layer, at);
    double concentration = NetworkPrior.concentration(layer, staying, at);
    int[] arrivals = new int[study.size()];
    for (int k = 0, nArrivals = 0; k < study.size(); k++) {
      groups.stayed[k] = rng.nextDouble() < staying.chance(k);
      if (groups.stayed[k]) {
        groups.label[k] = groups.label[study.recruiter(k)];
      } else {
        double seat = rng.nextDouble() * (nArrivals + concentration);
        groups.label[k] = seat < nArrivals ? arrivals[(int) seat] : k;
        arrivals[nArrivals++] = groups.label[k];
      }
    }
    return groups;
  }

  /**
   * Groups with just enough pairs for some ties. They merge along recruitments by the chances of
   * staying in a community, the smallest first, and no merger makes one larger than the two degrees
   * at its recruitment together.
   */
  static int[] cliques(int ties, NetworkPrior prior, NetworkParameters at, Rng rng) {
    Study study = prior.study();
    Layer.Staying staying = prior.staying(1, at);
    int n = study.size();
    int[] size = new int[n];
    Arrays.fill(size, 1);
    double lacking = ties / FULLEST;
    int[] mergedInto = IntStream.range(0, n).toArray();
    int[] order = IntStream.range(0, n).filter(k -> !study.isSeed(k)).toArray();
    for (double smaller = 1; smaller < n && lacking > 0; smaller *= Math.sqrt(2)) {
      for (int i = 0; i < order.length && lacking > 0; i++) {
        int pick = i + rng.nextInt(order.length - i);
        int k = order[pick];
        order[pick] = order[i];
        order[i] = k;
        int one = root(k, mergedInto);
        int other = root(study.recruiter(k), mergedInto);
        if (one != other
            && Math.min(size[one], size[other]) <= smaller
            && rng.nextDouble() < staying.chance(k)
            && size[one] + size[other] <= study.degree(k) + study.degree(study.recruiter(k))) {
          lacking -= (double) size[one] * size[other] - 1;
          size[other] += size[one];
          mergedInto[one] = other;
        }
      }
    }
    return IntStream.range(0, n).map(group -> root(group, mergedInto)).toArray();
  }

  private static int root(int group, int[] mergedInto) {
    int root = group;
    while (mergedInto[root] != root) {
      mergedInto[root] = mergedInto[mergedInto[root]];
      root = mergedInto[root];
    }
    return root;
  }
}
