package org.renderrds.study;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * When respondents entered, on the study's clock (days, if the table has dates).
 *
 * <p>Each respondent entered between {@code earliest} and {@code latest}: one instant for an exact
 * time, a day for a date, longer for an unknown one. {@code time} is one consistent choice inside
 * those intervals, for methods that need points. It never falls from one respondent to the next. A
 * recruit's equals the recruiter's only where both are exact and the table says so.
 */
public final class Timing {
  private final double[] time;
  private final double[] earliest;
  private final double[] latest;
  private final double end;
  private final boolean endStated;
  private final double couponExpiry;

  /**
   * Makes the times of a study.
   *
   * @param statedEnd when recruitment stopped, or NaN for the last entry
   * @param couponExpiry how long a coupon is valid, or positive infinity
   */
  public Timing(
      double[] time, double[] earliest, double[] latest, double statedEnd, double couponExpiry) {
    this.time = time.clone();
    this.earliest = earliest.clone();
    this.latest = latest.clone();
    this.endStated = !Double.isNaN(statedEnd);
    this.end = endStated ? statedEnd : time[time.length - 1];
    this.couponExpiry = couponExpiry;
    for (int j = 0; j < time.length; j++) {
      boolean inside = earliest[j] <= time[j] && time[j] <= latest[j] && time[j] <= end;
      if (!inside
          || !Double.isFinite(latest[j] - earliest[j])
          || (j > 0 && time[j] < time[j - 1])) {
        throw new IllegalArgumentException("inconsistent time of respondent " + j);
      }
    }
  }

  /** Exact times, with coupons that never expire. */
  public static Timing exact(double[] time, double statedEnd) {
    return new Timing(time, time, time, statedEnd, Double.POSITIVE_INFINITY);
  }

  /** These times on another clock, which never runs backwards. The expiry stays as it is. */
  public Timing mapped(DoubleUnaryOperator clock) {
    return new Timing(
        Arrays.stream(time).map(clock).toArray(),
        Arrays.stream(earliest).map(clock).toArray(),
        Arrays.stream(latest).map(clock).toArray(),
        endStated ? clock.applyAsDouble(end) : Double.NaN,
        couponExpiry);
  }

  /**
   * Recruitment mostly stops when the sample is full, part of the way through a date. Unless the
   * end is stated, the last date is taken to have run at least at the pace of the one before it,
   * and to have ended with its last entry.
   */
  public Timing withLastDateCutShort() {
    int last = time.length - 1;
    double start = earliest[last];
    int first = firstFrom(start);
    if (endStated || first == 0 || Arrays.stream(earliest).anyMatch(from -> from > start)) {
      return this;
    }
    // The entry before may have an unknown time, whose interval is longer than a date.
    double before = Math.max(earliest[first - 1], time[first - 1] - (latest[last] - start));
    double share = Math.min(1, (last + 1.0 - first) / (first - firstFrom(before)));
    double[] sooner = time.clone();
    for (int j = first; j <= last; j++) {
      sooner[j] = start + share * (time[j] - start);
    }
    return new Timing(sooner, earliest, latest, Double.NaN, couponExpiry);
  }

  private int firstFrom(double moment) {
    return (int) Arrays.stream(time).filter(each -> each < moment).count();
  }

  public double time(int j) {
    return time[j];
  }

  public double earliest(int j) {
    return earliest[j];
  }

  public double latest(int j) {
    return latest[j];
  }

  /** The earliest that anyone can have entered. */
  public double first() {
    return Arrays.stream(earliest).min().orElseThrow();
  }

  /** The length of a known time's interval: the lower quartile of all. It is 0 for exact times. */
  public double resolution() {
    double[] widths = new double[time.length];
    Arrays.setAll(widths, j -> latest[j] - earliest[j]);
    Arrays.sort(widths);
    return widths[widths.length / 4];
  }

  /** When recruitment stopped: the stated end, else the last entry. */
  public double end() {
    return end;
  }

  public boolean endStated() {
    return endStated;
  }

  public double couponExpiry() {
    return couponExpiry;
  }

  /**
   * The shortest wait that these times can express. A wait below it, zero included, is known only
   * to be below it, so the likelihoods use the mean hazard up to it, Λ(shortest) / shortest.
   */
  public double shortestWait() {
    return 4 * Math.ulp(Math.max(Math.max(Math.abs(time[0]), Math.abs(end)), 1e-100));
  }
}
