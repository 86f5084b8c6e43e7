package org.renderrds.posterior;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.renderrds.waiting.Family;
import org.renderrds.waiting.Family.Parameter;
import org.renderrds.waiting.Family.Role;

/**
 * The {@link Unknowns} as a point with no bounds, and their prior. The point holds the free
 * parameters of the distribution, the three that make recruiters unequal, and the level if it
 * varies.
 *
 * <p>A threshold must lie below the shortest wait, so its coordinate is the logit of its share of
 * that wait. With an infinite shortest wait, the coordinate is its logarithm.
 */
final class Coordinates {
  /**
   * The log of the variance, and the logits of the idle share and the dilution, are normal. Most of
   * the mass is near 0, so that clean data are not explained away, yet each can grow large.
   */
  static final double UNEQUAL_CENTRE = -3.5;

  static final double UNEQUAL_SPREAD = 2;

  /** The log of a shape is normal about 0: 0.02 to 50, 19 times in 20. */
  static final double SHAPE_SPREAD = 2;

  /**
   * The log of a time scale is Student's t, with 3 degrees of freedom, about the study's length.
   */
  static final double SCALE_SPREAD = 3;

  /** Beyond these, doubles overflow or the special functions slow down. */
  private static final double FARTHEST_SHAPE = 9;

  private static final double FARTHEST_SCALE = 300;
  private static final double FARTHEST_UNEQUAL = 16;

  private final List<Parameter> parameters;
  private final double[] fixed;
  private final int[] free;
  private final Level level;
  private final double logDuration;

  /** {@code fixed} has NaN for each parameter that is to be estimated. */
  Coordinates(Family family, double[] fixed, Level level, double duration) {
    parameters = family.parameters();
    this.fixed = fixed.clone();
    free = IntStream.range(0, fixed.length).filter(i -> Double.isNaN(fixed[i])).toArray();
    this.level = level;
    logDuration = Math.log(duration);
  }

  int size() {
    return free.length + 3 + (level.varies() ? 1 : 0);
  }

  /** The number of leading coordinates that belong to the distribution. */
  int nOfDistribution() {
    return free.length;
  }

  /** Which parameter is a free threshold, so that the coordinates depend on the shortest wait. */
  OptionalInt threshold() {
    return Arrays.stream(free).filter(i -> parameters.get(i).role() == Role.THRESHOLD).findFirst();
  }

  /** Nearly equal recruiters at level 0, with the fixed parameters put into a rough θ. */
  Unknowns start(double[] rough, double shortestWait) {
    double[] theta = fixed.clone();
    for (int i : free) {
      theta[i] = parameters.get(i).role() == Role.THRESHOLD ? 0.9 * shortestWait : rough[i];
    }
    return new Unknowns(theta, 0, 0.1, 0.1, 0.1);
  }

  Unknowns unknowns(double[] point, double shortestWait) {
    double[] theta = fixed.clone();
    for (int i = 0; i < free.length; i++) {
      Parameter parameter = parameters.get(free[i]);
      theta[free[i]] =
          bounded(parameter, shortestWait)
              ? shortestWait * logistic(point[i])
              : parameter.constrain(point[i]);
    }
    int at = free.length;
    return new Unknowns(
        theta,
        level.varies() ? point[at + 3] : 0,
        Math.exp(point[at]),
        logistic(point[at + 1]),
        logistic(point[at + 2]));
  }

  double[] point(Unknowns unknowns, double shortestWait) {
    double[] point = new double[size()];
    for (int i = 0; i < free.length; i++) {
      Parameter parameter = parameters.get(free[i]);
      double value = unknowns.theta()[free[i]];
      point[i] =
          bounded(parameter, shortestWait)
              ? logit(Math.min(value / shortestWait, 1 - 1e-15))
              : parameter.unconstrain(value);
    }
    int at = free.length;
    point[at] = Math.log(unknowns.variance());
    point[at + 1] = logit(unknowns.idle());
    point[at + 2] = logit(unknowns.dilution());
    if (level.varies()) {
      point[at + 3] = unknowns.level();
    }
    return point;
  }

  /**
   * A point in terms in which the log-likelihood is nearly quadratic. It is flat in the logarithm
   * of a small inequality, and bends in the inequality itself.
   */
  double[] straightened(double[] point) {
    double[] straight = point.clone();
    straight[free.length] = Math.log(1 + Math.exp(point[free.length]));
    straight[free.length + 1] = logistic(point[free.length + 1]);
    straight[free.length + 2] = logistic(point[free.length + 2]);
    if (level.varies()) {
      straight[free.length + 3] = Math.exp(point[free.length + 3] / 2);
    }
    return straight;
  }

  /** The log prior density in the coordinates that take a threshold by its logarithm. */
  double logPrior(Unknowns unknowns) {
    return logPrior(point(unknowns, Double.POSITIVE_INFINITY), Double.POSITIVE_INFINITY);
  }

  /** The log prior density of a point, normalised, so that families can be compared. */
  double logPrior(double[] point, double shortestWait) {
    double sum = 0;
    for (int i = 0; i < free.length; i++) {
      Parameter parameter = parameters.get(free[i]);
      double x = point[i];
      if (bounded(parameter, shortestWait)) {
        sum += Math.log(logistic(-x));
        x = Math.log(shortestWait * logistic(x));
      }
      sum +=
          switch (parameter.role()) {
            case SHAPE -> logNormal(x, SHAPE_SPREAD, FARTHEST_SHAPE);
            case RATE -> logStudent(x + logDuration);
            case SCALE, LOG_SCALE, THRESHOLD -> logStudent(x - logDuration);
          };
    }
    for (int i = free.length; i < free.length + 3; i++) {
      sum += logNormal(point[i] - UNEQUAL_CENTRE, UNEQUAL_SPREAD, FARTHEST_UNEQUAL);
    }
    if (level.varies()) {
      sum += logNormal(point[free.length + 3], level.spreadSeen(), FARTHEST_UNEQUAL);
    }
    return sum;
  }

  private static boolean bounded(Parameter parameter, double shortestWait) {
    return parameter.role() == Role.THRESHOLD && Double.isFinite(shortestWait);
  }

  private static double logNormal(double x, double spread, double farthest) {
    return Math.abs(x) < farthest
        ? -0.5 * (x * x / (spread * spread) + Math.log(2 * Math.PI * spread * spread))
        : Double.NEGATIVE_INFINITY;
  }

  private static double logStudent(double x) {
    double scaled = x / SCALE_SPREAD;
    return Math.abs(x) < FARTHEST_SCALE
        ? Math.log(2 / (Math.PI * Math.sqrt(3) * SCALE_SPREAD))
            - 2 * Math.log(1 + scaled * scaled / 3)
        : Double.NEGATIVE_INFINITY;
  }

  private static double logistic(double x) {
    return 1 / (1 + Math.exp(-x));
  }

  private static double logit(double p) {
    return Math.log(p / (1 - p));
  }
}
