package org.renderrds.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.renderrds.read.cells.Numbers;
import org.renderrds.result.CellText;
import org.renderrds.result.Field;
import org.renderrds.result.Frame;

/**
 * Whether one share or mean has freed itself from the seeds, as numbers and as the tables behind
 * three plots. They follow Gile, Johnston and Salganik (2015), and use only the respondents who
 * have an outcome. The tables hold no id, but a curve's first steps show single people's values.
 */
public final class Diagnosis {
  /** Trees disagree if they explain this share of the variance, and beyond chance at this level. */
  private static final double LARGE_BOTTLENECK = 0.2;

  private static final double SIGNIFICANCE = 0.01;

  /** Seeds who look like the sample may still be so many standard deviations from the truth. */
  private static final double LEAST_SEED_BIAS = 0.5;

  private final Variable outcome;
  private final int value;
  private final double[] y;
  private final int[] known;
  private final Weights weights;
  private final Forest forest;
  private final Interval estimate;
  private final List<double[]> stages;
  private final double[] soFar;
  private final double seedInfluence;
  private final double bottleneck;
  private final double drift;
  private final Set<Caution> cautions = EnumSet.noneOf(Caution.class);

  Diagnosis(
      Variable outcome, int value, Weights weights, TreeCorrelation correlation, WeightedMean all) {
    this.outcome = outcome;
    this.value = value;
    this.weights = weights;
    y = outcome.series(value);
    known = outcome.known();
    forest = weights.forest;
    estimate = all.interval();

    seedInfluence = pullOfSeeds(correlation, all) / Math.sqrt(all.variance());
    if (seedInfluence > 1) {
      cautions.add(Caution.SHORT_CHAINS);
    }

    stages = weights.stages.get().stream().filter(stage -> stage.length > known[0]).toList();
    soFar = stages.stream().mapToDouble(all::meanUnder).toArray();
    double[] late =
        IntStream.range(0, soFar.length)
            .filter(stage -> 3 * stages.get(stage).length > 2 * y.length)
            .mapToDouble(stage -> soFar[stage])
            .toArray();
    drift = Math.max(StatUtils.max(late) - all.mean, all.mean - StatUtils.min(late));
    if (!Arrays.stream(late).allMatch(estimate::holds)) {
      cautions.add(Caution.DRIFT);
    }

    bottleneck = compareTrees();
  }

  public String outcome() {
    return outcome.name();
  }

  /** A category's value, or "mean". */
  public String value() {
    return outcome.values().get(value);
  }

  public boolean isShare() {
    return outcome.isCategory();
  }

  public Interval estimate() {
    return estimate;
  }

  /** The correlation of recruits' outcomes with their recruiters'; NaN if either does not vary. */
  public double homophily() {
    SimpleRegression regression = new SimpleRegression();
    Arrays.stream(recruits()).forEach(j -> regression.addData(y[forest.recruiter(j)], y[j]));
    return regression.getR();
  }

  /** How far the running estimate strayed from the final one, in the last third of the sample. */
  public double drift() {
    return drift;
  }

  /** The share of the outcome's variance that lies between trees; NaN with only one. */
  public double bottleneck() {
    return bottleneck;
  }

  /** The standard errors by which the seeds may pull the estimate. */
  public double seedInfluence() {
    return seedInfluence;
  }

  /** The signs that the estimate still depends on the seeds. */
  public Set<Caution> cautions() {
    return EnumSet.copyOf(cautions);
  }

  /** The {@code estimate} had the study ended at so many {@code respondents}: up to 100 rows. */
  public Frame convergence() {
    return Frame.of(
        new Field.Counts("respondents", stages.stream().mapToInt(stage -> stage.length).toArray()),
        Field.numbers("estimate", soFar));
  }

  /**
   * The {@code estimate} from the first so many {@code respondents} of each {@code tree}, with the
   * final weights. Trees are numbered from 1, as their seeds entered.
   */
  public Frame convergenceByTree() {
    List<int[]> trees = trees();
    return Frame.of(
        new Field.Counts(
            "tree",
            trees.stream().flatMapToInt(Arrays::stream).map(j -> forest.tree(j) + 1).toArray()),
        new Field.Counts(
            "respondents",
            trees.stream().flatMapToInt(tree -> IntStream.rangeClosed(1, tree.length)).toArray()),
        Field.numbers(
            "estimate",
            trees.stream().flatMapToDouble(tree -> Arrays.stream(running(tree))).toArray()));
  }

