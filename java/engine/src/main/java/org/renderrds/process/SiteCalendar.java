package org.renderrds.process;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.renderrds.study.Knowledge;

/**
 * Learns the {@link SiteClock} from a table. A day's pace is
 *
 * <pre>exp(trend · share enrolled so far) · its weekday's factor · its week's factor</pre>
 *
 * and next to nothing in a closure. Each factor is observed over expected hand-overs, and the
 * expectation is made again on the new clock until the two agree.
 *
 * <p>Contacts that run out slow recruitment too, and that is evidence of ties, which a free pace
 * would erase. So the clock stays steady unless the table shows what contacts cannot explain.
 */
final class SiteCalendar {
  private static final int WEEK = DailyCounts.WEEK;
  private static final int ROUNDS = 8;
  private static final int FEWEST_HAND_OVERS = 15;
  private static final int FEWEST_DAYS = 10;

  /** Of each sign of a calendar, where there is none. */
  private static final double FALSE_ALARM = 0.001;

  /** Unequal recruiters and cliques bunch hand-overs, so chance alone spreads counts this much. */
  private static final double USUAL_DISPERSION = 1.3;

  private static final double USUAL_WEEKLY_DISPERSION = 2;

  /** An empty run is a sign if it should have held this many hand-overs. */
  private static final double MISSED_FOR_A_SIGN = 12;

  /** Where the site is known to keep a calendar, fewer make it a closure. */
  private static final double MISSED_FOR_A_CLOSURE = 5;

  /** Contacts that run out can slow a study by about e to this power, and never speed it up. */
  private static final double MOST_SLOWING_BY_CONTACTS = 1.5;

  private static final double TREND_PRECISION = 0.25;

  /** A week's and a weekday's factors lean towards 1, as if on so many further hand-overs. */
  private static final double LEAN_OF_WEEK = 4;

  private static final double LEAN_OF_WEEKDAY = 6;

  /** Above 0, so that a time that is unknown can still be placed in a closed day. */
  private static final double CLOSED = 1e-3;

  private final Fieldwork steady;
  private final int nDays;

  /** The share enrolled by the middle of each day, less a half. */
  private final double[] progress;

  private SiteClock clock;
  private DailyCounts counts;
  private double trend;
  private double trendError;

  private SiteCalendar(Fieldwork steady) {
    this.steady = steady;
    clock = steady.clock;
    nDays = clock.nDays();
    counts = new DailyCounts(steady);
    progress = new double[nDays];
    double total = StatUtils.sum(counts.interviews);
    double before = 0;
    for (int day = 0; day < nDays; day++) {
      progress[day] = (before + counts.interviews[day] / 2) / total - 0.5;
      before += counts.interviews[day];
    }
  }

  /** Empty where the table gives no sign of a calendar. */
  static Optional<SiteClock> learn(Fieldwork steady) {
    SiteCalendar calendar = new SiteCalendar(steady);
    if (calendar.nDays < FEWEST_DAYS
        || StatUtils.sum(calendar.counts.handOvers) < FEWEST_HAND_OVERS
        || StatUtils.sum(calendar.counts.interviews) < steady.n / 2.0) {
      return Optional.empty();
    }
    // The signs are read on the steady clock. A wrong warp would blur regular waits, and make some.
    double[] base = calendar.counts.expected;
    double[] expected = calendar.expectedAt(base, calendar.byTrend(base));
    boolean weekdays = calendar.weekdaysDiffer(expected);
    if (!weekdays && !calendar.paceVaries(expected)) {
      return Optional.empty();
    }
    for (int round = 0; round < ROUNDS; round++) {
      calendar.use(calendar.byAllFactors(weekdays));
    }
    return Optional.of(calendar.clock);
  }

  private boolean weekdaysDiffer(double[] byDay) {
    double[] observed = counts.sums(counts.handOvers, WEEK, day -> day % WEEK);
    double[] expected = counts.sums(byDay, WEEK, day -> day % WEEK);
    double deviance = 0;
    for (int weekday = 0; weekday < WEEK; weekday++) {
      double seen = observed[weekday];
      deviance += seen > 0 ? 2 * seen * Math.log(seen / (expected[weekday] + 1e-9)) : 0;
    }
    return nDays >= 2 * WEEK
        && chanceBelow(deviance / USUAL_DISPERSION, WEEK - 1) > 1 - FALSE_ALARM;
  }

  private boolean paceVaries(double[] byDay) {
    return !counts.gaps(byDay, MISSED_FOR_A_SIGN).isEmpty()
        || trend > 3 * trendError + 0.3
        || trend < -3 * trendError - MOST_SLOWING_BY_CONTACTS
        || weeksDiffer(byDay)
        || isCapped();
  }

  /** Pearson's chi-square, over runs of whole weeks that each expect five hand-overs or more. */
  private boolean weeksDiffer(double[] byDay) {
    double sum = 0;
    int nRuns = 0;
    double observed = 0;
    double expected = 0;
    for (int day = 0; day < nDays; day++) {
      observed += counts.handOvers[day];
      expected += byDay[day];
      if (day % WEEK == WEEK - 1 && expected >= 5) {
        sum += (observed - expected) * (observed - expected) / expected;
        nRuns++;
        observed = 0;
        expected = 0;
      }
    }
    return nRuns > 2 && chanceBelow(sum / USUAL_WEEKLY_DISPERSION, nRuns - 2) > 1 - FALSE_ALARM;
  }

