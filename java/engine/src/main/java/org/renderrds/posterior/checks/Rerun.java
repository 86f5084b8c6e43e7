package org.renderrds.posterior.checks;

import java.util.Arrays;
import org.renderrds.core.Elementary;
import org.renderrds.core.Rng;
import org.renderrds.process.Fieldwork;
import org.renderrds.process.Recruiters;
import org.renderrds.study.Pairs;
import org.renderrds.waiting.Family;
import org.renderrds.waiting.HazardTable;

/**
 * Lets each respondent recruit again, from the time at which they did enter, under one draw of the
 * process and the graph. The recruits of a rerun recruit nobody, so an error does not build up from
 * wave to wave. For one thread.
 */
final class Rerun {
  private final Fieldwork data;
  private final Recruiters recruiters;
  private final HazardTable hazard;
  private final double[] time;

  /** When each of a respondent's partners entered, in rising order. */
  private final double[][] partnerTimes;

  /** Working space. */
  private double[] entries = new double[4];

  Rerun(Fieldwork data, Family family, Draw draw) {
    this.data = data;
    recruiters = draw.state().unknowns().recruiters();
    hazard = new HazardTable(family.with(draw.state().unknowns().theta()), data.duration);
    time = draw.state().time();
    Pairs ties = draw.ties();
    int[] count = new int[data.n];
    for (int i = 0; i < ties.size(); i++) {
      count[ties.first(i)]++;
      count[ties.second(i)]++;
    }
    partnerTimes = new double[data.n][];
    Arrays.setAll(partnerTimes, j -> new double[count[j]]);
    for (int i = 0; i < ties.size(); i++) {
      partnerTimes[ties.first(i)][--count[ties.first(i)]] = time[ties.second(i)];
      partnerTimes[ties.second(i)][--count[ties.second(i)]] = time[ties.first(i)];
    }
    Arrays.stream(partnerTimes).forEach(Arrays::sort);
  }

  Outcome next(Rng rng) {
    double[][] recruits = new double[data.n][];
    Arrays.setAll(recruits, j -> recruitsOf(j, rng));
    return new Outcome(time, recruits);
  }

  private double[] recruitsOf(int j, Rng rng) {
    double speed = recruiters.pace(data, j) * recruiters.drawMultiplier(0, 0, rng);
    double end = data.deadline(j, time);
    double now = time[j];
    double chanceAlong = 0;
    int m = 0;
    for (; speed > 0 && m < Math.min(data.study.coupons(j), data.nContacts(j)); m++) {
      double led = nextHandOver(j, m, now, end, -Elementary.log(rng.nextDouble()) / speed);
      double along = Double.POSITIVE_INFINITY;
      if (rng.nextDouble() < chanceAlong) {
        along = now + rng.nextDouble() * (data.clock.start(data.clock.dayOf(now) + 1) - now);
      }
      now = Math.min(led, along);
      if (now > end) {
        break;
      }
      entries = m < entries.length ? entries : Arrays.copyOf(entries, 2 * m);
      entries[m] = now;
      chanceAlong = along < led ? data.carryOn : recruiters.together();
    }
    return Arrays.copyOf(entries, m);
  }

  /**
   * When j, who has m recruits, will have spent a cumulative hazard; infinite if not by the end.
   */
  private double nextHandOver(int j, int m, double now, double end, double budget) {
    double[] lost = partnerTimes[j];
    double spent = hazard.cumulativeHazard(now - time[j]);
    for (int nLost = 0; nLost <= lost.length && now < end; nLost++) {
      double until = nLost < lost.length ? Math.min(lost[nLost], end) : end;
      if (until > now) {
        int open = Math.max(0, data.nContacts(j) - m - nLost);
        double reach = recruiters.reach(open, data.nContacts(j));
        double next = hazard.cumulativeHazard(until - time[j]);
        if (reach * (next - spent) > budget) {
          double target = spent + budget / reach;
          return time[j] + hazard.waitAt(target, now - time[j], until - time[j]);
        }
        budget -= reach * (next - spent);
        spent = next;
        now = until;
      }
    }
    return Double.POSITIVE_INFINITY;
  }
}
