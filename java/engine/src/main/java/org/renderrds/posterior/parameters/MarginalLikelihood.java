package org.renderrds.posterior.parameters;

import static org.renderrds.posterior.parameters.ContactOdds.BEFORE;
import static org.renderrds.posterior.parameters.ContactOdds.DURING;
import static org.renderrds.posterior.parameters.ContactOdds.EVER;
import static org.renderrds.posterior.parameters.ContactOdds.FIELDS;
import static org.renderrds.posterior.parameters.ContactOdds.LATER;
import static org.renderrds.posterior.parameters.ContactOdds.OF_RECRUITER;
import static org.renderrds.posterior.parameters.ContactOdds.SOONER;

import org.renderrds.process.Fieldwork;
import org.renderrds.process.Recruiters;
import org.renderrds.study.Study;
import org.renderrds.waiting.Family;
import org.renderrds.waiting.HazardTable;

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
  private final Survival survival = new Survival();
  private Unknowns unknowns;
  private Recruiters recruiters;
  private HazardTable hazard;

  MarginalLikelihood(Fieldwork data, Family family, ContactOdds contacts, Unknowns unknowns) {
    this.data = data;
    this.study = data.study;
    this.family = family;
    this.contacts = contacts;
    this.unknowns = unknowns;
    recruiters = unknowns.recruiters();
    odds = new double[FIELDS * data.n];
    contacts.fill(unknowns.get(Knob.LEVEL), odds);
    hazard = new HazardTable(family.with(unknowns.theta()), data.duration);
  }

  void use(Unknowns next) {
    if (next.get(Knob.LEVEL) != unknowns.get(Knob.LEVEL)) {
      contacts.fill(next.get(Knob.LEVEL), odds);
    }
    hazard = new HazardTable(family.with(next.theta()), data.duration);
    unknowns = next;
    recruiters = next.recruiters();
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
    double logPace = recruiters.logByDegree(data, j);
    double pace = Math.exp(logPace);

    double logEvents = m * logPace;
    double product = 1 - recruiters.idle();
    double spent = 0;
    for (int i = 0; i < m; i++) {
      int k = study.recruit(j, i);
      double wait = data.waitOf(k, time);
      double cumulative = hazard.cumulativeHazard(wait);
      spent += cumulative;
      logEvents += wait > data.shortestWait ? hazard.logHazard(wait) : Math.log(cumulative / wait);
      // The second factor builds Γ(κ + m) / (Γ(κ) κ^m), where κ = 1 / variance.
      product *= (1 - odds[FIELDS * k + OF_RECRUITER] * perTotal) * (1 + i * recruiters.variance());
      if (product < 1e-100 || product > 1e100) {
        logEvents += Math.log(product);
        product = 1;
      }
    }
    for (int k : data.knownPartners[j]) {
      spent += hazard.cumulativeHazard(Math.min(time[k] - time[j], window));
    }

    survival.nFree = data.free[j];
    survival.spent = pace * spent;
    survival.before = odds[at + BEFORE] * perTotal;
    survival.during = odds[at + DURING] * perTotal;
    survival.whole = 0;
    survival.part = 0;
    if (data.free[j] > 0) {
      double sooner = hazard.cumulativeHazard(window * odds[at + SOONER]);
      survival.whole = pace * hazard.cumulativeHazard(window);
      survival.part = pace * (sooner + hazard.cumulativeHazard(window * odds[at + LATER])) / 2;
    }
    double logActive = survival.logMean(m, recruiters.variance()) + Math.log(product);
    return logEvents + (m == 0 ? Math.log(recruiters.idle() + Math.exp(logActive)) : logActive);
  }
}
