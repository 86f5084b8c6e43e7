package org.renderrds.mcmc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.renderrds.core.Rng;

class DiagnosticsTest {
  private static double[][] autoregressive(double correlation, int length) {
    Rng rng = new Rng(1);
    double[][] chains = new double[4][length];
    for (double[] chain : chains) {
      chain[0] = rng.nextGaussian();
      for (int i = 1; i < length; i++) {
        chain[i] =
            correlation * chain[i - 1]
                + Math.sqrt(1 - correlation * correlation) * rng.nextGaussian();
      }
    }
    return chains;
  }

  /**
   * The estimate's relative error is at most about 4% here, so 15% is a false alarm in 1 in 1,000.
   */
  @ParameterizedTest
  @ValueSource(doubles = {-0.3, 0, 0.5, 0.8})
  void effectiveSizeMatchesTheClosedForm(double correlation) {
    double[][] chains = autoregressive(correlation, 10_000);
    double expected = 40_000 * (1 - correlation) / (1 + correlation);
    assertEquals(1, Diagnostics.effectiveSize(chains) / expected, 0.15);
    assertEquals(1, Diagnostics.rhat(chains), 0.005);
  }

  /**
   * A chain that keeps its value with chance ρ gives every function of it the autocorrelations ρ^t.
   * The relative error is about 6%, so 25% is a false alarm in under 1 in 1,000.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.7})
  void tailSizeMatchesTheClosedForm(double kept) {
    double[][] chains = autoregressive(0, 20_000);
    Rng rng = new Rng(2);
    for (double[] chain : chains) {
      for (int i = 1; i < chain.length; i++) {
        chain[i] = rng.nextDouble() < kept ? chain[i - 1] : chain[i];
      }
    }
    double expected = 80_000 * (1 - kept) / (1 + kept);
    assertEquals(1, Diagnostics.tailEffectiveSize(chains) / expected, 0.25);
  }

  @Test
  void aChainThatSticksInOneTailShowsInTheTailSize() {
    double[][] chains = autoregressive(0, 1000);
    for (double[] chain : chains) {
      Arrays.fill(chain, 300, 345, 5);
    }
    assertTrue(Diagnostics.tailEffectiveSize(chains) < Diagnostics.effectiveSize(chains) / 3);
  }

  @Test
  void aShiftedChainRaisesRhatByTheVarianceThatItAdds() {
    double[][] chains = autoregressive(0, 10_000);
    chains[0] = Arrays.stream(chains[0]).map(x -> x + 1).toArray();
    // Two of eight half-chains have mean 1: their means' variance is 3/14.
    assertEquals(Math.sqrt(1 + 3.0 / 14), Diagnostics.rhat(chains), 0.01);
  }

  @Test
  void aWiderChainAndADriftAreSeen() {
    double[][] wide = autoregressive(0, 1000);
    wide[0] = Arrays.stream(wide[0]).map(x -> 4 * x).toArray();
    assertTrue(Diagnostics.rhat(wide) > 1.1);
    double[][] drifting = autoregressive(0, 1000);
    for (double[] chain : drifting) {
      Arrays.setAll(chain, i -> chain[i] + i / 300.0);
    }
    assertTrue(Diagnostics.rhat(drifting) > 1.1);
  }

  @Test
  void constantOrShortChainsGiveNoNumber() {
    for (double[][] chains : new double[][][] {new double[4][100], autoregressive(0, 4)}) {
      assertEquals(Double.NaN, Diagnostics.rhat(chains));
      assertEquals(Double.NaN, Diagnostics.effectiveSize(chains));
      assertEquals(Double.NaN, Diagnostics.tailEffectiveSize(chains));
    }
  }
}
