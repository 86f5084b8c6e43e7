package org.renderrds.prior;

import java.util.OptionalDouble;
import org.apache.commons.math3.stat.StatUtils;
import org.renderrds.study.Study;

/**
 * What the local prior sees of a pair: the two degrees, the degrees around and between them in the
 * forest, and the study as a whole. Each feature is scaled to vary by about 1. Immutable.
 */
public final class PairFeatures {
  /** The features of a pair. */
  public static final int N_OF_PAIR = 56;

  /** The features of a study, which all its pairs share. */
  public static final int N_OF_STUDY = 15;

  /** The study's features from this one on say what the analyst gave, and are exact. */
  public static final int FIRST_GIVEN = 12;

  private static final int N_OF_RESPONDENT = 14;
  private static final double TYPICAL_LOG_DEGREE = 2.4;

  /** The network sees no larger log degree than this, since it was fitted on few. */
  private static final double LARGEST_LOG_DEGREE = 6.6;

  private static final double LARGEST_MEAN_LOG_DEGREE = 5.5;
  private static final double[] LOG = new double[TreePath.LONGEST + 1];

  static {
    for (int length = 1; length < LOG.length; length++) {
      LOG[length] = Math.log(length);
    }
  }

  private final Study study;
  private final Surroundings around;
  private final Conduct conduct;
  private final float[][] ofRespondent;
  private final float[] ofStudy;
  private final double[] nearScale;
  private final double chanceWeight;

  /** From 0, for a study with no sign of cliques, to 3. */
  private final double cliques;

  /** A batch of pairs, as {@code features[feature][pair]}, with the two weights that they scale. */
  public static final class Batch {
    public final float[][] features;
    public final float[] nearWeight;
    public final float[] chanceWeight;

    public Batch(int capacity) {
      features = new float[N_OF_PAIR][capacity];
      nearWeight = new float[capacity];
      chanceWeight = new float[capacity];
    }
  }

  public PairFeatures(Study study, OptionalDouble populationSize) {
    this.study = study;
    around = new Surroundings(study);
    Population population = Population.of(study, populationSize);
    chanceWeight = population.chanceWeight();
    cliques = Math.min(Math.max(around.meanTwins - 0.015, 0) / 0.04, 3);
    conduct = new Conduct(study);
    int n = study.size();
    double[] treeShare = new double[n];
    for (int j = 0; j < n; j++) {
      treeShare[study.seed(j)] += 1.0 / n;
    }
    ofRespondent = new float[study.size()][];
    nearScale = new double[study.size()];
    for (int j = 0; j < study.size(); j++) {
      ofRespondent[j] =
          floats(
              scaled(around.logDegree[j]),
              scaled(around.beside[j]),
              scaled(around.near[j]),
              scaled(around.wide[j]),
              3 * (Math.min(around.roughness[j], 1.6) - 0.7),
              8 * around.twins[j],
              Math.min(around.spike[j], 3),
              Math.log((study.freeDegree(j) + 0.5) / (study.degree(j) + 0.5)),
              0.5 * Math.log(Math.max(treeShare[study.seed(j)], 0.01)) + 0.6,
              3 * (conduct.order[j] - 0.5),
              conduct.recruits(j),
              2 * conduct.silent(j),
              3 * conduct.stoppedShort(j),
              conduct.groupCutShort(j) ? 3 * conduct.together : 0);
      // A pair's odds are about weight · degree², so beyond the fitted degrees they are held level.
      double beyond = Math.max(0, around.near[j] - LARGEST_MEAN_LOG_DEGREE);
      nearScale[j] = Math.exp(-0.5 * (around.near[j] + beyond) - 1);
    }
    ofStudy =
        floats(
            scaled(Math.min(around.meanLogDegree, LARGEST_MEAN_LOG_DEGREE)),
            3 * (Math.min(around.spreadOfLogDegree, 1.4) - 0.8),
            4 * (around.assortativity - 0.2),
            cliques - 0.5,
            around.heaping,
            around.coarseHeaping,
            Math.max(-2, Math.min(2, 2 * around.trend(conduct.order))),
            2 * (StatUtils.sumSq(treeShare) - 0.4),
            2 * conduct.exponent - 1,
            2 * conduct.together - 0.5,
            3 * conduct.idle - 0.6,
            Math.log(Math.min(Math.max(study.size(), 40), 1000) / 250.0),
            population.stated() ? 1 : 0,
            population.stated() ? Math.min(Math.log(population.size() / n), 6) / 2 - 1.2 : 0,
            conduct.timed ? 0 : 1);
  }

