package org.renderrds.result;

import java.util.Arrays;
import java.util.List;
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
 *   Λ(a) = Σ_{bins up to a} recruitments in the bin / Σ_j z_j I_j
 * </pre>
 *
 * I_j is the mean, over the bin and over the fit's graphs, of j's ties to people not yet recruited
 * while j holds a coupon. z_j is the expected multiplier on j's hazard, given j's past: see {@link
 * Recruiters}. Both curves are 1 - exp(-Λ).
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
      int[] recruited = new int[ends.length];
      double[] open = openTies(j, hidden, weight, recruited);
      double byDegree =
          Math.exp((recruiters.degreeExponent() - 1) * (logDegree(j) - meanLogDegree));
      double exposure = 0;
      int nRecruits = 0;
      for (int g = 0; g < ends.length; g++) {
        double added = byDegree * open[g] * (hazard[g] - (g == 0 ? 0 : hazard[g - 1]));

        atRisk[g] += byDegree * open[g] * recruiters.expectedPace(nRecruits, exposure + added / 2);
        events[g] += recruited[g];
        exposure += added;
        nRecruits += recruited[g];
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

  /** The mean of I_j in each bin. Also counts j's recruits in each. */
  private double[] openTies(int j, Neighbours hidden, double weight, int[] recruited) {
    int nRecruits = study.nRecruits(j);
    double window = Math.min(timing.end() - timing.time(j), timing.couponExpiry());
    if (nRecruits == study.coupons(j)) {
      window = nRecruits == 0 ? 0 : Math.min(window, age(j, study.recruit(j, nRecruits - 1)));
    }
    double[] open = new double[ends.length];
    double[] closing = new double[ends.length];
    double outside = study.freeDegree(j);
    for (int i = 0; i < nRecruits; i++) {
      double wait = age(j, study.recruit(j, i));
      if (wait <= window) {
        recruited[bin(wait)]++;
      }
      addTie(Math.min(wait, window), 1, open, closing);
    }
    for (int at = hidden.start(j); at < hidden.start(j + 1); at++) {
      outside -= weight;
      addTie(Math.min(age(j, hidden.other(at)), window), weight, open, closing);
    }
    addTie(window, Math.max(0, outside), open, closing);
    double stillOpen = 0;
    for (int g = ends.length - 1; g >= 0; g--) {
      open[g] += stillOpen;
      stillOpen += closing[g];
    }
    return open;
  }

  /** A tie open until a given age fills part of that age's bin, and all the bins before it. */
  private void addTie(double until, double weight, double[] open, double[] closing) {
    if (until > 0) {
      int g = bin(until);
      double start = g == 0 ? 0 : ends[g - 1];
      open[g] += weight * Math.min(1, (until - start) / (ends[g] - start));
      closing[g] += weight;
    }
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
