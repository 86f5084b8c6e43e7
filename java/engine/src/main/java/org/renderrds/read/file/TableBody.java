package org.renderrds.read.file;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.InputException;
import org.renderrds.core.Note;
import org.renderrds.read.notes.Limits;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Words;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;
import org.renderrds.table.FileCells;

/** Sorts the records below a file's header into columns. */
final class TableBody {
  private final List<String> names;
  private final char separator;
  private final @Nullable String missingSymbol;
  private final List<FileCells> columns = new ArrayList<>();
  private final List<String> shortLines = new ArrayList<>();
  private int nRows;

  TableBody(List<String> names, char separator, @Nullable String missingSymbol) {
    Limits.checkCells(1, names.size());
    this.names = names;
    this.separator = separator;
    this.missingSymbol = missingSymbol;
    for (int c = 0; c < names.size(); c++) {
      columns.add(new FileCells(separator == ';'));
    }
  }

  int nRows() {
    return nRows;
  }

  void add(Records record) {
    List<String> cells = record.cells();
    int width = names.size();
    Limits.checkCells(++nRows, width);
    if (cells.size() > width && Records.nFilled(cells.subList(width, cells.size())) > 0) {
      throw wrongWidth(record, "Put quotes around any value that holds the separator.");
    }
    if (cells.size() < width && separator == Records.SPACES) {
      throw wrongWidth(record, "Between spaces an empty cell cannot be placed: write NA in it.");
    }
    if (cells.size() < width && Records.nFilled(names.subList(cells.size(), width)) > 0) {
      shortLines.add(Integer.toString(record.line()));
    }
    for (int c = 0; c < width; c++) {
      boolean missing =
          c >= cells.size()
              || (missingSymbol != null && Cells.trim(cells.get(c)).equals(missingSymbol));
      columns.get(c).add(missing ? "" : cells.get(c));
    }
  }

  /** The columns, each with a name of its own. One with neither name nor cells is left out. */
  List<Column> finish(List<Note> notes) {
    if (!shortLines.isEmpty()) {
      notes.add(
          NoteCode.FILE_SHORT_ROWS.note(
              "The file has fewer cells than columns on line "
                  + Words.firstFew(shortLines)
                  + ". The last cells were taken as empty. Check that nothing was cut off."));
    }
    List<Column> named = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    Map<String, Integer> nCopies = new HashMap<>();
    for (int c = 0; c < names.size(); c++) {
      String given = Cells.trim(names.get(c));
      if (given.isEmpty() && columns.get(c).isBlank()) {
        continue;
      }
      String name = given.isEmpty() ? "column_" + (c + 1) : given;
      String unique = name;
      while (!taken.add(unique)) {
        unique = name + "." + nCopies.merge(name, 1, Integer::sum);
      }
      named.add(Column.ofFile(unique, columns.get(c)));
    }
    return named;
  }

  private InputException wrongWidth(Records record, String mend) {
    return new InputException(
        "Line "
            + record.line()
            + " of the file has "
            + Words.count(record.cells().size(), "cell")
            + ", but the header has "
            + names.size()
            + ". "
            + mend);
  }
}
