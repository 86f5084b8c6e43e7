package org.renderrds.posterior.parameters;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.renderrds.process.Fieldwork;
import org.renderrds.waiting.Family;
import org.renderrds.waiting.Family.Parameter;
import org.renderrds.waiting.Family.Role;

/**
 * The {@link Unknowns} as a point with no bounds, and their prior. The point holds the free
 * parameters of the distribution, then each {@link ProcessParameter} that varies.
 *
 * <p>A threshold must lie below the shortest wait, so its coordinate is the logit of its share of
 * that wait. With an infinite shortest wait, the coordinate is its logarithm.
 */
final class Coordinates {
  /** The log of a shape is normal about 0: 0.02 to 50, 19 times in 20. */
  static final double SHAPE_SPREAD = 2;

  /**
   * The log of a time scale is Student's t, with 3 degrees of freedom, about the study's length.
   */
  static final double SCALE_SPREAD = 3;

  /** Beyond these, doubles overflow or the special functions slow down. */
  private static final double FARTHEST_SHAPE = 9;

  private static final double FARTHEST_SCALE = 300;
  private static final double FARTHEST_OTHER = 16;

  private final List<Parameter> parameters;
  private final double[] fixed;
  private final int[] free;
  private final OptionalInt threshold;
  private final List<ProcessParameter> others;

  /** In the order of {@link #others}. */
  private final ProcessParameter.Normal[] processPriors;

  /** The log of the product of all the priors' normalising constants. */
  private final double logConstant;

  private final double logDuration;

  /** {@code fixed} has NaN for each parameter that is to be estimated. */
  Coordinates(
      Family family,
      double[] fixed,
      ProcessParameter.Normal lost,
      boolean clustered,
      Fieldwork data) {
    this(family, fixed, data, other -> other.prior(data.clock.isSteady(), lost, clustered));
  }

  Coordinates(
      Family family,
      double[] fixed,
      Fieldwork data,
      Function<ProcessParameter, ProcessParameter.Normal> priors) {
    parameters = family.parameters();
    this.fixed = fixed.clone();
    free = IntStream.range(0, fixed.length).filter(i -> Double.isNaN(fixed[i])).toArray();
    threshold =
        Arrays.stream(free).filter(i -> parameters.get(i).role() == Role.THRESHOLD).findFirst();
    others =
        Arrays.stream(ProcessParameter.values())
            .filter(other -> priors.apply(other).spread() > 0)
            .toList();
    processPriors = others.stream().map(priors).toArray(ProcessParameter.Normal[]::new);
    logDuration = Math.log(data.duration);
    double constant = 1;
    for (int i : free) {
      constant *=
          parameters.get(i).role() == Role.SHAPE
              ? 1 / (Math.sqrt(2 * Math.PI) * SHAPE_SPREAD)
              : 2 / (Math.PI * Math.sqrt(3) * SCALE_SPREAD);
    }
    for (ProcessParameter.Normal prior : processPriors) {
      constant /= Math.sqrt(2 * Math.PI) * prior.spread();
    }
    logConstant = Math.log(constant);
  }

  int size() {
    return free.length + others.size();
  }

  /** Those that vary. Any other stays at its start. */
  List<ProcessParameter> others() {
    return others;
  }

  boolean isFree(int parameter) {
    return Double.isNaN(fixed[parameter]);
  }

  /** The number of leading coordinates that belong to the distribution. */
  int nOfDistribution() {
    return free.length;
  }

  /** Which parameter is a free threshold, so that the coordinates depend on the shortest wait. */
  OptionalInt threshold() {
    return threshold;
  }

  /** Nearly equal recruiters, with the fixed parameters put into a rough θ. */
  Unknowns start(double[] rough, double shortestWait) {
    double[] theta = fixed.clone();
    for (int i : free) {
      theta[i] = parameters.get(i).role() == Role.THRESHOLD ? 0.9 * shortestWait : rough[i];
    }
    return Unknowns.of(theta, other -> other.start);
  }

  Unknowns unknowns(double[] point, double shortestWait) {
    double[] theta = fixed.clone();
    for (int i = 0; i < free.length; i++) {
      Parameter parameter = parameters.get(free[i]);
      theta[free[i]] =
          bounded(parameter, shortestWait)
              ? shortestWait * ProcessParameter.Scale.SHARE.value(point[i])
              : parameter.constrain(point[i]);
    }
    return Unknowns.of(
        theta,
        other -> {
          int i = others.indexOf(other);
          return i < 0 ? other.start : other.scale.value(point[free.length + i]);
        });
  }

  double[] point(Unknowns unknowns, double shortestWait) {
    double[] point = new double[size()];
    for (int i = 0; i < free.length; i++) {
      Parameter parameter = parameters.get(free[i]);
      double value = unknowns.theta()[free[i]];
      point[i] =
          bounded(parameter, shortestWait)
              ? ProcessParameter.Scale.SHARE.coordinate(Math.min(value / shortestWait, 1 - 1e-15))
              : parameter.unconstrain(value);
    }
    for (int i = 0; i < others.size(); i++) {
      point[free.length + i] = others.get(i).scale.coordinate(unknowns.get(others.get(i)));
    }
    return point;
  }

  /** Puts a point into terms in which the log-likelihood is nearly quadratic. */
  void straighten(double[] point) {
    for (int i = 0; i < others.size(); i++) {
      point[free.length + i] = others.get(i).scale.straightened(point[free.length + i]);
    }
  }

  /** The log prior density in the coordinates that take a threshold by its logarithm. */
  double logPrior(Unknowns unknowns) {
    return logPrior(point(unknowns, Double.POSITIVE_INFINITY), Double.POSITIVE_INFINITY);
  }

  /** The log prior density of a point, normalised, so that families can be compared. */
  double logPrior(double[] point, double shortestWait) {
    double sum = logConstant;
    for (int i = 0; i < free.length; i++) {
      Parameter parameter = parameters.get(free[i]);
      double x = point[i];
      if (bounded(parameter, shortestWait)) {
        sum += Math.log(ProcessParameter.Scale.SHARE.value(-x));
        x = Math.log(shortestWait * ProcessParameter.Scale.SHARE.value(x));
      }
      sum +=
          switch (parameter.role()) {
            case SHAPE -> logNormal(x, SHAPE_SPREAD, FARTHEST_SHAPE);
            case RATE -> logStudent(x + logDuration);
            case SCALE, LOG_SCALE, THRESHOLD -> logStudent(x - logDuration);
          };
    }
    for (int i = 0; i < others.size(); i++) {
      ProcessParameter.Normal prior = processPriors[i];
      sum += logNormal(point[free.length + i] - prior.centre(), prior.spread(), FARTHEST_OTHER);
    }
    return sum;
  }

  private static boolean bounded(Parameter parameter, double shortestWait) {
    return parameter.role() == Role.THRESHOLD && Double.isFinite(shortestWait);
  }

  /** This and the next leave out their normalising constants. */
  private static double logNormal(double x, double spread, double farthest) {
    return Math.abs(x) < farthest ? -0.5 * x * x / (spread * spread) : Double.NEGATIVE_INFINITY;
  }

  private static double logStudent(double x) {
    double scaled = x / SCALE_SPREAD;
    return Math.abs(x) < FARTHEST_SCALE
        ? -2 * Math.log(1 + scaled * scaled / 3)
        : Double.NEGATIVE_INFINITY;
  }
}
