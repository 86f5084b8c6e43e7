package org.renderrds.mcmc;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * A cheap stand-in for the log-likelihood: a quadratic through some of its values. It only makes
 * proposals, so a poor one costs time and never accuracy. Immutable.
 */
public final class Surrogate {
  private final UnaryOperator<double[]> straightened;
  private final double[] centre;
  private final double[] coefficients;

  /** A quadratic can rise without end where it has seen no point, so it is capped. */
  private final double highest;

  /** Fits by least squares, in the coordinates that {@code straightened} gives. */
  public Surrogate(
      UnaryOperator<double[]> straightened, double[][] points, double[] logLikelihoods) {
    this.straightened = straightened;
    centre = straightened.apply(points[0]);
    double[][] terms = Arrays.stream(points).map(this::terms).toArray(double[][]::new);
    coefficients =
        new SingularValueDecomposition(new Array2DRowRealMatrix(terms, false))
            .getSolver()
            .solve(new ArrayRealVector(logLikelihoods))
            .toArray();
    highest = Arrays.stream(logLikelihoods).max().orElseThrow() + 1;
  }

  public double logLikelihood(double[] point) {
    double[] terms = terms(point);
    double sum = 0;
    for (int i = 0; i < terms.length; i++) {
      sum += coefficients[i] * terms[i];
    }
    return Math.min(sum, highest);
  }

  /** The products, two at a time, of 1 and the straightened coordinates. */
  private double[] terms(double[] point) {
    double[] x = Arrays.copyOf(straightened.apply(point), point.length + 1);
    for (int a = 0; a < point.length; a++) {
      x[a] -= centre[a];
    }
    x[point.length] = 1;
    double[] terms = new double[x.length * (x.length + 1) / 2];
    for (int a = 0, i = 0; a < x.length; a++) {
      for (int b = 0; b <= a; b++) {
        terms[i++] = x[a] * x[b];
      }
    }
    return terms;
  }
}
