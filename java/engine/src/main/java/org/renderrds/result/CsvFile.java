package org.renderrds.result;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
    // A table of pairs holds each id many times.
    Map<String, String> written = new HashMap<>();
    StringBuilder line = new StringBuilder();
    for (Column column : columns) {
      append(quoted(inert(column.name())), line);
    }
    end(line, out);
    for (int row = 0; row < table.nRows(); row++) {
      for (Column column : columns) {
        String cell = CellText.of(column, row);
        append(
            column.type().isText()
                ? written.computeIfAbsent(cell, text -> quoted(inert(text)))
                : cell,
            line);
      }
      end(line, out);
    }
  }

  /** A line with one bare, empty cell would be skipped as blank. */
  private static void append(String cell, StringBuilder line) {
    line.append(cell.isEmpty() && line.isEmpty() ? "\"\"" : cell).append(',');
  }

  private static void end(StringBuilder line, Writer out) throws IOException {
    out.append(line, 0, Math.max(0, line.length() - 1)).append('\n');
    line.setLength(0);
  }

  private static String quoted(String cell) {
    return !cell.isEmpty() && needsQuotes(cell) ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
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
