package org.renderrds.prior;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.renderrds.study.Study;

/**
 * What the fitted prior sees of a table: the forest, the degrees and the order of entry. It sees no
 * waiting time and no answer, since those have likelihoods of their own. Immutable.
 *
 * <p>The sample's size is left out, or a small sample would pass for a small population.
 *
 * <p>The trainer reads these very numbers, so any change here needs {@code make prior}.
 */
public final class Features {
  /** Log degrees that differ by less than about this hint at a shared clique. */
  private static final double CLOSE = 0.12;

  /** A study's statistics lean towards their usual values as if on so many further respondents. */
  private static final double LEAN = 20;

  /** Places among a respondent's features. */
  private static final int FREE_SHARE = 2;

  private static final int[] OF_OWN_RECRUITS = {10, 11, 15, 16};

  private final Study study;
  private final PlausibleDegrees degrees;
  private final int n;

  /** Log plausible degrees, less their mean. */
  private final double[] relative;

  private final double meanLogDegree;
  private final double variance;

  /** The share of respondents who entered earlier; without times, of those in earlier waves. */
  private final double[] order;

  private final double[] ofStudy;
  private final double[][] ofRespondent;

  public Features(Study study, PlausibleDegrees degrees) {
    this.study = study;
    this.degrees = degrees;
    n = study.size();
    double[] logDegree = each(j -> Math.log(Math.max(degrees.of(j), 1)));
    meanLogDegree = StatUtils.mean(logDegree);
    relative = each(j -> logDegree[j] - meanLogDegree);
    variance = (StatUtils.sumSq(relative) + 1) / (n + 2);
    double[] rank =
        new NaturalRanking()
            .rank(each(j -> study.timing().map(t -> t.earliest(j)).orElse(study.wave(j) + 0.0)));
    order = each(j -> (rank[j] - 0.5) / n);
    double[] treeShare = new double[n];
    for (int j = 0; j < n; j++) {
      treeShare[study.seed(j)] += 1.0 / n;
    }
    ofStudy = describeStudy(treeShare);
    ofRespondent = describeRespondents(treeShare);
  }

  public double[] ofStudy() {
    return ofStudy.clone();
  }

  /** Those of the respondent, and of the recruitment that brought them in. */
  public double[] ofRespondent(int j) {
    return ofRespondent[j].clone();
  }

  /** The same, with usual values in place of those that show how the respondent's coupons fared. */
  double[] atEntry(int j, double[] usual) {
    double[] features = ofRespondent(j);
    for (int i : OF_OWN_RECRUITS) {
      features[i] = usual[i];
    }
    features[FREE_SHARE] = Math.log((usualFreeDegree(j) + 0.5) / (degrees.of(j) + 0.5));
    features[FREE_SHARE + 1] = usualFreeDegree(j) == 0 ? 1 : 0;
    return features;
  }

  /** The free degree that j would have had with a usual number of recruits. */
  double usualFreeDegree(int j) {
    double contacts = degrees.of(j) - (study.isSeed(j) ? 0 : 1);
    return contacts - contacts / (contacts + 2);
  }

  /** The geometric mean of the plausible degrees. */
  public double typicalDegree() {
    return Math.exp(meanLogDegree);
  }

  private double[] describeStudy(double[] treeShare) {
    double spread = Math.sqrt(variance);
    double[][] atDistance = sumsByDistance(relative, 4);
    double[][] nAtDistance = sumsByDistance(each(j -> 1), 4);
    double[] likeness = new double[5];
    for (int steps = 1; steps <= 4; steps++) {
      double[] around = atDistance[steps];
      likeness[steps] =
          sum(j -> relative[j] * around[j])
              / (variance * (StatUtils.sum(nAtDistance[steps]) + 2 * LEAN));
    }
    double[] sorted = relative.clone();
    Arrays.sort(sorted);
    double byChance = sum(j -> closeness(relative[j] - relative[(j + n / 2) % n])) / n;
    return new double[] {
      meanLogDegree,
      spread,
      sum(j -> Math.pow(relative[j] / spread, 3)) / (n + LEAN),
      Math.log(sum(j -> Math.exp(relative[j])) / n),
      Math.log(sum(j -> Math.exp(-relative[j])) / n),
      sorted[(int) (0.9 * n)],
      sorted[(int) (0.1 * n)],
      likeness[1],
      likeness[2],
      likeness[3],
      likeness[4],
      12 * sum(j -> (order[j] - 0.5) * relative[j]) / (n + LEAN),
      12 * sum(j -> (Math.abs(order[j] - 0.5) - 0.25) * relative[j]) / (n + LEAN),
      sum(j -> study.isSeed(j) ? 0 : closeness(gap(j)) - byChance) / (n + LEAN),
      sum(j -> degrees.of(j) <= study.treeDegree(j) ? 1 : 0) / (n + LEAN),
      sum(j -> study.nRecruits(j) * relative[j]) / (n + LEAN),
      heaping(12, 5, 0.2),
      heaping(25, 10, 0.5),
      StatUtils.sumSq(treeShare),
      Math.log(1 + sum(study::wave) / n) / Math.log(n + 2.0)
    };
  }

