package org.renderrds.read.file;

import java.util.List;
import org.renderrds.core.InputException;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.columns.PairColumns;
import org.renderrds.read.notes.Limits;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;
import org.renderrds.table.FileCells;
import org.renderrds.table.Table;

/** An edge list: two ids a line, perhaps with a header, comments and further columns. */
final class EdgeFile {
  private EdgeFile() {}

  static Table read(String text) {
    char separator = Layout.separator(text);
    List<List<String>> sample = Layout.sample(text, separator);
    Records records = new Records(text, separator);
    FileCells from = new FileCells(false);
    FileCells to = new FileCells(false);
    int[] ends = {0, 1};
    int nSeen = 0;
    boolean first = true;
    while (records.next()) {
      List<String> cells = records.cells();
      nSeen++;
      if (isComment(cells.get(0))) {
        continue;
      }
      if (first) {
        first = false;
        int[] named = PairColumns.named(cells);
        if (named.length > 0) {
          ends = named;
          continue;
        }
        if (isWordsAboveNumbers(
            cells, sample.subList(Math.min(nSeen, sample.size()), sample.size()))) {
          ends = cells.size() > 2 && cells.get(0).isBlank() ? new int[] {1, 2} : ends;
          continue;
        }
      }
      if (cells.size() <= Math.max(ends[0], ends[1])) {
        throw new InputException(
            "Line " + records.line() + " of the edge list lacks an id. Each line needs two.");
      }
      from.add(Cells.trim(cells.get(ends[0])));
      to.add(Cells.trim(cells.get(ends[1])));
      Limits.checkCells(from.size(), 2);
    }
    return Table.of(Column.ofFile("from", from), Column.ofFile("to", to));
  }

  /** "#12" is an id. */
  private static boolean isComment(String cell) {
    return cell.startsWith("%")
        || (cell.startsWith("#") && !(cell.length() > 1 && Character.isDigit(cell.charAt(1))));
  }

  private static boolean isWordsAboveNumbers(List<String> cells, List<List<String>> below) {
    for (List<String> row : below) {
      if (row.size() > 1
          && !isComment(row.get(0))
          && !(isNumber(row.get(0)) && isNumber(row.get(1)))) {
        return false;
      }
    }
    return !below.isEmpty()
        && cells.size() > 1
        && !isNumber(cells.get(0))
        && !isNumber(cells.get(1));
  }

  private static boolean isNumber(String cell) {
    return !Double.isNaN(Numbers.parse(Cells.trim(cell)));
  }
}
