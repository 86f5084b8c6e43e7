package org.renderrds.core;

/** The sum of the logs of many factors, with few logarithms. For one thread. */
public final class LogProduct {
  private double product = 1;
  private double sum;

  /** Starts again from 1. */
  public void reset() {
    product = 1;
    sum = 0;
  }

  public void times(double factor) {
    double next = product * factor;
    if (next > 1e-200 && next < 1e200) {
      product = next;
    } else {
      sum += Elementary.log(product) + Elementary.log(factor);
      product = 1;
    }
  }

  public double log() {
    return logTimes(1);
  }

  /** With one more factor, which must be within about 1e±100, and is not kept. */
  public double logTimes(double factor) {
    return sum + Elementary.log(product * factor);
  }
}
