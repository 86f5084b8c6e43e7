package org.renderrds.posterior.clues;

import java.util.Arrays;
import java.util.function.Function;
import org.renderrds.core.Workers;
import org.renderrds.prior.GraphPrior;
import org.renderrds.prior.MeanField;

/**
 * Positive expectations under a prior, at any level. They are found at whole levels, and their
 * logarithms are joined and extended by straight lines. Immutable.
 */
final class ByLevel {
  private static final int FARTHEST = 4;

  private final double[][] logs = new double[2 * FARTHEST + 1][];

  ByLevel(GraphPrior prior, int[] free, Function<MeanField, double[]> expect, Workers workers) {
    // One task walks down from level 0 and one up from 1, each solution starting the next.
    workers.forEach(
        2,
        task -> {
          MeanField field = new MeanField(prior.pairing(), free, prior.weights().nListed());
          for (int level = task; Math.abs(level) <= FARTHEST; level += 2 * task - 1) {
            field.solve(prior.weights(), level, workers.monitor());
            logs[level + FARTHEST] =
                Arrays.stream(expect.apply(field)).map(x -> Math.log(x + 1e-30)).toArray();
          }
        });
  }

  /** Of the number of ties. */
  static ByLevel ofTotal(GraphPrior prior, int[] free, Workers workers) {
    return new ByLevel(prior, free, field -> new double[] {field.expectedTies()}, workers);
  }

  double[] at(double level) {
    int below = (int) Math.max(0, Math.min(2 * FARTHEST - 1, level + FARTHEST));
    double share = level + FARTHEST - below;
    double[] values = new double[logs[below].length];
    Arrays.setAll(values, i -> Math.exp((1 - share) * logs[below][i] + share * logs[below + 1][i]));
    return values;
  }
}
