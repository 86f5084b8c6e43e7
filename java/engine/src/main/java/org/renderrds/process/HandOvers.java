package org.renderrds.process;

import org.apache.commons.math3.stat.StatUtils;
import org.renderrds.core.LogProduct;
import org.renderrds.core.Rng;

/**
 * The likelihood of one respondent's recruits, as a polynomial in their multiplier ν.
 *
 * <p>After a recruit comes, the next one comes along with the chance p, at a moment uniform in the
 * rest R of that day, unless the recruiter's own hazard brings one sooner. p is {@link
 * Recruiters#together} after a recruit who led a hand-over, and {@link Fieldwork#carryOn} after one
 * who came along. So a recruit who came a gap g after a sibling contributes
 *
 * <pre>
 *   p / R                              if they came along, which needs g &lt; R
 *   (1 - p · min(1, g / R)) · ν · r    if they led, r being the recruiter's hazard at ν = 1
 * </pre>
 *
 * and the sum over both cases, for all recruits, is scale · ν^nSure · Σ_e coefficient(e) · ν^e.
 * Reused, by one thread.
 */
public final class HandOvers {
  /**
   * Beyond this degree, a further unsure recruit is weighed at ν = 1, so that cost stays linear.
   */
  private static final int MOST_UNSURE = 12;

  private final Fieldwork data;

  /**
   * Everyone's recruits, each group as it was last sorted, so that sorting again takes one pass.
   */
  private final int[] order;

  private final int[] groupStart;
  private int first;

  /** The coefficients so far, for the cases in which the last recruit led, and came along. */
  private final double[] led = new double[MOST_UNSURE + 1];

  private final double[] followed = new double[MOST_UNSURE + 1];
  private int nSure;
  private int nUnsure;
  private final LogProduct scale = new LogProduct();
  private double together;
  private int last;

  public HandOvers(Fieldwork data) {
    this.data = data;
    order = new int[data.study.nRecruitments()];
    groupStart = new int[data.n + 1];
    for (int j = 0; j < data.n; j++) {
      groupStart[j + 1] = groupStart[j] + data.study.nRecruits(j);
      for (int i = 0; i < data.study.nRecruits(j); i++) {
        order[groupStart[j] + i] = data.study.recruit(j, i);
      }
    }
  }

  /**
   * Starts on respondent j. Then {@link #add} each {@link #recruit} in turn, and {@link #finish}.
   */
  public void begin(int j, double[] time, Recruiters recruiters) {
    first = groupStart[j];
    for (int i = first + 1; i < groupStart[j + 1]; i++) {
      int k = order[i];
      int place = i;
      for (; place > first && time[order[place - 1]] > time[k]; place--) {
        order[place] = order[place - 1];
      }
      order[place] = k;
    }
    together = recruiters.together();
    led[0] = 1;
    followed[0] = 0;
    nSure = 0;
    nUnsure = 0;
    scale.reset();
    last = -1;
  }

  /** The i-th recruit, from 0, in order of exact time. */
  public int recruit(int i) {
    return order[first + i];
  }

  /** Takes the next recruit, with the hazard r at their entry. */
  public void add(int k, double[] time, double hazard) {
    if (last < 0 || together == 0 || data.dayOf(k, time) != data.dayOf(last, time)) {
      if (last >= 0) {
        noneCameAlong(1);
      }
      nSure++;
      scale.times(hazard);
    } else {
      double rest = restOfDay(time);
      addUnsure(hazard, 1 / rest, Math.min(1, (time[k] - time[last]) / rest));
    }
    last = k;
  }

  private void addUnsure(double ifLed, double ifAlong, double passed) {
    int rise = nUnsure < MOST_UNSURE ? 1 : 0;
    nUnsure += rise;
    double sum = Double.MIN_NORMAL;
    for (int e = nUnsure - rise; e >= 0; e--) {
      double asLeader =
          ifLed * (led[e] * (1 - together * passed) + followed[e] * (1 - data.carryOn * passed));
      followed[e] = ifAlong * (led[e] * together + followed[e] * data.carryOn);
      led[e + rise] = asLeader;
      sum += asLeader + followed[e];
    }
    if (rise == 1) {
      led[0] = 0;
      followed[nUnsure] = 0;
    }
    for (int e = 0; e <= nUnsure; e++) {
      led[e] /= sum;
      followed[e] /= sum;
    }
    scale.times(sum);
  }

  /**
   * Nobody came along with the last recruit either, though j may have had a coupon and a contact.
   */
  public void finish(int j, double[] time) {
    boolean could =
        last >= 0 && data.study.nRecruits(j) < data.study.coupons(j) && data.free[j] > 0;
    noneCameAlong(could ? Math.min(1, (data.timing.end() - time[last]) / restOfDay(time)) : 0);
  }

  /** The recruits who must have led a hand-over. */
  public int nSure() {
    return nSure;
  }

  /** The factor must be within about 1e±100. */
  public double logScaleTimes(double factor) {
    return scale.logTimes(factor);
  }

  /** Σ_e coefficient(e) · ν^e. */
  public double unsure(double nu) {
    double sum = led[nUnsure];
    for (int e = nUnsure - 1; e >= 0; e--) {
      sum = sum * nu + led[e];
    }
    return sum;
  }

  /**
   * Draws how many hand-overs there were, given their recruiter's cumulative hazard X. A further
   * one multiplies the mean of ν^m · exp(-ν X) by the mean of ν after m.
   */
  public int drawCount(Recruiters recruiters, double exposure, Rng rng) {
    int count = nSure;
    double total = led[0];
    double moment = 1;
    for (int e = 1; e <= nUnsure; e++) {
      moment *= recruiters.expectedMultiplier(nSure + e - 1, exposure);
      total += led[e] * moment;
      count = rng.nextDouble() * total < led[e] * moment ? nSure + e : count;
    }
    return count;
  }

  /** The chance at ν = 1 that the recruit who was added last led a hand-over. */
  public double chanceLed() {
    double asLeader = StatUtils.sum(led, 0, nUnsure + 1);
    return asLeader / (asLeader + StatUtils.sum(followed, 0, nUnsure + 1) + Double.MIN_VALUE);
  }

  private void noneCameAlong(double passed) {
    for (int e = 0; e <= nUnsure; e++) {
      led[e] = led[e] * (1 - together * passed) + followed[e] * (1 - data.carryOn * passed);
      followed[e] = 0;
    }
  }

  private double restOfDay(double[] time) {
    double rest = data.clock.start(data.dayOf(last, time) + 1) - time[last];
    return rest > data.shortestWait ? rest : data.shortestWait;
  }
}
