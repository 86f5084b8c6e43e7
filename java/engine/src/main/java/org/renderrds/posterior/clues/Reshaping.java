package org.renderrds.posterior.clues;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealVector;
import org.renderrds.core.Workers;
import org.renderrds.prior.GraphPrior;
import org.renderrds.prior.MeanField;
import org.renderrds.prior.PairWeights;
import org.renderrds.process.Fieldwork;

/**
 * Fits the prior's shape to the matches. They are a sample of the hidden ties, so they show whether
 * the prior puts too many between trees, on its favourite pairs, or on people of high degree. Each
 * pair's log weight gains
 *
 * <pre>β₁ · [different trees] + β₂ · (log odds - mean) + β₃ · (sum of log degrees - mean)
 *   + β₄ · log(1 + a constant · {@link SharedContacts} / odds)</pre>
 *
 * They also show who has more ties in the sample than their degree suggests. So the weight gains a
 * factor for each end: the mean of a gamma multiplier, given that person's other matches. Each
 * round solves the mean field, and takes one step of Newton's method on the likelihood of {@link
 * Matches}, with the scores' outer product for its curvature.
 */
final class Reshaping {
  private static final int LEVEL = 0;
  private static final int BETWEEN = 1;
  private static final int ODDS = 2;
  private static final int DEGREE = 3;
  private static final int SHARED = 4;

  /** At β₄ = 1, each shared contact adds this to a pair's odds. */
  private static final double ODDS_OF_SHARED = 0.2;

  /** The standard deviations of the normal priors, in that order. */
  private static final double[] SPREAD = {1.5, 1.2, 0.15, 0.15, 0.7};

  /** The shape of the people's multipliers, whose mean is 1. */
  private static final double SHAPE = 3;

  private static final double LEAST_ODDS = 1e-9;
  private static final int FEWEST_ROUNDS = 4;
  private static final int MOST_ROUNDS = 10;

  /** A step that gains less than about half of this in the log posterior is the last. */
  private static final double SMALL_GAIN = 0.5;

  final BetweenTrees betweenTrees;

  /** The mean field of {@link #weights} at their likeliest level. */
  final MeanField field;

  /** Each matched pair's chance of being a tie, were degrees no limit. */
  final double[] tied;

  private final Fieldwork data;
  private final GraphPrior prior;
  private final Matches matches;
  private final double[] logFree;
  private final double[] logDegree;
  private final double[] mean = new double[SPREAD.length];
  private final double[] point = new double[SPREAD.length];

  /** Each person's multiplier is found / expected, both with the gamma's shape added. */
  private final double[] found;

  private final double[] expected;
  private PairWeights weights;
  private float[] shared;

  Reshaping(Fieldwork data, GraphPrior prior, Matches matches, Workers workers) {
    this.data = data;
    this.prior = prior;
    this.matches = matches;
    logFree = Arrays.stream(data.free).mapToDouble(f -> Math.log(Math.max(f, 1))).toArray();
    logDegree = new double[data.n];
    Arrays.setAll(logDegree, j -> Math.log(Math.max(data.study.degree(j), 1)));
    tied = new double[matches.pairs.size()];
    found = new double[data.n];
    Arrays.fill(found, SHAPE);
    expected = found.clone();
    weights = prior.weights();
    shared = new float[weights.nListed()];
    field = new MeanField(prior.pairing(), data.free, weights.nListed());
    field.solve(weights, 0, workers.monitor());
    betweenTrees = new BetweenTrees(data.study, matches, weights, field, workers);
    centreFeatures();
    double gain = 0;
    for (int round = 0;
        round < FEWEST_ROUNDS || (round < MOST_ROUNDS && gain > SMALL_GAIN);
        round++) {
      gain = step();
      if (prior.clustered()) {
        shared = SharedContacts.count(data.study, matches.pairs, tied, weights);
        weights = reshaped();
      }
      field.solve(weights, point[LEVEL], workers.monitor());
    }
  }

  /** The reshaped weights, still at level 0. Only a clustered prior's shape is changed. */
  PairWeights weights() {
    return weights;
  }

  /** Their likeliest level. */
  double level() {
    return point[LEVEL];
  }

  private void centreFeatures() {
    double[] x = new double[SPREAD.length];
    double[] sums = new double[SPREAD.length];
    field.forEachPair(
        weights,
        (j, k, pair, ties) -> {
          describe(j, k, pair, x);
          for (int a = 0; a < x.length; a++) {
            sums[a] += ties * x[a];
          }
        });
    mean[ODDS] = sums[ODDS] / (sums[LEVEL] + Double.MIN_NORMAL);
    mean[DEGREE] = sums[DEGREE] / (sums[LEVEL] + Double.MIN_NORMAL);
  }

