package org.renderrds.result;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.renderrds.process.Fieldwork;
import org.renderrds.process.FittedProcess;
import org.renderrds.process.HandOvers;
import org.renderrds.process.Recruiters;
import org.renderrds.structure.Neighbours;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;
import org.renderrds.study.Timing;
import org.renderrds.waiting.HazardTable;
import org.renderrds.waiting.WaitingTime;

/**
 * The wait along one tie, estimated from the data without a distribution, beside the fitted one.
 *
 * <p>An observed wait is the shortest of several, and most ties never yield one, so a histogram of
 * waits cannot be compared with the fitted density. This is the Nelson-Aalen estimate, in bins:
 *
 * <pre>
 *   Λ(a) = Σ_{bins up to a} hand-overs in the bin / mean over the bin of Σ_j z_j I_j
 * </pre>
 *
 * I_j is j's {@link Recruiters#reach} while they hold a coupon, as a mean over the fit's graphs.
 * z_j is the expected multiplier on j's hazard, given j's past: see {@link Recruiters}. Both curves
 * are 1 - exp(-Λ).
 */
final class WaitingCurve {

  private static final int STEPS = 60;
  private static final int MOST_GRAPHS = 20;

  private final Fieldwork data;
  private final HandOvers handOvers;
  private final Study study;
  private final Timing timing;

  /** Bin g is the waits above ends[g - 1], up to ends[g]. The first bin holds zero too. */
  private final double[] ends;

  WaitingCurve(Fieldwork data) {
    this.data = data;
    study = data.study;
    handOvers = new HandOvers(data);
    timing = data.timing;
    double[] waits =
        IntStream.range(0, study.size())
            .filter(k -> !study.isSeed(k))
            .mapToDouble(k -> timing.time(k) - timing.time(study.recruiter(k)))
            .filter(wait -> wait > 0)
            .sorted()
            .toArray();
    // Quantiles keep the bins narrow where waits crowd, and even steps where they are sparse.
    ends =
        IntStream.rangeClosed(1, waits.length == 0 ? 0 : STEPS)
            .boxed()
            .flatMapToDouble(
                step ->
                    DoubleStream.of(
                        waits[(waits.length - 1) * step / STEPS],
                        waits[waits.length - 1] * ((double) step / STEPS)))
            .sorted()
            .distinct()
            .toArray();
  }

  static Frame of(FitParts parts) {
    Optional<FittedProcess> fitted = parts.reconstruction().process();
    if (fitted.isEmpty()) {
      return table(new double[0], new double[0], new double[0]);
    }
    List<Pairs> draws = parts.reconstruction().draws();
    int nGraphs = Math.min(draws.size(), MOST_GRAPHS);
    List<Pairs> ties =
        draws.isEmpty()
            ? List.of(parts.knowledge().ties(), parts.reconstruction().inferred().pairs())
            : IntStream.range(0, nGraphs)
                .mapToObj(i -> draws.get(i * draws.size() / nGraphs))
                .toList();
    FittedProcess process = fitted.get();
    return new WaitingCurve(process.data())
        .compare(process.waiting(), process.recruiters(), ties, 1.0 / Math.max(1, nGraphs));
  }

