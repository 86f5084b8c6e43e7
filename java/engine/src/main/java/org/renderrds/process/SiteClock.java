package org.renderrds.process;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.renderrds.study.Timing;

/**
 * The clock on which waits run. The calendar is cut into <em>days</em>, and each passes at a pace
 * of its own: next to none when the site is closed, and slowly when a queue holds everyone up. A
 * table in weeks or months has those for its days. Immutable.
 */
public final class SiteClock {
  /** Times in an unknown unit count as days if the study's length in them is within these. */
  private static final double FEWEST_DAYS = 20;

  private static final double MOST_DAYS = 3000;
  private static final double DAYS_IF_NO_UNIT = 100;

  private final double origin;
  private final double dayLength;
  private final double[] pace;

  /** This clock at the start of each day, and at the end of the last. */
  private final double[] start;

  private final boolean steady;

  private SiteClock(double origin, double dayLength, double[] pace, boolean steady) {
    this.origin = origin;
    this.dayLength = dayLength;
    this.pace = pace.clone();
    this.steady = steady;
    start = new double[pace.length + 1];
    start[0] = origin;
    for (int day = 0; day < pace.length; day++) {
      start[day + 1] = steady ? calendarStart(day + 1) : start[day] + pace[day] * dayLength;
    }
  }

  /** The calendar itself. */
  static SiteClock steady(Timing timing, int n) {
    double first = IntStream.range(0, n).mapToDouble(timing::earliest).min().orElseThrow();
    double duration = timing.end() - first;
    double[] widths =
        IntStream.range(0, n)
            .mapToDouble(j -> timing.latest(j) - timing.earliest(j))
            .sorted()
            .toArray();
    double resolution = widths[n / 4];
    double day = duration >= FEWEST_DAYS && duration <= MOST_DAYS ? 1 : duration / DAYS_IF_NO_UNIT;
    if (resolution >= day || (resolution > 0 && duration <= MOST_DAYS * resolution && day != 1)) {
      day = resolution;
    }
    day = Math.max(day, 16 * timing.shortestWait());
    double origin = day == 1 ? Math.floor(first) : first;
    double[] pace = new double[(int) ((timing.end() - origin) / day) + 1];
    Arrays.fill(pace, 1);
    return new SiteClock(origin, day, pace, true);
  }

  /** The same days at other paces, all above 0. */
  SiteClock withPace(double[] otherPace) {
    return new SiteClock(origin, dayLength, otherPace, false);
  }

  /** Whether this clock is the calendar. */
  public boolean isSteady() {
    return steady;
  }

  public int nDays() {
    return pace.length;
  }

  /** In the calendar's unit. */
  public double dayLength() {
    return dayLength;
  }

  public double pace(int day) {
    return pace[day];
  }

  /** A day's start on this clock. */
  public double start(int day) {
    return start[day];
  }

  /** This clock's reading at a time of the calendar. */
  public double at(double calendarTime) {
    if (steady) {
      return calendarTime;
    }
    int day = (int) Math.max(0, Math.min(pace.length - 1, (calendarTime - origin) / dayLength));
    double reading = start[day] + pace[day] * (calendarTime - calendarStart(day));
    reading = day > 0 ? Math.max(reading, start[day]) : reading;
    return day + 1 < pace.length ? Math.min(reading, start[day + 1]) : reading;
  }

  /** The time of the calendar at a reading of this clock. */
  public double calendarTime(double reading) {
    int day = dayOf(reading);
    return steady ? reading : calendarStart(day) + (reading - start[day]) / pace[day];
  }

  /** The day that holds a reading of this clock; the first or the last for one outside them. */
  public int dayOf(double reading) {
    int onCalendar = (int) Math.max(0, Math.min(pace.length - 1, (reading - origin) / dayLength));
    if (start[onCalendar] <= reading && reading < start[onCalendar + 1]) {
      return onCalendar;
    }
    int found = Arrays.binarySearch(start, reading);
    return Math.max(0, Math.min(pace.length - 1, found >= 0 ? found : -found - 2));
  }

  private double calendarStart(int day) {
    return origin + day * dayLength;
  }
}
