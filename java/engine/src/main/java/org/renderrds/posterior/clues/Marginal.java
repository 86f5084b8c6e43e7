package org.renderrds.posterior.clues;

import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.AkimaSplineInterpolator;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;
import org.renderrds.core.Rng;
import org.renderrds.core.Workers;

/**
 * A density of a log factor x, such as the level, and of one further unknown. At each x on a grid,
 * Laplace's method takes the unknown to be normal, and integrates it out. Immutable.
 */
final class Marginal {
  /** No log factor is believed to lie further from 0. */
  static final double FARTHEST = 6;

  private static final int POINTS = 37;
  private static final double FARTHEST_UNKNOWN = 12;
  private static final double STEP = 0.02;

  /** No unknown's prior is wider, whatever finite differences say. */
  private static final double WIDEST = 3;

  private final UnivariateFunction logDensity;
  private final UnivariateFunction mode;
  private final UnivariateFunction logSpread;

  /** Takes, for each x, the log density as a function of the unknown. */
  Marginal(DoubleFunction<UnivariateFunction> logJoint, Workers workers) {
    double[] grid =
        IntStream.range(0, POINTS)
            .mapToDouble(i -> FARTHEST * (2.0 * i / (POINTS - 1) - 1))
            .toArray();
    double[] heights = new double[POINTS];
    double[] modes = new double[POINTS];
    double[] logSpreads = new double[POINTS];
    workers.forEach(
        POINTS,
        i -> {
          UnivariateFunction given = logJoint.apply(grid[i]);
          UnivariatePointValuePair peak =
              new BrentOptimizer(1e-6, 1e-3)
                  .optimize(
                      MaxEval.unlimited(),
                      new UnivariateObjectiveFunction(given),
                      GoalType.MAXIMIZE,
                      new SearchInterval(-FARTHEST_UNKNOWN, FARTHEST_UNKNOWN));
          modes[i] = peak.getPoint();
          double drop =
              2 * peak.getValue() - given.value(modes[i] - STEP) - given.value(modes[i] + STEP);
          logSpreads[i] = -Math.log(Math.max(drop / (STEP * STEP), 1 / (WIDEST * WIDEST))) / 2;
          heights[i] = peak.getValue() + logSpreads[i];
        });
    logDensity = through(grid, heights);
    mode = through(grid, modes);
    logSpread = through(grid, logSpreads);
  }

  private static UnivariateFunction through(double[] grid, double[] values) {
    UnivariateFunction spline = new AkimaSplineInterpolator().interpolate(grid, values);
    return x -> spline.value(Math.max(-FARTHEST, Math.min(FARTHEST, x)));
  }

  /** Up to a constant. */
  double logDensity(double x) {
    return logDensity.value(x);
  }

  double mode(double x) {
    return mode.value(x);
  }

  double spread(double x) {
    return Math.exp(logSpread.value(x));
  }

  double draw(double x, Rng rng) {
    return mode(x) + spread(x) * rng.nextGaussian();
  }

  /** A share, from its logit. */
  static double share(double logit) {
    return 1 / (1 + Math.exp(-logit));
  }

  /** The log density of a normal, up to a constant. */
  static double logNormal(double x, double centre, double spread) {
    return -0.5 * (x - centre) * (x - centre) / (spread * spread);
  }
}
