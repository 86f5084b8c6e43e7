package org.renderrds.likelihood;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.ConvergenceChecker;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.util.MathArrays;
import org.renderrds.core.InputException;
import org.renderrds.core.Later;
import org.renderrds.core.Workers;
import org.renderrds.waiting.Family;
import org.renderrds.waiting.Family.Parameter;
import org.renderrds.waiting.Family.Role;

/**
 * Maximises a graph's likelihood over the parameters that are not fixed, by Nelder and Mead's
 * method on the unconstrained scale, with Newton's for the last stretch.
 *
 * <p>A threshold is not searched for. No recruitment can have waited less, and up to the shortest
 * observed wait a higher threshold only spares exposure, so that wait is its estimate.
 */
public final class ParameterSearch {
  /** Shapes are sought between 1e-4 and 1e4, so that a search on degenerate data ends. */
  private static final double LOG_SHAPE_LIMIT = Math.log(1e4);

  private static final double LOG_SCALE_LIMIT = 600;
  private static final double FIRST_STEP = 0.2;
  private static final int MOST_CHECKS = 1000;

  /** A log-likelihood this near its maximum puts θ within a thousandth of a standard error. */
  private static final double FINE = 1e-8;

  /** Near enough to tell peaks apart, and for Newton's method to finish. */
  private static final double COARSE = 1e-2;

  private static final int NEWTON_STEPS = 6;

  /** A line is continued no further than this, on the unconstrained scale. */
  private static final double FARTHEST_BEYOND = 0.7;

  private final Workers workers;
  private final Family family;
  private final double[] fixed;
  private final double[] start;

  /** The positions of the parameters that are searched for. */
  private final int[] free;

  /**
   * Prepares searches on one study.
   *
   * @param fixed values in the family's order, with NaN for each to be estimated
   */
  public ParameterSearch(Exposure exposure, Family family, double[] fixed, Workers workers) {
    this.workers = workers;
    this.family = family;
    this.fixed = fixed.clone();
    double[] waits = exposure.observedWaits();
    if (waits.length == 0 && Arrays.stream(fixed).anyMatch(Double::isNaN)) {
      throw new InputException(
          "Nobody in this study was recruited by another respondent, so there is no wait to"
              + " estimate the "
              + family.name()
              + " distribution from. Check the recruiter or coupon columns, or give every value in"
              + " parameters.");
    }
    double resolution = exposure.timing().shortestWait();
    double leastWait = Arrays.stream(waits).min().orElse(resolution);
    start = family.roughFit(Arrays.stream(waits).map(w -> Math.max(w, resolution)).toArray());
    IntStream.Builder searched = IntStream.builder();
    for (int p = 0; p < start.length; p++) {
      Parameter parameter = family.parameters().get(p);
      if (!Double.isNaN(fixed[p])) {
        start[p] = fixed[p];
      } else if (parameter.role() == Role.THRESHOLD && leastWait >= resolution) {
        start[p] = leastWait;
      } else {
        double limit = limit(parameter) - 1;
        double inside = Math.max(-limit, Math.min(limit, parameter.unconstrain(start[p])));
        start[p] = parameter.constrain(inside);
        searched.add(p);
      }
    }
    free = searched.build().toArray();
  }

  /**
   * Maximises from a rough fit to the observed waits. The paper's form can have a second peak,
   * where other coupon holders explain the recruitments; so it is also climbed from the recruiter
   * form's maximum, and the higher peak is kept.
   */
  public double[] maximise(GraphLikelihood likelihood) {
    if (likelihood.approximate(family.with(start)) == Double.NEGATIVE_INFINITY) {
      throw impossible(likelihood.exposure());
    }
    Later<double[]> direct = new Later<>(() -> simplex(likelihood, start, COARSE));
    if (likelihood.form() != Likelihood.PAPER) {
      return refine(likelihood, direct.get());
    }
    double[] lead = simplex(likelihood.inForm(Likelihood.RECRUITER), start, COARSE);
    Later<double[]> other = new Later<>(() -> simplex(likelihood, lead, COARSE));
    workers.finish(direct, other);
    boolean otherIsHigher =
        likelihood.approximate(family.with(other.get()))
            > likelihood.approximate(family.with(direct.get()));
    return refine(likelihood, (otherIsHigher ? other : direct).get());
  }

  /** Maximises to full precision, from values near a maximum. */
  public double[] refine(GraphLikelihood likelihood, double[] from) {
    return follow(likelihood, follow(likelihood, from));
  }

