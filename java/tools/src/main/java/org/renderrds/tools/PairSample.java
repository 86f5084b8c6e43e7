package org.renderrds.tools;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.renderrds.core.Rng;
import org.renderrds.prior.LocalPrior;
import org.renderrds.prior.MeanField;
import org.renderrds.prior.PairFeatures;
import org.renderrds.prior.PairWeights;
import org.renderrds.prior.Pairing;
import org.renderrds.prior.TreePath;
import org.renderrds.study.Study;

/** A weighted sample of one training study's pairs, and the gradient of its log-likelihood. */
final class PairSample {
  /** No sample is larger than this. */
  static final int CAPACITY = 12_000;

  private static final int PAIRS_PER_RESPONDENT = 10;
  private static final int MOST_PAIRS = 4_000;

  /**
   * Each study has a level of its own, held towards 0 so that a level of 1 leaves this share of its
   * ties unexplained. The network learns the level from what is left, and one odd study cannot bend
   * the ranking.
   */
  private static final double LEVEL_PULL = 0.3;

  final PairFeatures.Batch batch;
  final int count;
  final double typicalDegree;
  private final boolean[] tied;
  private final float[] multiplicity;
  private final float[] timeFactor;
  private final float[] weight;
  private final PairWeights weights;
  private final MeanField field;
  private final double nTies;
  private double level;

  PairSample(TrainingStudy training, Rng rng) {
    Study study = training.study;
    int n = study.size();
    TreePath path = new TreePath(study);
    double total = 0;
    double allTies = 0;
    for (int k = 0; k < n; k++) {
      for (int j = 0; j < k; j++) {
        total += promise(study, path, j, k);
        allTies += training.tied(j, k) ? 1 : 0;
      }
    }
    double rate = Math.min(PAIRS_PER_RESPONDENT * n, MOST_PAIRS) / total;
    double tieRate = Math.min(1, 0.4 * MOST_PAIRS / allTies);
    int[] start = new int[n + 1];
    int[] earlier = new int[CAPACITY];
    float[] standsFor = new float[CAPACITY];
    int kept = 0;
    for (int k = 0; k < n; k++) {
      for (int j = 0; j < k; j++) {
        double promise = promise(study, path, j, k);
        double chance = Math.min(1, Math.max(rate * promise, training.tied(j, k) ? tieRate : 0));
        if (promise > 0 && rng.nextDouble() < chance) {
          earlier[kept] = j;
          standsFor[kept++] = (float) (1 / chance);
        }
      }
      start[k + 1] = kept;
    }
    count = kept;
    multiplicity = Arrays.copyOf(standsFor, count);
    weight = new float[count];
    weights = new PairWeights(start, Arrays.copyOf(earlier, count), weight, new double[n]);
    field = new MeanField(Pairing.BY_CONTACT, training.freeDegrees(), count);

    PairFeatures features = new PairFeatures(study, training.populationSize);
    typicalDegree = features.typicalDegree();
    batch = new PairFeatures.Batch(count);
    tied = new boolean[count];
    timeFactor = new float[count];
    for (int k = 0; k < n; k++) {
      for (int i = start[k]; i < start[k + 1]; i++) {
        features.describe(earlier[i], k, path, batch, i);
        tied[i] = training.tied(earlier[i], k);
        timeFactor[i] = (float) training.timeFactor(earlier[i], k);
      }
    }
    nTies = IntStream.range(0, count).mapToDouble(i -> tied[i] ? multiplicity[i] : 0).sum();
  }

  /** A rough guide to which pairs matter; 0 for those that cannot be hidden ties. */
  private static double promise(Study study, TreePath path, int j, int k) {
    int length = path.follow(j, k);
    double nearness = length == 0 ? 0.004 : 0.004 + 1 / (length * length * Math.sqrt(length));
    // Close degrees are the sign of a clique, so its false alarms are sampled more.
    nearness *= 8 * Math.abs(study.degree(j) - study.degree(k)) <= study.degree(j) ? 3 : 1;
    return length == 1
        ? 0
        : nearness * Math.sqrt((double) study.freeDegree(j) * study.freeDegree(k));
  }

  /**
   * The gradient of the loss in the network's two outputs. For a pair's log weight it is the
   * expected less the observed number of ties; each study counts about equally.
   */
  void gradient(float[][] outputs, float[][] gradient) {
    for (int i = 0; i < count; i++) {
      double near = LocalPrior.factor(outputs[0][i]) * batch.nearWeight[i];
      double both = near + LocalPrior.factor(outputs[1][i]) * batch.chanceWeight[i] + 1e-30;
      weight[i] = (float) (both * timeFactor[i]);
      gradient[0][i] = (float) (near / both);
    }
    for (int round = 0; round < 6; round++) {
      field.iterate(weights, level, multiplicity);
      double surplus = Math.log((field.expectedTies() + 1) / (nTies + 1));
      level -= round < 5 ? 0.7 * (surplus + LEVEL_PULL * level) : 0;
    }
    for (int i = 0; i < count; i++) {
      double residual = multiplicity[i] * (field.probability(i) - (tied[i] ? 1 : 0)) / (nTies + 40);
      gradient[1][i] = (float) (residual * (1 - gradient[0][i]));
      gradient[0][i] *= (float) residual;
    }
  }
}
