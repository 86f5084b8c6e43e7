package org.renderrds.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.renderrds.core.InputException;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/**
 * The two ends of each tie in an edge table, as text.
 *
 * @param wholeNumbers whether the table held both ends as whole numbers
 */
public record EdgeList(List<String> from, List<String> to, boolean wholeNumbers) {
  /**
   * Reads the columns {@code from} and {@code to}, or else the first two.
   *
   * @param option the argument's name, for messages
   */
  public static EdgeList of(Table edges, String option) {
    if (edges.columns().size() < 2) {
      throw new InputException(
          option + " needs two columns, from and to, with a row for each tie.");
    }
    boolean named = edges.column("from").isPresent() && edges.column("to").isPresent();
    Column from = named ? edges.column("from").orElseThrow() : edges.columns().get(0);
    Column to = named ? edges.column("to").orElseThrow() : edges.columns().get(1);
    return new EdgeList(ids(from, option), ids(to, option), isWhole(from) && isWhole(to));
  }

  /** The cells of a column of ids, none of which may be missing. */
  public static List<String> ids(Column column, String option) {
    List<String> ids = new ArrayList<>(column.size());
    for (int row = 0; row < column.size(); row++) {
      String id = column.isMissing(row) ? "" : text(column, row);
      if (id.isEmpty()) {
        throw new InputException(
            option
                + " has no id in row "
                + (row + 1)
                + " of column \""
                + column.name()
                + "\". Fill it in, or remove the row.");
      }
      ids.add(id);
    }
    return ids;
  }

  private static String text(Column column, int row) {
    if (column.type().isText()) {
      return String.valueOf(column.text(row)).strip();
    }
    double x = column.number(row);
    return x == (long) x ? Long.toString((long) x) : Double.toString(x);
  }

  private static boolean isWhole(Column column) {
    return !column.type().isText()
        && IntStream.range(0, column.size()).allMatch(row -> column.number(row) % 1 == 0);
  }
}
