package org.renderrds.table;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Any column's cells as text. */
final class Cells {
  /** What R, Python, Stata, SPSS, databases and spreadsheets write for a missing value. */
  private static final Set<String> MISSING_MARKS =
      Set.of("na", "n/a", "n.a.", "nan", "nat", "<na>", "null", "\\n", ".", "#n/a", "#null!");

  private static final int LONGEST_MARK = 6;

  private Cells() {}

  /** The trimmed cell, or null if it is blank. A whole number has no decimals: 94.0 is "94". */
  static @Nullable String text(Column column, int row) {
    if (!column.type().isText()) {
      return column.isMissing(row) ? null : text(column.number(row), column.type());
    }
    String cell = column.text(row);
    String trimmed = cell == null ? "" : trim(cell);
    return trimmed.isEmpty() ? null : trimmed;
  }

  private static String text(double number, Column.Type type) {
    double seconds = type == Column.Type.DATE ? number * Stamp.DAY : number;
    if (!type.isDate() || !(Math.abs(seconds) < Stamp.FARTHEST)) {
      return text(number);
    }
    LocalDateTime moment =
        LocalDateTime.ofEpochSecond((long) Math.floor(seconds), 0, ZoneOffset.UTC);
    return seconds % Stamp.DAY == 0 ? moment.toLocalDate().toString() : moment.toString();
  }

  static String text(double number) {
    if (Numbers.isWhole(number) && Math.abs(number) <= Numbers.LARGEST_EXACT) {
      return Long.toString((long) number);
    }
    boolean plain = Math.abs(number) > 1e-9 && Math.abs(number) < 1e30;
    return plain
        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
        : Double.toString(number);
  }

  /** As {@link #text(Column, int)}, but null also for NA and its kin. */
  static @Nullable String value(Column column, int row) {
    String text = text(column, row);
    return text == null || isMissingMark(text) ? null : text;
  }

  static boolean isMissingMark(String text) {
    return text.length() <= LONGEST_MARK && MISSING_MARKS.contains(text.toLowerCase(Locale.ROOT));
  }

  static boolean isEmpty(Column column) {
    for (int row = 0; row < column.size(); row++) {
      if (value(column, row) != null) {
        return false;
      }
    }
    return true;
  }

  /** Strips spaces of every kind, the no-break and zero-width ones too. */
  static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (end > start && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  static boolean isSpace(char c) {
    return c <= ' '
        || (c >= 0xA0 && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
  }
}
