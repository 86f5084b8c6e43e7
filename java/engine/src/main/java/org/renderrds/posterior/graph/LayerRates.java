package org.renderrds.posterior.graph;

import org.renderrds.core.Rng;
import org.renderrds.prior.Layer;
import org.renderrds.prior.NetworkPrior;

/**
 * The rates of one layer's pairs, up to a common factor: early_j · late_k for j &lt; k in one
 * group. It takes O(n) room, whatever the number of pairs. Immutable.
 */
public final class LayerRates {
  final int[] label;

  /** The respondents by group, and within it in order of entry. The next two go by this place. */
  final int[] member;

  final float[] early;
  final float[] late;

  /** Each respondent's place, and each group's first. */
  final int[] place;

  final int[] start;

  public LayerRates(NetworkPrior prior, int layer, int[] label, Latent latent) {
    this.label = label;
    int n = label.length;
    start = new int[n + 1];
    for (int group : label) {
      start[group + 1]++;
    }
    for (int group = 0; group < n; group++) {
      start[group + 1] += start[group];
    }
    member = new int[n];
    place = new int[n];
    early = new float[n];
    late = new float[n];
    int[] next = start.clone();
    Layer sociabilities = prior.layers().get(layer);
    for (int j = 0; j < n; j++) {
      int at = next[label[j]]++;
      place[j] = at;
      member[at] = j;
      early[at] = (float) (sociabilities.sociability(j) * latent.factor()[j]);
      late[at] = early[at] * latent.factorAsLater()[j];
    }
  }

  double rate(int j, int k) {
    return label[j] == label[k] ? early[place[j]] * late[place[k]] : 0;
  }

  /** Draws pairs in proportion to their rates. */
  public final class Sampler {
    /** By place: the sum of the early factors before it, and of the pairs that end before it. */
    private final double[] earlyBefore = new double[member.length + 1];

    private final double[] pairsBefore = new double[member.length + 1];

    public Sampler() {
      for (int at = 0; at < member.length; at++) {
        earlyBefore[at + 1] = earlyBefore[at] + early[at];
        double inGroup = earlyBefore[at] - earlyBefore[start[label[member[at]]]];
        pairsBefore[at + 1] = pairsBefore[at] + late[at] * inGroup;
      }
    }

    public double total() {
      return pairsBefore[member.length];
    }

    /** The sum of the rates of k's pairs with earlier entrants. */
    public double asLater(int k) {
      return pairsBefore[place[k] + 1] - pairsBefore[place[k]];
    }

    /** The total must be above 0. */
    long next(Rng rng) {
      int later = search(pairsBefore, 0, member.length, rng);
      int earlier = search(earlyBefore, start[label[member[later]]], later, rng);
      return LongSet.key(member[earlier], member[later]);
    }

    /** A respondent, in proportion to their early factor. */
    int someone(Rng rng) {
      return member[search(earlyBefore, 0, member.length, rng)];
    }

    /** A place in a range, in proportion to the rise of a running sum. The loop has no branch. */
    private static int search(double[] sums, int from, int to, Rng rng) {
      double target = sums[from] + rng.nextDouble() * (sums[to] - sums[from]);
      int low = from;
      for (int length = to - from; length > 1; ) {
        int half = length >>> 1;
        low += half & (int) (Double.doubleToRawLongBits(sums[low + half] - target) >> 63);
        length -= half;
      }
      return low;
    }
  }
}
