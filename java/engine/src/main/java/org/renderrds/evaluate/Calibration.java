package org.renderrds.evaluate;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** Whether probabilities mean what they say: in each bin, their mean beside the share of ties. */
final class Calibration {
  /** A bin holds its lower end; the last holds 1 too. */
  private static final double[] BOUNDS = {0, 0.1, 0.3, 0.5, 1};

  private Calibration() {}

  /** Covers the pairs that the fit lists with a probability. An empty bin has missing means. */
  static Table of(Prediction fit, Set<Long> hiddenTies) {
    int nBins = BOUNDS.length - 1;
    double[] pairs = new double[nBins];
    double[] expected = new double[nBins];
    double[] found = new double[nBins];
    for (int row = 0; row < fit.nListed(); row++) {
      double probability = fit.probability(row);
      if (Double.isNaN(probability) || fit.isGiven(fit.listed(row))) {
        continue;
      }
      int bin = 0;
      while (bin + 1 < nBins && probability >= BOUNDS[bin + 1]) {
        bin++;
      }
      pairs[bin]++;
      expected[bin] += probability;
      found[bin] += hiddenTies.contains(fit.listed(row)) ? 1 : 0;
    }
    return Table.of(
        Column.ofNumbers("lower", Column.Type.NUMBER, Arrays.copyOf(BOUNDS, nBins)),
        Column.ofNumbers("upper", Column.Type.NUMBER, Arrays.copyOfRange(BOUNDS, 1, nBins + 1)),
        Column.ofNumbers("pairs", Column.Type.INTEGER, pairs),
        means("mean_probability", expected, pairs),
        means("share_true", found, pairs));
  }

  private static Column means(String name, double[] totals, double[] counts) {
    double[] means =
        IntStream.range(0, totals.length).mapToDouble(i -> totals[i] / counts[i]).toArray();
    return Column.ofNumbers(name, Column.Type.NUMBER, means);
  }
}
