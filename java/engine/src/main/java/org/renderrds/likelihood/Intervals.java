package org.renderrds.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.renderrds.inference.Reconstruction.Estimate;
import org.renderrds.waiting.Family;
import org.renderrds.waiting.Family.Parameter;

/**
 * 95% intervals around a maximum of a graph's likelihood: Wald's, from the observed information on
 * the unconstrained scale, and a one-sided likelihood-ratio interval for a threshold.
 */
final class Intervals {
  private static final double NORMAL_QUANTILE = 1.959963984540054;
  private static final double STEP = 1e-3;

  /** A curvature below this is lost in the rounding of the differences. */
  private static final double LEAST_INFORMATION = 1e-5;

  /** The exposure spared between the true threshold and the shortest wait is exponential. */
  private static final double THRESHOLD_DROP = Math.log(20);

  private final GraphLikelihood likelihood;
  private final Family family;
  private final ParameterSearch search;
  private final double[] values;

  /** By parameter, on the unconstrained scale; NaN where there is none. */
  private final double[] standardErrors;

  private final boolean properMaximum;

  Intervals(GraphLikelihood likelihood, Family family, ParameterSearch search, double[] values) {
    this.likelihood = likelihood;
    this.family = family;
    this.search = search;
    this.values = values.clone();
    standardErrors = new double[values.length];
    Arrays.fill(standardErrors, Double.NaN);
    properMaximum = search.free().length == 0 || (!search.isAtLimit(values) && findErrors());
  }

  boolean hasProperMaximum() {
    return properMaximum;
  }

  /** With rounded times the shortest wait is an artefact, so a threshold gets no interval. */
  List<Estimate> estimates(boolean exactTimes) {
    List<Estimate> estimates = new ArrayList<>();
    for (int p = 0; p < values.length; p++) {
      Parameter parameter = family.parameters().get(p);
      double centre = parameter.unconstrain(values[p]);
      double lower = parameter.constrain(centre - NORMAL_QUANTILE * standardErrors[p]);
      double upper = parameter.constrain(centre + NORMAL_QUANTILE * standardErrors[p]);
      if (search.isAtShortestWait(p) && exactTimes && properMaximum) {
        lower = lowestThreshold(p);
        upper = values[p];
      }
      estimates.add(new Estimate(parameter.name(), values[p], lower, upper));
    }
    return List.copyOf(estimates);
  }

  private boolean findErrors() {
    int[] free = search.free();
    RealMatrix information = MatrixUtils.createRealMatrix(free.length, free.length);
    for (int a = 0; a < free.length; a++) {
      for (int b = 0; b <= a; b++) {
        double difference = at(a, 1, b, -1) + at(a, -1, b, 1) - at(a, 1, b, 1) - at(a, -1, b, -1);
        if (!Double.isFinite(difference)) {
          return false;
        }
        information.setEntry(a, b, difference / (4 * STEP * STEP));
        information.setEntry(b, a, information.getEntry(a, b));
      }
    }
    try {
      RealMatrix covariance =
          new CholeskyDecomposition(information, 0, LEAST_INFORMATION).getSolver().getInverse();
      for (int a = 0; a < free.length; a++) {
        standardErrors[free[a]] = Math.sqrt(covariance.getEntry(a, a));
      }
      return true;
    } catch (NonPositiveDefiniteMatrixException flat) {
      return false;
    }
  }

  /** The log-likelihood a number of steps from the maximum, along each of two axes. */
  private double at(int a, int stepsAlongA, int b, int stepsAlongB) {
    double[] point = search.point(values);
    point[a] += stepsAlongA * STEP;
    point[b] += stepsAlongB * STEP;
    return likelihood.exact(family.with(search.values(point)));
  }

  private double lowestThreshold(int p) {
    DoubleUnaryOperator exposureAt =
        share -> {
          double[] lowered = values.clone();
          lowered[p] *= share;
          return likelihood.totalExposure(
              Hazards.exact(family.with(lowered), likelihood.exposure().timing()));
        };
    double target = exposureAt.applyAsDouble(1) + THRESHOLD_DROP;
    return values[p]
        * new BisectionSolver(1e-10)
            .solve(200, share -> exposureAt.applyAsDouble(share) - target, 1e-10, 1);
  }
}
