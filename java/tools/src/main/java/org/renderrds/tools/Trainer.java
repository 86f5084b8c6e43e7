package org.renderrds.tools;

import java.util.Arrays;
import java.util.List;
import org.renderrds.core.Rng;
import org.renderrds.prior.PairFeatures;
import org.renderrds.prior.Perceptron;

/** Fits a network by Adam, with weight decay and a falling step size. */
final class Trainer {
  /**
   * How a network is trained.
   *
   * @param studyNoise noise on the study's own features, which keeps the network from knowing a
   *     real network by them
   */
  record Schedule(int steps, int studiesPerStep, double firstStepSize, double studyNoise) {}

  /** A study to learn from. */
  interface Example {
    float[] ofStudy();

    /** Adds the gradient of its loss, with these features of the study in place of its own. */
    void addGradient(Backpropagation backpropagation, float[] ofStudy);
  }

  private static final double WEIGHT_DECAY = 0.04;

  private final float[][][] weights;
  private final Backpropagation backpropagation;
  private final float[][][] firstMoment;
  private final float[][][] secondMoment;

  private Trainer(Perceptron start) {
    weights = new float[start.weights().length][][];
    Arrays.setAll(
        weights,
        layer -> Arrays.stream(start.weights()[layer]).map(float[]::clone).toArray(float[][]::new));
    backpropagation = new Backpropagation(new Perceptron(weights), PairSample.CAPACITY);
    firstMoment = Backpropagation.zerosLike(weights);
    secondMoment = Backpropagation.zerosLike(weights);
  }

  /** The widths are the number of inputs, then of each layer's units. */
  static Perceptron untrained(Rng rng, int... widths) {
    float[][][] weights = new float[widths.length - 1][][];
    for (int layer = 0; layer < weights.length; layer++) {
      weights[layer] = new float[widths[layer + 1]][widths[layer] + 1];
      double spread = (layer == weights.length - 1 ? 0.1 : 0.8) / Math.sqrt(widths[layer]);
      for (float[] unit : weights[layer]) {
        for (int input = 0; input < widths[layer]; input++) {
          unit[input] = (float) (spread * rng.nextGaussian());
        }
      }
    }
    return new Perceptron(weights);
  }

  /** Each step draws its studies from the groups in turn, so that the groups count equally. */
  static Perceptron fit(
      Perceptron start,
      List<? extends List<? extends Example>> groups,
      Schedule schedule,
      Rng rng) {
    Trainer trainer = new Trainer(start);
    for (int step = 1; step <= schedule.steps(); step++) {
      for (int i = 0; i < schedule.studiesPerStep(); i++) {
        List<? extends Example> group =
            groups.get((step * schedule.studiesPerStep() + i) % groups.size());
        Example example = group.get(rng.nextInt(group.size()));
        float[] noisy = example.ofStudy().clone();
        for (int f = 0; f < PairFeatures.FIRST_GIVEN; f++) {
          noisy[f] += (float) (schedule.studyNoise() * rng.nextGaussian());
        }
        example.addGradient(trainer.backpropagation, noisy);
      }
      double share = Math.min(step / 30.0, 1 - (step - 1.0) / schedule.steps());
      trainer.move(step, schedule.firstStepSize() * share);
    }
    return new Perceptron(trainer.weights);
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
          float slope = backpropagation.gradient[layer][unit][input];
          first[input] = 0.9f * first[input] + 0.1f * slope;
          second[input] = 0.99f * second[input] + 0.01f * slope * slope;
          double adam = first[input] / firstBias / (Math.sqrt(second[input] / secondBias) + 1e-8);
          double decay = input < weight.length - 1 ? WEIGHT_DECAY * weight[input] : 0;
          weight[input] -= (float) (stepSize * (adam + decay));
        }
        Arrays.fill(backpropagation.gradient[layer][unit], 0);
      }
    }
  }
}
