package org.renderrds.prior;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.renderrds.study.Study;

/** What the degrees look like around each respondent in the forest, and in the study as a whole. */
final class Surroundings {
  /** Degrees that differ by less than about this, in logs, hint at a shared clique. */
  private static final double CLOSE = 0.12;

  private static final int TWIN_RADIUS = 4;
  private static final int MOST_TWINS_SEEN = 200;

  final double[] logDegree;

  /** The mean log degree of the recruiter and the recruits. */
  final double[] beside;

  /** Mean log degrees over the tree, weighted by 0.35 and by 0.7 to the power of the distance. */
  final double[] near;

  final double[] wide;

  /** How much the log degree changes along the recruitments nearby. */
  final double[] roughness;

  /** The share of the whole sample whose degree is close to the respondent's. */
  final double[] commonness;

  /** The share of those nearby whose degree is close to the respondent's, above the commonness. */
  final double[] twins;

  /** The log of how much commoner the respondent's degree is than the degrees next to it. */
  final double[] spike;

  final double meanLogDegree;
  final double spreadOfLogDegree;

  /** The correlation of log degrees along recruitments, shrunk towards 0 in a small study. */
  final double assortativity;

  /** The mean of the twins, weighted by degree: above 0.03 only where there are large cliques. */
  final double meanTwins;

  /** The excess of multiples of five among degrees above 12: 0 for counts, 1 for pure guesses. */
  final double heaping;

  /** The same for multiples of ten among degrees above 25, beyond what fives alone give. */
  final double coarseHeaping;

  Surroundings(Study study) {
    int n = study.size();
    logDegree = new double[n];
    Arrays.setAll(logDegree, j -> Math.log(Math.max(study.degree(j), 1)));
    double mean = mean(logDegree);
    meanLogDegree = mean;
    double variance = mean(Arrays.stream(logDegree).map(x -> (x - mean) * (x - mean)).toArray());
    spreadOfLogDegree = Math.sqrt(variance);

    beside = new double[n];
    double[] step = new double[n];
    double covariance = 0;
    for (int k = 0; k < n; k++) {
      int r = study.recruiter(k);
      if (r != Study.NO_RECRUITER) {
        double gap = Math.abs(logDegree[k] - logDegree[r]);
        beside[k] += logDegree[r] / study.treeDegree(k);
        beside[r] += logDegree[k] / study.treeDegree(r);
        step[k] += gap / study.treeDegree(k);
        step[r] += gap / study.treeDegree(r);
        covariance += (logDegree[k] - mean) * (logDegree[r] - mean);
      } else if (study.nRecruits(k) == 0) {
        beside[k] = logDegree[k];
        step[k] = spreadOfLogDegree;
      }
    }
    assortativity = covariance / ((variance + 0.01) * (study.nRecruitments() + 20));
    near = smooth(study, logDegree, 0.35);
    wide = smooth(study, logDegree, 0.7);
    roughness = smooth(study, step, 0.5);
    int[] count = degreeCounts(study);
    commonness = commonness(study, count);
    twins = twins(study);
    meanTwins =
        IntStream.range(0, n).mapToDouble(j -> twins[j] * study.degree(j)).sum()
            / (1 + IntStream.range(0, n).mapToDouble(study::degree).sum());
    spike = spikes(study, count);
    heaping = heaping(study, 12, 5, 0.2);
    coarseHeaping = heaping(study, 25, 10, 0.5);
  }

  /**
   * How far the log degree rises from the first entrant to the last. It falls as people run out.
   */
  double trend(double[] order) {
    double covariance = 0;
    for (int j = 0; j < order.length; j++) {
      covariance += (order[j] - 0.5) * (logDegree[j] - meanLogDegree);
    }
    return 12 * covariance / (order.length + 50);
  }

  /** Near 1 for log degrees that are all but equal, and near 0 for others. */
  static double closeness(double gap) {
    return 1 / (1 + gap * gap / (CLOSE * CLOSE));
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElse(0);
  }

  private static double[] smooth(Study study, double[] values, double decay) {
    double[] ones = new double[values.length];
    Arrays.fill(ones, 1);
    double[] weight = decayedSums(study, ones, decay);
    double[] sum = decayedSums(study, values, decay);
    Arrays.setAll(sum, j -> sum[j] / weight[j]);
    return sum;
  }

  /** Σ_k decay^distance(j, k) · values[k] for each j: one pass up the trees, and one down. */
  private static double[] decayedSums(Study study, double[] values, double decay) {
    double[] sum = values.clone();
    for (int k = sum.length - 1; k >= 0; k--) {
      if (!study.isSeed(k)) {
        sum[study.recruiter(k)] += decay * sum[k];
      }
    }
    for (int k = 0; k < sum.length; k++) {
      if (!study.isSeed(k)) {
        sum[k] += decay * (sum[study.recruiter(k)] - decay * sum[k]);
      }
    }
    return sum;
  }

  private double[] twins(Study study) {
    double[] share = new double[study.size()];
    TreeWalk walk = new TreeWalk(study);
    for (int j = 0; j < share.length; j++) {
      double total = 1;
      walk.startAt(j);
      for (int seen = 0;
          seen < MOST_TWINS_SEEN && walk.advance() && walk.distance() <= TWIN_RADIUS;
          seen++) {
        double weight = 1.0 / walk.distance();
        double close = closeness(logDegree[j] - logDegree[walk.respondent()]);
        share[j] += weight * (close - commonness[j]);
        total += weight;
      }
      share[j] /= total;
    }
    return share;
  }

  /** How many report each degree, with room for two more above the largest. */
  private static int[] degreeCounts(Study study) {
    int largest = 0;
    for (int j = 0; j < study.size(); j++) {
      largest = Math.max(largest, study.degree(j));
    }
    int[] count = new int[largest + 3];
    for (int j = 0; j < study.size(); j++) {
      count[study.degree(j)]++;
    }
    return count;
  }

  private static double[] commonness(Study study, int[] count) {
    int[] degrees = IntStream.range(0, count.length).filter(d -> count[d] > 0).toArray();
    double[] logs = Arrays.stream(degrees).mapToDouble(d -> Math.log(Math.max(d, 1))).toArray();
    double[] ofDegree = new double[count.length];
    for (int a = 0; a < degrees.length; a++) {
      for (int b = 0; b < degrees.length; b++) {
        ofDegree[degrees[a]] += closeness(logs[a] - logs[b]) * count[degrees[b]] / study.size();
      }
    }
    return IntStream.range(0, study.size()).mapToDouble(j -> ofDegree[study.degree(j)]).toArray();
  }

  private static double[] spikes(Study study, int[] count) {
    double[] spike = new double[study.size()];
    for (int j = 0; j < spike.length; j++) {
      int d = study.degree(j);
      if (d >= 3) {
        double nextTo = (count[d - 2] + count[d - 1] + count[d + 1] + count[d + 2]) / 4.0;
        spike[j] = Math.log((count[d] + 1) / (nextTo + 2));
      }
    }
    return spike;
  }

  private static double heaping(Study study, int above, int step, double byChance) {
    int large = 0;
    int round = 0;
    for (int j = 0; j < study.size(); j++) {
      if (study.degree(j) > above) {
        large++;
        round += study.degree(j) % step == 0 ? 1 : 0;
      }
    }
    return Math.max(0, (round - byChance * large) / ((1 - byChance) * large + 3));
  }
}
