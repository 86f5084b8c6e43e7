package org.renderrds.prior;

import java.util.Arrays;

/**
 * A small neural network: dense layers, with rectifiers between them.
 *
 * <p>Values are held as {@code [unit][example]}, so that every inner loop runs along the examples
 * and the JIT vectorises it. Each layer's number of inputs is a multiple of four.
 */
public final class Perceptron {
  /** The weights as {@code [layer][unit][input]}, each unit's bias last. */
  private final float[][][] weights;

  /** Shares the weights with the caller, who may go on training them. */
  public Perceptron(float[][][] weights) {
    this.weights = weights;
  }

  public float[][][] weights() {
    return weights;
  }

  /** Room for each layer's outputs. */
  public float[][][] newOutputs(int capacity) {
    float[][][] outputs = new float[weights.length][][];
    Arrays.setAll(outputs, layer -> new float[weights[layer].length][capacity]);
    return outputs;
  }

  /**
   * Fills each layer's outputs for the first count examples, and returns the last layer's.
   *
   * @param shared further inputs, after the features, that all examples have in common
   */
  public float[][] apply(float[][] features, float[] shared, int count, float[][][] outputs) {
    float[][] inputs = features;
    for (int layer = 0; layer < weights.length; layer++) {
      for (int unit = 0; unit < weights[layer].length; unit++) {
        float[] out = outputs[layer][unit];
        float bias = weights[layer][unit][weights[layer][unit].length - 1];
        for (int i = 0; layer == 0 && i < shared.length; i++) {
          bias += weights[0][unit][inputs.length + i] * shared[i];
        }
        Arrays.fill(out, 0, count, bias);
        for (int input = 0; input < inputs.length; input += 4) {
          addFour(inputs, weights[layer][unit], input, out, count);
        }
        if (layer < weights.length - 1) {
          rectify(out, count);
        }
      }
      inputs = outputs[layer];
    }
    return inputs;
  }

  private static void addFour(float[][] inputs, float[] weight, int from, float[] out, int count) {
    float[] a = inputs[from];
    float[] b = inputs[from + 1];
    float[] c = inputs[from + 2];
    float[] d = inputs[from + 3];
    float wa = weight[from];
    float wb = weight[from + 1];
    float wc = weight[from + 2];
    float wd = weight[from + 3];
    for (int i = 0; i < count; i++) {
      out[i] += wa * a[i] + wb * b[i] + wc * c[i] + wd * d[i];
    }
  }

  private static void rectify(float[] values, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = 0.5f * (values[i] + Math.abs(values[i]));
    }
  }
}
