package org.renderrds.read.cells;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.renderrds.read.notes.Words;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/**
 * A set of ids or coupon codes, to look cells up in. Codes are text, so "007" is not "7". But a
 * code that has been held as a number has lost its spelling, and matches by value.
 */
public final class CodeIndex {
  public static final String READ_AS_TEXT =
      "Read the column as text (dtype=str in pandas, colClasses = \"character\" in R, the Text format in a spreadsheet), or pass the path of a text file. If the file itself holds them as numbers, export it again with the codes as text.";

  private static final Set<String> SEED_MARKS =
      Set.of("seed", "seeds", "none", "-", "0", "-1", "-999", "semilla", "semente");

  /** A whole number as pandas writes a float, or as R writes a round one: 94.0, 1e+05. */
  private static final Pattern FLOAT_DRESS =
      Pattern.compile("-?(0|[1-9]\\d{0,14})\\.0+|\\d(\\.\\d+)?e\\+(0\\d|1[0-4])");

  /** What a spreadsheet or R leaves of a long code: 1.23457E+24. */
  private static final Pattern CUT_SHORT =
      Pattern.compile("\\d([.,]\\d+)?(E\\+\\d\\d|e\\+(1[5-9]|[2-9]\\d))");

  private final Set<String> codes = new HashSet<>();

  /** The codes that are numbers, by value. */
  private final Map<Double, String> byValue = new HashMap<>();

  private final Set<Double> sharedValues = new HashSet<>();
  private final Set<Double> valuesHeldAsNumbers = new HashSet<>();

  public void add(String code, Column source) {
    codes.add(code);
    double value = Numbers.parse(code);
    if (Math.abs(value) < Cells.LARGEST_EXACT) {
      String other = byValue.put(value, code);
      if (other != null && !withoutFloatDress(other).equals(withoutFloatDress(code))) {
        sharedValues.add(value);
      }
      if (wasNumber(code, source)) {
        valuesHeldAsNumbers.add(value);
      }
    }
  }

  /** The code that a cell stands for, or null. */
  public @Nullable String find(String cell, Column source) {
    if (codes.contains(cell)) {
      return cell;
    }
    if (codes.contains(withoutFloatDress(cell))) {
      return withoutFloatDress(cell);
    }
    double value = Numbers.parse(cell);
    // The number 0 marks a seed, and is not the id "000".
    boolean byNumber =
        valuesHeldAsNumbers.contains(value) || (wasNumber(cell, source) && value != 0);
    return byNumber && !sharedValues.contains(value) ? byValue.get(value) : null;
  }

  /** Whether the cell is a number that could stand for two codes, as 1.1 for "1.1" and "1.10". */
  public boolean isAmbiguous(String cell, Column source) {
    return !source.type().isText() && sharedValues.contains(Numbers.parse(cell));
  }

  /** Whether a float has dropped some of the code's digits. */
  public static boolean hasLostDigits(String cell, Column source) {
    if (source.type().isText()) {
      return cell.indexOf('+') > 0 && CUT_SHORT.matcher(cell).matches();
    }
    return source.type() == Column.Type.NUMBER
        && Math.abs(Numbers.parse(cell)) >= Cells.LARGEST_EXACT;
  }

  /** Whether the cell is a number with decimals, whose final zeros would be gone. */
  public static boolean isFraction(String cell, Column source) {
    return !source.type().isText() && cell.indexOf('.') >= 0;
  }

  public static boolean isSeedMark(String cell) {
    return SEED_MARKS.contains(withoutFloatDress(cell).toLowerCase(Locale.ROOT));
  }

  /** Whether the cell could stand for "no coupon": a seed's mark, or a code such as 99999. */
  public static boolean isFiller(String cell) {
    return isSeedMark(cell) || Numbers.looksLikeCode(Numbers.parse(cell));
  }

  public static String withoutFloatDress(String cell) {
    boolean dressed =
        (cell.indexOf('.') > 0 || cell.indexOf('+') > 0) && FLOAT_DRESS.matcher(cell).matches();
    return dressed ? Cells.text(Double.parseDouble(cell)) : cell;
  }

  /** The code without case, punctuation or leading zeros: equal for codes that a slip set apart. */
  public static String outline(String code) {
    String key = Words.key(code);
    int start = 0;
    while (start < key.length() - 1 && key.charAt(start) == '0') {
      start++;
    }
    return key.substring(start);
  }

  private static boolean wasNumber(String cell, Column source) {
    return !source.type().isText() || !withoutFloatDress(cell).equals(cell);
  }
}
