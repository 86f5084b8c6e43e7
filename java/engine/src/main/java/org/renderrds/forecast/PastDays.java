package org.renderrds.forecast;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.renderrds.process.Fieldwork;
import org.renderrds.process.FittedProcess;
import org.renderrds.process.Histories;
import org.renderrds.study.Timing;
import org.renderrds.waiting.HazardTable;

/**
 * The study so far, period by period: the recruits who came, beside the hand-overs that the fit
 * expects from the coupons that were out. A period is a day, unless the times are coarser.
 */
final class PastDays {
  private static final int MOST_PERIODS = 400;

  /** A day on which the site's clock ran below this pace was a closure. */
  private static final double CLOSED_PACE = 0.02;

  /** Stated priors: the odds that a site never opens on a given day of the week. */
  private static final double SHUT_AT_WEEKEND = 3;

  private static final double SHUT_ON_OTHERS = 0.05;

  /** Such a day has this share of an open one's interviews, by exception or by a wrong date. */
  private static final double STRAY = 0.02;

  /** Hand-overs to a group are followed up to this size. */
  private static final int LARGEST_GROUP = 12;

  /** In days. */
  final int length;

  /** Whether the periods are the days of a site. */
  final boolean daily;

  final int[] recruits;

  /** The hand-overs to expect if the site's clock had run at its average pace. */
  final double[] expected;

  /** False for a day on which the site was closed. */
  final boolean[] open;

  /** From Monday on. */
  final boolean[] opensOn = new boolean[Days.WEEK];

  /** The chance that a hand-over brings 0, 1, 2 or more recruits. */
  final double[] groupSizes = new double[LARGEST_GROUP + 1];

  /** The last days, if they had no interview and look like a closure. */
  final int nLastClosed;

  /** {@code life} is how long coupons are taken to have lasted. */
  PastDays(Histories histories, FittedProcess process, Days days, double life) {
    Fieldwork data = histories.data;
    Timing calendar = data.calendar();
    int nDays = -days.dayOf(calendar.first());
    length = (int) Math.max(Math.rint(calendar.resolution()), 1 + (nDays - 1) / MOST_PERIODS);
    int nPeriods = 1 + (nDays - 1) / length;
    double[] starts = new double[nPeriods + 1];
    Arrays.setAll(starts, p -> days.startOf((p - nPeriods) * length));

    recruits = new int[nPeriods];
    expected = new double[nPeriods];
    int[] interviews = new int[nPeriods];
    HazardTable hazard = new HazardTable(process.waiting(), data.duration);
    for (int j = 0; j < data.n; j++) {
      int period = nPeriods - 1 - (-1 - days.dayOf(calendar.time(j))) / length;
      recruits[period] += data.study.isSeed(j) ? 0 : 1;
      interviews[period] += calendar.latest(j) - calendar.earliest(j) <= length ? 1 : 0;
      double expiry = calendar.latest(j) + life;
      double[] alive = Arrays.stream(starts).map(start -> Math.min(start, expiry)).toArray();
      double[] own =
          histories.expected(j, histories.agesAt(j, alive), process.recruiters(), hazard);
      Arrays.setAll(expected, p -> expected[p] + own[p]);
      addGroups(histories, j, process, hazard);
    }
    double total = StatUtils.sum(groupSizes);
    Arrays.setAll(groupSizes, size -> total > 0 ? groupSizes[size] / total : size == 1 ? 1 : 0);

    daily = days.whole && length == 1;
    double nHandOvers = IntStream.range(0, data.n).map(histories::nHandOvers).sum();
    for (int weekday = 0; weekday < Days.WEEK; weekday++) {
      int own = weekday;
      int[] same =
          IntStream.range(0, nPeriods).filter(p -> days.weekday(p - nPeriods) == own).toArray();
      // An open day would have had its share of the hand-overs, as a Poisson count.
      double logOddsShut =
          Math.log(days.dated && weekday >= 5 ? SHUT_AT_WEEKEND : SHUT_ON_OTHERS)
              + (1 - STRAY) * nHandOvers * same.length / nPeriods
              + Math.log(STRAY) * Arrays.stream(same).map(p -> interviews[p]).sum();
      opensOn[weekday] = !daily || logOddsShut < 0;
    }
    if (nOpenWeekdays() == 0) { // no interview has a known day
      Arrays.fill(opensOn, true);
    }

    open = new boolean[nPeriods];
    int lastClosed = 0;
    for (int p = 0; p < nPeriods; p++) {
      double from = Math.max(starts[p], calendar.first());
      double to = Math.min(starts[p + 1], calendar.end());
      double pace = to > from ? (data.clock.at(to) - data.clock.at(from)) / (to - from) : 0;
      boolean usually = opensOn[days.weekday(p - nPeriods)];
      open[p] = usually && pace > CLOSED_PACE;
      expected[p] = open[p] ? expected[p] / pace : 0;
      lastClosed = interviews[p] > 0 || open[p] ? 0 : lastClosed + (usually ? length : 0);
    }
    nLastClosed = lastClosed;
  }

  /** Each size of group that j could have brought, weighed by the hand-overs expected of j. */
  private void addGroups(Histories histories, int j, FittedProcess process, HazardTable hazard) {
    double[] ends = new double[histories.data.study.nRecruits(j) + 2];
    Arrays.setAll(ends, i -> i == 0 ? 0 : histories.endOfStage(j, i - 1));
    double[] weights = histories.expected(j, ends, process.recruiters(), hazard);
    for (int i = 0; i < weights.length; i++) {
      int most = Math.min(histories.mostRecruits(j) - i, LARGEST_GROUP);
      double left = weights[i];
      for (int size = 1; size <= most; size++) {
        double more =
            size == most ? 0 : size == 1 ? process.recruiters().together() : histories.data.carryOn;
        groupSizes[size] += left * (1 - more);
        left *= more;
      }
    }
  }

  int nOpenWeekdays() {
    return (int) IntStream.range(0, Days.WEEK).filter(weekday -> opensOn[weekday]).count();
  }

  /** The site's clock stands still on the days of the week when it is shut, and makes up for it. */
  double weekdayPace(int weekday) {
    return opensOn[weekday] ? (double) Days.WEEK / nOpenWeekdays() : 0;
  }
}
