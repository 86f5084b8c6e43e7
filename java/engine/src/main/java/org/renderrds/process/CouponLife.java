package org.renderrds.process;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.renderrds.study.Timing;
import org.renderrds.waiting.HazardTable;

/**
 * What a table shows of how long coupons stay alive, in days of the calendar.
 *
 * <p>An expiry is a cliff in the hazard, where a misfit of the distribution is a slope. So a life L
 * is judged by the hand-overs that came after it, and in the last third before it: O and o, where
 * the fit expects E and e. The fit may be off there by a factor that is gamma, with shape and rate
 * a. After an expiry only a share ε of the hazard is left, since a site honours a few late coupons.
 * With the factor averaged out, the likelihood is proportional to
 *
 * <pre>m(ε) = ε^O / (a + e + ε E)^(a + o + O)</pre>
 *
 * and the Bayes factor of L against no expiry is the prior mean of m(ε) / m(1).
 */
public final class CouponLife {
  /** Stated priors: ε is exponential with this mean, and a is this. */
  private static final double SHARE_HONOURED = 0.05;

  private static final double TRUST_IN_FIT = 3;

  private static final double BEFORE_CLIFF = 2.0 / 3;
  private static final int N_QUANTILES = 40;

  /** An expiry is taken as shown if its Bayes factor is above this. */
  private static final double DECISIVE = 1000;

  private static final int MOST_STEPS = 200;

  /** In fewer steps of the times, a cliff cannot be told from a slope. */
  private static final int FEWEST_STEPS = 6;

  /**
   * An expiry that the table shows.
   *
   * @param nLate the hand-overs that came after it
   * @param nExpected those that the fit expects after it
   */
  public record Expiry(double days, int nLate, double nExpected) {}

  private final boolean stated;
  private final double step;

  /** For lives of 0, 1, 2 and more steps: O and E. */
  private final int[] nLate;

  private final double[] nExpected;

  public CouponLife(Histories histories, FittedProcess process) {
    Fieldwork data = histories.data;
    Timing calendar = data.calendar();
    stated = Double.isFinite(calendar.couponExpiry());
    double day = data.clock.dayLength();
    step = day * Math.ceil((double) data.clock.nDays() / MOST_STEPS);
    int nSteps = (int) Math.ceil(data.clock.nDays() * day / step) + 1;
    nLate = new int[nSteps + 1];
    nExpected = new double[nSteps + 1];
    HazardTable hazard = new HazardTable(process.waiting(), data.duration);
    double[] times = new double[nSteps + 1];
    for (int j = 0; j < data.n; j++) {
      double from = data.givenDay(j) == Fieldwork.UNSURE ? calendar.time(j) : calendar.earliest(j);
      Arrays.setAll(times, s -> from + s * step);
      double[] expected =
          histories.expected(j, histories.agesAt(j, times), process.recruiters(), hazard);
      for (int s = 0; s < nSteps; s++) {
        nExpected[s] += expected[s];
      }
      for (int i = 0; i < data.study.nRecruits(j); i++) {
        double wait = calendar.time(data.study.recruit(j, i)) - from;
        if (wait > 0 && histories.leads(j, i)) {
          nLate[Math.min((int) (wait / step), nSteps)]++;
        }
      }
    }
    for (int s = nSteps - 1; s >= 0; s--) {
      nLate[s] += nLate[s + 1];
      nExpected[s] += nExpected[s + 1];
    }
  }

  /** It is 0 for a life that no coupon has yet reached. */
  public double logBayesFactor(double days) {
    return logBayesFactor((int) Math.min(Math.rint(days / step), nLate.length - 1), nLate.length);
  }

  /** Of a life of s steps, from the hand-overs before a later step. */
  private double logBayesFactor(int s, int end) {
    int beyond = end < nLate.length ? nLate[end] : 0;
    double after = nExpected[s] - (end < nLate.length ? nExpected[end] : 0);
    int first = (int) (BEFORE_CLIFF * s);
    double before = TRUST_IN_FIT + nExpected[first] - nExpected[s];
    double[] logRatios = new double[N_QUANTILES];
    for (int i = 0; i < N_QUANTILES; i++) {
      double share = -SHARE_HONOURED * Math.log((i + 0.5) / N_QUANTILES);
      logRatios[i] =
          (nLate[s] - beyond) * Math.log(share)
              + (TRUST_IN_FIT + nLate[first] - beyond)
                  * Math.log((before + after) / (before + share * after));
    }
    double highest = StatUtils.max(logRatios);
    double sum = Arrays.stream(logRatios).map(ratio -> Math.exp(ratio - highest)).sum();
    return highest + Math.log(sum / N_QUANTILES);
  }

  /**
   * The likeliest life, if the user stated none and the evidence is decisive. It must be so from
   * the days just after it too, since waits that fade faster than the fit expects also leave an
   * empty tail.
   */
  public Optional<Expiry> shown() {
    return IntStream.range(FEWEST_STEPS, stated ? 0 : nLate.length)
        .filter(s -> logBayesFactor(s * step) > Math.log(DECISIVE))
        .filter(s -> logBayesFactor(s, (int) Math.ceil(s / BEFORE_CLIFF)) > Math.log(DECISIVE))
        .boxed()
        .max((s, t) -> Double.compare(logBayesFactor(s * step), logBayesFactor(t * step)))
        .map(s -> new Expiry(s * step, nLate[s], nExpected[s]));
  }
}
