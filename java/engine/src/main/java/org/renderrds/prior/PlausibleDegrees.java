package org.renderrds.prior;

import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.renderrds.core.Elementary;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Study;

/**
 * The reported degrees, with wild reports discounted. Immutable.
 *
 * <p>Above the study's median, a log degree is normal with the spread that the study's upper
 * quantiles show. With the chance {@link #WILD_SHARE} a report is wild: it is then larger by a
 * further lognormal factor, and says nothing of the person. The plausible log degree is the mean
 * over both cases, given the report. Ordinary noise is left to {@link LocalPrior}.
 */
public final class PlausibleDegrees {
  /** Stated priors: one report in a hundred is wild, and typically twenty times too large. */
  private static final double WILD_SHARE = 0.01;

  private static final double WILD_LOG_FACTOR = 3;
  private static final double WILD_SPREAD = 2;

  /** The spread's own prior, which matters in a small study or where most give one degree. */
  private static final double USUAL_SPREAD = 0.8;

  private static final double USUAL_SPREAD_WEIGHT = 10;
  private static final double NORMAL_90TH_PERCENTILE = 1.2816;

  private final int[] degree;

  public PlausibleDegrees(Study study, Knowledge knowledge) {
    int n = study.size();
    double[] reported = new double[n];
    Arrays.setAll(reported, j -> Math.log(Math.max(study.degree(j), 1)));
    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_1);
    double median = percentile.evaluate(reported, 50);
    double seen =
        (percentile.evaluate(reported, n < 20 ? 75 : 90) - median) / NORMAL_90TH_PERCENTILE;
    double spread =
        Math.sqrt(
            (n * seen * seen + USUAL_SPREAD_WEIGHT * USUAL_SPREAD * USUAL_SPREAD)
                / (n + USUAL_SPREAD_WEIGHT));
    double[] chanceWild =
        Arrays.stream(reported).map(x -> chanceWild(x - median, spread)).toArray();
    int[] free = knowledge.freeDegrees(study);
    degree = new int[n];
    Arrays.setAll(
        degree,
        j -> {
          double discounted = study.degree(j) * Math.exp(chanceWild[j] * (median - reported[j]));
          return Math.max((int) Math.round(discounted), study.degree(j) - free[j]);
        });
  }

  private static double chanceWild(double aboveMedian, double spread) {
    if (aboveMedian <= 0) {
      return 0;
    }
    double ifWild = Math.hypot(spread, WILD_SPREAD);
    double logOdds =
        Math.log(WILD_SHARE / (1 - WILD_SHARE) * spread / ifWild)
            + (Math.pow(aboveMedian / spread, 2)
                    - Math.pow((aboveMedian - WILD_LOG_FACTOR) / ifWild, 2))
                / 2;
    return Elementary.logistic(logOdds);
  }

  public int of(int j) {
    return degree[j];
  }
}
