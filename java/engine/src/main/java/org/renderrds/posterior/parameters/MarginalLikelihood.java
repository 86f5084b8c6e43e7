package org.renderrds.posterior.parameters;

import static org.renderrds.posterior.parameters.ContactOdds.BEFORE;
import static org.renderrds.posterior.parameters.ContactOdds.DURING;
import static org.renderrds.posterior.parameters.ContactOdds.EVER;
import static org.renderrds.posterior.parameters.ContactOdds.FIELDS;
import static org.renderrds.posterior.parameters.ContactOdds.LATER;
import static org.renderrds.posterior.parameters.ContactOdds.OF_RECRUITER;
import static org.renderrds.posterior.parameters.ContactOdds.SHARE_SOONER;
import static org.renderrds.posterior.parameters.ContactOdds.SOONER;

import org.renderrds.core.Elementary;
import org.renderrds.process.Fieldwork;
import org.renderrds.process.HandOvers;
import org.renderrds.process.Recruiters;
import org.renderrds.study.Study;
import org.renderrds.waiting.Family;
import org.renderrds.waiting.HazardTable;

/**
 * The likelihood of the process in {@link Recruiters}, with each respondent's factor averaged over
 * their hidden ties and their multiplier ν:
 *
 * <pre>idle · [no recruit] + (1 - idle) · E[ P(ν) · G(ν) ]</pre>
 *
 * P is the polynomial of {@link HandOvers}, with the open contacts at each recruit's entry as the
 * prior expects them. G is the {@link Survival} of all else. For one thread.
 */
final class MarginalLikelihood {
  private final Fieldwork data;
  private final Study study;
  private final Family family;
  private final ContactOdds contacts;
  private final double[] odds;
  private final Survival survival = new Survival();
  private final HandOvers handOvers;
  private Unknowns unknowns;
  private double logNotIdle;
  private Recruiters recruiters;
  private HazardTable hazard;

  MarginalLikelihood(Fieldwork data, Family family, ContactOdds contacts, Unknowns unknowns) {
    this.data = data;
    this.study = data.study;
    this.family = family;
    this.contacts = contacts;
    this.unknowns = unknowns;
    recruiters = unknowns.recruiters();
    logNotIdle = Math.log1p(-recruiters.idle());
    handOvers = new HandOvers(data);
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
    logNotIdle = Math.log1p(-recruiters.idle());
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
    double window = data.window(j, time);
    if (window <= 0) {
      return 0;
    }
    window = window > data.shortestWait ? window : data.shortestWait;
    int at = FIELDS * j;
    double perTotal = 1 / (1 + odds[at + EVER]);
    double pace = recruiters.pace(data, j);
    double perTie = pace * recruiters.exponent();

    double spent = 0;
    handOvers.begin(j, time, recruiters);
    for (int i = 0; i < m; i++) {
      int k = handOvers.recruit(i);
      spent += hazard.cumulativeHazard(data.waitOf(k, time));
      double open = (data.free[j] + m - i) * (1 - odds[FIELDS * k + OF_RECRUITER] * perTotal);
      double reach = recruiters.reach(open, data.nContacts(j));
      handOvers.add(k, time, pace * reach * data.hazardAt(k, time, hazard));
    }
    handOvers.finish(j, time);
    for (int k : data.knownPartners[j]) {
      spent += hazard.cumulativeHazard(Math.min(time[k] - time[j], window));
    }

    double whole = hazard.cumulativeHazard(window);
    survival.spent = perTie * spent + pace * recruiters.reach(0, data.nContacts(j)) * whole;
    survival.nFree = data.free[j];
    survival.before = odds[at + BEFORE] * perTotal;
    survival.sooner = odds[at + DURING] * perTotal * odds[at + SHARE_SOONER];
    survival.later = odds[at + DURING] * perTotal - survival.sooner;
    survival.untilSooner = perTie * hazard.cumulativeHazard(window * odds[at + SOONER]);
    survival.untilLater = perTie * hazard.cumulativeHazard(window * odds[at + LATER]);
    survival.whole = perTie * whole;
    double logActive = survival.logMean(handOvers, recruiters.variance());
    double idle = recruiters.idle();
    return m == 0
        ? Elementary.log(idle + (1 - idle) * Elementary.exp(logActive))
        : logNotIdle + handOvers.logScale() + logActive;
  }
}
