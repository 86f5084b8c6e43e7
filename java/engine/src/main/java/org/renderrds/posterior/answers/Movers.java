package org.renderrds.posterior.answers;

import org.renderrds.study.Study;

/**
 * A respondent, with all who stayed in their group down the tree, and the recruitments that are cut
 * between these and the others. Reused, by one thread.
 */
final class Movers {
  private final Study study;
  private final boolean[] stayed;
  private final int[] people;
  private int size;

  /** Each mover is marked with the number of the gathering. */
  private final int[] mark;

  private int gathering;

  /** Each cut recruitment's mover, and then its other end. */
  private final int[] cut;

  private int nCut;

  /** It shares the array of who stayed with their recruiter. */
  Movers(Study study, boolean[] stayed) {
    this.study = study;
    this.stayed = stayed;
    people = new int[study.size()];
    mark = new int[study.size()];
    cut = new int[2 * study.size()];
  }

  /** Gives up if they are more than so many. */
  boolean gather(int first, double most) {
    gathering++;
    size = 0;
    nCut = 0;
    people[size++] = first;
    if (!study.isSeed(first)) {
      addCut(first, study.recruiter(first));
    }
    for (int at = 0; at < size && size <= most; at++) {
      int j = people[at];
      mark[j] = gathering;
      for (int i = 0; i < study.nRecruits(j); i++) {
        int k = study.recruit(j, i);
        if (stayed[k]) {
          people[size++] = k;
        } else {
          addCut(j, k);
        }
      }
    }
    return size <= most;
  }

  private void addCut(int inside, int outside) {
    cut[2 * nCut] = inside;
    cut[2 * nCut++ + 1] = outside;
  }

  int size() {
    return size;
  }

  int get(int i) {
    return people[i];
  }

  boolean include(int j) {
    return mark[j] == gathering;
  }

  double sum(double[] values) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += values[people[i]];
    }
    return sum;
  }

  int nCut() {
    return nCut;
  }

  int insideOfCut(int i) {
    return cut[2 * i];
  }

  int outsideOfCut(int i) {
    return cut[2 * i + 1];
  }
}
