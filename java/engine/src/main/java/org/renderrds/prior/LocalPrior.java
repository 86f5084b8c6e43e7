package org.renderrds.prior;

import java.util.List;
import org.renderrds.core.Note;
import org.renderrds.study.Knowledge;
import org.renderrds.study.SizeRange;
import org.renderrds.study.Study;

/**
 * The prior for a clustered population. A pair's weight is
 *
 * <pre>e^c · (e^a · near weight + e^b · chance weight)</pre>
 *
 * where the near weight falls with the square of the distance in the recruitment tree, the chance
 * weight is the configuration prior's, and a fitted network gives a and b from {@link
 * PairFeatures}. Another gives c from the study's features alone.
 */
public final class LocalPrior implements WeightRule {
  /** How far the level strays from 0 on a network that the fit has not seen, given its size. */
  private static final double SPREAD_WITH_SIZE = 0.8;

  /** What the doubt about the population's size adds to that, where none is stated. */
  private static final double SPREAD_FROM_SIZE = 0.65;

  /** Keeps a and b within what any fitted study needs, however odd the features. */
  private static final float LARGEST_OUTPUT = 8;

  private final Study study;
  private final PairFeatures features;
  private final Coefficients coefficients;
  private final boolean sizeStated;
  private final boolean sizeInDoubt;
  private final SizeRange size;

  public LocalPrior(Study study, Knowledge knowledge, Coefficients coefficients) {
    this.study = study;
    this.features = new PairFeatures(study, knowledge.populationSize());
    this.coefficients = coefficients;
    sizeStated = knowledge.populationSize().isPresent();
    sizeInDoubt = !sizeStated || knowledge.sizeRange().isPresent();
    size = Population.sizeOf(study, knowledge);
  }

  /** The factor e^a or e^b, from an output of the network. */
  public static double factor(float output) {
    return Math.exp(output < LARGEST_OUTPUT ? output : LARGEST_OUTPUT);
  }

  @Override
  public Weigher newWeigher() {
    TreePath path = new TreePath(study);
    float[] ofStudy = features.ofStudy();
    Perceptron level = coefficients.level();
    double scale = factor(level.apply(new float[0][], ofStudy, 1, level.newOutputs(1))[0][0]);
    PairFeatures.Batch batch = new PairFeatures.Batch(BATCH);
    float[][][] outputs = coefficients.pairs().newOutputs(BATCH);
    return (earlier, later, count, weight) -> {
      for (int i = 0; i < count; i++) {
        features.describe(earlier[i], later[i], path, batch, i);
      }
      float[][] last = coefficients.pairs().apply(batch.features, ofStudy, count, outputs);
      for (int i = 0; i < count; i++) {
        double near = batch.nearWeight[i] > 0 ? factor(last[0][i]) * batch.nearWeight[i] : 0;
        weight[i] = (float) (scale * (near + factor(last[1][i]) * batch.chanceWeight[i]));
      }
    };
  }

  @Override
  public Pairing pairing() {
    return Pairing.BY_CONTACT;
  }

  @Override
  public double levelSpread() {
    return sizeInDoubt ? sizeEffect().totalSpread() : SPREAD_WITH_SIZE;
  }

  @Override
  public SizeEffect sizeEffect() {
    double slope = -SPREAD_FROM_SIZE / Population.SPREAD_IF_UNSTATED;
    return new SizeEffect(size, other -> slope * Math.log(other / size.middle()), SPREAD_WITH_SIZE);
  }

  @Override
  public List<Note> warnings() {
    if (features.typicalDegree() <= coefficients.largestTypicalDegree()) {
      return List.of();
    }
    return List.of(
        Note.aboutStudy(
            "degrees_outside_prior",
            "The typical degree is "
                + Math.round(features.typicalDegree())
                + ", but the prior was fitted on studies that seldom exceed "
                + Math.round(coefficients.largestTypicalDegree())
                + ". Its probabilities and the number of hidden ties are extrapolated, and may be"
                + " far off. "
                + (sizeStated ? "Compare" : "Give population_size, and compare")
                + " with prior=\"configuration\"."));
  }
}
