package org.renderrds.prior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.ranking.NaNStrategy;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.renderrds.study.Covariate;

/** The ways in which two respondents can be alike in one covariate. */
final class Likeness {
  /** A number with no more distinct values than this may be a code, so equality counts too. */
  private static final int MOST_CODES = 30;

  /** Added to each value's share, so that the effect is not extrapolated to very rare values. */
  private static final double RAREST = 0.05;

  /** One way of being alike, for two respondents who both have a value. */
  @FunctionalInterface
  interface Measure {
    double of(int j, int k);
  }

  final List<Measure> measures = new ArrayList<>();
  private final double[] values;

  Likeness(Covariate covariate, int n) {
    values = IntStream.range(0, n).mapToDouble(covariate::value).toArray();
    Map<Double, Integer> counts = new HashMap<>();
    Arrays.stream(values)
        .filter(x -> !Double.isNaN(x))
        .forEach(x -> counts.merge(x, 1, Integer::sum));
    double present = counts.values().stream().mapToInt(count -> count).sum();
    if (counts.size() < 2) {
      return;
    }
    if (covariate.categorical() || counts.size() <= MOST_CODES) {
      // Sharing a rare value says more than sharing a common one.
      double[] rarity = new double[n];
      Arrays.setAll(rarity, j -> -Math.log(counts.getOrDefault(values[j], 1) / present + RAREST));
      measures.add((j, k) -> values[j] == values[k] ? 1 : 0);
      measures.add((j, k) -> values[j] == values[k] ? rarity[j] : 0);
    }
    if (!covariate.categorical() && counts.size() > 2) {
      // Ranks, so that neither the unit nor an outlier matters.
      double[] rank = new NaturalRanking(NaNStrategy.FIXED).rank(values);
      measures.add((j, k) -> -3 * Math.sqrt(Math.abs(rank[j] - rank[k]) / present));
    }
  }

  boolean known(int j, int k) {
    return !Double.isNaN(values[j]) && !Double.isNaN(values[k]);
  }
}
