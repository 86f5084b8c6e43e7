package org.renderrds.posterior.answers;

import org.renderrds.core.Elementary;

/** The sum of the logs of many chances, with few logarithms. */
final class LogProduct {
  private double product = 1;
  private double sum;

  void times(double chance) {
    if (product < 1e-100 || chance < 1e-100) {
      sum += Elementary.log(product);
      product = 1;
    }
    product *= chance;
  }

  double log() {
    return sum + Elementary.log(product);
  }
}
