package org.renderrds.prior;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.renderrds.core.Monitor;

/**
 * Fits β so that cases look like controls weighted by exp(β · x), by maximising
 *
 * <pre>Σ_cases β · x - (number of cases) · log Σ_controls exp(β · x) - Σ_i β_i² / (2 v_i)</pre>
 *
 * All features are fitted together, so correlated ones share their effect. Each v_i then shrinks to
 * what its estimate supports, and a feature that cannot be told from noise drops out.
 */
final class CaseControlFit {
  private static final double FIRST_VARIANCE = 2;

  /** A feature drops out unless its estimate is this many standard errors from 0. */
  private static final double LEAST_SIGNAL = 2.5;

  private static final int NEWTON_STEPS = 25;

  private final double[] caseSum;
  private final int nCases;
  private final double[][] controls;
  private final Monitor monitor;
  private final double[] beta;
  private final double[] variance;

  private CaseControlFit(double[][] cases, double[][] controls, Monitor monitor) {
    int size = controls[0].length;
    caseSum = new double[size];
    Arrays.setAll(caseSum, i -> Arrays.stream(cases).mapToDouble(x -> x[i]).sum());
    nCases = cases.length;
    this.controls = controls;
    this.monitor = monitor;
    beta = new double[size];
    variance = new double[size];
    Arrays.setAll(
        variance,
        i ->
            caseSum[i] != 0 || Arrays.stream(controls).anyMatch(x -> x[i] != 0)
                ? FIRST_VARIANCE
                : 0);
  }

  /** Rows are pairs, and columns features. */
  static double[] fit(double[][] cases, double[][] controls, Monitor monitor) {
    CaseControlFit fit = new CaseControlFit(cases, controls, monitor);
    // The weakest go first, a few at a time, so that of two twins one survives.
    for (int[] active = fit.active(); active.length > 0; active = fit.active()) {
      double[] signal = fit.maximise(active);
      double[] sorted = signal.clone();
      Arrays.sort(sorted);
      if (sorted[0] >= LEAST_SIGNAL) {
        fit.shrink(active, signal);
        break;
      }
      for (int a = 0, dropped = 0; a < active.length && dropped <= active.length / 8; a++) {
        if (signal[a] <= sorted[active.length / 8] && signal[a] < LEAST_SIGNAL) {
          fit.variance[active[a]] = 0;
          fit.beta[active[a]] = 0;
          dropped++;
        }
      }
    }
    return fit.beta;
  }

  private int[] active() {
    return IntStream.range(0, beta.length).filter(i -> variance[i] > 0).toArray();
  }

  /** A feature that only just passed was probably overestimated, and is shrunk the most. */
  private void shrink(int[] active, double[] signal) {
    for (int a = 0; a < active.length; a++) {
      double support = 1 - LEAST_SIGNAL * LEAST_SIGNAL / (signal[a] * signal[a]);
      variance[active[a]] = Math.max(1e-6, support * beta[active[a]] * beta[active[a]]);
    }
    maximise(active);
  }

  /** Newton's method on the active features; gives each one's estimate over its standard error. */
  private double[] maximise(int[] active) {
    double[] signal = new double[active.length];
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double[] gradient = new double[active.length];
      RealMatrix inverse =
          new LUDecomposition(curvature(active, gradient)).getSolver().getInverse();
      double[] move = inverse.operate(gradient);
      double longest = Arrays.stream(move).map(Math::abs).max().orElseThrow();
      for (int a = 0; a < active.length; a++) {
        beta[active[a]] += move[a] / Math.max(1, 2 * longest);
        signal[a] = Math.abs(beta[active[a]]) / Math.sqrt(inverse.getEntry(a, a));
      }
      if (longest < 0.02) {
        break;
      }
    }
    return signal;
  }

  private RealMatrix curvature(int[] active, double[] gradient) {
    int size = active.length;
    double total = 0;
    double[] mean = new double[size];
    double[][] moment = new double[size][size];
    double[] x = new double[size];
    for (double[] control : controls) {
      monitor.checkCancelled();
      double index = 0;
      for (int a = 0; a < size; a++) {
        x[a] = control[active[a]];
        index += beta[active[a]] * x[a];
      }
      double weight = Math.exp(index);
      total += weight;
      for (int a = 0; a < size; a++) {
        double weighted = weight * x[a];
        double[] row = moment[a];
        mean[a] += weighted;
        for (int b = 0; b < size; b++) {
          row[b] += weighted * x[b];
        }
      }
    }
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        moment[a][b] = nCases * (moment[a][b] / total - mean[a] * mean[b] / (total * total));
      }
      int i = active[a];
      moment[a][a] += 1 / variance[i];
      gradient[a] = caseSum[i] - nCases * mean[a] / total - beta[i] / variance[i];
    }
    return new Array2DRowRealMatrix(moment, false);
  }
}
