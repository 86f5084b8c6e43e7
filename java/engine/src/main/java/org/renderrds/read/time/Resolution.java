package org.renderrds.read.time;

import java.util.Arrays;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.cells.Stamp;
import org.renderrds.table.Cells;

/**
 * How finely times were recorded. A time t stands for the interval from t up to {@link #next}.
 *
 * @param step the intervals' length, in the times' own units; 0 for exact times
 * @param monthly whether they are calendar months, and the step only their usual length
 */
record Resolution(double step, boolean monthly) {
  static final Resolution EXACT = new Resolution(0, false);

  private static final double HOUR = 3600;
  private static final double[] CLOCK_STEPS = {HOUR, 1800, 900, 600, 300, 60, 1};

  /** Fewer distinct times than this could lie on a coarse grid by chance: 8 do in under 1%. */
  private static final int ENOUGH_FOR_A_GRID = 8;

  /** A grid finer than this, for the size of the times, is as good as exact. */
  private static final double MOST_STEPS = 1e7;

  double next(double time) {
    return monthly ? Stamp.date(time).plusMonths(1).toEpochDay() * Cells.DAY : time + step;
  }

  /** Whole numbers are intervals, of one unit or of their common step. Others are exact. */
  static Resolution ofNumbers(double[] values) {
    double[] distinct = Numbers.distinct(values);
    for (double value : distinct) {
      // From 2^40 on, a double has no room to spread many respondents inside one unit.
      if (!Cells.isWhole(value) || Math.abs(value) > 0x1p40) {
        return EXACT;
      }
    }
    return new Resolution(distinct.length < ENOUGH_FOR_A_GRID ? 1 : commonStep(distinct), false);
  }

  /** The step of decimals that plainly lie on a grid, such as tenths or sevenths; else exact. */
  static Resolution ofRounded(double[] values) {
    double[] distinct = Numbers.distinct(values);
    if (distinct.length < ENOUGH_FOR_A_GRID) {
      return EXACT;
    }
    double leastGap = Double.POSITIVE_INFINITY;
    for (int i = 1; i < distinct.length; i++) {
      leastGap = Math.min(leastGap, distinct[i] - distinct[i - 1]);
    }
    double largest = Math.max(-distinct[0], distinct[distinct.length - 1]);
    for (double step : new double[] {leastGap, 0.1, 0.01}) {
      if (step < 1.001 * leastGap && largest < MOST_STEPS * step && isGrid(distinct, step)) {
        return new Resolution(Math.min(step, leastGap), false);
      }
    }
    return EXACT;
  }

  /** Days, weeks or months for dates at midnight; else the finest part of the clock in use. */
  static Resolution ofDates(double[] seconds) {
    double[] distinct = Numbers.distinct(seconds);
    if (!allMultiples(distinct, Cells.DAY)) {
      for (double step : CLOCK_STEPS) {
        if (allMultiples(distinct, step) && (step <= 60 || distinct.length >= ENOUGH_FOR_A_GRID)) {
          return new Resolution(step, false);
        }
      }
      return EXACT;
    }
    int dayOfMonth = Stamp.date(distinct[0]).getDayOfMonth();
    if (distinct.length >= 3
        && dayOfMonth <= 28
        && Arrays.stream(distinct)
            .allMatch(time -> Stamp.date(time).getDayOfMonth() == dayOfMonth)) {
      return new Resolution(30 * Cells.DAY, true);
    }
    boolean weekly = distinct.length >= 4 && commonStep(distinct) % (7 * Cells.DAY) == 0;
    return new Resolution(weekly ? 7 * Cells.DAY : Cells.DAY, false);
  }

  /** Cuts the times of day off, in place, where they say nothing. True if some were real. */
  static boolean dropIdleClocks(double[] seconds, boolean partlyClocked) {
    double summerShift = summerShift(seconds);
    boolean idle = shareTimeOfDay(seconds) || summerShift > 0;
    if (idle || partlyClocked || oftenMidnight(seconds)) {
      for (int i = 0; i < seconds.length; i++) {
        seconds[i] = dayStart(seconds[i] + (summerShift == Cells.DAY ? HOUR : 0));
      }
      return !idle;
    }
    return false;
  }

  static double dayStart(double seconds) {
    return Math.floor(seconds / Cells.DAY) * Cells.DAY;
  }

  static boolean shareTimeOfDay(double[] seconds) {
    return timesOfDay(seconds).length <= 1;
  }

  private static double[] timesOfDay(double[] seconds) {
    double[] times = new double[seconds.length];
    Arrays.setAll(times, i -> seconds[i] - dayStart(seconds[i]));
    return Numbers.distinct(times);
  }

  /**
   * Dates shown in another zone have two times of day, an hour apart, that change with the seasons.
   * Gives the later of the two, with midnight as 24:00; 0 for any other times.
   */
  private static double summerShift(double[] seconds) {
    double[] times = timesOfDay(seconds);
    if (times.length != 2
        || (times[1] - times[0] != HOUR && (times[0] != 0 || times[1] != 23 * HOUR))) {
      return 0;
    }
    double[] distinct = Numbers.distinct(seconds);
    int nChanges = 0;
    for (int i = 1; i < distinct.length; i++) {
      double gap = distinct[i] - distinct[i - 1];
      if (gap == HOUR) {
        return 0;
      }
      nChanges += gap % Cells.DAY == 0 ? 0 : 1;
    }
    if (4 * nChanges > distinct.length) {
      return 0;
    }
    return times[1] - times[0] == HOUR ? times[1] : Cells.DAY;
  }

  /** A date without a time of day becomes midnight in a data frame. Nobody interviews then. */
  private static boolean oftenMidnight(double[] seconds) {
    double[] distinct = Numbers.distinct(seconds);
    long nMidnights = Arrays.stream(distinct).filter(time -> time % Cells.DAY == 0).count();
    long nRows = Arrays.stream(seconds).filter(time -> time % Cells.DAY == 0).count();
    return nMidnights >= 3 && nRows >= 0.1 * seconds.length;
  }

  private static boolean isGrid(double[] distinct, double step) {
    for (int i = 1; i < distinct.length; i++) {
      double nSteps = (distinct[i] - distinct[i - 1]) / step;
      if (Math.abs(nSteps - Math.rint(nSteps)) > 1e-3) {
        return false;
      }
    }
    return true;
  }

  private static boolean allMultiples(double[] values, double step) {
    for (double value : values) {
      if (value % step != 0) {
        return false;
      }
    }
    return true;
  }

  /** The greatest common divisor of the gaps between whole numbers. */
  private static double commonStep(double[] distinct) {
    long divisor = 0;
    for (double value : distinct) {
      long gap = (long) (value - distinct[0]);
      while (gap != 0) {
        long remainder = divisor % gap;
        divisor = gap;
        gap = remainder;
      }
    }
    return (double) divisor;
  }
}
