package org.renderrds.read.cells;

import java.time.LocalDate;
import java.time.YearMonth;
import org.jspecify.annotations.Nullable;
import org.renderrds.table.Cells;

/**
 * A date that was read from text.
 *
 * @param wall seconds since 1970-01-01 00:00, on the clock as written
 * @param offset seconds by which that clock is ahead of UTC, or NaN if the text does not say
 */
public record Stamp(double wall, boolean hasClock, double offset) {

  /** Null for a day that is not in the calendar. */
  static @Nullable Stamp of(int year, int month, int day, ClockText clock) {
    if (year < 1 || month < 1 || month > 12 || !YearMonth.of(year, month).isValidDay(day)) {
      return null;
    }
    double midnight = LocalDate.of(year, month, day).toEpochDay() * Cells.DAY;
    return new Stamp(midnight + clock.seconds(), clock.isGiven(), clock.offset());
  }

  /** As in strptime, 69 is 1969 and 68 is 2068. */
  static int fullYear(String digits) {
    int year = Integer.parseInt(digits);
    return digits.length() > 2 ? year : year + (year < 69 ? 2000 : 1900);
  }

  public static LocalDate date(double seconds) {
    return LocalDate.ofEpochDay((long) Math.floor(seconds / Cells.DAY));
  }

  /** The seconds on a clock with another offset. NaN on either side leaves them as written. */
  public double onClock(double otherOffset) {
    return Double.isNaN(offset - otherOffset) ? wall : wall - offset + otherOffset;
  }
}
