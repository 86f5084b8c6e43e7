package org.renderrds.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.renderrds.core.Rng;
import org.renderrds.prior.Perceptron;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;

/** The trainer's two halves of the chain rule, each against finite differences. */
class GradientTest {
  private static final int COUNT = 5;

  @Test
  void backpropagationGivesTheSlopeInEveryWeight() {
    Rng rng = new Rng(1);
    Perceptron network = Trainer.untrained(rng, 8 + 3, 8, 4, 2);
    for (float[][] layer : network.weights()) {
      Arrays.setAll(layer, unit -> normal(layer[unit].length, rng));
    }
    float[][] features = new float[8][];
    Arrays.setAll(features, f -> normal(COUNT, rng));
    float[] shared = normal(3, rng);
    float[][] slope = {normal(COUNT, rng), normal(COUNT, rng)};
    Backpropagation back = new Backpropagation(network, COUNT);
    back.add(
        features, shared, COUNT, (outputs, gradient) -> Arrays.setAll(gradient, o -> slope[o]));

    DoubleSupplier loss =
        () -> {
          float[][] out = network.apply(features, shared, COUNT, network.newOutputs(COUNT));
          return IntStream.range(0, COUNT)
              .mapToDouble(i -> slope[0][i] * out[0][i] + slope[1][i] * out[1][i])
              .sum();
        };
    for (int layer = 0; layer < 3; layer++) {
      for (int unit = 0; unit < network.weights()[layer].length; unit++) {
        float[] weights = network.weights()[layer][unit];
        for (int input = 0; input < weights.length; input++) {
          assertEquals(difference(weights, input, loss), back.gradient[layer][unit][input], 0.01);
        }
      }
    }
  }

  /**
   * The loss is minus the log probability of the true graph, by enumeration, over ties + 40. Belief
   * propagation gives each pair's probability to within 0.03.
   */
  @Test
  void aStudysGradientIsThatOfItsExactLikelihood() {
    int[] degree = {5, 5, 4, 4, 6};
    Study study = new Study(new int[] {-1, 0, 0, 0, 1}, degree, degree, null);
    Pairs truth = new Pairs(new int[] {1, 2}, new int[] {2, 4});
    PairSample sample =
        new PairSample(new TrainingStudy(study, truth, OptionalDouble.empty()), new Rng(1));
    int[][] pairs = {{1, 2}, {1, 3}, {2, 3}, {0, 4}, {2, 4}, {3, 4}};
    int trueGraph = 0b010001;
    assertEquals(pairs.length, sample.count);
    float[][] outputs = {{3, 2, 2.5f, 1, 3, 2}, {5, 6, 5.5f, 6, 5, 7}};
    float[][] gradient = new float[2][sample.count];
    double level = sample.gradient(outputs, gradient);

    IntToDoubleFunction mass =
        graph -> {
          int[] free = IntStream.range(0, study.size()).map(study::freeDegree).toArray();
          double product = 1;
          for (int i = 0; i < pairs.length; i++) {
            double weight =
                Math.exp(outputs[0][i]) * sample.batch.nearWeight[i]
                    + Math.exp(outputs[1][i]) * sample.batch.chanceWeight[i];
            product *=
                (graph >> i & 1) == 0
                    ? 1
                    : Math.exp(level) * weight * free[pairs[i][0]]-- * free[pairs[i][1]]--;
          }
          return product;
        };
    DoubleSupplier loss =
        () ->
            Math.log(
                IntStream.range(0, 64).mapToDouble(mass).sum() / mass.applyAsDouble(trueGraph));
    for (int output = 0; output < 2; output++) {
      for (int i = 0; i < pairs.length; i++) {
        assertEquals(difference(outputs[output], i, loss), 42 * gradient[output][i], 0.03);
      }
    }
  }

  private static double difference(float[] values, int at, DoubleSupplier function) {
    float kept = values[at];
    values[at] = kept + 0x1p-9f;
    double up = function.getAsDouble();
    values[at] = kept - 0x1p-9f;
    double down = function.getAsDouble();
    values[at] = kept;
    return (up - down) / 0x1p-8;
  }

  private static float[] normal(int size, Rng rng) {
    float[] values = new float[size];
    for (int i = 0; i < size; i++) {
      values[i] = (float) (0.7 * rng.nextGaussian());
    }
    return values;
  }
}
