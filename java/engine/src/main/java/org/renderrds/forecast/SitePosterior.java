package org.renderrds.forecast;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.renderrds.core.Elementary;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;

/**
 * What the daily counts show of the site: its capacity, and the pace at which coupons now come in
 * when there is room. A fit's clock slows down alike for a full site and for slow recruiters, and a
 * forecast must tell them apart.
 *
 * <p>On an open day the number N of hand-overs is negative binomial, with the mean pace × {@link
 * PastDays#expected}. The log of the pace is a random walk from week to week. The site has C
 * places, where log C is logistic about the log of its capacity. With S_k the size of k groups, and
 * G that of the next, y recruits have the chance
 *
 * <pre>
 *   P(S_N = y) P(C ≥ y) + P(S_N &gt; y) P(C = y)                     if it fills every place
 *   P(S_N = y) P(C ≥ y) + Σ_k P(S_k = y) P(N &gt; k) P(y ≤ C &lt; y + G)  if groups stay whole
 * </pre>
 *
 * The posterior is computed on a grid of capacities, {@link Limit}s and paces, the last by the
 * forward algorithm. Immutable.
 */
final class SitePosterior {
  /** Stated prior: the log of the capacity is Student's t with 4 degrees of freedom. */
  private static final double USUAL_CAPACITY = 12;

  private static final double CAPACITY_SCALE = 0.6;

  /** Stated prior: a study that runs on every day, as online, has no limit with this chance. */
  private static final double UNLIMITED_IF_NEVER_SHUT = 0.5;

  /**
   * How a site fills.
   *
   * @param spread the scale of log C
   * @param holiday the chance that it is shut on a day when it usually opens
   * @param wholeGroups whether a group that does not fit waits whole, or takes the last places
   */
  record Limit(double spread, double holiday, boolean wholeGroups) {}

  /** Stated prior: all of these alike, from a strict and regular site to a loose one. */
  private static final List<Limit> LIMITS =
      Stream.of(false, true)
          .flatMap(
              whole ->
                  Stream.of(
                      new Limit(0, 0.02, whole),
                      new Limit(0.04, 0.02, whole),
                      new Limit(0.12, 0.05, whole),
                      new Limit(0.3, 0.1, whole)))
          .toList();

  /** Stated priors: the standard deviations of the log pace at first, and of its weekly step. */
  private static final double FIRST_PACE = 0.5;

  static final double WEEKLY_STEP = 0.1;

  /** Stated prior: the squared coefficient of variation of one day's pace. */
  private static final double DISPERSION = 0.15;

  /** The chance of a day that no capacity explains, as when two days' interviews get one date. */
  private static final double ODD_DAY = 0.002;

  private static final double[] ONE_BY_ONE = {0, 1};
  private static final int N_PACES = 41;
  private static final double PACE_GRID = 0.125;

  /** The ratios of one capacity to the last: near the counts that were seen, and far above them. */
  private static final double FINE_GRID = 1.04;

  private static final double COARSE_GRID = 1.15;

  /** One draw. {@code capacity} is for a day, and may be infinite. */
  record Site(double capacity, Limit limit, double logPace) {}

  private final PastDays past;

  /** For a period. */
  private final double[] capacities;

  /** The running sum of the posterior, over capacities, then limits, then paces. */
  private final double[] cumulative;

  /** The places that a full day leaves empty, because the next group does not fit. */
  private final double unused;

  SitePosterior(PastDays past, Days days, Monitor monitor) {
    this.past = past;
    int most = Arrays.stream(past.recruits).max().orElse(0);
    double usual = USUAL_CAPACITY * past.length;
    DoubleStream finite =
        DoubleStream.iterate(
            1,
            k -> days.whole && k < 30 * Math.max(usual, most),
            k -> Math.max(k + 1, Math.rint(k * (k > 2 * most ? COARSE_GRID : FINE_GRID))));
    capacities = DoubleStream.concat(finite, DoubleStream.of(Double.POSITIVE_INFINITY)).toArray();
    double mean = 0;
    double meanSquare = 0;
    for (int size = 1; size < past.groupSizes.length; size++) {
      mean += size * past.groupSizes[size];
      meanSquare += size * size * past.groupSizes[size];
    }
    unused = (meanSquare / mean - 1) / 2;

    Demand[][] demands = demands(days);
    double[] logWeights = new double[capacities.length * LIMITS.size()];
    cumulative = new double[logWeights.length * N_PACES];
    for (int site = 0; site < logWeights.length; site++) {
      monitor.checkCancelled();
      int k = site / LIMITS.size();
      double[] paces = new double[N_PACES];
      logWeights[site] =
          logPrior(k, usual)
              + filter(demands, capacities[k], LIMITS.get(site % LIMITS.size()), paces);
      System.arraycopy(paces, 0, cumulative, site * N_PACES, N_PACES);
    }
    double highest = StatUtils.max(logWeights);
    double sum = 0;
    for (int i = 0; i < cumulative.length; i++) {
      sum += cumulative[i] * Elementary.exp(logWeights[i / N_PACES] - highest);
      cumulative[i] = sum;
    }
  }

