package org.renderrds.posterior.parameters;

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
 * prior expects them. G is the {@link Survival} of all else. The contacts are lost one by one, or
 * with the chance {@link ProcessParameter#CORRELATION} all at once. For one thread.
 */
final class MarginalLikelihood {
  private final Fieldwork data;
  private final Study study;
  private final Family family;
  private final ContactOdds contacts;

  private final Survival survival = new Survival();
  private final HandOvers handOvers;

  /** The factor on the odds of the contacts lost. */
  private double lost;

  private double correlation;
  private double logNotIdle;
  private Recruiters recruiters;
  private HazardTable hazard;

  MarginalLikelihood(Fieldwork data, Family family, ContactOdds contacts, Unknowns unknowns) {
    this.data = data;
    this.study = data.study;
    this.family = family;
    this.contacts = contacts;
    handOvers = new HandOvers(data);
    use(unknowns);
  }

  void use(Unknowns unknowns) {
    lost = Math.exp(unknowns.get(ProcessParameter.LOST));

    correlation =
        contacts.clustered && data.clock.isSteady()
            ? unknowns.get(ProcessParameter.CORRELATION)
            : 0;
    hazard = new HazardTable(family.with(unknowns.theta()), data.duration);
    recruiters = unknowns.recruiters();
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
    double before = lost * contacts.before[j];
    double during = lost * contacts.during[j];
    double perTotal = 1 / (1 + before + during + lost * contacts.after[j]);
    double pace = recruiters.pace(data, j);
    double perTie = pace * recruiters.exponent();

    double spent = 0;
    double untilLast = 0;
    double lostByLast = 0;
    double fuller = 1;
    handOvers.begin(j, time, recruiters);
    for (int i = 0; i < m; i++) {
      int k = handOvers.recruit(i);
      untilLast = hazard.cumulativeHazard(data.waitOf(k, time));
      spent += untilLast;
      lostByLast = lost * contacts.duringWait[k] * perTotal;
      double left = data.free[j] + m - i;
      double reach =
          recruiters.reach(left * (1 - before * perTotal - lostByLast), data.nContacts(j));
      fuller *= recruiters.reach(left, data.nContacts(j)) / reach;
      handOvers.add(k, time, pace * reach * data.hazardAt(k, time, hazard));
    }
    handOvers.finish(j, time);
    for (int k : data.knownPartners[j]) {
      spent += hazard.cumulativeHazard(Math.min(time[k] - time[j], window));
    }

    double whole = hazard.cumulativeHazard(window);
    survival.spent = perTie * spent + pace * recruiters.reach(0, data.nContacts(j)) * whole;
    survival.nFree = data.free[j];
    survival.before = before * perTotal;
    survival.sooner = during * perTotal * contacts.shareSooner[j];
    survival.later = during * perTotal - survival.sooner;
    survival.untilSooner = perTie * hazard.cumulativeHazard(window * contacts.sooner[j]);
    survival.untilLater = perTie * hazard.cumulativeHazard(window * contacts.later[j]);
    survival.whole = perTie * whole;
    double logActive = survival.logMean(handOvers, recruiters.variance());
    if (correlation > 0) {
      double logShared =
          Elementary.log(fuller)
              + survival.logMeanIfShared(
                  handOvers, recruiters.variance(), perTie * untilLast, lostByLast);
      double most = Math.max(logActive, logShared);
      logActive =
          most
              + Elementary.log(
                  (1 - correlation) * Elementary.exp(logActive - most)
                      + correlation * Elementary.exp(logShared - most));
    }
    double idle = recruiters.idle();
    return m == 0
        ? Elementary.log(idle + (1 - idle) * Elementary.exp(logActive))
        : logNotIdle + handOvers.logScale() + logActive;
  }
}
