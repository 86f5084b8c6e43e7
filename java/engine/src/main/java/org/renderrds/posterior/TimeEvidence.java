package org.renderrds.posterior;

import java.util.Arrays;
import org.renderrds.core.Rng;
import org.renderrds.study.Study;
import org.renderrds.waiting.Family;

/**
 * What the times say of a tie, for one {@link State} and one draw of the recruiters' multipliers.
 * Once a contact has entered the study, the respondent no longer fails to recruit them, so a tie
 * multiplies the likelihood by exp(the cumulative hazard that it spares its two ends). For one
 * thread.
 */
final class TimeEvidence {
  private final Fieldwork data;
  private final double[] time;
  private final HazardTable hazard;
  private final double[] stop;

  /** Λ over each respondent's whole time with coupons. */
  private final double[] whole;

  /** Each respondent's multiplier on the hazard, the dilution included. */
  private final double[] pace;

  /** Draws the multipliers given the ties: a Gibbs step. */
  TimeEvidence(Fieldwork data, Family family, State state, TieSet ties, Rng rng) {
    this.data = data;
    time = state.time();
    stop = new double[data.n];
    whole = new double[data.n];
    pace = new double[data.n];
    hazard = new HazardTable(family.with(state.unknowns().theta()), data.duration);
    for (int j = 0; j < data.n; j++) {
      stop[j] = data.stop(j, time);
      whole[j] = hazard.cumulativeHazard(stop[j] - time[j]);
    }
    double[] spent = spent(ties);
    Arrays.setAll(pace, j -> drawPace(j, spent[j], state.unknowns(), rng));
  }

  /** The log of the factor by which a tie between j and k multiplies the likelihood. */
  double logFactor(int j, int k) {
    return pace[j] * spared(j, k) + pace[k] * spared(k, j);
  }

  /** The part of {@link #logFactor} from j, for a partner who entered before j. */
  double logFactorIfLater(int j) {
    return pace[j] * whole[j];
  }

  private double spared(int j, int k) {
    if (time[k] <= time[j]) {
      return whole[j];
    }
    return time[k] >= stop[j] ? 0 : whole[j] - hazard.cumulativeHazard(time[k] - time[j]);
  }

  /** X_j: the cumulative hazard on all of j's ties, that to their recruiter aside. */
  private double[] spent(TieSet ties) {
    Study study = data.study;
    double[] spent = new double[data.n];
    for (int j = 0; j < data.n; j++) {
      spent[j] += study.freeDegree(j) * whole[j];
      for (int k : data.knownPartners[j]) {
        spent[j] -= spared(j, k);
      }
      if (!study.isSeed(j)) {
        spent[study.recruiter(j)] += hazard.cumulativeHazard(data.waitOf(j, time));
      }
    }
    for (int tie = 0; tie < ties.size(); tie++) {
      spent[ties.from(tie)] -= spared(ties.from(tie), ties.to(tie));
      spent[ties.to(tie)] -= spared(ties.to(tie), ties.from(tie));
    }
    return spent;
  }

  private double drawPace(int j, double spent, Unknowns unknowns, Rng rng) {
    if (whole[j] == 0 || data.free[j] == 0) {
      return 0;
    }
    int m = data.study.nRecruits(j);
    double diluted = Math.exp(-unknowns.dilution() * data.relativeLogDegree[j]);
    double kappa = 1 / unknowns.variance();
    double rate = kappa + diluted * Math.max(spent, 0);
    if (m == 0) {
      double active = (1 - unknowns.idle()) * Math.exp(-kappa * Math.log(rate / kappa));
      if (rng.nextDouble() * (unknowns.idle() + active) < unknowns.idle()) {
        return 0;
      }
    }
    return diluted * rng.nextGamma(kappa + m) / rate;
  }
}
