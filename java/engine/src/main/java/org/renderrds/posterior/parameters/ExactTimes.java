package org.renderrds.posterior.parameters;

import java.util.Arrays;
import java.util.OptionalInt;
import org.renderrds.core.Rng;
import org.renderrds.process.Fieldwork;
import org.renderrds.study.Study;
import org.renderrds.study.Timing;

/** Metropolis–Hastings moves on exact times inside their intervals, recruiter first. */
final class ExactTimes {
  /** A time that barely changes any wait is moved once in so many sweeps. */
  private static final int SWEEPS_PER_SETTLED = 4;

  /** From so many on, moving the times is most of a sweep's cost, and half of them take a turn. */
  private static final int MANY = 400;

  private final Target target;
  private final Study study;
  private final double[] time;
  private final Rng rng;

  /** Whether a respondent is at an end of a wait that could be twice or half as long. */
  private final boolean[] sensitive;

  private int sweeps;

  ExactTimes(Target target, Rng rng) {
    this.target = target;
    this.study = target.data.study;
    this.time = target.time;
    this.rng = rng;
    Timing timing = target.data.timing;
    sensitive = new boolean[study.size()];
    for (int k = 0; k < sensitive.length; k++) {
      int r = study.recruiter(k);
      if (!study.isSeed(k)
          && timing.latest(k) - timing.earliest(r) > 2 * (timing.earliest(k) - timing.latest(r))) {
        sensitive[k] = true;
        sensitive[r] = true;
      }
    }
  }

  static boolean areMany(Fieldwork data) {
    return data.inexact.length >= MANY;
  }

  /**
   * Moves the inexact times. The target must be evaluated at the given unknowns, and is left
   * evaluated at those returned.
   */
  Unknowns sweep(Unknowns unknowns) {
    OptionalInt threshold = target.coordinates.threshold();
    sweeps++;
    int sweepsPerSensitive = areMany(target.data) ? 2 : 1;
    for (int j : target.data.inexact) {
      int spacing = sensitive[j] ? sweepsPerSensitive : SWEEPS_PER_SETTLED;
      if (threshold.isPresent() || (j + sweeps) % spacing == 0) {
        move(j);
      }
    }
    Unknowns next =
        threshold.isPresent() ? moveThreshold(unknowns, threshold.getAsInt()) : unknowns;
    target.timesChanged();
    return next;
  }

  /**
   * Many waits crowd against a threshold, and pin it. So this moves them with it: each time keeps
   * its relative place between the threshold after its recruiter and the end of its interval.
   */
  private Unknowns moveThreshold(Unknowns unknowns, int index) {
    double threshold = unknowns.theta()[index];
    double step = Math.pow(10, -0.5 - 2 * rng.nextDouble());
    double proposed = threshold * Math.exp(step * rng.nextGaussian());
    double[] moved = time.clone();
    double logJacobian = 0;
    for (int j : target.data.inexact) {
      if (!study.isSeed(j)) {
        double earliest = target.data.timing.earliest(j);
        double high = target.data.latest(j);
        double stretch =
            (high - Math.max(earliest, moved[study.recruiter(j)] + proposed))
                / (high - Math.max(earliest, time[study.recruiter(j)] + threshold));
        if (!(stretch > 0)) {
          return unknowns;
        }
        moved[j] = high - stretch * (high - time[j]);
        logJacobian += Math.log(stretch);
      }
    }
    Unknowns next = unknowns.withParameter(index, proposed);
    double[] logFactors = new double[moved.length];
    target.likelihood.use(next);
    double gain =
        target.likelihood.total(moved, logFactors) - Arrays.stream(target.logFactors).sum();
    gain += target.coordinates.logPrior(next) - target.coordinates.logPrior(unknowns);
    if (Math.log(rng.nextDouble()) < gain + logJacobian) {
      System.arraycopy(moved, 0, time, 0, time.length);
      System.arraycopy(logFactors, 0, target.logFactors, 0, time.length);
      return next;
    }
    target.likelihood.use(unknowns);
    return unknowns;
  }

  /**
   * The proposal is uniform on what j's interval, recruiter and recruits leave open. Where one of
   * them sets an end, it also crowds towards that end, since a hazard can be steep near a wait of
   * 0.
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
