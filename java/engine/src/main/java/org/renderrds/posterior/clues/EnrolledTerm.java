package org.renderrds.posterior.clues;

import java.util.Arrays;
import org.renderrds.posterior.graph.TieTerm;
import org.renderrds.study.Pairs;

/** The likelihood of the answers on contacts enrolled, given the ties. */
final class EnrolledTerm implements TieTerm {
  private final EntryOrder order;
  private final Awareness awareness;

  /** At 2j, j's ties to people who surely entered earlier; at 2j + 1, those of unsure order. */
  private final int[] counts;

  /** What one more tie of each kind multiplies j's factor by; 0 until it is asked for. */
  private final double[] gains;

  /** Starts with the known ties alone. */
  EnrolledTerm(EntryOrder order, Awareness awareness) {
    this.order = order;
    this.awareness = awareness;
    counts = new int[2 * order.data().n];
    gains = new double[counts.length];
    Pairs known = order.data().knownTies;
    for (int i = 0; i < known.size(); i++) {
      changed(known.first(i), known.second(i), 1);
    }
  }

  @Override
  public double ratio(int j, int k, int present) {
    if (order.isBefore(j, k)) {
      return gain(k, 0, present);
    }
    return order.isBefore(k, j) ? gain(j, 0, present) : gain(j, 1, present) * gain(k, 1, present);
  }

  @Override
  public void changed(int j, int k, int gained) {
    count(j, k, gained);
    count(k, j, gained);
  }

  private void count(int j, int k, int gained) {
    if (!order.isBefore(j, k)) {
      counts[2 * j + (order.isBefore(k, j) ? 0 : 1)] += gained;
      Arrays.fill(gains, 2 * j, 2 * j + 2, 0);
    }
  }

  /** {@code unsure} is 1 for a tie of unsure order, else 0. */
  private double gain(int j, int unsure, int present) {
    if (present == 0 && gains[2 * j + unsure] > 0) {
      return gains[2 * j + unsure];
    }
    int nEarlier = counts[2 * j] - present * (1 - unsure);
    int nUnsure = counts[2 * j + 1] - present * unsure;
    double gain =
        awareness.chance(j, nEarlier + 1 - unsure, nUnsure + unsure)
            / awareness.chance(j, nEarlier, nUnsure);
    if (present == 0) {
      gains[2 * j + unsure] = gain;
    }
    return gain;
  }
}
