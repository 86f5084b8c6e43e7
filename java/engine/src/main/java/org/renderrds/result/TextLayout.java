package org.renderrds.result;

import java.util.ArrayList;
import java.util.List;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** Lays text out for a terminal of 80 columns. */
public final class TextLayout {
  private static final int WIDTH = 79;

  private TextLayout() {}

  /** A paragraph whose later lines are indented by two spaces. */
  public static String wrap(String paragraphs) {
    // An indented line is a call to paste, and stays whole.
    return String.join(
        "\n",
        paragraphs.lines().map(line -> line.startsWith(" ") ? line : wrapLine(line)).toList());
  }

  private static String wrapLine(String paragraph) {
    StringBuilder text = new StringBuilder();
    int lineStart = 0;
    for (String word : paragraph.split(" ", -1)) {
      if (text.length() > 0 && text.length() - lineStart + 1 + word.length() > WIDTH) {
        lineStart = text.append('\n').length();
        text.append("  ");
      } else if (text.length() > 0) {
        text.append(' ');
      }
      text.append(word);
    }
    return text.toString();
  }

  /** A table with text to the left and rounded numbers to the right. */
  public static String table(Table table) {
    List<StringBuilder> lines = new ArrayList<>();
    for (int line = 0; line <= table.nRows(); line++) {
      lines.add(new StringBuilder());
    }
    for (Column column : table.columns()) {
      boolean text = column.type().isText();
      List<String> cells = new ArrayList<>(List.of(column.name()));
      int width = column.name().length();
      for (int row = 0; row < column.size(); row++) {
        String cell = text ? CellText.of(column, row) : CellText.rounded(column.number(row));
        width = Math.max(width, cell.length());
        cells.add(cell);
      }
      for (int line = 0; line < cells.size(); line++) {
        String cell = cells.get(line);
        String padding = " ".repeat(width - cell.length());
        lines.get(line).append("  ").append(text ? cell + padding : padding + cell);
      }
    }
    return String.join("\n", lines.stream().map(line -> line.toString().stripTrailing()).toList());
  }
}
