package org.renderrds;

import org.renderrds.table.Table;

/**
 * A study run on from the end of its fit. The manual's page on results gives the columns.
 *
 * @param table the total enrolled by each day, with its 95% interval
 * @param plans what comes of each plan
 * @param past the total enrolled by each day so far
 * @param summary a few plain sentences
 */
public record Forecast(Table table, Table plans, Table past, String summary) {
  @Override
  public String toString() {
    return summary;
  }
}
