package org.renderrds.posterior.clues;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.renderrds.core.Workers;
import org.renderrds.prior.MeanField;
import org.renderrds.prior.PairWeights;
import org.renderrds.study.Study;

/**
 * The matches between recruitment trees, which tell the collision rate and the population's size.
 * Three counts are Poisson, given the rate and a factor on the prior's ties between trees:
 *
 * <pre>
 *   own codes shared   rate · pairs of respondents
 *   one-way matches    rate · chances + factor · ties named one way
 *   mutual matches     rate² · chances + factor · ties named both ways
 * </pre>
 *
 * Which pairs match is left out. Accidents fall evenly, so wherever the prior misplaced ties, that
 * would take them for accidents. Immutable.
 */
final class BetweenTrees {
  /** The standard deviation of the log factor. */
  private static final double SPREAD = 1.5;

  /** Trees lie in the same or in different communities by luck, and degrees are misreported. */
  private static final double SIZE_ERROR = 0.6;

  /**
   * Degrees with errors of log standard deviation σ inflate each end's open contacts, and deflate
   * the harmonic mean degree, each by e^(σ² / 2). This is 3σ² / 2, at a middling σ of 0.45.
   */
  private static final double INFLATION = 0.3;

  private static final int QUANTILES = 40;

  private final Study study;
  private final Marginal marginal;
  private final double[] logRates = new double[QUANTILES];
  private final double spreadGivenFactor;

  /** The ties between trees at a factor of 1. */
  private final double nTies;

  /** The field is the prior's, at level 0. */
  BetweenTrees(
      Study study, Matches matches, PairWeights weights, MeanField field, Workers workers) {
    this.study = study;
    double recall = matches.naming.recall();
    double[] ties = new double[3];
    field.forEachPair(
        weights,
        (j, k, pair, expected) -> {
          if (isBetween(j, k)) {
            double both = recall * matches.share(j, k) * recall * matches.share(k, j);
            ties[0] += expected;
            ties[1] += expected * (matches.shown(j, k, recall) - both);
            ties[2] += expected * both;
          }
        });
    nTies = ties[0];
    int[] found = new int[3];
    for (int i = 0; i < matches.pairs.size(); i++) {
      found[matches.nNames(i)] +=
          isBetween(matches.pairs.first(i), matches.pairs.second(i)) ? 1 : 0;
    }
    double[] names = byTree(j -> matches.nOpenNames(j));
    double[] coded = byTree(j -> matches.codes.hasCode(j) ? 1 : 0);
    double[] both = byTree(j -> matches.codes.hasCode(j) ? matches.nOpenNames(j) : 0);
    double oneWayChances = across(names, coded);
    double mutualChances = across(both, both) / 2;
    // All who name one person collide together, so one-way matches vary more than Poisson counts.
    double clump = matches.codes.meanNamers();
    Collisions own = matches.collisions;
    marginal =
        new Marginal(
            logFactor ->
                offset -> {
                  double rate = Math.exp(Collisions.CENTRE + offset);
                  double factor = Math.exp(logFactor);
                  return Marginal.logNormal(offset, 0, Collisions.SPREAD)
                      + logPoisson(own.nShared(), rate * own.nPairs())
                      + logPoisson(found[1], rate * oneWayChances + factor * ties[1]) / clump
                      + logPoisson(found[2], rate * rate * mutualChances + factor * ties[2]);
                },
            workers);
    Gridded logFactor =
        new Gridded(
            -Marginal.FARTHEST,
            Marginal.FARTHEST,
            600,
            x -> marginal.logDensity(x) + Marginal.logNormal(x, 0, SPREAD));
    Arrays.setAll(
        logRates,
        i -> Collisions.CENTRE + marginal.mode(logFactor.quantile((i + 0.5) / QUANTILES)));
    spreadGivenFactor = marginal.spread(logFactor.quantile(0.5));
  }

  /** The chance that two given people share a code. */
  double rate() {
    return Math.min(1, Math.exp(logRates[QUANTILES / 2]));
  }

  /** The standard error of its logarithm. */
  double rateSpread() {
    return Math.sqrt(StatUtils.variance(logRates) + spreadGivenFactor * spreadGivenFactor);
  }

  /**
   * The log-likelihood of the population's size; flat for a study with one tree. Ties within a tree
   * mostly show clustering. Between trees, two contacts that no such tie took are one tie with a
   * chance of one over all open contacts, which is (size - n) · mean degree + those in the sample.
   */
  DoubleUnaryOperator logLikelihoodOfSize(int[] free, PairWeights weights, MeanField fitted) {
    double[] open = Arrays.stream(free).asDoubleStream().toArray();
    fitted.forEachPair(
        weights,
        (j, k, pair, ties) -> {
          open[j] -= isBetween(j, k) ? 0 : ties;
          open[k] -= isBetween(j, k) ? 0 : ties;
        });
    double[] ofTree = byTree(j -> Math.max(open[j], 0));
    double chances = across(ofTree, ofTree) / 2;
    if (nTies == 0 || chances <= 0) {
      return size -> 0;
    }
    int n = study.size();
    double meanDegree =
        n / IntStream.range(0, n).mapToDouble(j -> 1.0 / Math.max(study.degree(j), 1)).sum();
    DoubleUnaryOperator blurred = Gridded.blurred(marginal::logDensity, SIZE_ERROR);
    return size -> {
      double logFactor =
          Math.log(chances / ((size - n) * meanDegree + StatUtils.sum(ofTree)) / nTies) - INFLATION;
      // Beyond the grid, the likelihood is taken to be flat.
      double farthest = Marginal.FARTHEST - 2 * SIZE_ERROR;
      return blurred.applyAsDouble(Math.max(-farthest, Math.min(farthest, logFactor)));
    };
  }

  private boolean isBetween(int j, int k) {
    return study.seed(j) != study.seed(k);
  }

  private double[] byTree(IntToDoubleFunction value) {
    double[] sums = new double[study.size()];
    for (int j = 0; j < sums.length; j++) {
      sums[study.seed(j)] += value.applyAsDouble(j);
    }
    return sums;
  }

  /** Σ first[a] · second[b] over different trees a and b. */
  private static double across(double[] first, double[] second) {
    double total = StatUtils.sum(second);
    return IntStream.range(0, first.length).mapToDouble(a -> first[a] * (total - second[a])).sum();
  }

  /** Up to a constant. */
  private static double logPoisson(double count, double mean) {
    return count * Math.log(mean + 1e-9) - mean;
  }
}
