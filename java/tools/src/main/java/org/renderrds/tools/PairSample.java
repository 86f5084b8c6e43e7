package org.renderrds.tools;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.renderrds.core.Rng;
import org.renderrds.prior.LocalPrior;
import org.renderrds.prior.MeanField;
import org.renderrds.prior.PairFeatures;
import org.renderrds.prior.PairWeights;
import org.renderrds.prior.Pairing;
import org.renderrds.prior.Perceptron;
import org.renderrds.prior.TreePath;
import org.renderrds.study.Study;

/**
 * A weighted sample of one training study's pairs, and the gradient of its loss. Immutable, so that
 * fits can share it.
 */
final class PairSample implements Trainer.Example {
  /** No sample is larger than this. */
  static final int CAPACITY = 12_000;

  private static final int ROUNDS = 10;
  private static final int PAIRS_PER_RESPONDENT = 16;
  private static final int MOST_PAIRS = 4_500;
  private static final int MOST_TIES = 800;

  /** This share of the sample is drawn without regard to nearness. */
  private static final double SHARE_AT_LARGE = 0.3;

  /**
   * Each study has a level of its own, held towards 0 so that a level of 1 leaves this share of its
   * ties unexplained. The network learns the level from what is left, and one odd study cannot bend
   * the ranking.
   */
  private static final double LEVEL_PULL = 0.3;

  final PairFeatures.Batch batch;
  final int count;
  final double typicalDegree;

  /** The true number of hidden ties, those beyond an understated degree included. */
  final double allTies;

  private final float[] ofStudy;
  private final boolean[] tied;

  /** How many pairs each one stands for. A true tie is the likelier to be kept. */
  private final float[] multiplicity;

  /**
   * The same in the competition for contacts, where a tie that was kept only for being one counts
   * for nothing. The competition would otherwise give the ties away.
   */
  private final float[] asRival;

  private final float[] timeFactor;
  private final int[] start;
  private final int[] earlier;
  private final int[] free;
  private final double nTies;

