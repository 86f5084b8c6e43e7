package org.renderrds.read.columns;

import java.util.List;
import org.renderrds.core.InputException;
import org.renderrds.read.notes.Words;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** The two columns of a table of pairs. */
public record PairColumns(Column from, Column to) {
  private static final List<List<String>> NAMES =
      List.of(
          List.of("from", "to"),
          List.of("source", "target"),
          List.of("node1", "node2"),
          List.of("id1", "id2"),
          List.of("fromid", "toid"),
          List.of("ego", "alter"),
          List.of("v1", "v2"));

  /**
   * The columns named from and to, or the like; else the only two.
   *
   * @param option the argument's name, for messages
   */
  public static PairColumns of(Table table, String option) {
    List<Column> columns = table.columns();
    int[] named = named(columns.stream().map(Column::name).toList());
    if (named.length > 0) {
      return new PairColumns(columns.get(named[0]), columns.get(named[1]));
    }
    if (columns.size() != 2) {
      throw new InputException(
          option
              + " needs two columns of ids, \"from\" and \"to\". It has: "
              + Words.names(columns)
              + ".");
    }
    return new PairColumns(columns.get(0), columns.get(1));
  }

  /** The places of a usual pair of names; empty if there is none. */
  public static int[] named(List<String> names) {
    List<String> keys = names.stream().map(Words::key).toList();
    for (List<String> pair : NAMES) {
      if (keys.containsAll(pair)) {
        return new int[] {keys.indexOf(pair.get(0)), keys.indexOf(pair.get(1))};
      }
    }
    return new int[0];
  }
}
