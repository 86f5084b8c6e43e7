package org.renderrds.table;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Any column's cells as text. */
public final class Cells {
  /** Above 2^53, a double cannot hold every whole number. */
  public static final double LARGEST_EXACT = 0x1p53;

  /** In seconds. */
  public static final double DAY = 86_400;

  /** Seconds from 1970 to about the year 30,000. A date beyond it is a fault. */
  public static final double FARTHEST_DATE = 1e12;

  /** What R, Python, Stata, SPSS, databases and spreadsheets write for a missing value. */
  private static final Set<String> MISSING_MARKS =
      Set.of(
          "na", "n/a", "n.a.", "nan", "nat", "<na>", "null", "\\n", ".", "#n/a", "#null!",
          "##n/a##");

  /** Survey Solutions' mark for a number that was not given. Its mark for text is ##N/A##. */
  public static final double UNANSWERED = -999_999_999;

  private static final int LONGEST_MARK = 20;

  private Cells() {}

  /** The trimmed cell, or null if it is blank. A whole number has no decimals: 94.0 is "94". */
  public static @Nullable String text(Column column, int row) {
    if (!column.type().isText()) {
      return column.isMissing(row) ? null : text(column.number(row), column.type());
    }
    String cell = column.text(row);
    String trimmed = cell == null ? "" : trim(cell);
    return trimmed.isEmpty() ? null : trimmed;
  }

  private static String text(double number, Column.Type type) {
    double seconds = type == Column.Type.DATE ? number * DAY : number;
    if (!type.isDate() || !(Math.abs(seconds) < FARTHEST_DATE)) {
      return text(number);
    }
    LocalDateTime moment =
        LocalDateTime.ofEpochSecond((long) Math.floor(seconds), 0, ZoneOffset.UTC);
    return seconds % DAY == 0 ? moment.toLocalDate().toString() : moment.toString();
  }

  public static String text(double number) {
    if (isWhole(number) && Math.abs(number) <= LARGEST_EXACT) {
      return Long.toString((long) number);
    }
    boolean plain = Math.abs(number) > 1e-9 && Math.abs(number) < 1e30;
    return plain
        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
        : Double.toString(number);
  }

  /** As {@link #text(Column, int)}, but null also for NA and its kin. */
  public static @Nullable String value(Column column, int row) {
    String text = text(column, row);
    return text == null || isMissingMark(text) ? null : text;
  }

  public static boolean isMissingMark(String text) {
    if (text.length() > LONGEST_MARK) {
      return false;
    }
    // Stata and SAS have a missing value for each letter, from .a to .z.
    return MISSING_MARKS.contains(text.toLowerCase(Locale.ROOT))
        || (text.length() == 2
            && text.charAt(0) == '.'
            && (Character.isLetter(text.charAt(1)) || text.charAt(1) == '_'))
        || (text.startsWith("-999999999") && text.substring(10).matches("([.,]0+)?"));
  }

  public static boolean isEmpty(Column column) {
    for (int row = 0; row < column.size(); row++) {
      if (value(column, row) != null) {
        return false;
      }
    }
    return true;
  }

  /** Strips spaces of every kind, the no-break and zero-width ones too. */
  public static String trim(String text) {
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

  public static boolean isSpace(char c) {
    return c <= ' '
        || (c >= 0xA0 && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
  }

  public static boolean isWhole(double x) {
    return Double.isFinite(x) && x == Math.rint(x);
  }
}
