package org.renderrds.survey;

import java.util.Arrays;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.stat.StatUtils;
import org.renderrds.core.LogProduct;

/**
 * How alike an outcome is in respondents who are near each other in a recruitment tree.
 *
 * <p>Two respondents of one tree correlate as share · decay^distance, and those of different trees
 * not at all. One study says little of either parameter, so the correlation is averaged over their
 * posterior. The priors are Beta(1, 2) for the share and Beta(2, 1) for the decay. The likelihood
 * is the normal one, with the outcome's mean and variance integrated out.
 */
final class TreeCorrelation {
  /** For both parameters. Its points crowd near 1, where the decay matters most. */
  static final GaussIntegrator GRID = new GaussIntegratorFactory().legendre(12, 0, 1);

  private final Forest forest;

  /** For each decay of the grid, its posterior probability times the mean share given it. */
  private final double[] shareAtDecay = new double[GRID.getNumberOfPoints()];

  /** The outcome is by order of entry, about its mean, and NaN where it is missing. */
  TreeCorrelation(Forest forest, double[] residuals) {
    this.forest = forest;
    int size = GRID.getNumberOfPoints();
    boolean varies = Arrays.stream(residuals).anyMatch(each -> Math.abs(each) > 0);
    double[] logPosterior = new double[size * size];
    for (int cell = 0; cell < logPosterior.length; cell++) {
      double share = GRID.getPoint(cell / size);
      double decay = GRID.getPoint(cell % size);
      double prior =
          GRID.getWeight(cell / size) * (1 - share) * GRID.getWeight(cell % size) * decay;
      logPosterior[cell] = Math.log(prior) + (varies ? logLikelihood(residuals, share, decay) : 0);
    }
    double most = StatUtils.max(logPosterior);
    double[] posterior = Arrays.stream(logPosterior).map(each -> Math.exp(each - most)).toArray();
    double total = StatUtils.sum(posterior);
    for (int cell = 0; cell < posterior.length; cell++) {
      shareAtDecay[cell % size] += posterior[cell] / total * GRID.getPoint(cell / size);
    }
  }

  /** The correlation of two respondents so many recruitments apart. */
  double at(int distance) {
    double sum = 0;
    for (int i = 0; i < shareAtDecay.length; i++) {
      sum += shareAtDecay[i] * Math.pow(GRID.getPoint(i), distance);
    }
    return distance == 0 ? 1 : sum;
  }

  /** For each j, the sum of values[k] · correlation(j, k) over the others k. */
  double[] sumsOverOthers(double[] values) {
    double[] sums = new double[values.length];
    for (int i = 0; i < shareAtDecay.length; i++) {
      double[] decayed = forest.decayedSums(values, GRID.getPoint(i));
      for (int j = 0; j < sums.length; j++) {
        sums[j] += shareAtDecay[i] * decayed[j];
      }
    }
    return sums;
  }

  /**
   * With R the correlations of the m outcomes y that are known, this is
   *
   * <pre>
   *   −½ [ log |R| + log 1'R⁻¹1 + (m − 1) log(y'R⁻¹y − (1'R⁻¹y)² / 1'R⁻¹1) ]
   * </pre>
   *
   * An outcome is noise of variance 1 − share, plus a part that follows the recruiter's by
   * autoregression. Those parts are integrated out from the last respondent to the first, each
   * leaving a precision and two linear terms with the recruiter. So the cost is linear, and someone
   * with no outcome still links the tree.
   */
  private double logLikelihood(double[] y, double share, double decay) {
    int n = y.length;
    double[] precision = new double[n];
    double[] ofY = new double[n];
    double[] ofOnes = new double[n];
    double noisePrecision = 1 / (1 - share);
    double yy = 0;
    double yOnes = 0;
    double onesOnes = 0;
    int nKnown = 0;
    LogProduct determinant = new LogProduct();
    for (int j = n - 1; j >= 0; j--) {
      if (!Double.isNaN(y[j])) {
        precision[j] += noisePrecision;
        ofY[j] += noisePrecision * y[j];
        ofOnes[j] += noisePrecision;
        yy += noisePrecision * y[j] * y[j];
        yOnes += noisePrecision * y[j];
        onesOnes += noisePrecision;
        nKnown++;
      }
      double innovation = forest.isSeed(j) ? share : share * (1 - decay * decay);
      double pivot = 1 + innovation * precision[j];
      double passed = 1 / pivot;
      yy -= innovation * passed * ofY[j] * ofY[j];
      yOnes -= innovation * passed * ofY[j] * ofOnes[j];
      onesOnes -= innovation * passed * ofOnes[j] * ofOnes[j];
      if (!forest.isSeed(j)) {
        int recruiter = forest.recruiter(j);
        precision[recruiter] += decay * decay * passed * precision[j];
        ofY[recruiter] += decay * passed * ofY[j];
        ofOnes[recruiter] += decay * passed * ofOnes[j];
      }
      determinant.times(pivot);
    }
    return -(determinant.log()
            + nKnown * Math.log(1 - share)
            + Math.log(onesOnes)
            + (nKnown - 1) * Math.log(yy - yOnes * yOnes / onesOnes))
        / 2;
  }
}
