package org.renderrds.process;

import java.util.Arrays;
import org.renderrds.study.Timing;

/**
 * The clock on which waits run. The calendar is cut into <em>days</em>, and each passes at a pace
 * of its own: next to none when the site is closed, and slowly when a queue holds everyone up. A
 * table in weeks or months has those for its days. Immutable.
 */
public final class SiteClock {
  /** A step of the times' resolution counts as a day, unless the study lasts more of them. */
  static final double MOST_DAYS = 3000;

  private static final double DAYS_IF_NO_UNIT = 100;

  private final double origin;
  private final double dayLength;
  private final double[] pace;

  /** This clock at the start of each day, and at the end of the last. */
  private final double[] start;

  private final boolean steady;

  /** The first day starts at the origin, in the calendar's unit. */
  public SiteClock(double origin, double dayLength, double[] pace, boolean steady) {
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

  /** The calendar itself. Its days are the steps of the times, or else hundredths of the study. */
  static SiteClock steady(Timing timing) {
    double first = timing.first();
    double duration = timing.end() - first;
    double step = timing.resolution();
    return steady(
        timing,
        first,
        step > 0 && duration <= MOST_DAYS * step ? step : duration / DAYS_IF_NO_UNIT);
  }

  /** The calendar, with days of a given length, one of which starts at a given time. */
  static SiteClock steady(Timing timing, double dayStart, double dayLength) {
    double day = Math.max(dayLength, 16 * timing.shortestWait());
    double origin = dayStart + day * Math.floor((timing.first() - dayStart) / day);
    double[] pace = new double[(int) ((timing.end() - origin) / day) + 1];
    Arrays.fill(pace, 1);
    return new SiteClock(origin, day, pace, true);
  }

  /** Some times with only their days kept. Each day's entries are spread over it, in order. */
  Timing byDay(Timing timing, int n) {
    double[] time = new double[n];
    double[] earliest = new double[n];
    double[] latest = new double[n];
    for (int first = 0, next = 0; first < n; first = next) {
      int day = dayOf(timing.time(first));
      while (next < n && dayOf(timing.time(next)) == day) {
        next++;
      }
      for (int j = first; j < next; j++) {
        time[j] = start[day] + dayLength * (j - first + 0.5) / (next - first);
        earliest[j] = start[dayOf(timing.earliest(j))];
        latest[j] = start[dayOf(timing.latest(j)) + 1];
      }
    }
    double end = timing.endStated() ? Math.max(timing.end(), time[n - 1]) : Double.NaN;
    return new Timing(time, earliest, latest, end, timing.couponExpiry());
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
