package org.renderrds.posterior.graph;

/**
 * One factor of the graph's probability, told by how a single tie changes it. The prior's counting
 * of contacts is one, and each kind of {@link Evidence} gives another. For one thread.
 */
public interface TieTerm {
  /**
   * This factor with a tie between j and k, over the same without it, all other ties as they are.
   *
   * @param present 1 if the tie is in the graph now, else 0
   */
  double ratio(int j, int k, int present);

  /** Hears that the graph gained (1) or lost (-1) the tie. Only a term that keeps counts cares. */
  default void changed(int j, int k, int gained) {}

  /** Hears of each of a graph's ties, and returns itself. */
  default TieTerm withAll(TieSet ties) {
    for (int tie = 0; tie < ties.size(); tie++) {
      changed(ties.from(tie), ties.to(tie), 1);
    }
    return this;
  }
}
