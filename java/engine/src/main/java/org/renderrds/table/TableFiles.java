package org.renderrds.table;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.renderrds.core.InputException;

/** Reads text files as tables whose columns are all text. */
public final class TableFiles {
  private TableFiles() {}

  public static Table read(Path path) {
    try {
      List<String[]> lines = Files.readAllLines(path).stream().map(line -> line.split("[,\t]", -1)).toList();
      List<Column> columns = new ArrayList<>();
      for (int c = 0; c < lines.get(0).length; c++) {
        int at = c;
        columns.add(Column.ofText(lines.get(0)[c], lines.stream().skip(1).map(cells -> cells[at]).toList()));
      }
      return new Table(columns, Map.of());
    } catch (IOException e) {
      throw new InputException("Cannot read " + path + ".", e);
    }
  }

  /** An edge list, with or without a header, as the text columns {@code from} and {@code to}. */
  public static Table readEdges(Path path) {
    List<Column> columns = read(path).columns();
    return Table.of(columns.get(0).renamed("from"), columns.get(1).renamed("to"));
  }
}
