package org.renderrds.prior;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.renderrds.Clinics;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;
import org.renderrds.simulate.ClusteredNetwork;
import org.renderrds.simulate.Heaping;
import org.renderrds.simulate.Network;
import org.renderrds.simulate.Simulation;
import org.renderrds.simulate.SimulationSettings;
import org.renderrds.study.Study;

/**
 * The shipped coefficients mean something only beside the features that they were fitted on. This
 * pins the two together, so a refit needs a new {@link #FINGERPRINT}, and nothing else may change
 * it.
 */
class ShippedPriorTest {
  private static final double FINGERPRINT = 1655.1333;
  private static final double TOLERANCE = 2e-3;
  private static final int N_PAIRS = 400;

  private final float[][] ofPairs;
  private final float[] ofStudy;

  /** Near pairs of a site's study, in which every feature has something to say. */
  ShippedPriorTest() {
    Network cliques = ClusteredNetwork.generate(900, 14, 0.55, 1, new Monitor());
    SimulationSettings design =
        Clinics.design(1, 300).degreeNoise(0.02).heaping(Heaping.FINE).build();
    Study study = Simulation.run(cliques, design, new Monitor()).study();
    PairFeatures features = new PairFeatures(study, OptionalDouble.of(3000));
    PairFeatures.Batch batch = new PairFeatures.Batch(N_PAIRS);
    TreePath path = new TreePath(study);
    Rng rng = new Rng(1);
    for (int i = 0; i < N_PAIRS; ) {
      int k = 1 + rng.nextInt(study.size() - 1);
      int j = rng.nextInt(k);
      int length = path.follow(j, k);
      if (length != 1 && rng.nextDouble() < (length == 0 ? 0.003 : 4.0 / (length * length))) {
        features.describe(j, k, path, batch, i++);
      }
    }
    ofPairs = batch.features;
    ofStudy = features.ofStudy();
  }

  @Test
  void theFeaturesAreThoseThatItWasFittedOn() {
    assertEquals(FINGERPRINT, fingerprint(ofPairs, ofStudy), TOLERANCE);
  }

  @Test
  void swappingAnyTwoFeaturesWouldFailThat() {
    double right = fingerprint(ofPairs, ofStudy);
    for (int a = 0; a < ofPairs.length; a++) {
      for (int b = 0; b < a; b++) {
        float[][] swapped = ofPairs.clone();
        Collections.swap(Arrays.asList(swapped), a, b);
        assertTrue(Math.abs(fingerprint(swapped, ofStudy) - right) > TOLERANCE, a + " and " + b);
      }
    }
    for (int a = 0; a < ofStudy.length; a++) {
      for (int b = 0; b < a; b++) {
        float[] swapped = ofStudy.clone();
        swapped[a] = ofStudy[b];
        swapped[b] = ofStudy[a];
        assertTrue(Math.abs(fingerprint(ofPairs, swapped) - right) > TOLERANCE, a + " and " + b);
      }
    }
  }

  /** A sum of all the outputs, with weights that differ so that changes do not cancel. */
  private static double fingerprint(float[][] ofPairs, float[] ofStudy) {
    Perceptron pairs = Coefficients.shipped().pairs();
    Perceptron level = Coefficients.shipped().level();
    float[][] outputs = pairs.apply(ofPairs, ofStudy, N_PAIRS, pairs.newOutputs(N_PAIRS));
    double sum = level.apply(new float[0][], ofStudy, 1, level.newOutputs(1))[0][0];
    for (int i = 0; i < N_PAIRS; i++) {
      sum += (1 + i % 7) * outputs[0][i] + (1 + i % 5) * outputs[1][i];
    }
    return sum;
  }
}
