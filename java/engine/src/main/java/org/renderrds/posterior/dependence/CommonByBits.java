package org.renderrds.posterior.dependence;

import java.util.Arrays;

/** For dense graphs: each respondent's neighbours as a row of bits, which are intersected. */
final class CommonByBits implements CommonNeighbours {
  private final int nGraphs;

  /** At {@code [j][word * nGraphs + graph]}. */
  private final long[][] rows;

  private int k;

  CommonByBits(Pool pool) {
    nGraphs = pool.nGraphs;
    int n = pool.degree.length;
    rows = new long[n][(n + Long.SIZE - 1) / Long.SIZE * nGraphs];
    pool.forEachTie(this::flip);
  }

  @Override
  public void turnTo(int k, int[] others, int count) {
    this.k = k;
  }

  @Override
  public void count(int j, int[] common) {
    long[] ofJ = rows[j];
    long[] ofK = rows[k];
    Arrays.fill(common, 0);
    for (int from = 0; from < ofJ.length; from += common.length) {
      for (int graph = 0; graph < common.length; graph++) {
        common[graph] += Long.bitCount(ofJ[from + graph] & ofK[from + graph]);
      }
    }
  }

  @Override
  public void changed(int graph, int j, int gained) {
    flip(graph, j, k);
  }

  private void flip(int graph, int earlier, int later) {
    rows[earlier][(later >> 6) * nGraphs + graph] ^= 1L << later;
    rows[later][(earlier >> 6) * nGraphs + graph] ^= 1L << earlier;
  }
}
