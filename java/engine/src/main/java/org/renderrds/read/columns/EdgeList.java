package org.renderrds.read.columns;

import java.util.stream.IntStream;
import org.renderrds.core.InputException;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** The ids at the two ends of each tie in an edge table. None may be missing. */
public final class EdgeList {
  private final PairColumns ends;
  private final String option;

  /**
   * Finds a table's two columns of ids.
   *
   * @param option the argument's name, for messages
   */
  public EdgeList(Table edges, String option) {
    this.ends = PairColumns.of(edges, option);
    this.option = option;
  }

  public String from(int row) {
    return id(ends.from(), row);
  }

  public String to(int row) {
    return id(ends.to(), row);
  }

  /** Whether the table holds both ends as whole numbers. */
  public boolean holdsWholeNumbers() {
    return isWhole(ends.from()) && isWhole(ends.to());
  }

  private String id(Column column, int row) {
    String id = column.idText(row);
    if (id == null) {
      throw new InputException(
          option
              + " has no id in row "
              + (row + 1)
              + " of column \""
              + column.name()
              + "\". Fill it in, or remove the row.");
    }
    return id;
  }

  private static boolean isWhole(Column column) {
    return (column.type() == Column.Type.INTEGER || column.type() == Column.Type.NUMBER)
        && IntStream.range(0, column.size()).allMatch(row -> column.number(row) % 1 == 0);
  }
}
