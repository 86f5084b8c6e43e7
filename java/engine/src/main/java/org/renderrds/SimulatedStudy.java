package org.renderrds;

import org.renderrds.table.Table;

/** A study whose true ties are known. Immutable. */
public final class SimulatedStudy {
  private final Table table;
  private final Table edges;

  SimulatedStudy(Table table, Table edges) {
    this.table = table;
    this.edges = edges;
  }

  /** The recruitment table, which {@link Render#reconstruct} takes as it is. */
  public Table table() {
    return table;
  }

  /** The true ties among the respondents. */
  public Table edges() {
    return edges;
  }
}
