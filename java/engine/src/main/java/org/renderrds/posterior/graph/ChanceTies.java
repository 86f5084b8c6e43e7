package org.renderrds.posterior.graph;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.renderrds.core.Elementary;

/**
 * Each pair's chance of a tie in the layer without groups, over some graphs. That layer reaches all
 * pairs, so it is not summed graph by graph: a pair's rate is taken to be gamma, with the product
 * of two factors for its mean. Immutable.
 */
final class ChanceTies {
  static final ChanceTies NONE = new ChanceTies(List.of(), 0);

  private final double[] early;
  private final double[] late;

  /** The variance of a pair's rate over its squared mean. */
  private final double dispersion;

  ChanceTies(List<LayeredGraph> graphs, int n) {
    early = new double[n];
    late = new double[n];
    double[] sum = new double[n];
    double[] squares = new double[n];
    double sumOfTotals = Double.MIN_NORMAL;
    for (LayeredGraph graph : graphs) {
      double totalEarly = 0;
      double totalLate = 0;
      for (int j = 0; j < n; j++) {
        totalEarly += graph.chanceFactor(j, false);
        totalLate += graph.chanceFactor(j, true);
      }
      sumOfTotals += totalEarly * totalLate;
      for (int j = 0; j < n; j++) {
        early[j] += graph.chanceFactor(j, false) * totalLate;
        late[j] += graph.chanceFactor(j, true) * totalEarly / graphs.size();
        double rate = graph.chanceFactor(j, false) * graph.chanceFactor((j + 1) % n, true);
        sum[j] += rate;
        squares[j] += rate * rate;
      }
    }
    for (int j = 0; j < n; j++) {
      early[j] /= sumOfTotals;
    }
    double ratio = graphs.size() * StatUtils.sum(squares) / (StatUtils.sumSq(sum) + 1e-300);
    dispersion = Math.max(ratio - 1, 1e-3);
  }

  /** For j &lt; k, and a factor on their rate. */
  double chance(int j, int k, double factor) {
    double rate = early.length == 0 ? 0 : early[j] * late[k] * factor;
    if (rate * (1 + dispersion) < 0.02) {
      return rate * (1 - rate * (1 + dispersion) / 2);
    }
    return 1 - Elementary.exp(-Elementary.log(1 + dispersion * rate) / dispersion);
  }
}
