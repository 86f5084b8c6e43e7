package org.renderrds.posterior.clues;

import org.renderrds.process.Fieldwork;

/** Who is sure to have entered before whom. For any other two, either order is as likely. */
record EntryOrder(Fieldwork data) {
  /** Without times, waves this far apart are taken to be in order. */
  private static final int WAVES_APART = 2;

  boolean isBefore(int j, int k) {
    return data.timed
        ? data.latest(j) <= data.timing.earliest(k) && data.timing.earliest(j) < data.latest(k)
        : data.study.wave(k) - data.study.wave(j) >= WAVES_APART;
  }

  /** The chance that j entered before k. */
  double chanceBefore(int j, int k) {
    return isBefore(j, k) ? 1 : isBefore(k, j) ? 0 : 0.5;
  }
}
