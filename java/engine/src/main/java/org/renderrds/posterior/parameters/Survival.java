package org.renderrds.posterior.parameters;

import org.renderrds.core.Elementary;
import org.renderrds.process.HandOvers;

/**
 * The chance G(ν) that a respondent with multiplier ν recruited nobody but their recruits:
 *
 * <pre>
 *   G(ν) = exp(-ν spent) · S(ν)^f
 *   S(ν) = before + sooner · exp(-ν untilSooner) + later · exp(-ν untilLater) + rest · exp(-ν whole)
 * </pre>
 *
 * S is the chance that one of the f free contacts was not recruited: they had entered before, or
 * entered by way of someone else in time, or outlasted the coupons. Reused, by one thread.
 */
final class Survival {
  int nFree;

  /** The cumulative hazard that no hidden tie changes. */
  double spent;

  /** The chance that a contact had entered before the respondent. */
  double before;

  /** The chances of entering at each of two times while the coupons lasted. */
  double sooner;

  double later;

  /** The cumulative hazard on one tie up to those times, and up to the end. */
  double untilSooner;

  double untilLater;
  double whole;

  /**
   * log E[ν^m · U(ν) · G(ν)], for m sure hand-overs and the polynomial U of the unsure ones, where
   * ν is gamma with shape and rate κ = 1 / variance.
   *
   * <ol>
   *   <li>Weighing ν's density by ν^m makes it gamma with shape a = κ + m, and leaves the factor
   *       E[ν^m] = Π_{i &lt; m} (1 + i · variance).
   *   <li>Write S^f = exp(-ν slope) · R(ν), with the slope of -f log S at a typical ν, so that the
   *       remainder R is nearly flat.
   *   <li>The exponentials join the density, whose rate becomes b = κ + spent + slope. That leaves
   *       (κ / b)^a · E[U(ν) R(ν)], for ν gamma with shape a and rate b.
   *   <li>Two-point Gauss–Laguerre quadrature takes that mean, exactly for a cubic. With r = √(a +
   *       1), its points are (a + 1 ∓ r) / b, and their weights (r ± 1) / 2r.
   * </ol>
   */
  double logMean(HandOvers handOvers, double variance) {
    double kappa = 1 / variance;
    double shape = kappa + handOvers.nSure();
    double rest = 1 - before - sooner - later;
    double perContact = sooner * untilSooner + later * untilLater + rest * whole;
    double typical = shape / (kappa + spent + nFree * perContact);
    double leftSooner = sooner * roughlyExpMinus(typical * untilSooner);
    double leftLater = later * roughlyExpMinus(typical * untilLater);
    double leftRest = rest * roughlyExpMinus(typical * whole);
    double slope =
        nFree
            * (leftSooner * untilSooner + leftLater * untilLater + leftRest * whole)
            / (before + leftSooner + leftLater + leftRest);
    double rate = kappa + spent + slope;
    double root = Math.sqrt(shape + 1);
    double low = (shape + 1 - root) / rate;
    double high = (shape + 1 + root) / rate;
    double logLow = low * slope + logOfAll(low, rest);
    double gap = high * slope + logOfAll(high, rest) - logLow;
    double atHigh = handOvers.unsure(high) * Elementary.exp(gap < 300 ? gap : 300);
    double overLow = ((root + 1) * handOvers.unsure(low) + (root - 1) * atHigh) / (2 * root);
    double logMean = logLow - shape * Elementary.log(rate / kappa);
    for (int i = 1; i < handOvers.nSure(); i++) {
      overLow *= 1 + i * variance;
      if (overLow > 1e100) {
        logMean += Elementary.log(overLow);
        overLow = 1;
      }
    }
    return logMean + Elementary.log(overLow);
  }

  /**
   * The same mean, if all the free contacts share one fate. None was then lost before the last
   * recruit came. Each fate has an exposure X, and gives (κ / (κ + X))^a · E[ν^m] · U(a / (κ + X)).
   *
   * @param untilLast the cumulative hazard on one tie when the last recruit came
   * @param lostByLast the chance that a contact entered during that wait
   */
  double logMeanIfShared(
      HandOvers handOvers, double variance, double untilLast, double lostByLast) {
    double kappa = 1 / variance;
    double shape = kappa + handOvers.nSure();
    double stillSooner = Math.max(sooner - lostByLast, 0);
    double stillLater = Math.max(sooner + later - lostByLast, 0) - stillSooner;
    double least = kappa + spent + nFree * untilLast;
    double sum =
        (handOvers.nSure() == 0 ? before : 0)
            + stillSooner * overLeast(handOvers, shape, least, untilSooner - untilLast)
            + stillLater * overLeast(handOvers, shape, least, untilLater - untilLast)
            + (1 - before - sooner - later) * overLeast(handOvers, shape, least, whole - untilLast);
    for (int i = 1; i < handOvers.nSure(); i++) {
      sum *= 1 + i * variance;
    }
    return Elementary.log(sum) - shape * Elementary.log(least / kappa);
  }

  private double overLeast(HandOvers handOvers, double shape, double least, double further) {
    double rate = least + nFree * Math.max(further, 0);
    return Elementary.exp(shape * Elementary.log(least / rate)) * handOvers.unsure(shape / rate);
  }

  /** f · log S(ν). */
  private double logOfAll(double nu, double rest) {
    if (nFree == 0) {
      return 0;
    }
    double survival =
        before
            + sooner * Elementary.exp(-nu * untilSooner)
            + later * Elementary.exp(-nu * untilLater)
            + rest * Elementary.exp(-nu * whole);
    return nFree
        * (survival > 1e-300 ? Elementary.log(survival) : -nu * (sooner > 0 ? untilSooner : whole));
  }

  /** Any slope gives the same integral, so choosing it needs no true exponential. */
  private static double roughlyExpMinus(double x) {
    return 1 / (1 + x * (1 + x * (0.5 + x * (1.0 / 6 + x / 24))));
  }
}