  private double[] simplex(GraphLikelihood likelihood, double[] from, double tolerance) {
    if (free.length == 0) {
      return start.clone();
    }
    // The optimiser always tells its checker that the iteration is 0, so checks are counted here.
    int[] checks = {0};
    ConvergenceChecker<PointValuePair> settled =
        (iteration, before, after) ->
            ++checks[0] > MOST_CHECKS
                || Math.abs(after.getValue() - before.getValue()) <= tolerance;
    return values(
        new SimplexOptimizer(settled)
            .optimize(
                MaxEval.unlimited(),
                GoalType.MAXIMIZE,
                new ObjectiveFunction(objective(likelihood)),
                new InitialGuess(point(from)),
                new NelderMeadSimplex(free.length, FIRST_STEP))
            .getPoint());
  }

  /**
   * Follows a maximum that has moved. A step of Newton's method takes a tenth of the evaluations of
   * a search, and is the last once it gains what it predicted.
   */
  public double[] follow(GraphLikelihood likelihood, double[] from) {
    MultivariateFunction objective = objective(likelihood);
    double[] point = point(from);
    for (int step = 0; step < NEWTON_STEPS && free.length > 0; step++) {
      Parabola parabola = Parabola.at(point, objective, workers).orElse(null);
      if (parabola == null) {
        if (step > 0) {
          break;
        }
        point = point(simplex(likelihood, from, COARSE));
        continue;
      }
      double height = objective.value(parabola.towardsPeak(1));
      if (parabola.predicts(height)) {
        return values(parabola.towardsPeak(1));
      }
      double share = 1;
      while (!(height > parabola.height()) && share > 0.01) {
        share /= 3;
        height = objective.value(parabola.towardsPeak(share));
      }
      point = height > parabola.height() ? parabola.towardsPeak(share) : point;
    }
    return simplex(likelihood, values(point), FINE);
  }

  /** Continues the line from one set of values to the next by a share, if the times allow it. */
  public double[] beyond(GraphLikelihood likelihood, double[] from, double[] to, double share) {
    double[] origin = point(from);
    double[] point = point(to);
    double within = Math.min(share, FARTHEST_BEYOND / MathArrays.distance(origin, point));
    Arrays.setAll(point, i -> point[i] + within * (point[i] - origin[i]));
    // Times that the quick form allows, the other does too.
    boolean allowed =
        Double.isFinite(objective(likelihood.inForm(Likelihood.RECRUITER)).value(point));
    return allowed ? values(point) : to;
  }

  private MultivariateFunction objective(GraphLikelihood likelihood) {
    return point ->
        isWithinLimits(point, 0)
            ? likelihood.approximate(family.with(values(point)))
            : Double.NEGATIVE_INFINITY;
  }

  /** Whether the search ran to its limits, because the likelihood has no maximum. */
  public boolean isAtLimit(double[] values) {
    return !isWithinLimits(point(values), 0.1);
  }

  /** Whether parameter p is a threshold estimated as the shortest observed wait. */
  boolean isAtShortestWait(int p) {
    return Double.isNaN(fixed[p]) && Arrays.binarySearch(free, p) < 0;
  }

  int[] free() {
    return free.clone();
  }

  /** The searched parameters among the values, unconstrained. */
  double[] point(double[] values) {
    return IntStream.of(free)
        .mapToDouble(p -> family.parameters().get(p).unconstrain(values[p]))
        .toArray();
  }

  double[] values(double[] point) {
    double[] values = start.clone();
    for (int i = 0; i < free.length; i++) {
      values[free[i]] = family.parameters().get(free[i]).constrain(point[i]);
    }
    return values;
  }

  private boolean isWithinLimits(double[] point, double margin) {
    for (int i = 0; i < free.length; i++) {
      if (Math.abs(point[i]) > limit(family.parameters().get(free[i])) - margin) {
        return false;
      }
    }
    return true;
  }

  private static double limit(Parameter parameter) {
    return parameter.role() == Role.SHAPE ? LOG_SHAPE_LIMIT : LOG_SCALE_LIMIT;
  }

  private InputException impossible(Exposure exposure) {
    double leastWait = Arrays.stream(exposure.observedWaits()).min().orElse(Double.NaN);
    for (int p = 0; p < fixed.length; p++) {
      Parameter parameter = family.parameters().get(p);
      if (parameter.role() == Role.THRESHOLD && fixed[p] > leastWait) {
        return new InputException(
            "No wait can be shorter than "
                + parameter.name()
                + " = "
                + fixed[p]
                + ", but one recruitment took "
                + leastWait
                + ". Lower it, or leave it to be estimated.");
      }
    }
    return new InputException(
        "The recruitment times are impossible under the "
            + family.name()
            + " distribution with the values given. Check their unit of time (dates count in"
            + " days), or leave them to be estimated.");
  }
}