  /** The features of a pair that may be tied. {@code pair} is its number, if it is listed. */
  private void describe(int j, int k, int pair, double[] x) {
    x[LEVEL] = 1;
    if (prior.clustered()) {
      x[BETWEEN] = data.study.seed(j) == data.study.seed(k) ? 0 : 1;
      double weight = pair >= 0 ? prior.weights().weight(pair) : prior.weights().weightOf(j, k);
      double odds = Math.max(weight * data.free[j] * data.free[k], LEAST_ODDS);
      x[ODDS] = Math.log(odds) - mean[ODDS];
      x[SHARED] =
          pair >= 0 && shared[pair] > 0 ? Math.log1p(ODDS_OF_SHARED * shared[pair] / odds) : 0;
      x[DEGREE] = logDegree[j] + logDegree[k] - mean[DEGREE];
    }
  }

  /** Moves the point and the multipliers, and returns twice the gain that a whole step promised. */
  private double step() {
    int size = SPREAD.length;
    double recall = matches.naming.recall();
    double[] slope = new double[size];
    double[][] bend = new double[size][size];
    double[] x = new double[size];
    double[] shownOf = new double[data.n];
    field.forEachPair(
        weights,
        (j, k, pair, ties) -> {
          describe(j, k, pair, x);
          double shown = ties * matches.shown(j, k, recall);
          shownOf[j] += shown;
          shownOf[k] += shown;
          for (int a = 0; a < size; a++) {
            slope[a] -= shown * x[a];
          }
        });
    Arrays.setAll(expected, j -> SHAPE + shownOf[j] * expected[j] / found[j]);
    Arrays.fill(found, SHAPE);
    for (int i = 0; i < tied.length; i++) {
      int j = matches.pairs.first(i);
      int k = matches.pairs.second(i);
      double odds =
          field.probabilityOf(weights, j, k) * matches.lift(i, recall, betweenTrees.rate());
      tied[i] = odds / (1 + odds);
      found[j] += tied[i];
      found[k] += tied[i];
      describe(j, k, weights.find(j, k), x);
      for (int a = 0; a < size; a++) {
        slope[a] += tied[i] * x[a];
        for (int b = 0; b < size; b++) {
          bend[a][b] += tied[i] * x[a] * tied[i] * x[b];
        }
      }
    }
    return climb(slope, bend);
  }

  private double climb(double[] slope, double[][] bend) {
    for (int a = 0; a < point.length; a++) {
      slope[a] -= point[a] / (SPREAD[a] * SPREAD[a]);
      bend[a][a] += 1 / (SPREAD[a] * SPREAD[a]);
    }
    RealVector gradient = new ArrayRealVector(slope);
    RealVector move =
        new LUDecomposition(new Array2DRowRealMatrix(bend)).getSolver().solve(gradient);
    double longest = 1;
    for (int a = 0; a < point.length; a++) {
      longest = Math.max(longest, Math.abs(move.getEntry(a)) / Math.min(1, 2 * SPREAD[a]));
    }
    for (int a = 0; a < point.length; a++) {
      point[a] += move.getEntry(a) / longest;
    }
    return gradient.dotProduct(move);
  }

  /** Nearly all unlisted pairs are as far apart as those of different trees. */
  private PairWeights reshaped() {
    PairWeights before = prior.weights();
    // A pair's own match is evidence on it later, so here it is left out.
    float[] own = new float[before.nListed()];
    for (int i = 0; i < tied.length; i++) {
      int pair = before.find(matches.pairs.first(i), matches.pairs.second(i));
      if (pair >= 0) {
        own[pair] = (float) tied[i];
      }
    }
    double total = Arrays.stream(found).sum() / Arrays.stream(expected).sum();
    Arrays.setAll(expected, j -> expected[j] * total);
    double[] x = new double[SPREAD.length];
    return before.reweighed(
        (j, k, pair) -> {
          describe(j, k, pair, x);
          return (found[j] - own[pair])
              * (found[k] - own[pair])
              / (expected[j] * expected[k])
              * Math.exp(
                  point[BETWEEN] * x[BETWEEN]
                      + point[ODDS] * x[ODDS]
                      + point[DEGREE] * x[DEGREE]
                      + point[SHARED] * x[SHARED]);
        },
        j ->
            found[j]
                / expected[j]
                * Math.exp(
                    point[BETWEEN] / 2
                        + point[ODDS]
                            * (Math.log(before.background(j)) + logFree[j] - mean[ODDS] / 2)
                        + point[DEGREE] * (logDegree[j] - mean[DEGREE] / 2)));
  }
}
