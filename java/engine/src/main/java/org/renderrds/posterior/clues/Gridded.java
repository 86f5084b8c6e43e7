package org.renderrds.posterior.clues;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.StatUtils;

/** A density that is constant on each of many equal cells. Immutable. */
final class Gridded {
  private final double from;
  private final double width;

  /** The probability below each cell, and then 1. */
  private final double[] below;

  Gridded(double from, double to, int cells, DoubleUnaryOperator logDensity) {
    this.from = from;
    width = (to - from) / cells;
    double[] logs = new double[cells];
    Arrays.setAll(logs, i -> logDensity.applyAsDouble(from + (i + 0.5) * width));
    double top = StatUtils.max(logs);
    below = new double[cells + 1];
    for (int i = 0; i < cells; i++) {
      below[i + 1] = below[i] + Math.exp(logs[i] - top);
    }
    Arrays.setAll(below, i -> below[i] / below[cells]);
  }

  double quantile(double share) {
    double inside = Math.max(1e-9, Math.min(1 - 1e-9, share));
    int found = Arrays.binarySearch(below, inside);
    if (found >= 0) {
      return from + found * width;
    }
    int cell = -found - 2;
    return from + (cell + (inside - below[cell]) / (below[cell + 1] - below[cell])) * width;
  }

  /** The log-likelihood of x, where the given one sees x plus a normal error. */
  static DoubleUnaryOperator blurred(DoubleUnaryOperator logLikelihood, double error) {
    if (error == 0) {
      return logLikelihood;
    }
    double step = Math.max(0.01, error / 10);
    double[] logs = new double[(int) (2 * Marginal.FARTHEST / step) + 1];
    Arrays.setAll(logs, i -> logLikelihood.applyAsDouble(i * step - Marginal.FARTHEST));
    return x -> {
      double[] terms = new double[logs.length];
      Arrays.setAll(
          terms, i -> logs[i] + Marginal.logNormal(i * step - Marginal.FARTHEST, x, error));
      double top = StatUtils.max(terms);
      double sum = 0;
      for (double term : terms) {
        sum += term - top > -20 ? Math.exp(term - top) : 0;
      }
      return top + Math.log(sum);
    };
  }
}
