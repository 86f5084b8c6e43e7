package org.renderrds.waiting;

import java.util.List;

/** A family of waiting-time distributions. Parameter arrays follow {@link #parameters()}. */
public interface Family {
  /** What a parameter does, which decides its prior and how it moves with the unit of time. */
  enum Role {
    /** Positive and free of units. */
    SHAPE,
    /** Positive, per unit of time. */
    RATE,
    /** Positive, in units of time. */
    SCALE,
    /** The logarithm of a scale. */
    LOG_SCALE,
    /** A scale below which no wait can fall. */
    THRESHOLD
  }

  /**
   * A parameter.
   *
   * @param lowerBound values lie strictly above it; negative infinity for none
   */
  record Parameter(String name, Role role, double lowerBound) {
    /** Maps the parameter's range onto the real line. */
    public double unconstrain(double value) {
      return Double.isInfinite(lowerBound) ? value : Math.log(value - lowerBound);
    }

    public double constrain(double free) {
      return Double.isInfinite(lowerBound) ? free : lowerBound + Math.exp(free);
    }
  }

  String name();

  List<Parameter> parameters();

  WaitingTime with(double... values);

  /** Values with a finite likelihood for the given positive waits, to start a search from. */
  double[] roughFit(double[] waits);
}
