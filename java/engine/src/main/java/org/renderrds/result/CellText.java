package org.renderrds.result;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import org.renderrds.table.Column;

/** Writes values as text, the same in every locale. */
public final class CellText {
  private CellText() {}

  /** A cell with all its digits; empty if missing. Dates are ISO. */
  public static String of(Column column, int row) {
    if (column.isMissing(row)) {
      return "";
    }
    return switch (column.type()) {
      case TEXT, CATEGORY -> Objects.requireNonNull(column.text(row));
      case INTEGER, NUMBER -> number(column.number(row));
      case BOOLEAN -> column.number(row) == 0 ? "FALSE" : "TRUE";
      case DATE, DATETIME -> calendar(column.type(), column.number(row));
    };
  }

  /** Text that reads back as the same double; a whole number has no decimal point. */
  public static String number(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "Inf" : "-Inf";
    }
    return isWhole(value) ? Long.toString((long) value) : Double.toString(value);
  }

  /** Whether a double is a whole number small enough that its neighbours are doubles too. */
  public static boolean isWhole(double value) {
    return value == Math.rint(value) && Math.abs(value) <= 0x1p53;
  }

  /** A number for people: three significant digits, or a whole number from 100 up. */
  public static String rounded(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NA" : number(value);
    }
    double size = Math.abs(value);
    if (size >= 1e9 || (size > 0 && size < 1e-4)) {
      return String.format(Locale.ROOT, "%.2e", value);
    }
    if (size >= 100 || isWhole(value)) {
      return String.format(Locale.ROOT, "%,d", Math.round(value));
    }
    return new BigDecimal(value).round(new MathContext(3)).toPlainString();
  }

  /** A whole number with two significant digits at most. */
  public static String roughly(double value) {
    return rounded(Math.rint(new BigDecimal(value).round(new MathContext(2)).doubleValue()));
  }

  public static String percent(double share) {
    return Math.round(100 * share) + "%";
  }

  /** A count with its noun: "1 seed", "5 seeds". */
  public static String count(long count, String noun) {
    return rounded((double) count) + " " + noun + (count == 1 ? "" : "s");
  }

  private static String calendar(Column.Type type, double value) {
    try {
      if (type == Column.Type.DATE) {
        return LocalDate.ofEpochDay((long) Math.floor(value)).toString();
      }
      // A double holds today's dates to a fraction of a microsecond; finer digits are noise.
      double seconds = Math.floor(value);
      return LocalDateTime.ofEpochSecond((long) seconds, 0, ZoneOffset.UTC)
          .plusNanos(1000 * Math.round((value - seconds) * 1e6))
          .format(DateTimeFormatter.ISO_LOCAL_DATE_TIME);
    } catch (DateTimeException beyondTheCalendar) {
      return number(value);
    }
  }
}
