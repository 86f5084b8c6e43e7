package org.renderrds.posterior.graph;

import org.renderrds.core.Rng;

/**
 * Walker's alias method for many discrete distributions, laid end to end in flat arrays. A draw
 * takes one random number: its high half picks an entry, and its low half keeps it or takes its
 * alias.
 */
final class AliasTable {
  private final int[] start;

  /** For each entry, the chance of keeping it in units of 2^-32, above its alias. */
  private final long[] cells;

  /** Distribution r has the weights from start[r] up to start[r + 1]. */
  AliasTable(float[] weight, int[] start) {
    this.start = start;
    cells = new long[weight.length];
    for (int r = 0; r + 1 < start.length; r++) {
      build(weight, start[r], start[r + 1]);
    }
  }

  /** An index into the weights. Any entry may come from a distribution with no weight at all. */
  int draw(int distribution, Rng rng) {
    long bits = rng.nextLong();
    int size = start[distribution + 1] - start[distribution];
    int entry = start[distribution] + (int) (((bits >>> 32) * size) >>> 32);
    long cell = cells[entry];
    // All ones to keep the entry. A branch would make the next draw wait for this cell's fetch.
    int keep = (int) (((bits & 0xffffffffL) - (cell >>> 32)) >> 63);
    return (entry & keep) | ((int) cell & ~keep);
  }

  /** Each entry below the mean is topped up from one above it. Small ones stack from the front. */
  private void build(float[] weight, int from, int to) {
    int size = to - from;
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += weight[i];
    }
    double[] share = new double[size];
    int[] pending = new int[size];
    int nSmall = 0;
    int firstLarge = size;
    for (int i = 0; i < size; i++) {
      share[i] = sum > 0 ? weight[from + i] * (size / sum) : 1;
      pending[share[i] < 1 ? nSmall++ : --firstLarge] = i;
      cells[from + i] = (long) from + i;
    }
    while (nSmall > 0 && firstLarge < size) {
      int small = pending[--nSmall];
      int large = pending[firstLarge];
      cells[from + small] = ((long) (Math.max(share[small], 0) * 0x1p32) << 32) | (from + large);
      share[large] -= 1 - share[small];
      if (share[large] < 1) {
        firstLarge++;
        pending[nSmall++] = large;
      }
    }
  }
}
