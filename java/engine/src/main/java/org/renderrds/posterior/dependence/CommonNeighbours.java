package org.renderrds.posterior.dependence;

/**
 * How many neighbours one respondent shares with some others, in each graph of a {@link Pool},
 * while the ties between them change. It keeps its own copy of the graphs. For one thread.
 */
interface CommonNeighbours {
  /** Rows of bits take memory that grows as n². */
  int MOST_FOR_BITS = 1500;

  /** The quicker way for this pool: bits, unless a row has many words for each tie in it. */
  static CommonNeighbours in(Pool pool) {
    int n = pool.degree.length;
    return n <= MOST_FOR_BITS && n <= 2 * Long.SIZE * pool.meanDegree()
        ? new CommonByBits(pool)
        : new CommonByLists(pool);
  }

  /** Turns to respondent k, a later one than before, to compare them with some earlier others. */
  void turnTo(int k, int[] others, int count);

  /** Sets, for each graph, the neighbours that k shares with j, who is one of those others. */
  void count(int j, int[] common);

  /** Hears that a graph gained (1) or lost (-1) the tie between k and j. */
  void changed(int graph, int j, int gained);
}
