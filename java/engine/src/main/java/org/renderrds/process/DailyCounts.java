package org.renderrds.process;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Each day's hand-overs, beside those that a {@link RoughFit} expects. Respondents whose day is
 * unsure are left out, and the expectation is scaled to match.
 */
final class DailyCounts {
  static final int WEEK = 7;

  final int nDays;
  final double[] handOvers;

  /** Seeds and those who came along too: one is enough to show that the site was open. */
  final double[] interviews;

  /** At the pace that the day has on the fit's clock. */
  final double[] expected;

  DailyCounts(Fieldwork data) {
    RoughFit fit = new RoughFit(data);
    nDays = data.clock.nDays();
    handOvers = new double[nDays];
    interviews = new double[nDays];
    fit.handOvers().map(data::givenDay).filter(day -> day >= 0).forEach(day -> handOvers[day]++);
    IntStream.range(0, data.n)
        .map(data::givenDay)
        .filter(day -> day >= 0)
        .forEach(day -> interviews[day]++);
    double[] all = fit.expectedByDay();
    double scale = StatUtils.sum(handOvers) / (StatUtils.sum(all) + 1e-9);
    expected = Arrays.stream(all).map(count -> count * scale).toArray();
  }

  /** The sums of daily values over the days that share a group. */
  double[] sums(double[] daily, int nGroups, IntUnaryOperator groupOfDay) {
    double[] sums = new double[nGroups];
    for (int day = 0; day < nDays; day++) {
      sums[groupOfDay.applyAsInt(day)] += daily[day];
    }
    return sums;
  }

  /**
   * The days in runs without an interview, where a run was expected to hold this many hand-overs.
   */
  BitSet gaps(double[] expectation, double least) {
    BitSet gaps = new BitSet();
    for (int first = 0, next; first < nDays; first = next + 1) {
      double missed = 0;
      for (next = first; next < nDays && interviews[next] == 0; next++) {
        missed += expectation[next];
      }
      gaps.set(first, next, missed >= least);
    }
    return gaps;
  }
}
