package org.renderrds.tools;

import org.renderrds.prior.Perceptron;

/**
 * A training study, and the level at which the fitted pair weights give its true number of ties.
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
record LevelSample(float[] ofStudy, double level) implements Trainer.Example {
  private static final double[] LEVELS = {-3, -2, -1, 0, 1, 2, 3};

  static LevelSample of(PairSample sample, Perceptron pairs) {
    double[] logCounts = sample.logCounts(pairs, LEVELS);
    double truth = Math.log(sample.allTies + 1);
    int above = 1;
    while (above < LEVELS.length - 1 && logCounts[above] < truth) {
      above++;
    }
    double share =
        (truth - logCounts[above - 1]) / (logCounts[above] - logCounts[above - 1] + 1e-9);
    return new LevelSample(sample.ofStudy(), LEVELS[above - 1] + Math.max(0, Math.min(1, share)));
  }

  /**
   * Huber's loss. Where nearly all degrees are full, the level is ill defined and may lie far out.
   */
  @Override
  public void addGradient(Backpropagation backpropagation, float[] features) {
    backpropagation.add(
        new float[0][],
        features,
        1,
        (outputs, gradient) ->
            gradient[0][0] = (float) Math.max(-1, Math.min(1, outputs[0][0] - level)));
  }
}
