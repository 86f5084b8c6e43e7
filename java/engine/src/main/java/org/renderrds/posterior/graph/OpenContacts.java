package org.renderrds.posterior.graph;

import org.renderrds.posterior.parameters.ProcessState;
import org.renderrds.process.Fieldwork;
import org.renderrds.process.Recruiters;
import org.renderrds.study.Study;

/**
 * The recruiter likelihood's factors I_r(t_k): how many of a recruiter's contacts were still
 * outside the study when their recruit k came.
 */
final class OpenContacts {
  private final Fieldwork data;
  private final Recruiters recruiters;
  private final Study study;
  private final double[] time;

  /** I at each recruit's entry. */
  private final int[] open;

  OpenContacts(Fieldwork data, ProcessState state) {
    this.data = data;
    study = data.study;
    time = state.time();
    recruiters = state.unknowns().recruiters();
    open = new int[data.n];
    for (int j = 0; j < data.n; j++) {
      for (int i = 0; i < study.nRecruits(j); i++) {
        open[study.recruit(j, i)] += study.degree(j) - (study.isSeed(j) ? 0 : 1);
        change(j, study.recruit(j, i), 1);
      }
      for (int k : data.knownPartners[j]) {
        change(j, k, 1);
      }
    }
  }

  /** What the tie multiplies them by; {@code present} is 1 if it is counted now, else 0. */
  double ratio(int j, int k, int present) {
    return factor(j, k, present) * factor(k, j, present);
  }

  void changed(int j, int k, int gained) {
    change(j, k, gained);
    change(k, j, gained);
  }

  /** Records that j gained (1) or lost (-1) a tie to k. */
  private void change(int j, int k, int gained) {
    for (int i = 0; i < study.nRecruits(j); i++) {
      if (before(k, study.recruit(j, i))) {
        open[study.recruit(j, i)] -= gained;
      }
    }
  }

  /**
   * What a tie to k multiplies j's factors by; {@code present} is 1 if it is counted now, else 0.
   */
  private double factor(int j, int k, int present) {
    double factor = 1;
    for (int i = 0; i < study.nRecruits(j); i++) {
      if (before(k, study.recruit(j, i))) {
        factor *=
            1
                - recruiters.exponent()
                    / recruiters.reach(open[study.recruit(j, i)] + present, data.nContacts(j));
      }
    }
    return factor;
  }

  private boolean before(int a, int b) {
    return time[a] < time[b] || (time[a] == time[b] && a < b);
  }
}
