package org.renderrds.process;

import org.renderrds.core.Elementary;
import org.renderrds.core.Rng;

/**
 * How recruiters behave. While respondent j holds a coupon, they hand one over with the hazard
 *
 * <pre>ν · pace_j · (exponent · open contacts + (1 - exponent) · all contacts) · h(wait)</pre>
 *
 * where pace_j = (d_j / typical degree)^(exponent - 1) · exp(drift · (j / n - 1/2)). To first order
 * in the contacts lost, that is open contacts^exponent, and it keeps each tie's effect a term of
 * its own. The multiplier ν is 0 for the idle, and otherwise gamma with mean 1. {@link HandOvers}
 * adds the recruits who come along.
 *
 * @param idle the share of respondents who never try to recruit
 * @param variance the variance of the multiplier among the others
 * @param exponent 1 if twice the open contacts recruit twice as fast; 0 if they make no difference
 * @param together the chance that a hand-over brings more than one recruit
 * @param drift what is left of a trend in the site's pace, once its clock has taken the rest
 */
public record Recruiters(
    double idle, double variance, double exponent, double together, double drift) {
  /** The paper's process. */
  public static final Recruiters EQUAL = new Recruiters(0, 0, 1);

  /** Recruiters who hand over one coupon at a time, at a steady site. */
  public Recruiters(double idle, double variance, double exponent) {
    this(idle, variance, exponent, 0, 0);
  }

  public double pace(Fieldwork data, int j) {
    return pace(data, j, (j + 0.5) / data.n);
  }

  /** That of someone with j's degree, who enters after this share of the study's respondents. */
  public double pace(Fieldwork data, int j, double progress) {
    return Elementary.exp((exponent - 1) * data.relativeLogDegree[j] + drift * (progress - 0.5));
  }

  /** The bracket in the hazard. */
  public double reach(double nOpen, int nContacts) {
    return exponent * nOpen + (1 - exponent) * nContacts;
  }

  /**
   * The mean of ν after m hand-overs and a cumulative hazard X. With κ = 1 / variance, an active
   * recruiter's ν is then gamma with shape κ + m and rate κ + X.
   */
  public double expectedMultiplier(double m, double exposure) {
    return chanceActive(m, exposure) * (1 + variance * m) / (1 + variance * exposure);
  }

  /** The integral of {@link #expectedMultiplier} over X, from 0. */
  public double expectedHandOvers(int m, double exposure) {
    double ofActive = -logNoRecruit(exposure);
    return m > 0 || idle == 0
        ? (1 + variance * m) * ofActive
        : -Elementary.log(idle + (1 - idle) * Elementary.exp(-ofActive));
  }

  /** A draw of ν from the same distribution. The variance must be above 0. */
  public double drawMultiplier(int m, double exposure, Rng rng) {
    if (m == 0 && rng.nextDouble() < 1 - chanceActive(0, exposure)) {
      return 0;
    }
    return rng.nextGamma(1 / variance + m) / (1 / variance + exposure);
  }

  private double chanceActive(double m, double exposure) {
    if (m > 0 || idle == 0) {
      return 1;
    }
    double active = (1 - idle) * Elementary.exp(logNoRecruit(exposure));
    return active / (idle + active);
  }

  /** For an active recruiter. */
  private double logNoRecruit(double exposure) {
    // Math.log1p is a slow native call on Java 17.
    double spread = variance * exposure;
    return spread < 1e-7 ? -exposure : -Elementary.log(1 + spread) / variance;
  }
}
