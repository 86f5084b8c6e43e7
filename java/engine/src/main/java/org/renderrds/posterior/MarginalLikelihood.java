package org.renderrds.posterior;

import static org.renderrds.posterior.ContactOdds.BEFORE;
import static org.renderrds.posterior.ContactOdds.DURING;
import static org.renderrds.posterior.ContactOdds.EVER;
import static org.renderrds.posterior.ContactOdds.FIELDS;
import static org.renderrds.posterior.ContactOdds.LATER;
import static org.renderrds.posterior.ContactOdds.OF_RECRUITER;
import static org.renderrds.posterior.ContactOdds.SOONER;

import org.renderrds.study.Study;
import org.renderrds.waiting.Family;

/**
 * The recruiter likelihood, with each respondent's factor averaged over their hidden ties and their
 * multiplier ν. Up to a constant, a respondent with m recruits and f free contacts has the factor
 *
 * <pre>Π_recruits [ open · h(wait) ] · E[ ν^m · exp(-ν X) · S(ν)^f ]</pre>
 *
 * where <i>open</i> is the prior chance that a contact was still outside the sample when the
 * recruit came, X is the cumulative hazard spent on recruits and known ties, and S(ν) is the chance
 * that a free contact was not recruited: they had entered before, or entered by way of someone else
 * in time, or outlasted the coupons. For one thread.
 */
final class MarginalLikelihood {
  private final Fieldwork data;
  private final Study study;
  private final Family family;
  private final ContactOdds contacts;
  private final double[] odds;
  private Unknowns unknowns;
  private HazardTable hazard;

  MarginalLikelihood(Fieldwork data, Family family, ContactOdds contacts, Unknowns unknowns) {
    this.data = data;
    this.study = data.study;
    this.family = family;
    this.contacts = contacts;
    this.unknowns = unknowns;
    odds = new double[FIELDS * data.n];
    contacts.fill(unknowns.level(), odds);
    hazard = new HazardTable(family.with(unknowns.theta()), data.duration);
  }

  void use(Unknowns next) {
    if (next.level() != unknowns.level()) {
      contacts.fill(next.level(), odds);
    }
    hazard = new HazardTable(family.with(next.theta()), data.duration);
    unknowns = next;
  }

  /** Fills each respondent's log factor, and returns their sum; negative infinity for NaN. */
  double total(double[] time, double[] logFactors) {
    double sum = 0;
    for (int j = 0; j < data.n; j++) {
      logFactors[j] = logFactor(j, time);
      sum += logFactors[j];
    }
    return sum < Double.POSITIVE_INFINITY ? sum : Double.NEGATIVE_INFINITY;
  }

  double logFactor(int j, double[] time) {
    int m = study.nRecruits(j);
    double window = data.stop(j, time) - time[j];
    if (m == 0 && window <= 0) {
      return 0;
    }
    window = window > data.shortestWait ? window : data.shortestWait;
    int at = FIELDS * j;
    double perTotal = 1 / (1 + odds[at + EVER]);
    double logPace = -unknowns.dilution() * data.relativeLogDegree[j];
    double pace = Math.exp(logPace);

    double logEvents = m * logPace;
    double product = 1 - unknowns.idle();
    double spent = 0;
    for (int i = 0; i < m; i++) {
      int k = study.recruit(j, i);
      double wait = data.waitOf(k, time);
      double cumulative = hazard.cumulativeHazard(wait);
      spent += cumulative;
      logEvents += wait > data.shortestWait ? hazard.logHazard(wait) : Math.log(cumulative / wait);
      // The second factor builds Γ(κ + m) / (Γ(κ) κ^m), where κ = 1 / variance.
      product *= (1 - odds[FIELDS * k + OF_RECRUITER] * perTotal) * (1 + i * unknowns.variance());
      if (product < 1e-100 || product > 1e100) {
        logEvents += Math.log(product);
        product = 1;
      }
    }
    for (int k : data.knownPartners[j]) {
      spent += hazard.cumulativeHazard(Math.min(time[k] - time[j], window));
    }

    double before = odds[at + BEFORE] * perTotal;
    double during = odds[at + DURING] * perTotal;
    double whole = 0;
    double part = 0;
    if (data.free[j] > 0) {
      whole = pace * hazard.cumulativeHazard(window);
      part = hazard.cumulativeHazard(window * odds[at + SOONER]);
      part = pace * (part + hazard.cumulativeHazard(window * odds[at + LATER])) / 2;
    }
    double idle = m == 0 ? unknowns.idle() : 0;
    return logEvents
        + logMean(data.free[j], m, pace * spent, before, during, part, whole, product, idle);
  }

  /**
   * log(idle + product · E[exp(-ν spent) S(ν)^f ν^m] / E[ν^m]), where S(ν) = before + during ·
   * exp(-ν part) + the rest · exp(-ν whole).
   *
   * <p>S^f is nearly exp(-ν slope), which joins the gamma density in closed form. Two-point
   * Gauss–Laguerre quadrature takes what is left.
   */
  private double logMean(
      int f,
      int m,
      double spent,
      double before,
      double during,
      double part,
      double whole,
      double product,
      double idle) {
    double kappa = 1 / unknowns.variance();
    double shape = kappa + m;
    double rest = 1 - before - during;
    double typical = shape / (kappa + spent + f * (during * part + rest * whole));
    double leftDuring = during * roughlyExpMinus(typical * part);
    double leftRest = rest * roughlyExpMinus(typical * whole);
    double slope = f * (leftDuring * part + leftRest * whole) / (before + leftDuring + leftRest);
    double rate = kappa + spent + slope;
    double root = Math.sqrt(shape + 1);
    double low = (shape + 1 - root) / rate;
    double high = (shape + 1 + root) / rate;
    double logLow = low * slope + f * logSurvival(low, before, during, part, whole);
    double logHigh = high * slope + f * logSurvival(high, before, during, part, whole);
    double logClosedForm = logLow - shape * Math.log(rate / kappa);
    double gap = logHigh - logLow;
    double quadrature =
        product * ((root + 1) + (root - 1) * Math.exp(gap < 300 ? gap : 300)) / (2 * root);
    return idle > 0
        ? Math.log(idle + quadrature * Math.exp(logClosedForm))
        : logClosedForm + Math.log(quadrature);
  }

  private static double logSurvival(
      double nu, double before, double during, double part, double whole) {
    double survival =
        before + during * Math.exp(-nu * part) + (1 - before - during) * Math.exp(-nu * whole);
    return survival > 1e-300 ? Math.log(survival) : -nu * (during > 0 ? part : whole);
  }

  /** Any slope gives the same integral, so choosing it needs no true exponential. */
  private static double roughlyExpMinus(double x) {
    return 1 / (1 + x * (1 + x * (0.5 + x * (1.0 / 6 + x / 24))));
  }
}
