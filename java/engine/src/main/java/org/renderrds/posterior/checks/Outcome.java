package org.renderrds.posterior.checks;

import org.renderrds.process.Fieldwork;

/**
 * What came of everyone's coupons, in the study or in a rerun of it, on the site's clock.
 *
 * @param entry when each respondent entered
 * @param recruits when each of their recruits did
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
record Outcome(double[] entry, double[][] recruits) {
  static Outcome observed(Fieldwork data) {
    double[] time = data.startingTimes();
    double[][] recruits = new double[data.n][];
    for (int j = 0; j < data.n; j++) {
      recruits[j] = new double[data.study.nRecruits(j)];
      for (int i = 0; i < recruits[j].length; i++) {
        recruits[j][i] = time[data.study.recruit(j, i)];
      }
    }
    return new Outcome(time, recruits);
  }
}
