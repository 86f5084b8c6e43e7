package org.renderrds.read.cells;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.renderrds.table.Cells;

/** Reads single numbers. */
public final class Numbers {

  private static final int LONGEST = 400;
  private static final Pattern CODE = Pattern.compile("7+|8+|9+[789]|99+6");
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private Numbers() {}

  /** A number with a decimal point and no grouping, or NaN. */
  public static double parse(String text) {
    // Most ids start with a letter, and are spared the pattern.
    boolean possible = !text.isEmpty() && text.length() <= LONGEST && text.charAt(0) <= '9';
    return possible && DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
  }

  /** The text with the digits of any script, any space, and full-width signs in ASCII. */
  static String inAscii(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      char c = chars[i];
      if (c < 0x80) {
        continue;
      }
      if (Character.isDigit(c)) {
        chars[i] = Character.forDigit(Character.digit(c, 10), 10);
      } else if (Cells.isSpace(c)) {
        chars[i] = ' ';
      } else if (c >= '！' && c <= '～') {
        chars[i] = (char) (c - '！' + '!');
      } else if (c == '−') {
        chars[i] = '-';
      }
    }
    return new String(chars);
  }

  /** The values that are not NaN, in rising order. */
  public static double[] sortedKnown(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int nKnown = sorted.length;
    while (nKnown > 0 && Double.isNaN(sorted[nKnown - 1])) {
      nKnown--;
    }
    return Arrays.copyOf(sorted, nKnown);
  }

  /** The different values that are not NaN, in rising order. */
  public static double[] distinct(double[] values) {
    double[] sorted = sortedKnown(values);
    int nDistinct = 0;
    for (double value : sorted) {
      if (nDistinct == 0 || value != sorted[nDistinct - 1]) {
        sorted[nDistinct++] = value;
      }
    }
    return Arrays.copyOf(sorted, nDistinct);
  }

  /** The lower median of the values that are not NaN, or the fallback if there are none. */
  public static double median(double[] values, double fallback) {
    double[] sorted = sortedKnown(values);
    return sorted.length == 0 ? fallback : sorted[(sorted.length - 1) / 2];
  }

  /** Whether this is a number that questionnaires use for "don't know": 99, 888, 998 and such. */
  public static boolean looksLikeCode(double x) {
    if (!Cells.isWhole(x) || Math.abs(x) < 77) {
      return false;
    }
    return CODE.matcher(Cells.text(Math.abs(x))).matches();
  }
}
