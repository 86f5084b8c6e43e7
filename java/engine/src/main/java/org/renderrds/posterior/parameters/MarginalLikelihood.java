package org.renderrds.posterior.parameters;

import java.util.stream.IntStream;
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
 * P is the polynomial of {@link HandOvers}, with the open contacts at each recruit's entry as
 * {@link ContactLosses} expects them. G is the {@link Survival} of all else. The mean is also over
 * the frailty of the losses. For one thread.
 */
final class MarginalLikelihood {
  private final Fieldwork data;
  private final Study study;
  private final Family family;
  private final ContactLosses contacts;

  private final int mostRecruits;
  private final HandOvers handOvers;

  /** For each recruit of the respondent in hand, the hazard on one tie when they came. */
  private final double[] hazardAt;

  private ContactLosses.Frailty[] frailties;
  private Survival survival;
  private Recruiters recruiters;
  private HazardTable hazard;

  MarginalLikelihood(Fieldwork data, Family family, ContactLosses contacts, Unknowns unknowns) {
    this.data = data;
    this.study = data.study;
    this.family = family;
    this.contacts = contacts;
    handOvers = new HandOvers(data);
    hazardAt = new double[data.n];
    mostRecruits = IntStream.range(0, data.n).map(study::nRecruits).max().orElse(0);
    use(unknowns);
  }

  void use(Unknowns unknowns) {
    boolean together = contacts.clustered && data.clock.isSteady();
    frailties =
        contacts.frailties(
            unknowns.get(ProcessParameter.LOST),
            together ? unknowns.get(ProcessParameter.LOSS_SPREAD) : 0);
    hazard = new HazardTable(family.with(unknowns.theta()), data.duration);
    recruiters = unknowns.recruiters();
    survival = new Survival(recruiters.variance(), mostRecruits);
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
    double pace = recruiters.pace(data, j);
    double perTie = pace * recruiters.exponent();
    double spent = 0;
    for (int i = 0; i < m; i++) {
      int k = study.recruit(j, i);
      spent += hazard.cumulativeHazard(data.waitOf(k, time));
      hazardAt[k] = pace * data.hazardAt(k, time, hazard);
    }
    for (int k : data.knownPartners[j]) {
      spent += hazard.cumulativeHazard(Math.min(time[k] - time[j], window));
    }
    double whole = hazard.cumulativeHazard(window);
    for (int step = 0; step < ContactLosses.STEPS; step++) {
      survival.until[step] = perTie * hazard.cumulativeHazard(window * contacts.place[j][step]);
    }
    survival.until[ContactLosses.STEPS] = perTie * whole;
    survival.begin(
        data.free[j], perTie * spent + pace * recruiters.reach(0, data.nContacts(j)) * whole);

    double one = logGiven(frailties[0], j, time);
    double other = frailties.length > 1 ? logGiven(frailties[1], j, time) : one;
    double most = one > other ? one : other;
    double overMost = one == other ? 1 : (1 + Elementary.exp(-Math.abs(one - other))) / 2;
    double idle = recruiters.idle();
    return m == 0
        ? Elementary.log(idle + (1 - idle) * Elementary.exp(most) * overMost)
        : most + Elementary.log((1 - idle) * overMost);
  }

  /** log E[P(ν) · G(ν)] at one frailty. */
  private double logGiven(ContactLosses.Frailty frailty, int j, double[] time) {
    int m = study.nRecruits(j);
    double atEntry = frailty.before() * contacts.before[j];
    handOvers.begin(j, time, recruiters);
    for (int i = 0; i < m; i++) {
      int k = handOvers.recruit(i);
      double outside = Elementary.exp(-atEntry - frailty.during() * contacts.duringWait[k]);
      double open = (data.free[j] + m - i) * outside;
      handOvers.add(k, time, recruiters.reach(open, data.nContacts(j)) * hazardAt[k]);
    }
    handOvers.finish(j, time);
    survival.setFates(atEntry, frailty.during() * contacts.during[j]);
    return survival.logMean(handOvers);
  }
}
