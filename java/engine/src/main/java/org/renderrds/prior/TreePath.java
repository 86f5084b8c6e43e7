package org.renderrds.prior;

import org.renderrds.study.Study;

/** The path between two respondents in the recruitment forest. Reused, by one thread. */
public final class TreePath {
  /** Longer paths are followed only this far, so that a deep chain costs no more than a bush. */
  public static final int LONGEST = 24;

  private final Study study;
  private final int[] between = new int[LONGEST];
  private int nBetween;
  private int apex;
  private boolean lineal;

  public TreePath(Study study) {
    this.study = study;
  }

  /** Follows the path between j and k, and gives its length; 0 if they are in different trees. */
  public int follow(int j, int k) {
    nBetween = 0;
    lineal = false;
    if (study.seed(j) != study.seed(k)) {
      return 0;
    }
    // The later of two respondents is no ancestor of the other, so its recruiter is on the path.
    int first = Math.min(j, k);
    int low = first;
    int high = Math.max(j, k);
    for (int length = 1; length < LONGEST; length++) {
      int up = study.recruiter(high);
      if (up == low) {
        lineal = low == first;
        apex = low;
        return length;
      }
      between[nBetween++] = up;
      high = Math.max(up, low);
      low = Math.min(up, low);
    }
    apex = low;
    return LONGEST;
  }

  /** The number of respondents on the path, its ends aside. */
  int nBetween() {
    return nBetween;
  }

  int between(int i) {
    return between[i];
  }

  /** The earliest respondent on the path, as far as it was followed. */
  int apex() {
    return apex;
  }

  /** Whether one end descends from the other. */
  boolean lineal() {
    return lineal;
  }
}
