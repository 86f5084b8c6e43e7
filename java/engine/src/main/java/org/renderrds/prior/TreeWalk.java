package org.renderrds.prior;

import org.renderrds.study.Study;

/** Visits a respondent's recruitment tree outwards from them, nearest first. For one thread. */
final class TreeWalk {
  private final Study study;
  private final int[] queue;
  private final int[] cameFrom;
  private final int[] distance;
  private int head;
  private int tail;

  TreeWalk(Study study) {
    this.study = study;
    queue = new int[study.size()];
    cameFrom = new int[study.size()];
    distance = new int[study.size()];
  }

  void startAt(int j) {
    head = 0;
    tail = 0;
    add(j, Study.NO_RECRUITER, 0);
  }

  /** Moves to the next respondent, other than the start; false once the tree is used up. */
  boolean advance() {
    int j = queue[head];
    if (!study.isSeed(j) && study.recruiter(j) != cameFrom[head]) {
      add(study.recruiter(j), j, distance[head] + 1);
    }
    for (int i = 0; i < study.nRecruits(j); i++) {
      if (study.recruit(j, i) != cameFrom[head]) {
        add(study.recruit(j, i), j, distance[head] + 1);
      }
    }
    return ++head < tail;
  }

  int respondent() {
    return queue[head];
  }

  int distance() {
    return distance[head];
  }

  private void add(int j, int from, int steps) {
    queue[tail] = j;
    cameFrom[tail] = from;
    distance[tail++] = steps;
  }
}