  /** Describes the pair j, k in place i of a batch. */
  public void describe(int j, int k, TreePath path, Batch batch, int i) {
    int larger = study.degree(j) >= study.degree(k) ? j : k;
    int smaller = j + k - larger;
    float[][] out = batch.features;
    int f = 0;
    for (int own = 0; own < N_OF_RESPONDENT; own++) {
      out[f++][i] = ofRespondent[larger][own];
      out[f++][i] = ofRespondent[smaller][own];
    }
    double high = around.logDegree[larger];
    double low = around.logDegree[smaller];
    // Close degrees say more the rarer they are.
    double common = around.commonness[smaller];
    double alike = Surroundings.closeness(high - low);
    out[f++][i] = study.degree(j) == study.degree(k) ? (float) (0.2 / (common + 0.05)) : 0;
    out[f++][i] = (float) (2 * (alike - common));
    out[f++][i] = (float) (2 * Math.abs(around.near[j] - around.near[k]) - 1);
    out[f++][i] = (float) (3 * Math.abs(around.wide[j] - around.wide[k]) - 1);

    int length = path.follow(j, k);
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    double sum = 0;
    double closeness = 0;
    for (int step = 0; step < path.nBetween(); step++) {
      double x = around.logDegree[path.between(step)];
      least = x < least ? x : least;
      most = x > most ? x : most;
      sum += x;
      closeness += Surroundings.closeness(x - low);
    }
    boolean joined = path.nBetween() > 0;
    out[f++][i] = joined ? 1 : -1;
    out[f++][i] = joined ? (float) (1.5 * (LOG[length] - 2)) : 2;
    out[f++][i] = length == 2 ? 2 : 0;
    out[f++][i] = length == 3 ? 2 : 0;
    out[f++][i] = path.lineal() ? 1 : 0;
    out[f++][i] = joined ? (float) scaled(least) : 0;
    out[f++][i] = joined ? (float) scaled(most) : 0;
    out[f++][i] = joined ? (float) scaled(sum / path.nBetween()) : 0;
    // A clique holds no one of lower degree than its size, so a dip on the path leaves the clique.
    out[f++][i] = joined ? (float) Math.min(Math.max(low - least, 0), 3) : 0;
    out[f++][i] = joined ? (float) Math.min(Math.max(most - high, 0), 3) : 0;
    double alikeBetween = joined ? closeness / path.nBetween() - common : 0;
    out[f++][i] = (float) (3 * alikeBetween);
    // Without cliques, close degrees are a coincidence.
    out[f++][i] = (float) (cliques * (alike - common));
    out[f++][i] = (float) (cliques * 2 * alikeBetween);
    out[f++][i] = (float) (cliques * 2 * (around.twins[j] + around.twins[k]));
    out[f++][i] =
        joined ? (float) (cliques * Surroundings.closeness(Math.max(low - least, 0)) / 2) : 0;
    // A random walk follows the path with a chance of about exp(-sum).
    out[f++][i] = joined ? (float) (Math.min(sum, 20) / 5 - 2) : 2;
    out[f++][i] = (float) (4 * Math.abs(conduct.order[j] - conduct.order[k]) - 1);
    out[f++][i] = conduct.cameTogether(j, k) ? 2 : 0;
    out[f++][i] = (float) (6 * conduct.passedOver(larger, smaller));
    out[f++][i] = (float) (4 * conduct.passedOver(smaller, larger));
    out[f++][i] = (float) (3 * conduct.outOfReach(larger, smaller));
    out[f++][i] = (float) (3 * conduct.outOfReach(smaller, larger));
    out[f++][i] = joined ? (float) (3 * (conduct.order[path.apex()] - 0.25)) : 0;
    out[f][i] = joined ? Math.min(Math.abs(study.wave(j) - study.wave(k)), 10) / 4f : 0;
    batch.nearWeight[i] = joined ? (float) (nearScale[j] * nearScale[k] / (length * length)) : 0;
    batch.chanceWeight[i] = (float) chanceWeight;
  }

  public float[] ofStudy() {
    return ofStudy.clone();
  }

  /** The geometric mean of the degrees. */
  public double typicalDegree() {
    return Math.exp(around.meanLogDegree);
  }

  private static double scaled(double logDegree) {
    return Math.min(logDegree, LARGEST_LOG_DEGREE) - TYPICAL_LOG_DEGREE;
  }

  private static float[] floats(double... values) {
    float[] narrowed = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      narrowed[i] = (float) values[i];
    }
    return narrowed;
  }
}
