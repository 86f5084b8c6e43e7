package org.renderrds.posterior;

import java.util.Arrays;
import java.util.List;
import org.renderrds.estimate.Estimate;
import org.renderrds.estimate.SizeAssumption;
import org.renderrds.posterior.graph.NetworkState;
import org.renderrds.prior.NetworkParameters;
import org.renderrds.prior.NetworkPrior;

/** How the number of ties depends on the population's size: by the level's regression on it. */
final class CountBySize {
  /** The count is given for a population so many times smaller, and larger. */
  private static final double OTHER_SIZE = 3;

  private CountBySize() {}

  /**
   * @param assumed the size before any evidence
   * @param size that at which the fit has this count
   */
  static SizeAssumption about(
      NetworkPrior prior, List<NetworkState> states, Estimate assumed, double size, double count) {
    double slope =
        LostShare.slope(
            LostShare.column(states, NetworkParameters.OUTSIDERS),
            LostShare.column(states, NetworkParameters.LEVEL));
    int n = prior.study().size();
    double middle = Math.max(size, 1.1 * n);
    double share = Math.min(count / (prior.capacity() + 1e-9), 0.999);
    double[] sizes = {
      Math.max(middle / OTHER_SIZE, n + (middle - n) / OTHER_SIZE / 2), middle * OTHER_SIZE
    };
    double[] counts = new double[sizes.length];
    Arrays.setAll(
        counts,
        i -> {
          double odds = share / (1 - share) * Math.pow((sizes[i] - n) / (middle - n), slope);
          return prior.capacity() * odds / (1 + odds);
        });
    return new SizeAssumption(assumed, sizes, counts);
  }
}
