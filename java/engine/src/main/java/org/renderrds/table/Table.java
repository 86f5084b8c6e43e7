package org.renderrds.table;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.renderrds.core.Note;

/**
 * Columns of equal length, as the user gave them or as a result holds them.
 *
 * @param attributes what the table says of itself, under the names of an {@code rds.data.frame}:
 *     {@code id}, {@code recruiter.id}, {@code network.size.variable}, {@code time}, {@code
 *     max.coupons}, {@code population.size.mid} and so on
 * @param notes what the reader of a file skipped or assumed
 */
public record Table(List<Column> columns, Map<String, String> attributes, List<Note> notes) {
  public Table {
    columns = List.copyOf(columns);
    attributes = Map.copyOf(attributes);
    notes = List.copyOf(notes);
    for (Column column : columns) {
      if (column.size() != columns.get(0).size()) {
        throw new IllegalArgumentException("column " + column.name() + " has another length");
      }
    }
  }

  public Table(List<Column> columns, Map<String, String> attributes) {
    this(columns, attributes, List.of());
  }

  public static Table of(Column... columns) {
    return new Table(List.of(columns), Map.of());
  }

  public int nRows() {
    return columns.isEmpty() ? 0 : columns.get(0).size();
  }

  public Optional<Column> column(String name) {
    return columns.stream().filter(column -> column.name().equals(name)).findFirst();
  }
}
