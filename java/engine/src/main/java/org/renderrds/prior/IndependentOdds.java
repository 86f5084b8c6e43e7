package org.renderrds.prior;

/** A prior under which pairs are tied independently, restricted to compatible graphs. */
@FunctionalInterface
public interface IndependentOdds {
  /** The log odds of a hidden tie between j and k, where j &lt; k. Thread-safe. */
  double logOdds(int j, int k);
}
