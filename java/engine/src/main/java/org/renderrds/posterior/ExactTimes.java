package org.renderrds.posterior;

import org.renderrds.core.Rng;
import org.renderrds.study.Study;

/** Metropolis–Hastings moves on exact times inside their intervals, recruiter first. */
final class ExactTimes {
  private final Target target;
  private final Study study;
  private final double[] time;
  private final Rng rng;

  ExactTimes(Target target, Rng rng) {
    this.target = target;
    this.study = target.data.study;
    this.time = target.time;
    this.rng = rng;
  }

  /** One move for each inexact time. The target's log factors must be, and stay, up to date. */
  void sweep() {
    for (int j : target.data.inexact) {
      move(j);
    }
    target.timesChanged();
  }

  /**
   * The proposal is uniform on what j's interval, recruiter and recruits leave open. Where one of
   * them sets an end, it also crowds towards that end, since a hazard can be steep near a wait of 0.
   */
  private void move(int j) {
    int recruiter = study.recruiter(j);
    double low = target.data.timing.earliest(j);
    double high = target.data.latest(j);
    boolean crowdLow = !study.isSeed(j) && time[recruiter] >= low;
    low = crowdLow ? time[recruiter] : low;
    boolean crowdHigh = false;
    for (int i = 0; i < study.nRecruits(j); i++) {
      crowdHigh |= time[study.recruit(j, i)] <= high;
      high = Math.min(high, time[study.recruit(j, i)]);
    }
    int part = rng.nextInt(3);
    double u = rng.nextDouble();
    double crowded = u * u * u * u;
    double place = part == 0 && crowdLow ? crowded : part == 1 && crowdHigh ? 1 - crowded : u;
    double old = time[j];
    double proposed = low + place * (high - low);
    if (proposed <= low || proposed >= high) {
      return;
    }
    double proposalRatio =
        density(old, low, high, crowdLow, crowdHigh)
            / density(proposed, low, high, crowdLow, crowdHigh);

    double[] logFactors = target.logFactors;
    time[j] = proposed;
    double own = target.likelihood.logFactor(j, time);
    double ofRecruiter = study.isSeed(j) ? 0 : target.likelihood.logFactor(recruiter, time);
    double gain = own - logFactors[j] + (study.isSeed(j) ? 0 : ofRecruiter - logFactors[recruiter]);
    for (int k : target.data.knownPartners[j]) {
      gain += target.likelihood.logFactor(k, time) - logFactors[k];
    }
    if (rng.nextDouble() < proposalRatio * Math.exp(gain)) {
      logFactors[j] = own;
      if (!study.isSeed(j)) {
        logFactors[recruiter] = ofRecruiter;
      }
      for (int k : target.data.knownPartners[j]) {
        logFactors[k] = target.likelihood.logFactor(k, time);
      }
    } else {
      time[j] = old;
    }
  }

  private static double density(
      double at, double low, double high, boolean crowdLow, boolean crowdHigh) {
    return 1
        + (crowdLow ? crowdedDensity((at - low) / (high - low)) : 1)
        + (crowdHigh ? crowdedDensity((high - at) / (high - low)) : 1);
  }

  /** The density of u⁴ is x^(-3/4) / 4. */
  private static double crowdedDensity(double x) {
    double bounded = Math.max(x, 1e-16);
    return Math.sqrt(Math.sqrt(bounded)) / (4 * bounded);
  }
}
