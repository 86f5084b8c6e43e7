package org.renderrds.process;

import org.renderrds.core.Rng;

/**
 * How recruiters differ. Respondent j's hazard on each tie is the distribution's, times a personal
 * multiplier ν, times (d_j / typical degree)^-dilution. The multiplier is 0 for the idle, and
 * otherwise gamma with mean 1.
 *
 * @param idle the share of respondents who never try to recruit
 * @param variance the variance of the multiplier among the others
 * @param dilution 0 if reported degrees are true, so that twice the degree recruits twice as fast;
 *     1 if they say nothing of the pace
 */
public record Recruiters(double idle, double variance, double dilution) {
  /** The paper's process. */
  public static final Recruiters EQUAL = new Recruiters(0, 0, 0);

  /** The log of the factor that j's degree puts on the hazard of each tie. */
  public double logByDegree(Fieldwork data, int j) {
    return -dilution * data.relativeLogDegree[j];
  }

  /**
   * The mean of ν after m recruitments and a cumulative hazard X. With κ = 1 / variance, an active
   * recruiter's ν is then gamma with shape κ + m and rate κ + X.
   */
  public double expectedMultiplier(int m, double exposure) {
    return chanceActive(m, exposure) * (1 + variance * m) / (1 + variance * exposure);
  }

  /** A draw of ν from the same distribution. The variance must be above 0. */
  public double drawMultiplier(int m, double exposure, Rng rng) {
    if (m == 0 && rng.nextDouble() < 1 - chanceActive(0, exposure)) {
      return 0;
    }
    return rng.nextGamma(1 / variance + m) / (1 / variance + exposure);
  }

  private double chanceActive(int m, double exposure) {
    if (m > 0 || idle == 0) {
      return 1;
    }
    double logNoRecruit = variance == 0 ? -exposure : -Math.log1p(variance * exposure) / variance;
    double active = (1 - idle) * Math.exp(logNoRecruit);
    return active / (idle + active);
  }
}
