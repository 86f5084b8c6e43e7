package org.renderrds.anneal;

import org.renderrds.likelihood.Hazards;
import org.renderrds.study.Study;

/** Σ log I_r(i) over the recruits i, with r their recruiter. A move costs O(coupons). */
final class RecruiterTerms implements EventTerms {
  private final Study study;

  /** For each recruit, the recruiter's ties to people who had not yet entered. */
  private final int[] openTies;

  RecruiterTerms(Study study) {
    this.study = study;
    openTies = new int[study.size()];
  }

  @Override
  public void reset(Hazards hazards) {
    for (int r = 0; r < study.size(); r++) {
      for (int i = 0; i < study.nRecruits(r); i++) {
        openTies[study.recruit(r, i)] = study.degree(r) - (study.isSeed(r) ? 0 : 1) - i;
      }
    }
  }

  @Override
  public EventTerms copy() {
    RecruiterTerms copy = new RecruiterTerms(study);
    System.arraycopy(openTies, 0, copy.openTies, 0, openTies.length);
    return copy;
  }

  @Override
  public double change(int j, int k, int sign) {
    return Math.log(ratio(j, k, sign) * ratio(k, k, sign));
  }

  @Override
  public double change(int[] who, int[] from, int[] to, int count) {
    double ratio = 1;
    for (int c = 0; c < count; c++) {
      for (int i = 0; i < study.nRecruits(who[c]); i++) {
        int recruit = study.recruit(who[c], i);
        double open = openTies[recruit];
        ratio *= (open + (recruit > from[c] ? 1 : 0) - (recruit > to[c] ? 1 : 0)) / open;
      }
    }
    return Math.log(ratio);
  }

  @Override
  public void closingCosts(int j, double[] cost) {
    double sum = 0;
    for (int k = study.size() - 1; k >= j; k--) {
      cost[k] = sum;
      if (study.recruiter(k) == j) {
        sum += 1.0 / openTies[k];
      }
    }
  }

  @Override
  public void make(int j, int k, int sign) {
    shift(j, k, sign);
    shift(k, k, sign);
  }

  /** The tie is closed for each of r's recruits who entered after both its ends. */
  private double ratio(int r, int laterEnd, int sign) {
    double ratio = 1;
    for (int i = study.nRecruits(r) - 1; i >= 0 && study.recruit(r, i) > laterEnd; i--) {
      double open = openTies[study.recruit(r, i)];
      ratio *= (open - sign) / open;
    }
    return ratio;
  }

  private void shift(int r, int laterEnd, int sign) {
    for (int i = study.nRecruits(r) - 1; i >= 0 && study.recruit(r, i) > laterEnd; i--) {
      openTies[study.recruit(r, i)] -= sign;
    }
  }
}
