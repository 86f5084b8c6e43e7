package org.renderrds.simulate;

/** How people round the degrees that they report. */
public enum Heaping {
  NONE,

  /** Over 10 to the nearest 5, and over 50 to the nearest 10. */
  FINE,

  /** Over 7 to the nearest 5, over 25 to the nearest 10, and over 75 to the nearest 50. */
  COARSE;

  public int rounded(double degree) {
    int step =
        switch (this) {
          case NONE -> 1;
          case FINE -> degree > 50 ? 10 : degree > 10 ? 5 : 1;
          case COARSE -> degree > 75 ? 50 : degree > 25 ? 10 : degree > 7 ? 5 : 1;
        };
    return (int) (step * Math.rint(degree / step));
  }
}
