package org.renderrds.mcmc;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;

/**
 * A cheap stand-in for the log-likelihood, up to a constant: a quadratic in some inputs. It only
 * makes proposals, so a poor one costs time and never accuracy. Immutable.
 *
 * <p>It is fitted to differences, so whatever else a chain samples may change between two of them.
 */
public final class Surrogate {
  /** A difference this large counts a third: one of its ends is far from where chains go. */
  private static final double LARGE_DIFFERENCE = 3;

  /** The prior precision of a standardised coefficient, which settles those that no data do. */
  private static final double RIDGE = 1e-3;

  /** By how much the log-likelihood is higher at some inputs than at others. */
  @SuppressWarnings("ArrayRecordComponent") // never changed or compared
  public record Difference(double[] from, double[] to, double height) {
    double weight() {
      double share = 1 / (1 + height * height / (LARGE_DIFFERENCE * LARGE_DIFFERENCE));
      return share * Math.sqrt(share);
    }
  }

  private final double[] centre;
  private final double[] perSpread;

  /** For each standardised input in turn: of itself, then of its products with those up to it. */
  private final double[] coefficients;

  /** A quadratic can rise without end where it has seen no point, so it is capped. */
  private final double highest;

  /** Fits by weighted least squares, to one finite difference or more. */
  public Surrogate(List<Difference> differences) {
    int size = differences.get(0).from().length;
    centre = new double[size];
    perSpread = new double[size];
    standardise(differences);
    int nTerms = size * (size + 3) / 2;
    double[][] products = new double[nTerms][nTerms];
    double[] withHeights = new double[nTerms];
    for (Difference difference : differences) {
      addEquation(difference, products, withHeights);
    }
    for (int a = 0; a < nTerms; a++) {
      products[a][a] += RIDGE;
      for (int b = 0; b < a; b++) {
        products[b][a] = products[a][b];
      }
    }
    coefficients =
        new CholeskyDecomposition(new Array2DRowRealMatrix(products, false))
            .getSolver()
            .solve(new ArrayRealVector(withHeights, false))
            .toArray();
    highest =
        differences.stream()
                .mapToDouble(difference -> quadratic(difference.from()))
                .max()
                .orElseThrow()
            + 1;
  }

  public double logLikelihood(double[] inputs) {
    return Math.min(quadratic(inputs), highest);
  }

  private double quadratic(double[] inputs) {
    double[] x = standardised(inputs);
    double sum = 0;
    for (int a = 0, i = 0; a < x.length; a++) {
      double slope = coefficients[i++];
      for (int b = 0; b <= a; b++) {
        slope += coefficients[i++] * x[b];
      }
      sum += slope * x[a];
    }
    return sum;
  }

  /**
   * The spread is taken over both ends of every difference, so no standardised input is ever huge.
   */
  private void standardise(List<Difference> differences) {
    double[] squares = new double[centre.length];
    for (Difference difference : differences) {
      for (int a = 0; a < centre.length; a++) {
        centre[a] += difference.from()[a] / differences.size();
      }
    }
    for (Difference difference : differences) {
      for (int a = 0; a < centre.length; a++) {
        double from = difference.from()[a] - centre[a];
        double to = difference.to()[a] - centre[a];
        squares[a] += (from * from + to * to) / (2 * differences.size());
      }
    }
    Arrays.setAll(perSpread, a -> 1 / Math.sqrt(squares[a] + 1e-18));
  }

  private double[] standardised(double[] inputs) {
    double[] x = new double[inputs.length];
    for (int a = 0; a < x.length; a++) {
      x[a] = (inputs[a] - centre[a]) * perSpread[a];
    }
    return x;
  }

  /** Adds to the lower triangle of the normal equations. */
  private void addEquation(Difference difference, double[][] products, double[] withHeights) {
    double[] from = standardised(difference.from());
    double[] to = standardised(difference.to());
    double[] change = new double[withHeights.length];
    for (int a = 0, i = 0; a < to.length; a++) {
      change[i++] = to[a] - from[a];
      for (int b = 0; b <= a; b++) {
        change[i++] = to[a] * to[b] - from[a] * from[b];
      }
    }
    double weight = difference.weight();
    for (int a = 0; a < change.length; a++) {
      double weighted = weight * change[a];
      withHeights[a] += weighted * difference.height();
      double[] row = products[a];
      for (int b = 0; b <= a; b++) {
        row[b] += weighted * change[b];
      }
    }
  }
}
