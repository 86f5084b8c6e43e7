package org.renderrds.likelihood;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.renderrds.core.Curvature;
import org.renderrds.core.Workers;

/**
 * The second-order expansion of a log-likelihood about a point, by finite differences.
 *
 * @param covariance the inverse of the observed information
 */
record Parabola(RealVector centre, double height, RealVector gradient, RealMatrix covariance) {
  private static final double STEP = 1e-3;

  /** A curvature below this is lost in the rounding of the differences. */
  private static final double LEAST_INFORMATION = 1e-5;

  /** Empty unless the function is finite around the point, and curves down in every direction. */
  static Optional<Parabola> at(double[] point, MultivariateFunction function, Workers workers) {
    double height = function.value(point);
    double[] steps = new double[point.length];
    Arrays.fill(steps, STEP);
    Curvature curvature =
        Curvature.at(point, steps, moved -> function.value(moved) - height, workers);
    RealMatrix information = MatrixUtils.createRealMatrix(curvature.bend());
    if (!Double.isFinite(information.getFrobeniusNorm())) {
      return Optional.empty();
    }
    try {
      RealMatrix covariance =
          new CholeskyDecomposition(information, 0, LEAST_INFORMATION).getSolver().getInverse();
      return Optional.of(
          new Parabola(
              new ArrayRealVector(point),
              height,
              new ArrayRealVector(curvature.gradient()),
              covariance));
    } catch (NonPositiveDefiniteMatrixException flat) {
      return Optional.empty();
    }
  }

  double standardError(int axis) {
    return Math.sqrt(covariance.getEntry(axis, axis));
  }

  /** The point that lies a share of the way to the peak. */
  double[] towardsPeak(double share) {
    return centre.add(covariance.operate(gradient).mapMultiply(share)).toArray();
  }

  /** Whether a height at the peak gains what the parabola does, to within a tenth. */
  boolean predicts(double heightAtPeak) {
    double predicted = gradient.dotProduct(covariance.operate(gradient)) / 2;
    return Math.abs(heightAtPeak - height - predicted) <= 0.1 * predicted + 1e-6;
  }
}
