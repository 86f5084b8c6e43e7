package org.renderrds.forecast;

import org.apache.commons.math3.stat.StatUtils;

/**
 * The people who are ready to come on a day, beside the y who came. The number N of hand-overs is
 * negative binomial, and S_k is the size of k of their groups.
 *
 * @param exactly P(S_N = y)
 * @param more P(S_N &gt; y)
 * @param firstOfMore that y are the first whole groups of more: Σ_k P(S_k = y) P(N &gt; k)
 */
record Demand(double exactly, double more, double firstOfMore) {
  /** For k from 0 to y: P(S_k = y), and P(S_k ≤ y). */
  @SuppressWarnings("ArrayRecordComponent") // never changed or compared
  record Sums(double[] exactly, double[] atMost) {
    /** {@code groupSizes} has the chance of each size, from 0. No group is empty. */
    static Sums of(int y, double[] groupSizes) {
      Sums sums = new Sums(new double[y + 1], new double[y + 1]);
      double[] ofSum = new double[y + 1];
      ofSum[0] = 1;
      for (int k = 0; k <= y; k++) {
        sums.exactly[k] = ofSum[y];
        sums.atMost[k] = StatUtils.sum(ofSum, k, y + 1 - k);
        for (int total = y; total > k; total--) {
          ofSum[total] = 0;
          for (int size = 1; size < groupSizes.length && total - size >= k; size++) {
            ofSum[total] += ofSum[total - size] * groupSizes[size];
          }
        }
      }
      return sums;
    }
  }

  /** N has this mean, and the variance mean + mean² / shape. */
  static Demand of(Sums sums, double mean, double shape) {
    double ratio = mean / (shape + mean);
    double chance = Math.pow(1 - ratio, shape);
    double above = 1;
    double exactly = 0;
    double atMost = 0;
    double firstOfMore = 0;
    for (int k = 0; k < sums.exactly.length; k++) {
      above -= chance;
      exactly += sums.exactly[k] * chance;
      atMost += sums.atMost[k] * chance;
      firstOfMore += sums.exactly[k] * Math.max(above, 0);
      chance *= ratio * (shape + k) / (k + 1);
    }
    return new Demand(exactly, Math.max(1 - atMost, 0), firstOfMore);
  }
}
