package org.renderrds.anneal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.renderrds.core.Workers;

/**
 * The inferred ties as a pairing of stubs, one stub for each tie that a respondent has room for,
 * with the slope of the objective in every pair's tie. Slopes only point to promising moves, so
 * they are floats, and may be a little out of date.
 */
final class Stubs {
  static final float FORBIDDEN = Float.NEGATIVE_INFINITY;
  private static final int UNPAIRED = -1;

  /** Slopes are renewed in bands of this many rows, which stay in the cache. */
  private static final int BAND = 32;

  private final Objective objective;
  private final Workers workers;

  /** The number of respondents; also the partner of an unpaired stub, who stands for nobody. */
  private final int n;

  /** The stubs of j are those from firstStub[j] up to firstStub[j + 1]. */
  private final int[] firstStub;

  private final int[] owner;
  private final int[] mate;
  private final int[] partner;

  /** The slope in the tie that each stub is part of; zero if it is unpaired. */
  private final float[] tieSlope;

  /** The tie gain of j &lt; k, at [j][k - j]; forbidden for a pair whose state is known. */
  private final float[][] tieGain;

  /** Symmetric. Forbidden where no tie can be added; zero in the row and column of nobody. */
  private final float[][] slope;

  /** Takes the room and the known pairs from a graph that has no inferred tie yet. */
  Stubs(CompatibleGraph bare, int n, Objective objective, Workers workers) {
    this.objective = objective;
    this.workers = workers;
    this.n = n;
    firstStub = new int[n + 1];
    tieGain = new float[n][];
    slope = new float[n + 1][];
    slope[n] = new float[n + 1];
    for (int j = 0; j < n; j++) {
      workers.monitor().checkCancelled();
      firstStub[j + 1] = firstStub[j] + bare.room(j);
      slope[j] = new float[n + 1];
      slope[j][j] = FORBIDDEN;
      tieGain[j] = new float[n - j];
      for (int k = j + 1; k < n; k++) {
        boolean possible = bare.room(j) > 0 && bare.room(k) > 0 && !bare.isTaken(j, k);
        tieGain[j][k - j] = possible ? 0 : FORBIDDEN;
      }
    }
    owner = new int[firstStub[n]];
    for (int j = 0; j < n; j++) {
      Arrays.fill(owner, firstStub[j], firstStub[j + 1], j);
    }
    mate = new int[owner.length];
    partner = new int[owner.length];
    tieSlope = new float[owner.length];
  }

  /** The memory that the tables take, with a share of the stubs' lists. */
  static long bytes(long nRespondents, long nStubs) {
    return 6 * nRespondents * nRespondents + 64 * nStubs;
  }

  /** Starts again from the ties that the objective has, under its present waiting time. */
  void reset(int[] ties) {
    for (int j = 0; j < n; j++) {
      workers.monitor().checkCancelled();
      float[] gains = tieGain[j];
      for (int k = j + 1; k < n; k++) {
        if (gains[k - j] != FORBIDDEN) {
          gains[k - j] = (float) objective.tieGain(j, k);
        }
      }
    }
    Arrays.fill(mate, UNPAIRED);
    Arrays.fill(partner, n);
    Arrays.fill(tieSlope, 0);
    int[] next = firstStub.clone();
    for (int tie : ties) {
      link(next[CompatibleGraph.first(tie)]++, next[CompatibleGraph.second(tie)]++);
    }
    refreshSlopes();
  }

  /** A tie's slope is its gain, less what closing it at its later end's entry costs each end. */
  void refreshSlopes() {
    float[] costAtOwnEntry = new float[n];
    int nBands = (n + BAND - 1) / BAND;
    workers.forEach(nBands, band -> chargeEarlierEnds(band * BAND, costAtOwnEntry));
    workers.forEach(nBands, band -> chargeLaterEnds((nBands - 1 - band) * BAND, costAtOwnEntry));
    for (int stub = 0; stub < mate.length; stub++) {
      if (mate[stub] > stub) {
        link(stub, mate[stub]);
      }
    }
  }

  private void chargeEarlierEnds(int top, float[] costAtOwnEntry) {
    double[] cost = new double[n];
    for (int j = top; j < Math.min(top + BAND, n); j++) {
      objective.events().closingCosts(j, cost);
      costAtOwnEntry[j] = (float) cost[j];
      float[] slopes = slope[j];
      float[] gains = tieGain[j];
      for (int k = j + 1; k < n; k++) {
        slopes[k] = gains[k - j] - (float) cost[k];
      }
    }
  }

  /** Also mirrors the slopes of these later ends into their own rows. */
  private void chargeLaterEnds(int top, float[] costAtOwnEntry) {
    int end = Math.min(top + BAND, n);
    for (int j = 0; j < end; j++) {
      float[] slopes = slope[j];
      for (int k = Math.max(top, j + 1); k < end; k++) {
        slopes[k] -= costAtOwnEntry[k];
        slope[k][j] = slopes[k];
      }
    }
  }

  int size() {
    return owner.length;
  }

  int nobody() {
    return n;
  }

  int firstStub(int respondent) {
    return firstStub[respondent];
  }

  int owner(int stub) {
    return owner[stub];
  }

  int mate(int stub) {
    return mate[stub];
  }

  int partner(int stub) {
    return partner[stub];
  }

  float tieSlope(int stub) {
    return tieSlope[stub];
  }

  /** The slopes of a respondent's possible new ties, by the other end. Not to be changed. */
  float[] slopes(int respondent) {
    return slope[respondent];
  }

  /** Ties the owners of two unpaired stubs, here and in the objective. */
  void join(int stub, int other) {
    link(stub, other);
    make(owner[stub], owner[other], 1);
  }

  /** Removes a stub's tie, if it has one, here and in the objective. */
  void cut(int stub) {
    int other = mate[stub];
    if (other != UNPAIRED) {
      setSlope(owner[stub], owner[other], tieSlope[stub]);
      set(stub, UNPAIRED, n, 0);
      set(other, UNPAIRED, n, 0);
      make(owner[stub], owner[other], -1);
    }
  }

  /** The inferred ties, sorted. */
  int[] ties() {
    return IntStream.range(0, mate.length)
        .filter(stub -> mate[stub] > stub)
        .map(stub -> CompatibleGraph.pair(owner[stub], partner[stub]))
        .sorted()
        .toArray();
  }

  private void link(int stub, int other) {
    float held = slope[owner[stub]][owner[other]];
    set(stub, other, owner[other], held);
    set(other, stub, owner[stub], held);
    setSlope(owner[stub], owner[other], FORBIDDEN);
  }

  private void set(int stub, int newMate, int newPartner, float newSlope) {
    mate[stub] = newMate;
    partner[stub] = newPartner;
    tieSlope[stub] = newSlope;
  }

  private void setSlope(int j, int k, float value) {
    slope[j][k] = value;
    slope[k][j] = value;
  }

  private void make(int j, int k, int sign) {
    objective.events().make(Math.min(j, k), Math.max(j, k), sign);
  }
}
