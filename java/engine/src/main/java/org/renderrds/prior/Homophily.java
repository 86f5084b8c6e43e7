package org.renderrds.prior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;
import org.renderrds.study.Covariate;
import org.renderrds.study.Study;

/**
 * Raises the weight of pairs who are alike, by as much as recruiters and their recruits are.
 *
 * <p>Recruitments are a sample of ties. {@link Tilt} finds the index that tells them from pairs at
 * random, and each listed pair's weight is multiplied by exp(index). The factors average 1, so the
 * covariates move ties and do not add them. A prior that already favours pairs near in the tree has
 * accounted for part of their likeness, so there the average is taken for each distance apart.
 */
final class Homophily {
  private static final int RANDOM_PAIRS = 8000;

  /** The distance class of each path length: another tree, 2, 3, 4, 5 or 6, 7 to 10, and beyond. */
  private static final int[] CLASS_OF_LENGTH = {0, 1, 1, 2, 3, 4, 4, 5, 5, 5, 5, 6};

  /** Near pairs share much that the covariates only stand for, so the index counts for less. */
  private static final double[] STRENGTH = {1, 0.7, 0.75, 0.8, 0.85, 0.9, 1};

  /** Stops one near-unique value, such as an address, from overflowing a weight. */
  private static final double LARGEST_INDEX = 10;

  private final Study study;
  private final List<Likeness> likenesses = new ArrayList<>();

  /** The coefficients of each useful covariate's measures. */
  private final List<double[]> coefficients = new ArrayList<>();

  private final List<String> unused = new ArrayList<>();

  Homophily(Study study, List<Covariate> covariates, Monitor monitor) {
    this.study = study;
    List<Likeness> all = covariates.stream().map(c -> new Likeness(c, study.size())).toList();
    double[] beta = fit(all, monitor);
    for (int c = 0, at = 0; c < all.size(); at += all.get(c++).measures.size()) {
      double[] own = Arrays.copyOfRange(beta, at, at + all.get(c).measures.size());
      if (Arrays.stream(own).anyMatch(x -> x != 0)) {
        likenesses.add(all.get(c));
        coefficients.add(own);
      } else {
        unused.add(covariates.get(c).name());
      }
    }
  }

  /** The covariates in which recruitments are no more alike than chance and the others explain. */
  List<String> unused() {
    return unused;
  }

  private double[] fit(List<Likeness> all, Monitor monitor) {
    int[] recruits = IntStream.range(0, study.size()).filter(k -> !study.isSeed(k)).toArray();
    if (recruits.length < 2) {
      return new double[all.stream().mapToInt(likeness -> likeness.measures.size()).sum()];
    }
    // Controls pair recruiters with others' recruits, so who tends to recruit makes no difference.
    Rng rng = new Rng(0);
    int[][] pairs = new int[recruits.length * (2 + RANDOM_PAIRS / recruits.length)][];
    for (int i = 0; i < pairs.length; i++) {
      int j = study.recruiter(recruits[i % recruits.length]);
      int k = i < recruits.length ? recruits[i] : j;
      while (k == j) {
        k = recruits[rng.nextInt(recruits.length)];
      }
      pairs[i] = new int[] {j, k};
    }
    List<double[]> columns = new ArrayList<>();
    for (Likeness likeness : all) {
      for (Likeness.Measure measure : likeness.measures) {
        columns.add(column(pairs, (j, k) -> likeness.known(j, k) ? measure.of(j, k) : 0));
      }
    }
    // Pairs with a missing value get a term of their own, so that they do not count as unalike.
    for (Likeness likeness : all) {
      columns.add(column(pairs, (j, k) -> likeness.known(j, k) ? 0 : 1));
    }
    double[][] rows = new double[pairs.length][];
    Arrays.setAll(rows, i -> columns.stream().mapToDouble(column -> column[i]).toArray());
    return Tilt.fit(
        Arrays.copyOf(rows, recruits.length),
        Arrays.copyOfRange(rows, recruits.length, rows.length),
        monitor);
  }

  private static double[] column(int[][] pairs, Likeness.Measure measure) {
    return Arrays.stream(pairs).mapToDouble(pair -> measure.of(pair[0], pair[1])).toArray();
  }

  /** The weights with the covariates worked in. Unlisted pairs keep theirs. */
  PairWeights applyTo(PairWeights weights, boolean byDistance, Monitor monitor) {
    int n = study.size();
    int[] distanceClass = new int[weights.nListed()];
    int[] later = new int[weights.nListed()];
    double[] mass = new double[weights.nListed()];
    TreePath path = new TreePath(study);
    for (int k = 0; k < n; k++) {
      for (int pair = weights.start(k); pair < weights.start(k + 1); pair++) {
        int j = weights.earlier(pair);
        int length = byDistance ? path.follow(j, k) : 0;
        distanceClass[pair] = CLASS_OF_LENGTH[Math.min(length, CLASS_OF_LENGTH.length - 1)];
        later[pair] = k;
        mass[pair] = weights.weight(pair) * study.freeDegree(j) * study.freeDegree(k);
      }
    }
    double[] factor = new double[mass.length];
    double[] own = new double[mass.length];
    Arrays.fill(factor, 1);
    for (int c = 0; c < likenesses.size(); c++) {
      monitor.checkCancelled();
      for (int pair = 0; pair < own.length; pair++) {
        own[pair] =
            Math.exp(STRENGTH[distanceClass[pair]] * index(c, weights.earlier(pair), later[pair]));
      }
      normalise(own, mass, distanceClass);
      Arrays.setAll(factor, pair -> factor[pair] * own[pair]);
    }
    normalise(factor, mass, distanceClass);
    float[] tilted = new float[mass.length];
    for (int pair = 0; pair < tilted.length; pair++) {
      tilted[pair] = (float) (weights.weight(pair) * factor[pair]);
    }
    return weights.with(tilted, IntStream.range(0, n).mapToDouble(weights::background).toArray());
  }

  /** NaN where a value is missing. */
  private double index(int c, int j, int k) {
    Likeness likeness = likenesses.get(c);
    if (!likeness.known(j, k)) {
      return Double.NaN;
    }
    double index = 0;
    for (int i = 0; i < likeness.measures.size(); i++) {
      index += coefficients.get(c)[i] * likeness.measures.get(i).of(j, k);
    }
    return Math.max(-LARGEST_INDEX, Math.min(LARGEST_INDEX, index));
  }

  /** Scales the factors to a weighted mean of 1 in each class, and makes the unknown ones 1. */
  private static void normalise(double[] factor, double[] mass, int[] distanceClass) {
    double[] before = new double[STRENGTH.length];
    double[] after = new double[STRENGTH.length];
    for (int pair = 0; pair < factor.length; pair++) {
      if (!Double.isNaN(factor[pair])) {
        before[distanceClass[pair]] += mass[pair];
        after[distanceClass[pair]] += mass[pair] * factor[pair];
      }
    }
    for (int pair = 0; pair < factor.length; pair++) {
      int of = distanceClass[pair];
      factor[pair] =
          Double.isNaN(factor[pair]) || after[of] == 0 ? 1 : factor[pair] * before[of] / after[of];
    }
  }
}
