package org.renderrds.result;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;
import org.renderrds.study.Timing;
import org.renderrds.waiting.WaitingTime;

/**
 * The wait along one tie, estimated from the data without a distribution, beside the fitted one.
 *
 * <p>An observed wait is the shortest of several, and most ties never yield one, so a histogram of
 * waits cannot be compared with the fitted density. This is the Nelson-Aalen estimate, in bins:
 *
 * <pre>
 *   Λ(a) = Σ_{bins up to a} recruitments in the bin / mean over the bin of Σ_j z_j I_j
 * </pre>
 *
 * I_j is the mean, over the fit's graphs, of j's ties to people not yet recruited while j holds a
 * coupon. z_j is the expected multiplier on j's hazard, given j's past: see {@link Recruiters}.
 * Both curves are 1 - exp(-Λ).
 */
final class WaitingCurve {
  /**
   * How recruiters differ in the posterior's model. A share is idle. The others' hazard has a gamma
   * multiplier with mean 1, times (degree / its geometric mean)^(degreeExponent - 1).
   */
  record Recruiters(double idleShare, double variance, double degreeExponent) {
    static final Recruiters EQUAL = new Recruiters(0, 0, 1);

    /** The mean of the gamma multiplier, or 0 if idle, after some recruits and exposure. */
    double expectedPace(int nRecruits, double exposure) {
      double ifActive = variance == 0 ? 1 : (1 + variance * nRecruits) / (1 + variance * exposure);
      if (nRecruits > 0 || idleShare == 0) {
        return ifActive;
      }
      double logNoRecruit = variance == 0 ? -exposure : -Math.log1p(variance * exposure) / variance;
      double active = (1 - idleShare) * Math.exp(logNoRecruit);
      return ifActive * active / (idleShare + active);
    }
  }

  private static final int STEPS = 60;
  private static final int MOST_GRAPHS = 20;

  private final Study study;
  private final Timing timing;

  /** Bin g is the waits above ends[g - 1], up to ends[g]. The first bin holds zero too. */
  private final double[] ends;

  WaitingCurve(Study study, Timing timing) {
    this.study = study;
    this.timing = timing;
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

  static Frame of(Findings findings) {
    Study study = findings.reading().study();

    if (study.timing().isEmpty() || findings.waitingTime().isEmpty()) {
      return table(new double[0], new double[0], new double[0]);
    }
    List<Pairs> draws = findings.reconstruction().draws();
    int nGraphs = Math.min(draws.size(), MOST_GRAPHS);
    List<Pairs> ties =
        draws.isEmpty()
            ? List.of(findings.knowledge().ties(), findings.reconstruction().inferred().pairs())
            : IntStream.range(0, nGraphs)
                .mapToObj(i -> draws.get(i * draws.size() / nGraphs))
                .toList();
    Recruiters recruiters =
        findings.isPosterior()
            ? new Recruiters(
                findings.estimate("idle_share"),
                findings.estimate("recruiter_variance"),
                findings.estimate("degree_exponent"))
            : Recruiters.EQUAL;
    return new WaitingCurve(study, study.timing().get())
        .compare(findings.waitingTime().get(), recruiters, ties, 1.0 / Math.max(1, nGraphs));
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
    double meanLogDegree =
        IntStream.range(0, study.size()).mapToDouble(this::logDegree).average().orElse(0);
    for (int j = 0; j < study.size() && ends.length > 0; j++) {
      double window = window(j);
      double[] waits = ages(j, study.nRecruits(j), study::recruit);
      double[] lost =
          ages(
              j,
              hidden.start(j + 1) - hidden.start(j),
              (of, i) -> hidden.other(hidden.start(of) + i));
      double byDegree =
          Math.exp((recruiters.degreeExponent() - 1) * (logDegree(j) - meanLogDegree));

      // Step through j's time with coupons, from each bin's end, recruit or lost tie to the next.
      double age = 0;
      double exposure = 0;
      int nRecruited = 0;
      int nLost = 0;
      for (int g = 0; g < ends.length && age < window; ) {
        double nextRecruit = nRecruited < waits.length ? waits[nRecruited] : window;
        double nextLoss = nLost < lost.length ? lost[nLost] : window;
        double next = Math.min(Math.min(nextRecruit, nextLoss), Math.min(ends[g], window));
        if (next > age) {
          double open =
              Math.max(0, study.freeDegree(j) - weight * nLost) + waits.length - nRecruited;
          double inBin = byDegree * open * (next - age) / increase(ends, g);
          double added = inBin * increase(hazard, g);
          atRisk[g] += inBin * recruiters.expectedPace(nRecruited, exposure + added / 2);
          exposure += added;
          age = next;
        } else if (nextRecruit <= age) {
          nRecruited++;
        } else if (nextLoss <= age) {
          nLost++;
        } else {
          g++;
        }
      }
      for (double wait : waits) {
        events[bin(wait)]++;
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

  /** How long j held a valid coupon. A recruit who came after the expiry shows that j still did. */
  private double window(int j) {
    int nRecruits = study.nRecruits(j);
    double last = nRecruits == 0 ? 0 : age(j, study.recruit(j, nRecruits - 1));
    return nRecruits == study.coupons(j)
        ? last
        : Math.min(timing.end() - timing.time(j), Math.max(last, timing.couponExpiry()));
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

  private double logDegree(int j) {
    return Math.log(Math.max(study.degree(j), 1));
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