  private double[][] describeRespondents(double[] treeShare) {
    double[][] atDistance = sumsByDistance(relative, 2);
    double[][] nAtDistance = sumsByDistance(each(j -> 1), 2);
    double[] near = smoothed(relative, 0.35);
    double[] wide = smoothed(relative, 0.7);
    double[] roughness = smoothed(each(j -> Math.abs(gap(j))), 0.5);
    double[] twins = smoothed(each(j -> study.isSeed(j) ? 0 : closeness(gap(j))), 0.5);
    double[] crowding = decayedSums(each(j -> 1), 0.6);
    double[] below = each(j -> 1);
    for (int k = n - 1; k >= 0; k--) {
      if (!study.isSeed(k)) {
        below[study.recruiter(k)] += below[k];
      }
    }
    double[][] rows = new double[n][];
    for (int j = 0; j < n; j++) {
      int r = study.isSeed(j) ? j : study.recruiter(j);
      int free = degrees.of(j) - study.treeDegree(j);
      rows[j] =
          new double[] {
            relative[j],
            Math.max(relative[j] / Math.sqrt(variance) - 1.5, 0),
            Math.log((free + 0.5) / (degrees.of(j) + 0.5)),
            free == 0 ? 1 : 0,
            atDistance[1][j] / (nAtDistance[1][j] + 0.5),
            atDistance[2][j] / (nAtDistance[2][j] + 0.5),
            near[j],
            wide[j],
            roughness[j],
            twins[j],
            Math.log(crowding[j]),
            Math.log(below[j]),
            Math.log(Math.max(treeShare[study.seed(j)], 0.01)),
            order[j],
            study.isSeed(j) ? 1 : 0,
            Math.min(study.nRecruits(j), 3),
            study.nRecruits(j) > 0 && study.nRecruits(j) < study.coupons(j) ? 1 : 0,
            relative[r],
            near[r],
            twins[r],
            Math.min(study.nRecruits(r), 3),
            Math.abs(gap(j)),
            study.isSeed(j) ? 0 : closeness(gap(j)),
            Math.abs(near[j] - near[r])
          };
    }
    return rows;
  }

  /** The log of j's degree over their recruiter's; 0 for a seed. */
  private double gap(int j) {
    return study.isSeed(j) ? 0 : relative[j] - relative[study.recruiter(j)];
  }

  private static double closeness(double gap) {
    return 1 / (1 + gap * gap / (CLOSE * CLOSE));
  }

  /** The excess of round numbers among the larger degrees: 0 for counts, 1 for pure guesses. */
  private double heaping(int above, int step, double byChance) {
    double nLarge = sum(j -> study.degree(j) > above ? 1 : 0);
    double nRound = sum(j -> study.degree(j) > above && study.degree(j) % step == 0 ? 1 : 0);
    return Math.max(0, (nRound - byChance * nLarge) / ((1 - byChance) * nLarge + 1));
  }

  /** As {@code [steps][j]}: the sum of the values of all who are so many recruitments from j. */
  private double[][] sumsByDistance(double[] values, int farthest) {
    double[][] sums = new double[farthest + 1][n];
    sums[0] = values;
    for (int steps = 1; steps <= farthest; steps++) {
      for (int k = 0; k < n; k++) {
        if (!study.isSeed(k)) {
          sums[steps][k] += sums[steps - 1][study.recruiter(k)];
          sums[steps][study.recruiter(k)] += sums[steps - 1][k];
        }
      }
      for (int j = 0; j < n && steps > 1; j++) {
        // Walks that turn back are no paths.
        sums[steps][j] -= (study.treeDegree(j) - (steps > 2 ? 1 : 0)) * sums[steps - 2][j];
      }
    }
    return sums;
  }

  private double[] smoothed(double[] values, double decay) {
    double[] weight = decayedSums(each(j -> 1), decay);
    double[] sum = decayedSums(values, decay);
    return each(j -> sum[j] / weight[j]);
  }

  /** Σ_k decay^distance(j, k) · values[k] for each j: one pass up the trees, and one down. */
  private double[] decayedSums(double[] values, double decay) {
    double[] sum = values.clone();
    for (int k = n - 1; k >= 0; k--) {
      if (!study.isSeed(k)) {
        sum[study.recruiter(k)] += decay * sum[k];
      }
    }
    for (int k = 0; k < n; k++) {
      if (!study.isSeed(k)) {
        sum[k] += decay * (sum[study.recruiter(k)] - decay * sum[k]);
      }
    }
    return sum;
  }

  private double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, n).mapToDouble(value).toArray();
  }

  private double sum(IntToDoubleFunction value) {
    return StatUtils.sum(each(value));
  }
}
