package org.renderrds.posterior.graph;

import java.util.Arrays;
import java.util.BitSet;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;
import org.renderrds.prior.GraphPrior;
import org.renderrds.prior.MeanField;
import org.renderrds.prior.PairWeights;

/**
 * Proposes pairs in proportion to a rough probability q, in constant time, so that a sweep costs
 * the number of ties and not of pairs. Immutable.
 *
 * <p>Each respondent has a row of entries: one for each listed partner, and a last one that stands
 * for the background. A pair is in the rows of both its ends.
 */
public final class TieProposal {
  /** The pair number of a proposal from the background. */
  static final int UNLISTED = -1;

  private static final double FAINT = 0.015;
  private static final int FEW_PAIRS = 5000;

  private final PairWeights weights;

  /**
   * Each entry's pair, partner and weight / q as float bits, side by side to share a cache line.
   */
  private final int[] offers;

  private final AliasTable entries;
  private final AliasTable rows;
  private final AliasTable background;

  /** An unlisted pair's weight / q is the product of this for its two ends. */
  private final double[] unlistedRatio;

  /** The listed pairs that can be tied, by whether their q is small. */
  final BitSet faint = new BitSet();

  final BitSet strong = new BitSet();

  /** Σ q over the pairs. */
  final double total;

  /** The level at which q was found. */
  final double level;

  /** The guide is the prior's weights, times roughly what the evidence makes of each pair. */
  public TieProposal(
      GraphPrior prior, PairWeights guide, double level, int[] free, Monitor monitor) {
    this.level = level;
    weights = prior.weights();
    int n = free.length;
    MeanField field = new MeanField(prior.pairing(), free, weights.nListed());
    field.solve(guide, level, monitor);
    double[] reach = new double[n];
    Arrays.setAll(reach, j -> field.reach(guide, j));
    double totalReach = Arrays.stream(reach).sum();
    unlistedRatio = new double[n];
    Arrays.setAll(unlistedRatio, j -> reach[j] > 0 ? weights.background(j) / reach[j] : 0);

    int[] rowStart = new int[n + 1];
    for (int k = 0; k < n; k++) {
      rowStart[k + 1]++;
      for (int p = weights.start(k); p < weights.start(k + 1); p++) {
        if (field.probability(p) > 0) {
          (field.probability(p) < FAINT && weights.nListed() > FEW_PAIRS ? faint : strong).set(p);
          rowStart[k + 1]++;
          rowStart[weights.earlier(p) + 1]++;
        }
      }
    }
    for (int j = 0; j < n; j++) {
      rowStart[j + 1] += rowStart[j];
    }
    offers = new int[3 * rowStart[n]];
    float[] chance = new float[rowStart[n]];
    float[] rowTotal = new float[n];
    int[] filled = rowStart.clone();
    for (int k = 0; k < n; k++) {
      for (int p = weights.start(k); p < weights.start(k + 1); p++) {
        for (int end = 0; end < 2 && field.probability(p) > 0; end++) {
          int from = end == 0 ? k : weights.earlier(p);
          int entry = filled[from]++;
          chance[entry] = (float) field.probability(p);
          offers[3 * entry] = p;
          offers[3 * entry + 1] = k + weights.earlier(p) - from;
          offers[3 * entry + 2] = Float.floatToIntBits((float) (weights.weight(p) / chance[entry]));
          rowTotal[from] += chance[entry];
        }
      }
    }
    float[] reachOf = new float[n];
    double ends = 0;
    for (int j = 0; j < n; j++) {
      reachOf[j] = (float) reach[j];
      offers[3 * filled[j]] = UNLISTED;
      chance[filled[j]] = (float) (reach[j] * totalReach);
      rowTotal[j] += chance[filled[j]];
      ends += rowTotal[j];
    }
    total = ends / 2;
    monitor.checkCancelled();
    entries = new AliasTable(chance, rowStart);
    rows = new AliasTable(rowTotal, new int[] {0, n});
    background = new AliasTable(reachOf, new int[] {0, n});
  }

  /** A proposed pair. Reused, by one thread. */
  static final class Candidate {
    int from;
    int to;
    int pair;

    /** The pair's prior weight / q; 0 if it cannot be tied. */
    double ratio;
  }

  /**
   * Proposes pairs from the whole study. Their cells are scattered over tables too large for the
   * cache, so each step is taken for all of them at once, and their fetches overlap.
   */
  void drawPairs(Candidate[] candidates, Rng rng) {
    for (Candidate candidate : candidates) {
      candidate.from = rows.draw(0, rng);
    }
    for (Candidate candidate : candidates) {
      candidate.pair = entries.draw(candidate.from, rng);
    }
    for (Candidate candidate : candidates) {
      take(candidate.pair, candidate);
    }
    for (Candidate candidate : candidates) {
      settle(candidate, rng);
    }
  }

  /** Proposes a partner for {@code from}. */
  void drawPartner(int from, Rng rng, Candidate candidate) {
    candidate.from = from;
    take(entries.draw(from, rng), candidate);
    settle(candidate, rng);
  }

  private void take(int entry, Candidate candidate) {
    candidate.pair = offers[3 * entry];
    candidate.to = offers[3 * entry + 1];
    candidate.ratio = Float.intBitsToFloat(offers[3 * entry + 2]);
  }

  /** The background's entry stands for many partners, and may offer a pair that is not its. */
  private void settle(Candidate candidate, Rng rng) {
    if (candidate.pair == UNLISTED) {
      int from = candidate.from;
      int to = background.draw(0, rng);
      boolean own = to != from && weights.find(Math.min(from, to), Math.max(from, to)) < 0;
      candidate.to = to;
      candidate.ratio = own ? unlistedRatio[from] * unlistedRatio[to] : 0;
    }
  }
}
