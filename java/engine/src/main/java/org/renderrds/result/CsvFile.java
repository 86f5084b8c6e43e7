package org.renderrds.result;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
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
    CSVPrinter printer =
        new CSVPrinter(out, CSVFormat.RFC4180.builder().setRecordSeparator('\n').get());
    for (Column column : table.columns()) {
      printer.print(inert(column.name()));
    }
    printer.println();
    for (int row = 0; row < table.nRows(); row++) {
      for (Column column : table.columns()) {
        String cell = CellText.of(column, row);
        printer.print(column.type().isText() ? inert(cell) : cell);
      }
      printer.println();
    }
  }

  /** An apostrophe makes a spreadsheet take the cell as text. An id such as -1 needs none. */
  private static String inert(String text) {
    boolean runs =
        FORMULA_START.matcher(text).lookingAt() && !NEGATIVE_NUMBER.matcher(text).matches();
    return runs ? "'" + text : text;
  }
}
