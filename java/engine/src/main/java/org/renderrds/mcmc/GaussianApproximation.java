package org.renderrds.mcmc;

import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.renderrds.core.Rng;

/** A centre and a covariance that roughly describe a posterior, held by its axes. Immutable. */
public final class GaussianApproximation {
  private final double[] centre;

  /** Unit vectors, and the standard deviation along each. */
  private final double[][] axes;

  private final double[] spread;

  private GaussianApproximation(double[] centre, double[][] symmetric, boolean precision) {
    this.centre = centre.clone();
    EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(symmetric));
    axes = new double[centre.length][];
    spread = new double[centre.length];
    for (int i = 0; i < centre.length; i++) {
      axes[i] = eigen.getEigenvector(i).toArray();
      double size = Math.abs(eigen.getRealEigenvalue(i));
      // No direction is flatter than the priors, whatever finite differences say.
      spread[i] =
          precision ? 1 / Math.sqrt(Math.max(size, 0.15)) : Math.sqrt(Math.max(size, 1e-12));
    }
  }

  /** From minus the second derivatives of the log density. */
  public static GaussianApproximation ofCurvature(double[] centre, double[][] curvature) {
    return new GaussianApproximation(centre, curvature, true);
  }

  /** The mean and covariance of points, the latter leaning on this one as on so many points. */
  public GaussianApproximation refitted(List<double[]> points, double lean) {
    int size = centre.length;
    double[] mean = new double[size];
    for (double[] point : points) {
      for (int a = 0; a < size; a++) {
        mean[a] += point[a] / points.size();
      }
    }
    double[][] covariance = new double[size][size];
    for (int a = 0; a < size; a++) {
      for (int b = 0; b <= a; b++) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
          sum += lean * spread[i] * spread[i] * axes[i][a] * axes[i][b];
        }
        for (double[] point : points) {
          sum += (point[a] - mean[a]) * (point[b] - mean[b]);
        }
        covariance[a][b] = sum / (lean + points.size());
        covariance[b][a] = covariance[a][b];
      }
    }
    return new GaussianApproximation(mean, covariance, false);
  }

  public double[] centre() {
    return centre.clone();
  }

  /** A normal draw about 0, with this covariance times scale². */
  public double[] offset(double scale, Rng rng) {
    double[] offset = new double[centre.length];
    for (int i = 0; i < axes.length; i++) {
      addAxis(i, scale * spread[i] * rng.nextGaussian(), offset);
    }
    return offset;
  }

  /** The covariance times a vector: Newton's step, for a gradient. */
  public double[] stretched(double[] vector) {
    double[] stretched = new double[centre.length];
    for (int i = 0; i < axes.length; i++) {
      double along = 0;
      for (int a = 0; a < centre.length; a++) {
        along += axes[i][a] * vector[a];
      }
      addAxis(i, spread[i] * spread[i] * along, stretched);
    }
    return stretched;
  }

  /** The squared Mahalanobis distance from the centre. */
  double squaredDistance(double[] point) {
    double sum = 0;
    for (int i = 0; i < axes.length; i++) {
      double along = 0;
      for (int a = 0; a < centre.length; a++) {
        along += axes[i][a] * (point[a] - centre[a]);
      }
      sum += along * along / (spread[i] * spread[i]);
    }
    return sum;
  }

  /** The log of the normal density at its own centre. */
  public double logPeak() {
    double sum = 0;
    for (double along : spread) {
      sum -= Math.log(Math.sqrt(2 * Math.PI) * along);
    }
    return sum;
  }

  private void addAxis(int i, double length, double[] vector) {
    for (int a = 0; a < vector.length; a++) {
      vector[a] += length * axes[i][a];
    }
  }
}
