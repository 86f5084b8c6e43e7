package org.renderrds.forecast;

/** The site's clock in the days to come. It reads 0 at the start of day 0. Immutable. */
final class FutureClock {
  /** At the start of each day, and at the end of the last. */
  private final double[] reading;

  /** For evenly spaced readings, the day that holds each: where a search can start. */
  private final int[] dayNear;

  private final double end;

  /** Takes the pace of each day, of which some are above 0. */
  FutureClock(double[] pace) {
    reading = new double[pace.length + 1];
    for (int day = 0; day < pace.length; day++) {
      reading[day + 1] = reading[day] + pace[day];
    }
    end = reading[pace.length];
    dayNear = new int[pace.length + 1];
    for (int i = 1; i < dayNear.length; i++) {
      dayNear[i] = search(dayNear[i - 1], end * i / pace.length);
    }
  }

  double end() {
    return end;
  }

  /** The reading after a share of a day. */
  double at(int day, double share) {
    return reading[day] + (reading[day + 1] - reading[day]) * share;
  }

  /** The day, with its fraction, on which the clock shows a time; infinite if that is too late. */
  double dayAt(double time) {
    if (!(time < end)) {
      return Double.POSITIVE_INFINITY;
    }
    double since = Math.max(time, 0);
    int day = search(dayNear[(int) (since / end * (dayNear.length - 1))], since);
    return day + (since - reading[day]) / (reading[day + 1] - reading[day]);
  }

  private int search(int from, double time) {
    int day = from;
    while (day < reading.length - 2 && reading[day + 1] <= time) {
      day++;
    }
    return day;
  }
}
