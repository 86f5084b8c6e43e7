package org.renderrds.read;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/**
 * Some rows of a table, with all its columns.
 *
 * @param rows each row's place in that table, from 0
 * @param filled the names of the columns that took cells from its other rows
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Excerpt(Table table, int[] rows, Set<String> filled) {
  static Excerpt whole(Table table) {
    return new Excerpt(table, IntStream.range(0, table.nRows()).toArray(), Set.of());
  }

  static Excerpt of(Table table, int[] rows) {
    List<Column> columns = table.columns().stream().map(column -> column.select(rows)).toList();
    return new Excerpt(new Table(columns, table.attributes(), table.notes()), rows, Set.of());
  }
}
