package org.renderrds.read.time;

import java.util.Arrays;
import org.renderrds.read.cells.Numbers;
import org.renderrds.table.Cells;

/**
 * Maps a column's times to the study's clock. Dates count in days from the first day, and plain
 * numbers stay as they are. With closed days skipped, only days with an interview count.
 */
final class StudyClock {
  private final double day;
  private final double origin;

  /** The days with an interview, in order; empty if every day counts. */
  private final double[] openDays;

  StudyClock(double[] values, boolean dates, boolean skipClosedDays) {
    day = dates ? Cells.DAY : 1;
    // Adding zero turns -0.0 into 0.0, which a binary search would tell apart.
    double[] days = new double[values.length];
    Arrays.setAll(days, i -> Math.floor(values[i] / day) + 0.0);
    double[] distinct = Numbers.distinct(days);
    origin = dates ? distinct[0] * day : 0;
    openDays = skipClosedDays ? distinct : new double[0];
  }

  double at(double value) {
    if (openDays.length == 0) {
      return (value - origin) / day;
    }
    double whole = Math.floor(value / day);
    int place = Arrays.binarySearch(openDays, whole + 0.0);
    return place >= 0 ? place + (value / day - whole) : -place - 1;
  }

  /** A span of calendar days, on this clock: shortened by the share of days that were open. */
  double span(double days) {
    int nOpen = openDays.length;
    return nOpen == 0 ? days : days * nOpen / (openDays[nOpen - 1] - openDays[0] + 1);
  }

  /** One day, in the column's units. */
  double day() {
    return day;
  }
}