  /**
   * The two curves.
   *
   * @param ties the hidden ties of some graphs
   * @param weight what each of these ties counts for: one over the number of graphs
   */
  Frame compare(WaitingTime fitted, Recruiters recruiters, List<Pairs> ties, double weight) {
    double[] hazard = Arrays.stream(ends).map(fitted::cumulativeHazard).toArray();
    double[] atRisk = new double[ends.length];
    double[] events = new double[ends.length];
    Neighbours hidden = new Neighbours(study.size(), ties);
    double[] time = data.startingTimes();
    HazardTable table = new HazardTable(fitted, data.duration);
    for (int j = 0; j < study.size() && ends.length > 0; j++) {
      double window = data.window(j, time);
      double[] waits = ages(j, study.nRecruits(j), study::recruit);
      double[] lost =
          ages(
              j,
              hidden.start(j + 1) - hidden.start(j),
              (of, i) -> hidden.other(hidden.start(of) + i));
      double pace = recruiters.pace(data, j);
      double[] led = chancesLed(j, time, table, recruiters);

      // Step through j's time with coupons, from each bin's end, recruit or lost tie to the next.
      double age = 0;
      double exposure = 0;
      int nRecruited = 0;
      int nLost = 0;
      double nHandOvers = 0;
      for (int g = 0; g < ends.length && age < window; ) {
        double nextRecruit = nRecruited < waits.length ? waits[nRecruited] : window;
        double nextLoss = nLost < lost.length ? lost[nLost] : window;
        double next = Math.min(Math.min(nextRecruit, nextLoss), Math.min(ends[g], window));
        if (next > age) {
          double open =
              Math.max(0, study.freeDegree(j) - weight * nLost) + waits.length - nRecruited;
          double inBin =
              pace * recruiters.reach(open, data.nContacts(j)) * (next - age) / increase(ends, g);
          double added = inBin * increase(hazard, g);
          atRisk[g] += inBin * recruiters.expectedMultiplier(nHandOvers, exposure + added / 2);
          exposure += added;
          age = next;
        } else if (nextRecruit <= age) {
          nHandOvers += led[nRecruited++];
        } else if (nextLoss <= age) {
          nLost++;
        } else {
          g++;
        }
      }
      for (int i = 0; i < waits.length; i++) {
        events[bin(waits[i])] += led[i];
      }
    }
    double[] observed = new double[ends.length];
    double total = 0;
    for (int g = 0; g < ends.length; g++) {
      total += atRisk[g] > 0 ? events[g] / atRisk[g] : 0;
      observed[g] = total;
    }
    return table(fromZero(ends), fromZero(shares(observed)), fromZero(shares(hazard)));
  }

  /** For each of j's recruits in turn, the chance that they led a hand-over. */
  private double[] chancesLed(int j, double[] time, HazardTable table, Recruiters recruiters) {
    double[] led = new double[study.nRecruits(j)];
    handOvers.begin(j, time, recruiters);
    for (int i = 0; i < led.length; i++) {
      double reach = recruiters.reach(data.nContacts(j) - i, data.nContacts(j));
      double hazard =
          recruiters.pace(data, j) * reach * data.hazardAt(handOvers.recruit(i), time, table);
      handOvers.add(handOvers.recruit(i), time, hazard);
      led[i] = handOvers.chanceLed();
    }
    return led;
  }

  /** How long after j each of some others entered, in rising order. */
  private double[] ages(int j, int count, IntBinaryOperator other) {
    double[] ages = new double[count];
    Arrays.setAll(ages, i -> age(j, other.applyAsInt(j, i)));
    Arrays.sort(ages);
    return ages;
  }

  private static double increase(double[] rising, int g) {
    return rising[g] - (g == 0 ? 0 : rising[g - 1]);
  }

  private double age(int j, int whenEnters) {
    return timing.time(whenEnters) - timing.time(j);
  }

  private int bin(double wait) {
    int found = Arrays.binarySearch(ends, wait);
    return Math.min(found >= 0 ? found : -found - 1, ends.length - 1);
  }

  private static double[] shares(double[] cumulativeHazard) {
    return Arrays.stream(cumulativeHazard).map(hazard -> -Math.expm1(-hazard)).toArray();
  }

  private static double[] fromZero(double[] values) {
    return values.length == 0
        ? values
        : DoubleStream.concat(DoubleStream.of(0), Arrays.stream(values)).toArray();
  }

  private static Frame table(double[] wait, double[] observed, double[] fitted) {
    return Frame.of(
        Field.numbers("wait", wait),
        Field.numbers("observed", observed),
        Field.numbers("fitted", fitted));
  }
}
