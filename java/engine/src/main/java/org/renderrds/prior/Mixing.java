package org.renderrds.prior;

import java.util.Collection;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;

/**
 * What named contacts show of the population's size: how often they are respondents, and how evenly
 * they fall between the recruitment trees. If all degrees are too large by a factor, the chances of
 * naming a contact are too small by it, and these features hardly change. Immutable.
 */
public final class Mixing {
  /** Trees beyond so many are pooled with earlier ones. */
  private static final int MOST_TREES = 32;

  /** The unevenness is shrunk towards this value, with the weight of a few ties. */
  private static final double USUAL_UNEVENNESS = 0.5;

  private static final double WEIGHT_OF_USUAL = 3;

  private final Study study;
  private final int[] tree;
  private final int nTrees;

  public Mixing(Study study) {
    this.study = study;
    tree = new int[study.size()];
    int nSeeds = 0;
    for (int j = 0; j < tree.length; j++) {
      tree[j] = study.isSeed(j) ? nSeeds++ % MOST_TREES : tree[study.recruiter(j)];
    }
    nTrees = Math.min(nSeeds, MOST_TREES);
  }

  /**
   * The features of one set of named ties.
   *
   * @param chancesToShare the pairs of rightly named contacts that come from different trees
   */
  @SuppressWarnings("ArrayRecordComponent") // never changed or compared
  public record Seen(double[] features, double chancesToShare) {
    /** The log rate at which such pairs are one person, if so many are. */
    public double logSharing(double shared) {
      return Math.log((shared + 0.5) / (chancesToShare + 1));
    }

    public double shared(double logSharing) {
      return Math.max(Math.exp(logSharing) * (chancesToShare + 1) - 0.5, 0);
    }
  }

  /**
   * The features are the log of the size that random mixing would imply, the log sample size, the
   * log of the ties between trees over those that random mixing would give, the log of their
   * squared coefficient of variation between pairs of trees, and the relative error of their count.
   *
   * @param degree each respondent's true degree
   * @param names the chance that they rightly name a given contact
   * @param named the hidden ties that either end named
   */
  public Seen of(IntToDoubleFunction degree, IntToDoubleFunction names, Pairs named) {
    double[] free = new double[nTrees];
    double[] silent = new double[nTrees];
    double inverseDegrees = 0;
    for (int j = 0; j < tree.length; j++) {
      double contacts = Math.max(degree.applyAsDouble(j), Math.max(study.treeDegree(j), 1));
      free[tree[j]] += contacts - study.treeDegree(j);
      silent[tree[j]] += (contacts - study.treeDegree(j)) * (1 - names.applyAsDouble(j));
      inverseDegrees += 1 / contacts;
    }
    int[][] ties = new int[nTrees][nTrees];
    for (int i = 0; i < named.size(); i++) {
      int one = tree[named.first(i)];
      int other = tree[named.second(i)];
      ties[Math.max(one, other)][Math.min(one, other)]++;
    }

    // At random, a pair of trees has named ties in proportion to its exposure.
    double between = 0;
    double exposure = 1;
    double chancesToShare = 0;
    for (int a = 0; a < nTrees; a++) {
      for (int b = 0; b < a; b++) {
        between += ties[a][b];
        exposure += free[a] * free[b] - silent[a] * silent[b];
        chancesToShare += (free[a] - silent[a]) * (free[b] - silent[b]);
      }
    }
    double excess = USUAL_UNEVENNESS * WEIGHT_OF_USUAL;
    double squares = WEIGHT_OF_USUAL;
    for (int a = 0; a < nTrees; a++) {
      for (int b = 0; b < a; b++) {
        double expected = between * (free[a] * free[b] - silent[a] * silent[b]) / exposure;
        excess += Math.pow(ties[a][b] - expected, 2) - ties[a][b];
        squares += expected * expected;
      }
    }
    double all = (Math.pow(StatUtils.sum(free), 2) - Math.pow(StatUtils.sum(silent), 2)) / 2 + 1;
    double[] features = {
      Math.log(all / (named.size() + 0.5) * inverseDegrees / tree.length),
      Math.log(tree.length),
      Math.log((between + 0.5) / (named.size() * exposure / all + 1)),
      Math.log(Math.max(excess / squares, 0) + 0.05),
      1 / Math.sqrt(between + 1)
    };
    return new Seen(features, chancesToShare);
  }

  /** Over some lists of respondents, the pairs within a list who are in different trees. */
  public double pairsBetweenTrees(Collection<int[]> lists) {
    double pairs = 0;
    for (int[] list : lists) {
      int[] inTree = new int[nTrees];
      for (int i = 0; i < list.length; i++) {
        pairs += i - inTree[tree[list[i]]]++;
      }
    }
    return pairs;
  }
}
