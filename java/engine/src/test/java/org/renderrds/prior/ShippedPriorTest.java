package org.renderrds.prior;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.renderrds.Clinics;
import org.renderrds.posterior.Tiny;
import org.renderrds.study.Knowledge;

/**
 * The shipped coefficients mean something only beside the features that they were fitted on. This
 * pins the two together, so a refit needs a new {@link #FINGERPRINT}, and nothing else may change
 * it.
 */
class ShippedPriorTest {
  private static final double FINGERPRINT = -1318.4270;

  @Test
  void theFeaturesAreThoseThatItWasFittedOn() {
    NetworkPrior prior =
        Tiny.prior("local", Clinics.run(Clinics.design(1, 300)).study(), Knowledge.NONE);
    NetworkParameters centre = prior.centre();
    double sum = 0;
    for (int i = 0; i < NetworkParameters.COUNT; i++) {
      sum += (1 + i) * centre.get(i);
    }
    // The weights differ, so that changes do not cancel.
    for (int j = 0; j < 300; j++) {
      sum +=
          (1 + j % 7) * Math.log(prior.layers().get(j % 3).sociability(j))
              + Math.log(prior.degree().applyAsDouble(j));
    }
    assertEquals(FINGERPRINT, sum, 1e-3);
  }
}
