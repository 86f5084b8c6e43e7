package org.renderrds.posterior.dependence;

import java.util.Arrays;

/**
 * How strongly one graph prefers ties that close triangles. It counts its triangles as ties come
 * and go, and turns the preference up or down so as to reach its aim by the end of the deal.
 */
final class Closure {
  static final int MOST_COMMON = 63;

  private static final double LEAST_POWER = -2;
  private static final double MOST_POWER = 14;
  private static final double POWER_STEP = 0.5;

  /** About the power that raises the transitivity by a factor of e. */
  private static final double POWER_PER_RISE = 7;

  /** The power added for each factor of e by which the graph lags behind its schedule. */
  private static final double POWER_PER_LAG = 40;

  /** Added to each transitivity, so that a graph with no triangle has a logarithm. */
  private static final double FLOOR = 0.02;

  /** At {@code [power][common]}, (1 + common)^power. */
  private static final double[][] TABLES =
      new double[(int) ((MOST_POWER - LEAST_POWER) / POWER_STEP) + 1][MOST_COMMON + 1];

  static {
    for (int i = 0; i < TABLES.length; i++) {
      double power = LEAST_POWER + i * POWER_STEP;
      Arrays.setAll(TABLES[i], common -> Math.pow(1 + common, power));
    }
  }

  private final Leaning leaning;
  private final double nTies;
  private double paths;
  private double closedPaths;
  private int table;

  /** {@code paths} counts the graph's paths of two ties. */
  Closure(Leaning leaning, double nTies, double paths) {
    this.leaning = leaning;
    this.nTies = nTies;
    this.paths = paths;
    closedPaths = leaning.before() * paths;
  }

  /** Hears of a tie gained (1) or lost (-1), given its ends' other ties and common neighbours. */
  void changed(int gained, int otherTies, int common) {
    paths += gained * otherTies;
    closedPaths += gained * 3 * common;
  }

  /** The factor by number of common neighbours, once this share of the deal is done. */
  double[] steer(double done) {
    double due = leaning.before() + done * (leaning.transitivity() - leaning.before());
    double power =
        POWER_PER_RISE * Math.log((leaning.transitivity() + FLOOR) / (leaning.before() + FLOOR))
            + POWER_PER_LAG * Math.log((due + FLOOR) / (closedPaths / Math.max(paths, 1) + FLOOR));
    table =
        (int) Math.max(0, Math.min(TABLES.length - 1, (power - LEAST_POWER) / POWER_STEP + 0.5));
    return TABLES[table];
  }

  /** That factor for a tie with the graph's mean number of common neighbours. */
  double usualFactor() {
    return Math.pow(1 + closedPaths / (nTies + 1), LEAST_POWER + table * POWER_STEP);
  }
}
