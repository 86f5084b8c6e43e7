package org.renderrds.read.time;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.renderrds.read.cells.CalendarSystem;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.cells.Stamp;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
import org.renderrds.table.Column;

/** Tells a column's calendar from its years, and from the days that it has. */
final class Calendars {
  /** A calendar fits if it puts the dates in these years. The first RDS study was in 1994. */
  private static final int FIRST_YEAR = 1994;

  private static final int LAST_YEAR = 2035;

  /** Ethiopian years are also recent Gregorian ones, so the latest of those are left to that. */
  private static final int LAST_YEAR_IF_ETHIOPIAN = 2029;

  private static final Pattern ETHIOPIAN_IN_NAME =
      Pattern.compile("(?i)ethiop|(?<![a-z])e\\.?c(?![a-z])");

  static final String HOW_TO_STATE =
      " Solar Hijri, lunar Hijri, Thai, Nepali and Ethiopian dates are read if they are all numbers, with a year of four digits.";

  private Calendars() {}

  /** The calendar whose name opens a date_format. */
  static Optional<CalendarSystem> statedIn(String dateFormat) {
    String word = dateFormat.strip().split("\\s", 2)[0];
    return Arrays.stream(CalendarSystem.values())
        .filter(calendar -> calendar.key().equalsIgnoreCase(word))
        .findFirst();
  }

  /**
   * The calendar, with a note unless it is plainly the Gregorian.
   *
   * @param reader gives the dates that can be read in a calendar
   */
  static CalendarSystem detect(
      Column column, Function<CalendarSystem, List<Stamp>> reader, Problems problems) {
    List<Stamp> gregorian = reader.apply(CalendarSystem.GREGORIAN);
    for (CalendarSystem calendar : EnumSet.complementOf(EnumSet.of(CalendarSystem.GREGORIAN))) {
      List<Stamp> stamps = reader.apply(calendar);
      int year = medianYear(stamps);
      int lead = stamps.size() - gregorian.size();
      boolean ethiopian = calendar == CalendarSystem.ETHIOPIAN;
      if (year < FIRST_YEAR
          || year > (ethiopian ? LAST_YEAR_IF_ETHIOPIAN : LAST_YEAR)
          || lead < (ethiopian ? 0 : -gregorian.size() / 2)) {
        continue;
      }
      // Only a thirteenth month, or a long second one, sets Ethiopian dates apart. One may be a
      // slip.
      if (!ethiopian || lead > 1 || ETHIOPIAN_IN_NAME.matcher(column.name()).find()) {
        problems.add(
            NoteCode.TIME_CALENDAR,
            Words.column(column)
                + " was read in the "
                + calendar.label
                + " calendar, which puts the study around the Gregorian year "
                + year
                + ". Pass date_format="
                + Words.quote(calendar.key())
                + " to confirm that, or \"gregorian\".");
        return calendar;
      }
      if (lead == 1) {
        problems.add(
            NoteCode.TIME_CALENDAR,
            Words.column(column)
                + " was read as Gregorian, but has a date that only the Ethiopian calendar has. Pass date_format=\"ethiopian\" or \"gregorian\".");
      }
    }
    int year = medianYear(gregorian);
    if (!gregorian.isEmpty() && (year < 1900 || year > LAST_YEAR + 10)) {
      problems.add(
          NoteCode.TIME_CALENDAR,
          Words.column(column)
              + " puts the study in the Gregorian year "
              + year
              + ". Is it in another calendar?"
              + HOW_TO_STATE
              + " If not, pass date_format=\"gregorian\".");
    }
    return CalendarSystem.GREGORIAN;
  }

  private static int medianYear(List<Stamp> stamps) {
    return Stamp.date(Numbers.median(stamps.stream().mapToDouble(Stamp::wall).toArray(), 0))
        .getYear();
  }
}
