package org.renderrds.result;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** Writes CSV in which no text can run as a spreadsheet formula. */
public final class CsvFile {
  private static final Pattern FORMULA_START = Pattern.compile("[\\s\\p{Z}]*+[=+\\-@]|[\\t\\r]");
  private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-\\d++(\\.\\d++)?+");

  private CsvFile() {}

  public static void write(Table table, Path path) {
    AtomicFile.write(path, out -> write(table, out));
  }

  private static void write(Table table, Writer out) throws IOException {
    List<Column> columns = table.columns();
    for (int c = 0; c < columns.size(); c++) {
      writeCell(inert(columns.get(c).name()), c == 0, out);
    }
    out.write('\n');
    for (int row = 0; row < table.nRows(); row++) {
      for (int c = 0; c < columns.size(); c++) {
        String cell = CellText.of(columns.get(c), row);
        writeCell(columns.get(c).type().isText() ? inert(cell) : cell, c == 0, out);
      }
      out.write('\n');
    }
  }

  private static void writeCell(String cell, boolean first, Writer out) throws IOException {
    if (!first) {
      out.write(',');
    }
    // A line with one bare, empty cell would be skipped as blank.
    boolean quoted = cell.isEmpty() ? first : needsQuotes(cell);
    out.write(quoted ? '"' + cell.replace("\"", "\"\"") + '"' : cell);
  }

  /** As RFC 4180 asks, and where a reader might trim a space or take # for a comment. */
  private static boolean needsQuotes(String cell) {
    return cell.charAt(0) <= '#'
        || cell.charAt(cell.length() - 1) <= ' '
        || cell.chars().anyMatch(c -> c == ',' || c == '"' || c == '\n' || c == '\r');
  }

  /** An apostrophe makes a spreadsheet take the cell as text. An id such as -1 needs none. */
  private static String inert(String text) {
    boolean runs =
        FORMULA_START.matcher(text).lookingAt() && !NEGATIVE_NUMBER.matcher(text).matches();
    return runs ? "'" + text : text;
  }
}
