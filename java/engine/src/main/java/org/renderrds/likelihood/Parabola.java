package org.renderrds.likelihood;

import java.util.Optional;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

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
  static Optional<Parabola> at(double[] point, MultivariateFunction function) {
    int size = point.length;
    double height = function.value(point);
    double[] gradient = new double[size];
    RealMatrix information = MatrixUtils.createRealMatrix(size, size);
    for (int a = 0; a < size; a++) {
      double up = function.value(moved(point, a, STEP));
      double down = function.value(moved(point, a, -STEP));
      gradient[a] = (up - down) / (2 * STEP);
      information.setEntry(a, a, (2 * height - up - down) / (STEP * STEP));
      for (int b = 0; b < a; b++) {
        double bothUp = function.value(moved(moved(point, a, STEP), b, STEP));
        double bothDown = function.value(moved(moved(point, a, -STEP), b, -STEP));
        double diagonal = (2 * height - bothUp - bothDown) / (STEP * STEP);
        double mixed = (diagonal - information.getEntry(a, a) - information.getEntry(b, b)) / 2;
        information.setEntry(a, b, mixed);
        information.setEntry(b, a, mixed);
      }
    }
    if (!Double.isFinite(information.getFrobeniusNorm())) {
      return Optional.empty();
    }
    try {
      RealMatrix covariance =
          new CholeskyDecomposition(information, 0, LEAST_INFORMATION).getSolver().getInverse();
      return Optional.of(
          new Parabola(
              new ArrayRealVector(point), height, new ArrayRealVector(gradient), covariance));
    } catch (NonPositiveDefiniteMatrixException flat) {
      return Optional.empty();
    }
  }

  double standardError(int axis) {
    return Math.sqrt(covariance.getEntry(axis, axis));
  }

  double[] peak() {
    return centre.add(covariance.operate(gradient)).toArray();
  }

  /** Whether the function gains at the peak what the parabola does, to within a tenth. */
  boolean predictsPeakOf(MultivariateFunction function) {
    double predicted = gradient.dotProduct(covariance.operate(gradient)) / 2;
    return Math.abs(function.value(peak()) - height - predicted) <= 0.1 * predicted + 1e-6;
  }

  private static double[] moved(double[] point, int axis, double step) {
    double[] moved = point.clone();
    moved[axis] += step;
    return moved;
  }
}