  PairSample(TrainingStudy training, Rng rng) {
    Study study = training.study;
    int n = study.size();
    TreePath path = new TreePath(study);
    free = training.freeDegrees();
    allTies = training.nTies();
    double allNear = 0;
    double allRoom = 0;
    for (int k = 0; k < n; k++) {
      for (int j = 0; j < k; j++) {
        allNear += room(study, j, k) * nearness(study, path, j, k);
        allRoom += room(study, j, k);
      }
    }
    double wanted = Math.min(PAIRS_PER_RESPONDENT * n, MOST_PAIRS);
    double ifNear = (1 - SHARE_AT_LARGE) * wanted / (allNear + 1e-9);
    double atLarge = SHARE_AT_LARGE * wanted / (allRoom + 1e-9);
    start = new int[n + 1];
    int[] partners = new int[CAPACITY];
    float[] standsFor = new float[CAPACITY];
    float[] rivalsFor = new float[CAPACITY];
    int kept = 0;
    for (int k = 0; k < n; k++) {
      for (int j = 0; j < k; j++) {
        double blind =
            Math.min(1, room(study, j, k) * (ifNear * nearness(study, path, j, k) + atLarge));
        double chance =
            blind > 0 && training.tied(j, k)
                ? Math.max(blind, Math.min(1, MOST_TIES / allTies))
                : blind;
        double lot = rng.nextDouble();
        if (lot < chance) {
          partners[kept] = j;
          rivalsFor[kept] = lot < blind ? (float) (1 / blind) : 0;
          standsFor[kept++] = (float) (1 / chance);
        }
      }
      start[k + 1] = kept;
    }
    count = kept;
    multiplicity = Arrays.copyOf(standsFor, count);
    asRival = Arrays.copyOf(rivalsFor, count);
    earlier = Arrays.copyOf(partners, count);

    PairFeatures features = new PairFeatures(study, training.populationSize);
    ofStudy = features.ofStudy();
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

  /**
   * With {@link #nearness}, a rough guide to which pairs matter; 0 for those that cannot be tied.
   */
  private static double room(Study study, int j, int k) {
    return study.isRecruitment(j, k)
        ? 0
        : Math.sqrt((double) study.freeDegree(j) * study.freeDegree(k));
  }

  /** Close degrees are the sign of a clique, so its false alarms are sampled more. */
  private static double nearness(Study study, TreePath path, int j, int k) {
    int length = path.follow(j, k);
    double alike = 8 * Math.abs(study.degree(j) - study.degree(k)) <= study.degree(j) ? 2 : 1;
    return length == 0 ? 0 : alike / (length * length);
  }

  @Override
  public float[] ofStudy() {
    return ofStudy;
  }

  @Override
  public void addGradient(Backpropagation backpropagation, float[] features) {
    backpropagation.add(batch.features, features, count, this::gradient);
  }

  /**
   * The gradient of the loss in the network's two outputs. For a pair's log weight it is the
   * expected less the observed number of ties; each study counts about equally.
   *
   * @return the study's own level, at which the gradient is taken
   */
  double gradient(float[][] outputs, float[][] gradient) {
    PairWeights weights = weigh(outputs, gradient[0]);
    MeanField field = new MeanField(Pairing.BY_CONTACT, free, count);
    double level = 0;
    for (int round = 0; round < ROUNDS; round++) {
      field.iterate(weights, level, asRival);
      double surplus = Math.log((field.expectedTies() + 1) / (nTies + 1));
      level -= round > 0 && round < ROUNDS - 2 ? 0.8 * (surplus + LEVEL_PULL * level) : 0;
    }
    double[] probability = probabilities(field, weights, level);
    for (int i = 0; i < count; i++) {
      double residual = multiplicity[i] * (probability[i] - (tied[i] ? 1 : 0)) / (nTies + 40);
      gradient[1][i] = (float) (residual * (1 - gradient[0][i]));
      gradient[0][i] *= (float) residual;
    }
    return level;
  }

  /**
   * Each pair's probability with all that it stands for left out of the competition. A pair that
   * stands for a hundred would else use up its own ends' contacts, and hide a weight that is too
   * large.
   */
  private double[] probabilities(MeanField field, PairWeights weights, double level) {
    double scale = Math.exp(level);
    double[] probability = new double[count];
    for (int k = 0; k < free.length; k++) {
      for (int i = start[k]; i < start[k + 1]; i++) {
        double taken = asRival[i] * field.probability(i);
        double odds =
            scale
                * weights.weight(i)
                * field.factorWithout(earlier[i], taken)
                * field.factorWithout(k, taken);
        probability[i] = odds / (1 + odds);
      }
    }
    return probability;
  }

  /** The log of the number of ties that a network's weights give, at each of some levels. */
  double[] logCounts(Perceptron network, double... levels) {
    float[][] outputs = network.apply(batch.features, ofStudy, count, network.newOutputs(count));
    PairWeights weights = weigh(outputs, new float[count]);
    MeanField field = new MeanField(Pairing.BY_CONTACT, free, count);
    double[] logCounts = new double[levels.length];
    for (int i = 0; i < levels.length; i++) {
      for (int round = 0; round < ROUNDS; round++) {
        field.iterate(weights, levels[i], asRival);
      }
      logCounts[i] = Math.log(field.expectedTies() + 1);
    }
    return logCounts;
  }

  /** Also fills the share of each weight that is the near weight's. */
  private PairWeights weigh(float[][] outputs, float[] nearShare) {
    float[] weight = new float[count];
    for (int i = 0; i < count; i++) {
      double near = LocalPrior.factor(outputs[0][i]) * batch.nearWeight[i];
      double both = near + LocalPrior.factor(outputs[1][i]) * batch.chanceWeight[i] + 1e-30;
      weight[i] = (float) (both * timeFactor[i]);
      nearShare[i] = (float) (near / both);
    }
    return new PairWeights(start, earlier, weight, new double[free.length]);
  }
}
