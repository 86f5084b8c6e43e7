package org.renderrds.posterior.clues;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.renderrds.core.Rng;
import org.renderrds.estimate.Estimate;
import org.renderrds.estimate.Reconstruction;
import org.renderrds.prior.SizeEffect;

/**
 * The population's size, given the level. A smaller population has more ties inside the sample, so
 * whatever informs the level informs the size. It is held as its normal score under its prior.
 * Immutable.
 */
final class PopulationSize {
  private static final int CELLS = 200;
  private static final double FARTHEST_SCORE = 5;

  private final SizeEffect effect;
  private final double leastScore;
  private final double[] logBeforeLevel = new double[CELLS];
  private final double[] expectedLevel = new double[CELLS];

  /** The likelihood is that of evidence which bears on the size directly. */
  PopulationSize(SizeEffect effect, int nRespondents, DoubleUnaryOperator logLikelihood) {
    this.effect = effect;
    leastScore = Math.max(-FARTHEST_SCORE, effect.size().scoreOf(nRespondents));
    Arrays.setAll(
        logBeforeLevel, i -> logPrior(score(i)) + logLikelihood.applyAsDouble(size(score(i))));
    Arrays.setAll(expectedLevel, i -> effect.levelAt().applyAsDouble(size(score(i))));
  }

  /** The prior alone, cut off at the sample's size. */
  Estimate prior() {
    Gridded prior = new Gridded(leastScore, FARTHEST_SCORE, 50 * CELLS, PopulationSize::logPrior);
    return new Estimate(
        Reconstruction.POPULATION_SIZE,
        size(prior.quantile(0.5)),
        size(prior.quantile(0.025)),
        size(prior.quantile(0.975)));
  }

  double draw(double level, Rng rng) {
    Gridded cells =
        new Gridded(
            0,
            CELLS,
            CELLS,
            cell ->
                logBeforeLevel[(int) cell]
                    + (effect.spread() > 0
                        ? Marginal.logNormal(level, expectedLevel[(int) cell], effect.spread())
                        : 0));
    return Math.rint(size(score(cells.quantile(rng.nextDouble()) - 0.5)));
  }

  private double score(double cell) {
    return leastScore + (cell + 0.5) * (FARTHEST_SCORE - leastScore) / CELLS;
  }

  private double size(double score) {
    return effect.size().at(score);
  }

  private static double logPrior(double score) {
    return -score * score / 2;
  }
}
