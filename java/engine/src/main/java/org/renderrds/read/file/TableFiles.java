package org.renderrds.read.file;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.renderrds.core.InputException;
import org.renderrds.core.Note;
import org.renderrds.read.notes.Limits;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Words;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** Reads text files as tables whose columns are all text. An empty cell is missing. */
public final class TableFiles {
  private TableFiles() {}

  /** A recruitment table: CSV, TSV, space-separated or RDSAT, whatever the file's name. */
  public static Table read(Path path) {
    return read(path, false);
  }

  /** A {@code stacked} table holds several studies, so the limit on one study's rows is not its. */
  public static Table read(Path path, boolean stacked) {
    FileText.checkExtent(path, stacked);
    return read(FileText.bytes(path), stacked);
  }

  public static Table read(byte[] bytes) {
    return read(bytes, false);
  }

  private static Table read(byte[] bytes, boolean stacked) {
    List<Note> notes = new ArrayList<>();
    String text = FileText.decode(bytes, notes);
    if (RdsatFile.matches(text)) {
      return RdsatFile.read(text, Layout.separator(text), notes);
    }
    int hintLength = Layout.hintLength(text);
    char separator = hintLength > 0 ? text.charAt(hintLength - 1) : Layout.separator(text);
    return readDelimited(text.substring(hintLength), separator, stacked, notes);
  }

  /** A spreadsheet's bare cells, title rows and header among them, read as a file's would be. */
  public static Table fromSheet(Table sheet, boolean stacked) {
    Limits.checkCells(sheet.nRows(), sheet.columns().size());
    StringBuilder csv = new StringBuilder();
    for (int row = 0; row < sheet.nRows(); row++) {
      String separator = "";
      for (Column column : sheet.columns()) {
        String cell = column.type().isText() ? column.text(row) : column.idText(row);
        csv.append(separator).append(cell == null ? "" : '"' + cell.replace("\"", "\"\"") + '"');
        separator = ",";
      }
      csv.append('\n');
    }
    String text = csv.toString();
    List<Note> notes = new ArrayList<>(sheet.notes());
    Table found =
        RdsatFile.matches(text)
            ? RdsatFile.read(text, ',', notes)
            : readDelimited(text, ',', stacked, notes);
    Map<String, String> attributes = new HashMap<>(sheet.attributes());
    attributes.remove("header");
    attributes.putAll(found.attributes());
    return new Table(found.columns(), attributes, found.notes());
  }

  /** An edge list, with or without a header, as the text columns {@code from} and {@code to}. */
  public static Table readEdges(Path path) {
    return readEdges(FileText.bytes(path));
  }

  public static Table readEdges(byte[] bytes) {
    return EdgeFile.read(FileText.decode(bytes, new ArrayList<>()));
  }

  private static Table readDelimited(
      String text, char separator, boolean stacked, List<Note> notes) {
    List<List<String>> sample = Layout.sample(text, separator);
    int headerIndex = Layout.headerIndex(sample);

    Records records = new Records(text, separator);
    List<String> skipped = new ArrayList<>();
    while (records.next() && skipped.size() < headerIndex) {
      skipped.add(Integer.toString(records.line()));
    }
    List<String> names = new ArrayList<>(records.cells());
    if (Records.nFilled(names) == 0) {
      throw new InputException("The file is empty. It needs a header and a row a respondent.");
    }
    if (headerIndex < sample.size()
        && hasRowNames(names, sample.subList(headerIndex + 1, sample.size()))) {
      names.add(0, "");
      notes.add(
          NoteCode.FILE_ROW_NAMES.note(
              "Each row has one cell more than the header, so the first was taken as the row's name, as R writes it."));
    }
    new Extent(separator, sample, stacked).add(text);
    TableBody body = new TableBody(names, separator, null);
    while (records.next()) {
      if (records.looksLikeComment() && isProse(records.cells(), names.size())) {
        skipped.add(Integer.toString(records.line()));
        Limits.checkShape(skipped.size(), 1);
      } else {
        body.add(records);
        Limits.checkShape(stacked ? 1 : body.nRows(), 1);
      }
    }
    if (!skipped.isEmpty()) {
      notes.add(
          NoteCode.FILE_LINES_SKIPPED.note(
              "Skipped as a title or a comment: line "
                  + Words.firstFew(skipped)
                  + " of the file."));
    }
    return new Table(body.finish(notes), Map.of(), notes);
  }

  /** Tells a comment from a row whose id is "#12". */
  private static boolean isProse(List<String> cells, int width) {
    return cells.size() == 1
        || (cells.size() != width && (cells.get(0).equals("#") || cells.get(0).contains(" ")));
  }

  private static boolean hasRowNames(List<String> names, List<List<String>> rows) {
    boolean lastIsUsed = false;
    // The last row of a sample may be cut short.
    for (List<String> cells : rows.size() > 2 ? rows.subList(0, rows.size() - 1) : rows) {
      if (cells.size() != names.size() + 1) {
        return false;
      }
      lastIsUsed |= !cells.get(names.size()).isBlank();
    }
    return lastIsUsed;
  }
}
