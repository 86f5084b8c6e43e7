package org.renderrds.tools;

import java.util.Arrays;
import java.util.List;
import org.renderrds.core.Rng;
import org.renderrds.prior.PairFeatures;
import org.renderrds.prior.Perceptron;

/** Fits the local prior's network by Adam, with weight decay and a falling step size. */
final class Trainer {
  private static final int[] WIDTHS = {PairFeatures.COUNT, 32, 16, 2};
  private static final int STUDIES_PER_STEP = 4;
  private static final double FIRST_STEP_SIZE = 0.008;
  private static final double WEIGHT_DECAY = 0.04;

  /** Noise on the study's own features keeps the network from knowing a real network by them. */
  private static final double STUDY_NOISE = 0.15;

  private static final int N_NOISY_FEATURES = 4;

  private final Rng rng;
  private final float[][][] weights = zeros();
  private final float[][][] gradient = zeros();
  private final float[][][] firstMoment = zeros();
  private final float[][][] secondMoment = zeros();
  private final Perceptron network = new Perceptron(weights);
  private final float[][][] outputs = network.newOutputs(PairSample.CAPACITY);
  private final float[][][] errors = network.newOutputs(PairSample.CAPACITY);
  private final float[][] noisy = new float[N_NOISY_FEATURES][PairSample.CAPACITY];

  private Trainer(Rng rng) {
    this.rng = rng;
    for (int layer = 0; layer < weights.length; layer++) {
      double spread = (layer == weights.length - 1 ? 0.1 : 0.8) / Math.sqrt(WIDTHS[layer]);
      for (float[] unit : weights[layer]) {
        for (int input = 0; input < WIDTHS[layer]; input++) {
          unit[input] = (float) (spread * rng.nextGaussian());
        }
      }
    }
  }

  /** Each step draws its studies from the groups in turn, so that the groups count equally. */
  static Perceptron fit(List<List<PairSample>> groups, int steps, Rng rng) {
    Trainer trainer = new Trainer(rng);
    for (int step = 1; step <= steps; step++) {
      for (int i = 0; i < STUDIES_PER_STEP; i++) {
        List<PairSample> group = groups.get((step * STUDIES_PER_STEP + i) % groups.size());
        trainer.addGradient(group.get(rng.nextInt(group.size())));
      }
      trainer.move(step, FIRST_STEP_SIZE * Math.min(step / 30.0, 1 - (step - 1.0) / steps));
    }
    return trainer.network;
  }

  private static float[][][] zeros() {
    float[][][] zeros = new float[WIDTHS.length - 1][][];
    Arrays.setAll(zeros, layer -> new float[WIDTHS[layer + 1]][WIDTHS[layer] + 1]);
    return zeros;
  }

  private void addGradient(PairSample sample) {
    int count = sample.count;
    if (count == 0) {
      return;
    }
    float[][] features = sample.batch.features.clone();
    for (int i = 0; i < N_NOISY_FEATURES; i++) {
      float value = features[PairFeatures.N_OF_PAIR + i][0];
      Arrays.fill(noisy[i], 0, count, value + (float) (STUDY_NOISE * rng.nextGaussian()));
      features[PairFeatures.N_OF_PAIR + i] = noisy[i];
    }
    sample.gradient(network.apply(features, count, outputs), errors[weights.length - 1]);
    for (int layer = weights.length - 1; layer >= 0; layer--) {
      float[][] inputs = layer > 0 ? outputs[layer - 1] : features;
      for (int unit = 0; unit < weights[layer].length; unit += 2) {
        for (int input = 0; input < inputs.length; input += 4) {
          addProducts(errors[layer], unit, inputs, input, count, gradient[layer]);
        }
      }
      for (int unit = 0; unit < weights[layer].length; unit++) {
        for (int i = 0; i < count; i++) {
          gradient[layer][unit][inputs.length] += errors[layer][unit][i];
        }
      }
      if (layer > 0) {
        passBack(layer, count);
      }
    }
  }

  /** Eight dot products at once, two units by four inputs, which keeps the processor busy. */
  private static void addProducts(
      float[][] errors, int unit, float[][] inputs, int input, int count, float[][] gradient) {
    float[] upper = errors[unit];
    float[] lower = errors[unit + 1];
    float[] a = inputs[input];
    float[] b = inputs[input + 1];
    float[] c = inputs[input + 2];
    float[] d = inputs[input + 3];
    float ua = 0;
    float ub = 0;
    float uc = 0;
    float ud = 0;
    float la = 0;
    float lb = 0;
    float lc = 0;
    float ld = 0;
    for (int i = 0; i < count; i++) {
      ua += upper[i] * a[i];
      ub += upper[i] * b[i];
      uc += upper[i] * c[i];
      ud += upper[i] * d[i];
      la += lower[i] * a[i];
      lb += lower[i] * b[i];
      lc += lower[i] * c[i];
      ld += lower[i] * d[i];
    }
    float[] sums = {ua, ub, uc, ud, la, lb, lc, ld};
    for (int i = 0; i < sums.length; i++) {
      gradient[unit + i / 4][input + i % 4] += sums[i];
    }
  }

  private void passBack(int layer, int count) {
    for (int input = 0; input < WIDTHS[layer]; input++) {
      float[] back = errors[layer - 1][input];
      Arrays.fill(back, 0, count, 0);
      for (int unit = 0; unit < weights[layer].length; unit += 2) {
        addScaled(
            errors[layer],
            unit,
            weights[layer][unit][input],
            weights[layer][unit + 1][input],
            back,
            count);
      }
      zeroWhereOff(back, outputs[layer - 1][input], count);
    }
  }

  private static void addScaled(
      float[][] errors, int unit, float first, float second, float[] back, int count) {
    float[] a = errors[unit];
    float[] b = errors[unit + 1];
    for (int i = 0; i < count; i++) {
      back[i] += first * a[i] + second * b[i];
    }
  }

  /** The quotient is 0 for an output of 0 and else 1, with no branch. */
  private static void zeroWhereOff(float[] back, float[] output, int count) {
    for (int i = 0; i < count; i++) {
      back[i] *= output[i] / (output[i] + 1e-20f);
    }
  }

  private void move(int step, double stepSize) {
    double firstBias = 1 - Math.pow(0.9, step);
    double secondBias = 1 - Math.pow(0.99, step);
    for (int layer = 0; layer < weights.length; layer++) {
      for (int unit = 0; unit < weights[layer].length; unit++) {
        float[] weight = weights[layer][unit];
        float[] first = firstMoment[layer][unit];
        float[] second = secondMoment[layer][unit];
        for (int input = 0; input < weight.length; input++) {
          float slope = gradient[layer][unit][input];
          first[input] = 0.9f * first[input] + 0.1f * slope;
          second[input] = 0.99f * second[input] + 0.01f * slope * slope;
          double adam = first[input] / firstBias / (Math.sqrt(second[input] / secondBias) + 1e-8);
          double decay = input < WIDTHS[layer] ? WEIGHT_DECAY * weight[input] : 0;
          weight[input] -= (float) (stepSize * (adam + decay));
        }
        Arrays.fill(gradient[layer][unit], 0);
      }
    }
  }
}
