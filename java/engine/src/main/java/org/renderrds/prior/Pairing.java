package org.renderrds.prior;

/** How a respondent's free degree f bears on the prior weight of a graph that gives them x ties. */
public enum Pairing {
  /** Pairs are independent, and the degree is only a limit: a factor of 1 up to x = f. */
  INDEPENDENT,

  /** Each tie takes one of the respondent's free contacts: a factor of f! / (f - x)!. */
  BY_CONTACT;

  /** The factor by which one more tie multiplies the weight, given the contacts still free. */
  public double factor(int free) {
    return this == BY_CONTACT ? free : Math.min(free, 1);
  }

  /**
   * The mean of {@link #factor} for a respondent to whom ties are offered as a Poisson stream of
   * the given strength.
   */
  double meanFactor(int capacity, double pressure) {
    if (this == BY_CONTACT) {
      return capacity / (1 + pressure);
    }
    // The chance that a Poisson count cut off at the capacity is below it: Erlang's recursion.
    double full = 1;
    double notFull = 0;
    for (int x = 1; x <= capacity && full > 1e-12; x++) {
      notFull = x / (x + pressure * full);
      full = 1 - notFull;
    }
    return notFull;
  }
}
