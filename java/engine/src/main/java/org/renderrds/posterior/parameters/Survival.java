package org.renderrds.posterior.parameters;

import org.renderrds.core.Elementary;
import org.renderrds.process.HandOvers;

/**
 * The chance G(ν) that a respondent with multiplier ν recruited nobody but their recruits:
 *
 * <pre>
 *   G(ν) = exp(-ν spent) · S(ν)^f
 *   S(ν) = before + Σ_i chance_i · exp(-ν until_i)
 * </pre>
 *
 * S is the chance that one of the f free contacts was not recruited: they had entered before, or
 * entered by way of someone else at one of a few times, or outlasted the coupons. Reused, by one
 * thread.
 */
final class Survival {
  private static final int FATES = ContactLosses.STEPS + 1;

  /** While the remainder's quadratic term is below this, the later terms are left out. */
  private static final double SMALL_BEND = 0.01;

  /** One expansion serves every typical ν within this share of its own. */
  private static final double NEAR = 0.15;

  /** The cumulative hazard on one tie up to each of those times, and then up to the end. */
  final double[] until = new double[FATES];

  /** Of ν, and its inverse. */
  private final double variance;

  private final double kappa;

  /** For each m, log E[ν^m]. */
  private final double[] logMoment;

  private final double[] chance = new double[FATES];
  private double before;
  private int nFree;
  private double spent;

  /** The ν about which log S is expanded, and exp(-ν until_i) there. */
  private double centre;

  private final double[] decay = new double[FATES];

  /** f log S at the centre, minus its slope, and half its second derivative. */
  private double height;

  private double slope;
  private double bend;

  Survival(double variance, int mostRecruits) {
    this.variance = variance;
    kappa = 1 / variance;
    logMoment = new double[mostRecruits + 1];
    for (int m = 1; m < mostRecruits; m++) {
      logMoment[m + 1] = logMoment[m] + Elementary.log(1 + m * variance);
    }
  }

  /**
   * Starts on a respondent, once {@link #until} is filled.
   *
   * @param spent the cumulative hazard that no hidden tie changes
   */
  void begin(int nFree, double spent) {
    this.nFree = nFree;
    this.spent = spent;
    centre = Double.NaN;
  }

  /**
   * From the cumulative hazards of a contact's loss: before the respondent, and during the coupons.
   */
  void setFates(double atEntry, double during) {
    double outside = Elementary.exp(-atEntry);
    double kept = Elementary.exp(during * (-1.0 / ContactLosses.STEPS));
    before = 1 - outside;
    for (int step = 0; step < ContactLosses.STEPS; step++) {
      chance[step] = outside * (1 - kept);
      outside *= kept;
    }
    chance[ContactLosses.STEPS] = outside;
  }

  /**
   * log E[P(ν) · G(ν)], where P(ν) = scale · ν^m · U(ν) for m sure hand-overs and the polynomial U
   * of the unsure ones, and ν is gamma with shape and rate κ = 1 / variance.
   *
   * <ol>
   *   <li>Weighing ν's density by ν^m makes it gamma with shape a = κ + m, and leaves the factor
   *       E[ν^m] = Π_{i &lt; m} (1 + i · variance).
   *   <li>Write log S^f as its tangent at a typical ν, plus the log of a remainder R(ν), which is
   *       then nearly flat.
   *   <li>The exponentials join the density, whose rate becomes b = κ + spent + slope. That leaves
   *       (κ / b)^a · E[U(ν) R(ν)], for ν gamma with shape a and rate b.
   *   <li>Two-point Gauss–Laguerre quadrature takes that mean, exactly for a cubic. With r = √(a +
   *       1), its points are (a + 1 ∓ r) / b, and their weights (r ± 1) / 2r.
   * </ol>
   */
  double logMean(HandOvers handOvers) {
    double shape = kappa + handOvers.nSure();
    double perContact = 0;
    for (int i = 0; i < FATES; i++) {
      perContact += chance[i] * until[i];
    }
    expandNear(shape / (kappa + spent + nFree * perContact));
    double rate = kappa + spent + slope;
    double perRate = 1 / rate;
    double root = Math.sqrt(shape + 1);
    double low = (shape + 1 - root) * perRate;
    double high = (shape + 1 + root) * perRate;
    double mean =
        ((root + 1) * handOvers.unsure(low) * remainder(low)
                + (root - 1) * handOvers.unsure(high) * remainder(high))
            / (2 * root);
    return logMoment[handOvers.nSure()]
        + height
        + slope * centre
        - shape * Elementary.log(rate * variance)
        + handOvers.logScaleTimes(mean);
  }

  private void expandNear(double typical) {
    if (!(Math.abs(typical - centre) < NEAR * typical)) {
      centre = typical;
      for (int i = 0; i < FATES; i++) {
        decay[i] = Elementary.exp(-centre * until[i]);
      }
    }
    double survival = before;
    double first = 0;
    double second = 0;
    for (int i = 0; i < FATES; i++) {
      double share = chance[i] * decay[i];
      survival += share;
      first += share * until[i];
      second += share * until[i] * until[i];
    }
    if (survival > 1e-300) {
      double perSurvival = 1 / survival;
      double mean = first * perSurvival;
      height = nFree * Elementary.log(survival);
      slope = nFree * mean;
      bend = 0.5 * nFree * (second * perSurvival - mean * mean);
    } else {
      slope = nFree * until[chance[0] > 0 ? 0 : FATES - 1];
      height = -centre * slope;
      bend = 0;
    }
  }

  private double remainder(double nu) {
    double square = (nu - centre) * (nu - centre);
    boolean near = bend * square < SMALL_BEND && square * until[FATES - 1] * until[FATES - 1] < 1;
    return near ? 1 + bend * square : exactRemainder(nu);
  }

  private double exactRemainder(double nu) {
    double survival = before;
    for (int i = 0; i < FATES; i++) {
      survival += chance[i] * Elementary.exp(-nu * until[i]);
    }
    double log = nFree * Elementary.log(survival) - height + slope * (nu - centre);
    return Elementary.exp(log < 100 ? log : 100);
  }
}
