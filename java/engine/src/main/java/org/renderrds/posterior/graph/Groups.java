package org.renderrds.posterior.graph;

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
}
