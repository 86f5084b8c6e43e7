package org.renderrds.prior;

import java.util.List;
import org.renderrds.core.Note;

/** A rule that weighs the pairs of one study. {@link Priors} registers each kind by name. */
public interface WeightRule {
  /** The most pairs in one call of a {@link Weigher}. */
  int BATCH = 512;

  /** Weighs pairs, for one thread. */
  @FunctionalInterface
  interface Weigher {
    /** Sets weight[i] for the pair earlier[i] &lt; later[i], for each i below count. */
    void weigh(int[] earlier, int[] later, int count, float[] weight);
  }

  Weigher newWeigher();

  Pairing pairing();

  /** See {@link GraphPrior#levelSpread}. */
  double levelSpread();

  SizeEffect sizeEffect();

  default List<Note> warnings() {
    return List.of();
  }
}
