package org.renderrds.posterior.answers;

import org.jspecify.annotations.Nullable;
import org.renderrds.core.Elementary;
import org.renderrds.core.LogProduct;
import org.renderrds.prior.Layer;
import org.renderrds.prior.NetworkParameters;
import org.renderrds.prior.NetworkPrior;
import org.renderrds.study.Study;

/**
 * Each person's true degree and chance of naming a contact, at one {@link Point}, and the sums of
 * the rates that follow.
 *
 * <p>Someone who lists m of their D contacts lists a given one with the chance m / D. The share f
 * think of their recruiter first, who is then listed with the chance f + (1 - f) · (m - f) / (D -
 * f), and so for recruits. A listed contact gets the right hash with the chance recall.
 */
final class People {
  /** Keeps a total of no pairs from dividing by zero. */
  private static final double NO_PAIRS = 1e-10;

  private static final int[] READ = {
    NetworkParameters.DEGREE_SCALE,
    NetworkParameters.DEGREE_NOISE,
    AnswerParameter.RECALL.index(),
    AnswerParameter.RECRUITER_FIRST.index(),
    AnswerParameter.RECRUITS_FIRST.index(),
    AnswerParameter.SHORT_IS_WHOLE.index()
  };

  private final NetworkPrior prior;
  private final Study study;
  private final @Nullable Matches matches;
  private final Reports reports;
  private final double noise;
  private final double scale;
  private final double recall;
  private final double recruiterFirst;
  private final double recruitsFirst;
  private final double shortIsWhole;

  /** True over expected degree: the factor on all of a person's rates. */
  final double[] factor;

  /** The share of their other contacts that a person lists. */
  private final double[] listed;

  /** For each layer, the sums of all rates, and of those of ties that neither end would name. */
  final GroupSums[] all = new GroupSums[NetworkPrior.LAYERS];

  final GroupSums[] unnamed = new GroupSums[NetworkPrior.LAYERS];

  private final SharedOutsiders.Sums allThroughOutsiders;
  final SharedOutsiders.Sums unnamedThroughOutsiders;

  People(Answers answers, Reports reports, Point point) {
    this(answers, reports, point, null);
  }

  /**
   * @param last those at another point, with the same reports. If the noise is the same, the two
   *     share the sums of all rates, and only one of them may be updated.
   */
  People(Answers answers, Reports reports, Point point, @Nullable People last) {
    prior = answers.prior();
    study = prior.study();
    matches = answers.matches();
    this.reports = reports;
    int n = study.size();
    noise = point.network().degreeNoise();
    scale = Math.exp(point.values()[NetworkParameters.DEGREE_SCALE]);
    double coded = matches == null ? 0 : (double) matches.nCoded / n;
    recall = coded * point.recall();
    // Math.tanh differs in its last digit between Java 17 and 25.
    recruiterFirst = StrictMath.tanh(point.get(AnswerParameter.RECRUITER_FIRST));
    recruitsFirst = StrictMath.tanh(point.get(AnswerParameter.RECRUITS_FIRST));
    shortIsWhole = Elementary.logistic(point.get(AnswerParameter.SHORT_IS_WHOLE));
    People alike = last != null && last.noise == noise ? last : null;
    factor = alike == null ? new double[n] : alike.factor;
    for (int j = 0; alike == null && j < n; j++) {
      factor[j] = Elementary.exp(noise * reports.degreeError[j]);
    }
    listed = new double[n];
    double[] silent = new double[n];
    for (int j = 0; j < n; j++) {
      listed[j] = shareListed(j);
      silent[j] = factor[j] * (1 - names(j));
    }
    for (int layer = 0; layer < NetworkPrior.LAYERS; layer++) {
      all[layer] = alike == null ? sums(layer, factor) : alike.all[layer];
      unnamed[layer] = sums(layer, silent);
    }
    allThroughOutsiders =
        alike == null ? answers.outsiders().new Sums(factor.clone()) : alike.allThroughOutsiders;
    unnamedThroughOutsiders = answers.outsiders().new Sums(silent);
  }

  private GroupSums sums(int layer, double[] factors) {
    Layer sociabilities = prior.layers().get(layer);
    double[] weight = new double[factors.length];
    for (int j = 0; j < weight.length; j++) {
      weight[j] = sociabilities.sociability(j) * factors[j];
    }
    return new GroupSums(study, reports.groups[layer].label(), weight);
  }

  /** Whether two points differ in nothing that this class reads. */
  static boolean agreeAt(Point one, Point other) {
    for (int i : READ) {
      if (one.values()[i] != other.values()[i]) {
        return false;
      }
    }
    return true;
  }