  /** A site at its capacity sees the same largest number on more days than chance would give. */
  private boolean isCapped() {
    double most = StatUtils.max(counts.interviews);
    long nFull = Arrays.stream(counts.interviews).filter(count -> count == most).count();
    long nJustBelow = Arrays.stream(counts.interviews).filter(count -> count == most - 1).count();
    return most > 1 && nFull >= 8 && 2 * nFull > nJustBelow;
  }

  private static double chanceBelow(double chiSquare, int degreesOfFreedom) {
    return chiSquare > 0 ? Gamma.regularizedGammaP(degreesOfFreedom / 2.0, chiSquare / 2) : 0;
  }

  /**
   * Fits the trend, by Newton's method on a Poisson regression, and gives the pace that it sets.
   */
  private double[] byTrend(double[] base) {
    double total = StatUtils.sum(counts.handOvers);
    double observedMean =
        StatUtils.sum(daily(day -> counts.handOvers[day] * progress[day])) / total;
    for (int step = 0; step < 4; step++) {
      double[] moment = new double[3];
      for (int day = 0; day < nDays; day++) {
        double weight = base[day] * Math.exp(trend * progress[day]);
        moment[0] += weight;
        moment[1] += weight * progress[day];
        moment[2] += weight * progress[day] * progress[day];
      }
      double mean = moment[1] / moment[0];
      double information = total * (moment[2] / moment[0] - mean * mean) + TREND_PRECISION;
      double change = (total * (observedMean - mean) - TREND_PRECISION * trend) / information;
      trend += Double.isFinite(change) ? Math.max(-1, Math.min(1, change)) : 0;
      trendError = 1 / Math.sqrt(information);
    }
    return daily(day -> Math.exp(trend * progress[day]));
  }

  private double[] byAllFactors(boolean weekdays) {
    double[] base = daily(day -> counts.expected[day] / clock.pace(day));
    double[] pace = daily(day -> Math.exp(trend * progress[day]));
    if (weekdays) {
      multiply(pace, factors(base, pace, WEEK, day -> day % WEEK, LEAN_OF_WEEKDAY));
      double[] seen = counts.sums(counts.interviews, WEEK, day -> day % WEEK);
      multiply(pace, daily(day -> seen[day % WEEK] == 0 ? CLOSED : 1));
    }
    BitSet closed = counts.gaps(expectedAt(base, pace), MISSED_FOR_A_CLOSURE);
    multiply(pace, daily(day -> closed.get(day) ? CLOSED : 1));
    double[] withoutTrend = daily(day -> pace[day] / Math.exp(trend * progress[day]));
    double[] fitted = byTrend(expectedAt(base, withoutTrend));
    multiply(fitted, withoutTrend);
    multiply(fitted, factors(base, fitted, nDays / WEEK + 1, day -> day / WEEK, LEAN_OF_WEEK));
    return fitted;
  }

  /** For each day, its group's observed over expected hand-overs. */
  private double[] factors(
      double[] base, double[] pace, int nGroups, IntUnaryOperator groupOfDay, double lean) {
    double[] observed = counts.sums(counts.handOvers, nGroups, groupOfDay);
    double[] expected = counts.sums(expectedAt(base, pace), nGroups, groupOfDay);
    return daily(
        day -> {
          int group = groupOfDay.applyAsInt(day);
          return (observed[group] + lean) / (expected[group] + lean);
        });
  }

  /** Scaled to the hand-overs that there were. */
  private double[] expectedAt(double[] base, double[] pace) {
    double[] expected = daily(day -> base[day] * pace[day]);
    double scale = StatUtils.sum(counts.handOvers) / (StatUtils.sum(expected) + 1e-9);
    return daily(day -> expected[day] * scale);
  }

  /** Scales the pace so that the recruits' waits add up to what they do on the calendar. */
  private void use(double[] pace) {
    double fastest = StatUtils.max(pace);
    double[] bounded = daily(day -> Math.max(pace[day], CLOSED * CLOSED * fastest));
    double scale = totalWait(steady.clock) / totalWait(clock.withPace(bounded));
    clock = clock.withPace(daily(day -> bounded[day] * scale));
    counts = new DailyCounts(new Fieldwork(steady.study, Knowledge.NONE, clock));
  }

  private double totalWait(SiteClock on) {
    double sum = steady.shortestWait;
    for (int k = 0; k < steady.n; k++) {
      if (!steady.study.isSeed(k)) {
        sum += on.at(steady.timing.time(k)) - on.at(steady.timing.time(steady.study.recruiter(k)));
      }
    }
    return sum;
  }

  private double[] daily(IntToDoubleFunction ofDay) {
    double[] values = new double[nDays];
    Arrays.setAll(values, ofDay);
    return values;
  }

  private static void multiply(double[] values, double[] factors) {
    Arrays.setAll(values, day -> values[day] * factors[day]);
  }
}