  Site draw(Rng rng) {
    int cell = Futures.pick(cumulative, rng);
    int site = cell / N_PACES;
    Limit limit = LIMITS.get(site % LIMITS.size());
    double places = capacities[site / LIMITS.size()] - (limit.wholeGroups() ? unused : 0);
    return new Site(
        Math.max(places, 0.5) / past.length,
        limit,
        logPace(cell % N_PACES) + PACE_GRID * (rng.nextDouble() - 0.5));
  }

  private double logPrior(int k, double usual) {
    if (capacities.length == 1) {
      return 0;
    }
    double unlimited =
        past.daily && past.nOpenWeekdays() == Days.WEEK ? UNLIMITED_IF_NEVER_SHUT : 0;
    if (Double.isInfinite(capacities[k])) {
      return Math.log(unlimited);
    }
    int below = Math.min(k, capacities.length - 3);
    double width = Math.log(capacities[below + 1] / capacities[below]) / CAPACITY_SCALE;
    double z = Math.log(capacities[k] / usual) / CAPACITY_SCALE;
    return Math.log((1 - unlimited) * width * 3 / 8) - 2.5 * Math.log(1 + z * z / 4);
  }

  private static double logPace(int level) {
    return (level - (N_PACES - 1) / 2.0) * PACE_GRID;
  }

  /** For each open period, at each pace. */
  private Demand[][] demands(Days days) {
    Map<Integer, Demand.Sums> byCount = new HashMap<>();
    Demand[][] demands = new Demand[past.recruits.length][N_PACES];
    for (int p = 0; p < demands.length; p++) {
      if (past.open[p]) {
        Demand.Sums sums =
            byCount.computeIfAbsent(past.recruits[p], y -> Demand.Sums.of(y, past.groupSizes));
        double mean = past.expected[p] * past.weekdayPace(days.weekday(p - demands.length));
        // Even a day on which the fit expects nobody can have a recruit.
        Arrays.setAll(
            demands[p],
            level ->
                Demand.of(sums, mean * Math.exp(logPace(level)) + 1e-3, past.length / DISPERSION));
      }
    }
    return demands;
  }

  /** Gives the log-likelihood of a site, and fills in the distribution of its pace at the end. */
  private double filter(Demand[][] demands, double capacity, Limit limit, double[] paces) {
    Arrays.setAll(paces, level -> Elementary.exp(-0.5 * Math.pow(logPace(level) / FIRST_PACE, 2)));
    normalise(paces);
    int periodsInStep = Math.max(1, Days.WEEK / past.length);
    double[] step = kernel(WEEKLY_STEP * Math.sqrt(periodsInStep * past.length / 7.0));
    double holiday = past.daily ? limit.holiday() : 0;
    double logLikelihood = 0;
    for (int p = 0; p < demands.length; p++) {
      if (p > 0 && (demands.length - p) % periodsInStep == 0) {
        blur(paces, step);
      }
      if (!past.open[p]) {
        continue;
      }
      int y = past.recruits[p];
      double room = atLeast(y, capacity, limit);
      double[] next = limit.wholeGroups() ? past.groupSizes : ONE_BY_ONE;
      double full = room;
      for (int size = 1; size < next.length; size++) {
        full -= next[size] > 0 ? next[size] * atLeast(y + size, capacity, limit) : 0;
      }
      for (int level = 0; level < N_PACES; level++) {
        Demand demand = demands[p][level];
        double usual =
            demand.exactly() * (room + ODD_DAY * (1 - room))
                + (limit.wholeGroups() ? demand.firstOfMore() : demand.more()) * Math.max(full, 0);
        paces[level] *= (1 - holiday) * usual + (y == 0 ? holiday : 0) + 1e-100;
      }
      logLikelihood += Elementary.log(normalise(paces));
    }
    return logLikelihood;
  }

  /** P(C ≥ y), where C is rounded to a whole number. */
  private static double atLeast(int y, double capacity, Limit limit) {
    return y == 0 ? 1 : Elementary.logistic(Elementary.log(capacity / (y - 0.5)) / limit.spread());
  }

  /** A normal step on the grid of paces, from the middle outwards. */
  private static double[] kernel(double deviation) {
    double[] weights = new double[Math.min((int) (3 * deviation / PACE_GRID) + 2, N_PACES)];
    Arrays.setAll(weights, i -> Elementary.exp(-0.5 * Math.pow(i * PACE_GRID / deviation, 2)));
    return weights;
  }

  private static void blur(double[] paces, double[] kernel) {
    double[] before = paces.clone();
    for (int level = 0; level < N_PACES; level++) {
      for (int i = 1; i < kernel.length; i++) {
        double lower = level >= i ? before[level - i] : 0;
        paces[level] += kernel[i] * (lower + (level + i < N_PACES ? before[level + i] : 0));
      }
    }
    normalise(paces);
  }

  /** Gives the sum that it divided by. */
  private static double normalise(double[] weights) {
    double sum = 0;
    for (double weight : weights) {
      sum += weight;
    }
    for (int i = 0; i < weights.length; i++) {
      weights[i] /= sum;
    }
    return sum;
  }
}
