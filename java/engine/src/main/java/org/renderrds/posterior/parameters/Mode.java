package org.renderrds.posterior.parameters;

import java.util.Arrays;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.stat.StatUtils;
import org.renderrds.core.Curvature;
import org.renderrds.core.InputException;
import org.renderrds.core.Workers;
import org.renderrds.mcmc.GaussianApproximation;

/**
 * Finds the posterior's peak and its curvature, where the chains start from. It only has to be
 * roughly right: the chains are valid from any start.
 */
public final class Mode {
  private static final int MOST_SIMPLEX_EVALUATIONS = 400;
  private static final int NEWTON_STEPS = 25;
  private static final double LONGEST_STEP = 2;
  private static final double SMALL_GAIN = 0.2;

  /** The step of the finite differences. */
  private static final double STEP = 1e-3;

  private final Target target;
  private final int size;
  private double[] point;
  private double height;

  private Mode(Target target) {
    this.target = target;
    size = target.coordinates.size();
    point = target.point(target.roughStart());
  }

  public static GaussianApproximation find(Target target) {
    Mode peak = new Mode(target);
    peak.fitDistribution();
    for (int step = 0; ; step++) {
      Curvature curvature = peak.curvature();
      GaussianApproximation approximation =
          GaussianApproximation.ofCurvature(peak.point, curvature.bend());
      if (step == NEWTON_STEPS || !peak.climb(approximation.stretched(curvature.gradient()))) {
        return approximation;
      }
    }
  }

  /** Nelder–Mead on the distribution's parameters alone, which may start far off. */
  private void fitDistribution() {
    int free = target.coordinates.nOfDistribution();
    height = target.logDensity(point);
    if (free > 0) {
      try {
        new SimplexOptimizer(new SimpleValueChecker(0, 0.02))
            .optimize(
                new MaxEval(MOST_SIMPLEX_EVALUATIONS),
                GoalType.MAXIMIZE,
                new ObjectiveFunction(this::tryLeading),
                new InitialGuess(Arrays.copyOf(point, free)),
                new NelderMeadSimplex(free, 0.5));
      } catch (TooManyEvaluationsException e) {
        // The best point so far is kept, and is good enough to start from.
      }
    }
    if (!Double.isFinite(height)) {
      throw new InputException(
          "The recruitment times are impossible under this distribution with these fixed"
              + " parameters, as when xmin is above the shortest wait. Change or leave out"
              + " parameters, or choose another distribution.");
    }
  }

  /** The density with other leading coordinates, which are kept if they are the best so far. */
  private double tryLeading(double[] leading) {
    double[] whole = point.clone();
    System.arraycopy(leading, 0, whole, 0, leading.length);
    double tried = target.logDensity(whole);
    if (tried > height) {
      point = whole;
      height = tried;
    }
    return Math.max(tried, -1e300);
  }

  /** Takes as much of a step as helps, and says whether the gain was worth another. */
  private boolean climb(double[] step) {
    double longest = Arrays.stream(step).map(Math::abs).max().orElseThrow();
    double share = Math.min(1, LONGEST_STEP / longest);
    for (int halving = 0; halving < 6; halving++, share /= 2) {
      double[] next = point.clone();
      for (int a = 0; a < size; a++) {
        next[a] += share * step[a];
      }
      double gain = target.logDensity(next) - height;
      if (gain > 0) {
        point = next;
        height += gain;
        return gain > SMALL_GAIN;
      }
    }
    return false;
  }

  /**
   * The respondents' factors are independent, so the covariance of their slopes estimates the
   * likelihood's bend (Berndt, Hall, Hall and Hausman 1974). That takes one evaluation for each
   * coordinate, where second differences take one for each pair.
   */
  private Curvature curvature() {
    double[] steps = new double[size];
    Arrays.fill(steps, STEP);
    double logPrior = target.logPrior(point);
    Curvature sum =
        Curvature.at(point, steps, at -> finite(target.logPrior(at) - logPrior), Workers.alone());
    target.logDensity(point);
    double[] logFactors = target.logFactors.clone();
    double[][] slopes = new double[size][logFactors.length];
    for (int a = 0; a < size; a++) {
      double[] moved = point.clone();
      moved[a] += STEP;
      boolean possible = Double.isFinite(target.logDensity(moved));
      for (int j = 0; possible && j < logFactors.length; j++) {
        slopes[a][j] = (target.logFactors[j] - logFactors[j]) / STEP;
      }
      double total = StatUtils.sum(slopes[a]);
      sum.gradient()[a] += total;
      for (int j = 0; j < logFactors.length; j++) {
        slopes[a][j] -= total / logFactors.length;
      }
      for (int b = 0; b <= a; b++) {
        sum.bend()[a][b] +=
            new ArrayRealVector(slopes[a]).dotProduct(new ArrayRealVector(slopes[b]));
        sum.bend()[b][a] = sum.bend()[a][b];
      }
    }
    return sum;
  }

  private static double finite(double value) {
    return Double.isFinite(value) ? value : 0;
  }
}
