package org.renderrds.tools;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.renderrds.prior.Perceptron;

/** The gradient of a loss in a network's weights, given that in its outputs. For one thread. */
final class Backpropagation {
  /** Laid out as the weights are. Each pass adds to it. */
  final float[][][] gradient;

  private final Perceptron network;
  private final float[][][] weights;
  private final float[][][] outputs;
  private final float[][][] errors;

  Backpropagation(Perceptron network, int capacity) {
    this.network = network;
    weights = network.weights();
    gradient = zerosLike(weights);
    outputs = network.newOutputs(capacity);
    errors = network.newOutputs(capacity);
  }

  static float[][][] zerosLike(float[][][] weights) {
    float[][][] zeros = new float[weights.length][][];
    Arrays.setAll(zeros, layer -> new float[weights[layer].length][weights[layer][0].length]);
    return zeros;
  }

  /**
   * One pass forwards and one back.
   *
   * @param loss takes the outputs, and fills the loss's gradient in them
   */
  void add(float[][] features, float[] shared, int count, BiConsumer<float[][], float[][]> loss) {
    loss.accept(network.apply(features, shared, count, outputs), errors[weights.length - 1]);
    for (int layer = weights.length - 1; layer >= 0; layer--) {
      float[][] inputs = layer > 0 ? outputs[layer - 1] : features;
      for (int unit = 0; unit < weights[layer].length; unit += 2) {
        for (int input = 0; input < inputs.length; input += 4) {
          addProducts(errors[layer], unit, inputs, input, count, gradient[layer]);
        }
      }
      for (int unit = 0; unit < weights[layer].length; unit++) {
        float sum = 0;
        for (int i = 0; i < count; i++) {
          sum += errors[layer][unit][i];
        }
        float[] ofUnit = gradient[layer][unit];
        ofUnit[ofUnit.length - 1] += sum;
        for (int i = 0; layer == 0 && i < shared.length; i++) {
          ofUnit[inputs.length + i] += sum * shared[i];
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
    for (int input = 0; input < errors[layer - 1].length; input++) {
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
}