  private double shareListed(int j) {
    int nListed = matches == null ? 0 : matches.codes.nNamed(reports.rowOf[j]);
    if (matches == null || nListed == 0) {
      return 0;
    }
    double degree = degree(j);
    double first = (study.isSeed(j) ? 0 : recruiterFirst) + study.nRecruits(j) * recruitsFirst;
    // However many come first, some room is left, or one further name would be impossible.
    double room = Math.max(nListed - Math.max(first, 0), 0.1);
    double share = room / Math.max(degree - first, room);
    return nListed < matches.longestList ? share + shortIsWhole * (1 - share) : share;
  }

  double degree(int j) {
    return prior.degree().applyAsDouble(j) * scale * factor[j];
  }

  /** To be called when j's error in degree or their row has changed. */
  void update(int j) {
    factor[j] = Elementary.exp(noise * reports.degreeError[j]);
    listed[j] = shareListed(j);
    for (int layer = 0; layer < NetworkPrior.LAYERS; layer++) {
      double weight = prior.layers().get(layer).sociability(j) * factor[j];
      all[layer].setWeight(j, weight);
      unnamed[layer].setWeight(j, weight * (1 - names(j)));
    }
    allThroughOutsiders.setWeight(j, factor[j]);
    unnamedThroughOutsiders.setWeight(j, factor[j] * (1 - names(j)));
  }

  /** The chance that j names a given contact rightly, who is not their recruiter or recruit. */
  double names(int j) {
    return recall * listed[j];
  }

  /** The same for any contact k. */
  double names(int j, int k) {
    return study.recruiter(j) == k
        ? namesFirst(j, recruiterFirst)
        : study.recruiter(k) == j ? namesFirst(j, recruitsFirst) : names(j);
  }

  private double namesFirst(int j, double first) {
    return listed[j] == 0
        ? 0
        : recall * (listed[j] + first * (first > 0 ? 1 - listed[j] : listed[j]));
  }

  /** The terms that hold j alone: their factor in each reported tie's rate, and whom they named. */
  double logOf(int j) {
    return reports.partners.degree(j) * noise * reports.degreeError[j]
        + Elementary.log(chanceOfNaming(j));
  }

  double logOfAll() {
    double errors = 0;
    LogProduct naming = new LogProduct();
    for (int j = 0; j < factor.length; j++) {
      errors += reports.partners.degree(j) * reports.degreeError[j];
      naming.times(chanceOfNaming(j));
    }
    return noise * errors + naming.log();
  }

  /** The chance that j named those whom they did among their reported ties, and no others. */
  private double chanceOfNaming(int j) {
    if (listed[j] == 0) {
      return 1;
    }
    double chance = binomial(names(j), reports.nNamed[j], reports.partners.degree(j));
    chance *= binomial(namesFirst(j, recruitsFirst), reports.namedRecruits[j], study.nRecruits(j));
    chance *=
        binomial(namesFirst(j, recruiterFirst), reports.namedRecruiter[j], study.isSeed(j) ? 0 : 1);
    return chance;
  }

  /** p^named · (1 - p)^(all - named). The counts are small, and powers would be slower. */
  private static double binomial(double p, int named, int all) {
    double product = 1;
    for (int i = 0; i < all; i++) {
      product *= i < named ? p : 1 - p;
    }
    return product;
  }

  private PairSums all(int layer) {
    return layer == Answers.OUTSIDER_LAYER ? allThroughOutsiders : all[layer];
  }

  double total(int layer) {
    return floored(all(layer).total);
  }

  static double floored(double total) {
    return Math.max(total, NO_PAIRS);
  }

  /** The share of a layer's ties that no hash would name. */
  double unnamedShare(int layer) {
    PairSums sums = layer == Answers.OUTSIDER_LAYER ? unnamedThroughOutsiders : unnamed[layer];
    return unnamedShare(sums.total, all(layer).total);
  }

  /** A layer whose groups hold no pair passes all its ties on. */
  static double unnamedShare(double unnamed, double all) {
    return all > NO_PAIRS ? floored(unnamed) / all : 1;
  }

  /** The share of all ties that a hash would name, if the prior's layers have these shares. */
  double namedShare(double[] shares) {
    double named = 0;
    for (int layer = 0; layer < shares.length; layer++) {
      named += shares[layer] * (1 - unnamedShare(layer));
    }
    return named;
  }

  /** A pair's share of a layer's ties. */
  double share(int layer, int j, int k) {
    PairSums sums = all(layer);
    double affinity = sums.affinity(j, k);
    return affinity == 0 ? 0 : affinity * sums.weight[j] * sums.weight[k] / total(layer);
  }
}
