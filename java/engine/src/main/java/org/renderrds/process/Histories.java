package org.renderrds.process;

import java.util.Arrays;
import org.renderrds.waiting.HazardTable;

/**
 * What each respondent has done with their coupons so far, beside what a process expects of them.
 * An <em>age</em> is the time since their interview, on the site's clock. Their hidden ties count
 * as contacts lost from the start, and siblings of one day as one hand-over. Immutable.
 */
public final class Histories {
  /** However many ties the graphs give someone, this share of their contacts counts as open. */
  private static final double LEAST_OPEN = 0.1;

  public final Fieldwork data;

  /** The share of each respondent's contacts who are not in the study by way of someone else. */
  private final double[] openShare;

  /** The age at which each of a respondent's recruits came. */
  private final double[][] ages;

  /** The hand-overs that brought a respondent's first 0, 1, 2 and more recruits. */
  private final int[][] nHandOvers;

  /** The age up to which each respondent had a coupon and a contact. */
  private final double[] window;

  /** {@code tiesInSample} is each respondent's expected ties to others, recruitments included. */
  public Histories(Fieldwork data, double[] tiesInSample) {
    this.data = data;
    openShare = new double[data.n];
    double[] time = data.startingTimes();
    ages = new double[data.n][];
    nHandOvers = new int[data.n][];
    window = new double[data.n];
    for (int j = 0; j < data.n; j++) {
      int m = data.study.nRecruits(j);
      ages[j] = new double[m];
      nHandOvers[j] = new int[m + 1];
      for (int i = 0; i < m; i++) {
        ages[j][i] = data.waitOf(data.study.recruit(j, i), time);
        nHandOvers[j][i + 1] = nHandOvers[j][i] + (i > 0 && data.sharesDay(j, i, time) ? 0 : 1);
      }
      window[j] = data.window(j, time);
      double lost = (tiesInSample[j] - data.study.treeDegree(j)) / Math.max(data.nContacts(j), 1);
      openShare[j] = Math.max(LEAST_OPEN, Math.min(1 - lost, 1));
    }
  }

  public double openShare(int j) {
    return openShare[j];
  }

  /** The most recruits that j's coupons and contacts allow. */
  public int mostRecruits(int j) {
    return Math.min(data.study.coupons(j), data.nContacts(j));
  }

  public int nHandOvers(int j) {
    return nHandOvers[j][ages[j].length];
  }

  /** Whether j's i-th recruit, from 0, was the first of a hand-over. */
  boolean leads(int j, int i) {
    return nHandOvers[j][i + 1] > nHandOvers[j][i];
  }

  /** The age up to which j had just i recruits, while they could have had more. */
  public double endOfStage(int j, int i) {
    return i < ages[j].length ? ages[j][i] : window[j];
  }

  /** j's hazard over the distribution's, at ν = 1, once they have i recruits. */
  public double speed(int j, int i, Recruiters recruiters) {
    int contacts = data.nContacts(j);
    return recruiters.pace(data, j) * recruiters.reach((contacts - i) * openShare[j], contacts);
  }

  /** j's whole cumulative hazard so far, at ν = 1. */
  public double exposure(int j, Recruiters recruiters, HazardTable hazard) {
    double exposure = 0;
    double spent = 0;
    for (int i = 0; i <= ages[j].length; i++) {
      double next = hazard.cumulativeHazard(endOfStage(j, i));
      exposure += speed(j, i, recruiters) * (next - spent);
      spent = next;
    }
    return exposure;
  }

  /**
   * The hand-overs to expect of j between each of some rising ages and the next, given all that j
   * did before. It is the integral of their hazard with ν averaged out.
   */
  public double[] expected(int j, double[] cuts, Recruiters recruiters, HazardTable hazard) {
    double[] expected = new double[Math.max(cuts.length - 1, 0)];
    double age = 0;
    double spent = 0;
    double exposure = 0;
    int cut = 0;
    for (int i = 0; i <= ages[j].length; i++) {
      double speed = speed(j, i, recruiters);
      double before = recruiters.expectedHandOvers(nHandOvers[j][i], exposure);
      while (age < endOfStage(j, i) && cut < cuts.length) {
        if (cuts[cut] <= age) {
          cut++;
          continue;
        }
        age = Math.min(cuts[cut], endOfStage(j, i));
        double next = hazard.cumulativeHazard(age);
        exposure += speed * (next - spent);
        spent = next;
        double after = recruiters.expectedHandOvers(nHandOvers[j][i], exposure);
        if (cut > 0 && after > before) {
          expected[cut - 1] += after - before;
        }
        before = after;
      }
    }
    return expected;
  }

  /** j's age at each of some times of the calendar. */
  public double[] agesAt(int j, double[] times) {
    double entry = data.timing.time(j);
    return Arrays.stream(times).map(time -> data.clock.at(time) - entry).toArray();
  }
}
