package org.renderrds.simulate;

import java.time.LocalDate;
import java.util.Arrays;
import org.renderrds.core.InputException;
import org.renderrds.core.Rng;
import org.renderrds.read.notes.Limits;
import org.renderrds.study.Timing;
import org.renderrds.table.Column;

/** How degrees and times lose detail on their way into a study's table. */
final class Reporting {
  /** The date of time 0. */
  static final LocalDate FIRST_DAY = LocalDate.of(2024, 1, 1);

  /** A century: well inside the dates that data frames hold. */
  static final int MAX_DAYS = 36_500;

  private Reporting() {}

  /** The true degree times lognormal noise, at least 1, then heaped if the settings say so. */
  static int[] degrees(Network network, int[] nodes, SimulationSettings settings) {
    Rng rng = Streams.DEGREES.of(settings.seed());
    int[] reported = new int[nodes.length];
    for (int j = 0; j < nodes.length; j++) {
      double noise = Math.exp(settings.degreeNoise() * rng.nextGaussian());
      double recalled = Math.min(Math.max(network.degree(nodes[j]) * noise, 1), Limits.MAX_DEGREE);
      reported[j] = settings.heaping().rounded(recalled);
    }
    return reported;
  }

  static Column times(double[] time, boolean roundToDays) {
    if (!roundToDays) {
      return Column.ofNumbers("time", Column.Type.NUMBER, time);
    }
    if (time[time.length - 1] > MAX_DAYS) {
      throw new InputException(
          "The study ran for more than a hundred years, too long to give as dates. With"
              + " round_to_days a unit of time is a day: set parameters and seed_times in days.");
    }
    double[] days = Arrays.stream(time).map(t -> FIRST_DAY.toEpochDay() + Math.floor(t)).toArray();
    return Column.ofNumbers("time", Column.Type.DATE, days);
  }

  /** With dates, each day's entries are spread evenly over it, in their true order. */
  static Timing timing(double[] time, boolean roundToDays) {
    if (!roundToDays) {
      return Timing.exact(time, Double.NaN);
    }
    double[] dayStart = Arrays.stream(time).map(Math::floor).toArray();
    double[] dayEnd = Arrays.stream(dayStart).map(day -> day + 1).toArray();
    double[] spread = new double[time.length];
    int first = 0;
    while (first < time.length) {
      int next = first;
      while (next < time.length && dayStart[next] == dayStart[first]) {
        next++;
      }
      for (int j = first; j < next; j++) {
        spread[j] = dayStart[j] + (j - first + 0.5) / (next - first);
      }
      first = next;
    }
    return new Timing(spread, dayStart, dayEnd, Double.NaN, Double.POSITIVE_INFINITY);
  }
}
