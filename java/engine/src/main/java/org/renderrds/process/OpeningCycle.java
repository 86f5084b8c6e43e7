package org.renderrds.process;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.renderrds.study.Timing;

/**
 * The cycle in which a site opens and closes, found from the times alone, so that their unit
 * changes nothing. It is the strongest period of the interviews, if folding them by it leaves a gap
 * that chance would not: the night, or else the weekend.
 *
 * @param day the length of a day, in the times' unit
 * @param dayStart the start of some day
 * @param hasNights whether the gap comes every day
 */
record OpeningCycle(double day, double dayStart, boolean hasNights) {
  private static final int FEWEST_CYCLES = 5;
  private static final int MOST_CYCLES = 1500;

  /** Periods tried for each further cycle in the study, and then around the best of those. */
  private static final int COARSE_STEPS = 4;

  private static final int FINE_STEPS = 40;
  private static final int MOST_TIMES = 300;

  /** A period must hold so many steps of the times' resolution. */
  private static final int STEPS_IN_CYCLE = 12;

  /** The chance of finding a cycle where there is none. */
  private static final double FALSE_ALARM = 0.001;

  /** Nights take more than this share of a day, and weekends less of a week. */
  private static final double LEAST_NIGHT = 0.45;

  /** The widest gap among folded times, as a share of the period, and where it ends. */
  private record Gap(double period, double share, double end) {}

  static Optional<OpeningCycle> find(Timing timing, int n, double resolution) {
    double[] all =
        IntStream.range(0, n)
            .filter(j -> timing.latest(j) - timing.earliest(j) <= 1.5 * resolution)
            .mapToDouble(timing::earliest)
            .sorted()
            .distinct()
            .toArray();
    double span = all.length < 2 ? 0 : all[all.length - 1] - all[0];
    double mostCycles = Math.min(MOST_CYCLES, span / (STEPS_IN_CYCLE * resolution));
    if (!(mostCycles > FEWEST_CYCLES) || !Double.isFinite(span)) {
      return Optional.empty();
    }
    int count = Math.min(all.length, MOST_TIMES);
    double[] times =
        IntStream.range(0, count).mapToDouble(i -> all[i * all.length / count] - all[0]).toArray();
    double cycles = strongest(times, span, mostCycles);
    Gap gap =
        IntStream.rangeClosed(-FINE_STEPS, FINE_STEPS)
            .mapToObj(
                step ->
                    widestGap(times, span / (cycles + (double) step / (FINE_STEPS * COARSE_STEPS))))
            .max(Comparator.comparingDouble(Gap::share))
            .orElseThrow();
    // Of m uniform phases, some gap is this wide with a chance of at most m (1 - share)^(m - 1).
    // People who come together are one phase.
    long m =
        1
            + IntStream.range(1, count)
                .filter(i -> times[i] - times[i - 1] > gap.period / 10)
                .count();
    if (m * Math.pow(1 - gap.share, m - 1.0) * mostCycles * FINE_STEPS > FALSE_ALARM) {
      return Optional.empty();
    }
    boolean nights = gap.share > LEAST_NIGHT;
    double start = all[0] + gap.end - (nights ? gap.share * gap.period / 2 : 0);
    return Optional.of(new OpeningCycle(nights ? gap.period : gap.period / 7, start, nights));
  }

  /** The number of cycles in the span at which the times' mean resultant is longest. */
  private static double strongest(double[] times, double span, double mostCycles) {
    int size = (int) ((mostCycles - FEWEST_CYCLES) * COARSE_STEPS) + 1;
    double[] real = new double[size];
    double[] imaginary = new double[size];
    for (double time : times) {
      double angle = 2 * Math.PI * time / span;
      double turnX = Math.cos(angle / COARSE_STEPS);
      double turnY = Math.sin(angle / COARSE_STEPS);
      double x = Math.cos(angle * FEWEST_CYCLES);
      double y = Math.sin(angle * FEWEST_CYCLES);
      for (int i = 0; i < size; i++) {
        real[i] += x;
        imaginary[i] += y;
        double turned = x * turnX - y * turnY;
        y = x * turnY + y * turnX;
        x = turned;
      }
    }
    int best = 0;
    for (int i = 0; i < size; i++) {
      real[i] = real[i] * real[i] + imaginary[i] * imaginary[i];
      best = real[i] > real[best] ? i : best;
    }
    return FEWEST_CYCLES + (double) best / COARSE_STEPS;
  }

  private static Gap widestGap(double[] times, double period) {
    double[] phases = Arrays.stream(times).map(time -> time % period).toArray();
    Arrays.sort(phases);
    Gap widest = new Gap(period, 1 - (phases[phases.length - 1] - phases[0]) / period, phases[0]);
    for (int i = 1; i < phases.length; i++) {
      double share = (phases[i] - phases[i - 1]) / period;
      widest = share > widest.share ? new Gap(period, share, phases[i]) : widest;
    }
    return widest;
  }
}