  /**
   * For each value of the {@code recruiter}, or each quarter of a number: how many {@code recruits}
   * they brought, and the plain {@code mean} of those.
   */
  public Frame recruitsByRecruiter() {
    double[] sorted = Numbers.sortedKnown(outcome.cells());
    double[] ends =
        IntStream.rangeClosed(1, 4)
            .mapToDouble(quarter -> sorted[quarter * (sorted.length - 1) / 4])
            .distinct()
            .toArray();
    List<String> labels = new ArrayList<>(outcome.levels());
    for (int i = 0; !isShare() && i < ends.length; i++) {
      labels.add(
          i == 0 || i < ends.length - 1
              ? "up to " + CellText.rounded(ends[i])
              : "over " + CellText.rounded(ends[i - 1]));
    }
    int[] counts = new int[labels.size()];
    double[] means = new double[labels.size()];
    for (int j : recruits()) {
      double cell = outcome.cells()[forest.recruiter(j)];
      int kind = (int) (isShare() ? cell : Arrays.stream(ends).filter(end -> cell > end).count());
      counts[kind]++;
      means[kind] += y[j];
    }
    Arrays.setAll(means, kind -> means[kind] / counts[kind]);
    return Frame.of(
        Field.texts("recruiter", labels),
        new Field.Counts("recruits", counts),
        Field.numbers("mean", means));
  }

  /** What each of those means would be with no homophily. */
  public double meanOfRecruits() {
    return Arrays.stream(recruits()).mapToDouble(j -> y[j]).average().orElse(Double.NaN);
  }

  /** Each respondent keeps, of their seed's distance from the mean, their correlation with it. */
  private double pullOfSeeds(TreeCorrelation correlation, WeightedMean all) {
    double[] distance = new double[y.length];
    for (int j = 0; j < y.length; j++) {
      double own = Double.isNaN(y[j]) ? 0 : y[j] - all.mean;
      distance[j] = forest.isSeed(j) ? own : distance[forest.recruiter(j)];
    }
    double[] kept = new double[y.length];
    Arrays.setAll(kept, j -> all.weightOf(j) * correlation.at(forest.wave(j)));
    double seen = IntStream.range(0, y.length).mapToDouble(j -> kept[j] * distance[j]).sum();
    double least = LEAST_SEED_BIAS * Math.sqrt(all.outcomeVariance) * StatUtils.sum(kept);
    return Math.max(Math.abs(seen), least);
  }

  /** A one-way analysis of variance. The share is adjusted, so that by chance it is about 0. */
  private double compareTrees() {
    List<int[]> trees = trees();
    int freedomBetween = trees.size() - 1;
    int freedomWithin = known.length - trees.size();
    if (freedomBetween == 0 || freedomWithin == 0) {
      return Double.NaN;
    }
    double within = trees.stream().mapToDouble(this::sumOfSquares).sum();
    double total = sumOfSquares(known);
    double share = Math.max(0, 1 - (within / freedomWithin) / (total / (known.length - 1)));
    double ratio = (total - within) / freedomBetween / (within / freedomWithin);
    if (share > LARGE_BOTTLENECK
        && (within == 0
            || new FDistribution(null, freedomBetween, freedomWithin).cumulativeProbability(ratio)
                > 1 - SIGNIFICANCE)) {
      cautions.add(Caution.BOTTLENECK);
    }
    return share;
  }

  private double sumOfSquares(int[] members) {
    return members.length
        * StatUtils.populationVariance(Arrays.stream(members).mapToDouble(j -> y[j]).toArray());
  }

  /** The members of each tree that has any. */
  private List<int[]> trees() {
    IntStream.Builder[] trees = new IntStream.Builder[forest.nTrees()];
    Arrays.setAll(trees, tree -> IntStream.builder());
    Arrays.stream(known).forEach(j -> trees[forest.tree(j)].add(j));
    return Arrays.stream(trees)
        .map(tree -> tree.build().toArray())
        .filter(tree -> tree.length > 0)
        .toList();
  }

  /** Those whose own outcome and whose recruiter's are both known. */
  private int[] recruits() {
    return Arrays.stream(known)
        .filter(j -> !forest.isSeed(j) && !Double.isNaN(y[forest.recruiter(j)]))
        .toArray();
  }

  private double[] running(int[] members) {
    double[] means = new double[members.length];
    double sum = 0;
    double total = 0;
    for (int i = 0; i < members.length; i++) {
      sum += weights.weight[members[i]] * y[members[i]];
      total += weights.weight[members[i]];
      means[i] = sum / total;
    }
    return means;
  }
}
