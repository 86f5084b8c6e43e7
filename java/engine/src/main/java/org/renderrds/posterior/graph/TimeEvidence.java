package org.renderrds.posterior.graph;

import java.util.Arrays;
import org.renderrds.core.Elementary;
import org.renderrds.core.Rng;
import org.renderrds.posterior.parameters.ProcessState;
import org.renderrds.process.Fieldwork;
import org.renderrds.process.HandOvers;
import org.renderrds.process.Recruiters;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;
import org.renderrds.waiting.Family;
import org.renderrds.waiting.HazardTable;

/**
 * What the times say of a tie, for one {@link ProcessState} and one draw of the recruiters'
 * multipliers. Once a contact has entered the study, the respondent no longer fails to recruit
 * them, so a tie multiplies the likelihood by exp(the cumulative hazard that it spares its two
 * ends). For one thread.
 */
final class TimeEvidence {
  private static final double LARGEST_LOG_GAIN = 300;

  private final Fieldwork data;
  private final double[] time;
  private final HazardTable hazard;
  private final HandOvers handOvers;
  private final double[] stop;

  /** Λ over each respondent's whole time with coupons. */
  private final double[] whole;

  /** Each respondent's multiplier on the hazard of one tie. */
  private final double[] pace;

  /** What a tie to an earlier entrant multiplies each respondent's factor by. */
  private final double[] gainOfWhole;

  /** Draws the multipliers given the ties: a Gibbs step. */
  TimeEvidence(Fieldwork data, Family family, ProcessState state, Pairs ties, Rng rng) {
    this.data = data;
    time = state.time();
    handOvers = new HandOvers(data);
    stop = new double[data.n];
    whole = new double[data.n];
    pace = new double[data.n];
    hazard = new HazardTable(family.with(state.unknowns().theta()), data.duration);
    for (int j = 0; j < data.n; j++) {
      stop[j] = data.stop(j, time);
      whole[j] = hazard.cumulativeHazard(stop[j] - time[j]);
    }
    double[] spent = spent(ties);
    Recruiters recruiters = state.unknowns().recruiters();
    Arrays.setAll(pace, j -> drawPace(j, spent[j], recruiters, rng));
    gainOfWhole = new double[data.n];
    Arrays.setAll(gainOfWhole, j -> bounded(pace[j] * whole[j]));
  }

  double ratio(int j, int k) {
    return gain(j, k) * gain(k, j);
  }

  /** What a tie to k multiplies j's factor by. */
  private double gain(int j, int k) {
    if (time[k] <= time[j]) {
      return gainOfWhole[j];
    }
    return time[k] >= stop[j] ? 1 : bounded(pace[j] * spared(j, k));
  }

  /** The exponential, kept so far from overflow that products and ratios of it stay finite. */
  private static double bounded(double logGain) {
    return Elementary.exp(logGain < LARGEST_LOG_GAIN ? logGain : LARGEST_LOG_GAIN);
  }

  private double spared(int j, int k) {
    if (time[k] <= time[j]) {
      return whole[j];
    }
    return time[k] >= stop[j] ? 0 : whole[j] - hazard.cumulativeHazard(time[k] - time[j]);
  }

  /** X_j: the cumulative hazard on all of j's ties, that to their recruiter aside. */
  private double[] spent(Pairs ties) {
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
      spent[ties.first(tie)] -= spared(ties.first(tie), ties.second(tie));
      spent[ties.second(tie)] -= spared(ties.second(tie), ties.first(tie));
    }
    return spent;
  }

  /** The hazard on one of j's ties, over the distribution's. */
  private double drawPace(int j, double onTies, Recruiters recruiters, Rng rng) {
    if (whole[j] == 0 || data.free[j] == 0) {
      return 0;
    }
    int nContacts = data.nContacts(j);
    double usual = recruiters.pace(data, j);
    double exposure =
        usual
            * (recruiters.exponent() * Math.max(onTies, 0)
                + recruiters.reach(0, nContacts) * whole[j]);
    handOvers.begin(j, time, recruiters);
    for (int i = 0; i < data.study.nRecruits(j); i++) {
      // Lost contacts hardly change who came along with whom, and are left out of that.
      double reach = recruiters.reach(nContacts - i, nContacts);
      handOvers.add(
          handOvers.recruit(i),
          time,
          usual * reach * data.hazardAt(handOvers.recruit(i), time, hazard));
    }
    handOvers.finish(j, time);
    int count = handOvers.drawCount(recruiters, exposure, rng);
    return recruiters.exponent() * usual * recruiters.drawMultiplier(count, exposure, rng);
  }
}
