package org.renderrds.posterior.parameters;

/**
 * The chance G(ν) that a respondent with multiplier ν recruited nobody but their recruits:
 *
 * <pre>
 *   G(ν) = exp(-ν spent) · S(ν)^f
 *   S(ν) = before + during · exp(-ν part) + (1 - before - during) · exp(-ν whole)
 * </pre>
 *
 * S is the chance that one of the f free contacts was not recruited. Reused, by one thread.
 */
final class Survival {
  int nFree;

  /** The cumulative hazard on the ties to recruits and to known partners. */
  double spent;

  /** The chance that a contact had entered before the respondent. */
  double before;

  /** The chance that a contact entered by way of someone else, while the coupons lasted. */
  double during;

  /** The cumulative hazard on such a contact's tie, and on that of one who stayed outside. */
  double part;

  double whole;

  /**
   * log(E[ν^m G(ν)] / E[ν^m]), where ν is gamma with shape and rate κ = 1 / variance.
   *
   * <ol>
   *   <li>Weighing ν's density by ν^m makes it gamma with shape a = κ + m.
   *   <li>Write S^f = exp(-ν slope) · R(ν), with the slope of -f log S at a typical ν, so that the
   *       remainder R is nearly flat.
   *   <li>The exponentials join the density, whose rate becomes b = κ + spent + slope. That leaves
   *       (κ / b)^a · E[R(ν)], for ν gamma with shape a and rate b.
   *   <li>Two-point Gauss–Laguerre quadrature takes E[R]. With r = √(a + 1), its points are (a + 1
   *       ∓ r) / b, and their weights (r ± 1) / 2r.
   * </ol>
   */
  double logMean(int m, double variance) {
    double kappa = 1 / variance;
    double shape = kappa + m;
    double rest = 1 - before - during;
    double typical = shape / (kappa + spent + nFree * (during * part + rest * whole));
    double leftDuring = during * roughlyExpMinus(typical * part);
    double leftRest = rest * roughlyExpMinus(typical * whole);
    double slope =
        nFree * (leftDuring * part + leftRest * whole) / (before + leftDuring + leftRest);
    double rate = kappa + spent + slope;
    double root = Math.sqrt(shape + 1);
    double low = (shape + 1 - root) / rate;
    double high = (shape + 1 + root) / rate;
    double logLow = low * slope + nFree * logOfOne(low);
    double gap = high * slope + nFree * logOfOne(high) - logLow;
    double overLow = ((root + 1) + (root - 1) * Math.exp(gap < 300 ? gap : 300)) / (2 * root);
    return logLow - shape * Math.log(rate / kappa) + Math.log(overLow);
  }

  /** log S(ν). */
  private double logOfOne(double nu) {
    double survival =
        before + during * Math.exp(-nu * part) + (1 - before - during) * Math.exp(-nu * whole);
    return survival > 1e-300 ? Math.log(survival) : -nu * (during > 0 ? part : whole);
  }

  /** Any slope gives the same integral, so choosing it needs no true exponential. */
  private static double roughlyExpMinus(double x) {
    return 1 / (1 + x * (1 + x * (0.5 + x * (1.0 / 6 + x / 24))));
  }
}
