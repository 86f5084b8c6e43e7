package org.renderrds.read.cells;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.renderrds.table.Cells;

/**
 * A date that was read from text.
 *
 * @param wall seconds since 1970-01-01 00:00, on the clock as written
 * @param offset seconds by which that clock is ahead of UTC, or NaN if the text does not say
 */
public record Stamp(double wall, boolean hasClock, double offset) {

  /**
   * Null for a day that is not in the calendar. As in strptime, the Gregorian year 69 is 1969 and
   * 68 is 2068. In the other calendars a year needs all its digits.
   */
  static @Nullable Stamp of(
      CalendarSystem calendar, String yearDigits, int month, int day, ClockText clock) {
    int year = Integer.parseInt(yearDigits);
    if (yearDigits.length() <= 2) {
      year = calendar == CalendarSystem.GREGORIAN ? year + (year < 69 ? 2000 : 1900) : 0;
    }
    double midnight = calendar.day(year, month, day) * Cells.DAY;
    return Double.isNaN(midnight)
        ? null
        : new Stamp(midnight + clock.seconds(), clock.isGiven(), clock.offset());
  }

  public static LocalDate date(double seconds) {
    return LocalDate.ofEpochDay((long) Math.floor(seconds / Cells.DAY));
  }

  /** The seconds on a clock with another offset. NaN on either side leaves them as written. */
  public double onClock(double otherOffset) {
    return Double.isNaN(offset - otherOffset) ? wall : wall - offset + otherOffset;
  }
}
