package org.renderrds.forecast;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.renderrds.core.InputException;
import org.renderrds.result.CellText;
import org.renderrds.study.Timing;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/**
 * The days of a forecast. Day 0 is the first after the fit's end, and earlier ones are negative.
 * Plain numbers count as days, of which the one that begins at time 0 is a Monday.
 */
public final class Days {
  static final int WEEK = 7;

  /** Day 0 of the epoch was a Thursday. */
  private static final int EPOCH_WEEKDAY = 3;

  final boolean dated;

  /** Whether the times are dates or whole numbers, and so can show what a site does in a day. */
  final boolean whole;

  /** When day 0 begins, on the study's clock. */
  private final double start;

  /** The date of time 0, in days since 1970; 0 for plain numbers. */
  private final double origin;

  /** {@code shown} is the column {@code time} of a fit's nodes. */
  Days(Timing calendar, int n, Column shown) {
    dated = shown.type().isDate();
    whole = dated || shown.type() == Column.Type.INTEGER;
    double first =
        IntStream.range(0, shown.size())
            .mapToDouble(shown::number)
            .filter(Double::isFinite)
            .min()
            .orElse(0);
    origin = dated ? Math.floor(first / (shown.type() == Column.Type.DATE ? 1 : Cells.DAY)) : 0;
    double end = calendar.endStated() ? calendar.end() : calendar.latest(n - 1);
    start = whole ? Math.ceil(end) : end;
  }

  /** On the study's clock. */
  double startOf(int day) {
    return start + day;
  }

  /** The day that holds a past time of the study's clock. */
  int dayOf(double time) {
    return (int) Math.min(Math.floor(time - start), -1);
  }

  /** From 0 for Monday. */
  int weekday(int day) {
    return Math.floorMod(
        (long) Math.floor(origin + start) + day + (dated ? EPOCH_WEEKDAY : 0), WEEK);
  }

  /** Some days as the user's table would give them. Exact times give each day's end. */
  Column column(String name, double... days) {
    return Column.ofNumbers(
        name,
        dated ? Column.Type.DATE : whole ? Column.Type.INTEGER : Column.Type.NUMBER,
        Arrays.stream(days).map(day -> origin + start + day + (whole ? 0 : 1)).toArray());
  }

  /** For a sentence: "2024-03-01", "day 25" or "time 3.14". */
  public String name(double day) {
    Column cell = column("", day);
    return dated
        ? CellText.of(cell, 0)
        : (whole ? "day " : "time ") + CellText.rounded(cell.number(0));
  }

  /** The day that a user names, by its date or its number. */
  double parse(String text) {
    try {
      double given =
          dated
              ? (double) LocalDate.parse(text.strip().split("[T ]", 2)[0]).toEpochDay()
              : Double.parseDouble(text);
      if (Double.isFinite(given)) {
        return Math.floor(given - origin - start);
      }
    } catch (DateTimeParseException | NumberFormatException e) {
      throw new InputException(refusal(text), e);
    }
    throw new InputException(refusal(text));
  }

  private String refusal(String text) {
    return "closed_days has \""
        + text
        + (dated
            ? "\". Give dates such as 2024-12-25, or a first and a last, as in"
                + " 2024-12-23/2025-01-03."
            : "\". This study's times are numbers, so give days such as 42, or a first and a last,"
                + " as in 42/55.");
  }
}
