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

  /** The listed pairs whose q is small. */
  final BitSet faint = new BitSet();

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
        faint.set(p, field.probability(p) < FAINT && weights.nListed() > FEW_PAIRS);
        if (field.probability(p) > 0) {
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

    /** The pair's prior weight / q. */
    double ratio;
  }

  /** A respondent, in proportion to their row's total. */
  int drawEnd(Rng rng) {
    return rows.draw(0, rng);
  }

  /** Draws a partner for {@code from}; false if the background offered a pair that is not its. */
  boolean drawPartner(int from, Rng rng, Candidate candidate) {
    int entry = entries.draw(from, rng);
    candidate.from = from;
    candidate.pair = offers[3 * entry];
    if (candidate.pair != UNLISTED) {
      candidate.to = offers[3 * entry + 1];
      candidate.ratio = Float.intBitsToFloat(offers[3 * entry + 2]);
      return true;
    }
    int to = background.draw(0, rng);
    candidate.to = to;
    candidate.ratio = unlistedRatio[from] * unlistedRatio[to];
    return to != from && weights.find(Math.min(from, to), Math.max(from, to)) < 0;
  }
}
