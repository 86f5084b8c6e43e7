package org.renderrds.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.renderrds.read.cells.Numbers;
import org.renderrds.survey.OutcomeEstimate.Kind;

/** The rows of one share or mean: overall, in each group, and between each two groups. */
final class OutcomeRows {
  /** An estimate from fewer than these rests on too few people. */
  static final int FEWEST_RESPONDENTS = 30;

  static final int FEWEST_WITH_VALUE = 5;
  static final int LEAST_EFFECTIVE_SIZE = 10;

  private final Weights weights;
  private final boolean isShare;
  private final double[] y;
  private final Diagnosis diagnosis;
  private final List<OutcomeEstimate> rows = new ArrayList<>();

  static List<OutcomeEstimate> of(
      Variable outcome, int value, Optional<Variable> groups, Weights weights) {
    OutcomeRows all = new OutcomeRows(outcome, value, weights);
    groups.ifPresent(all::addGroups);
    return all.rows;
  }

  private OutcomeRows(Variable outcome, int value, Weights weights) {
    this.weights = weights;
    isShare = outcome.isCategory();
    y = outcome.series(value);
    int[] everyone = IntStream.range(0, y.length).toArray();
    TreeCorrelation correlation = correlationWithin(List.of(everyone));
    WeightedMean all = new WeightedMean(y, isShare, everyone, weights, correlation);
    diagnosis = new Diagnosis(outcome, value, weights, correlation, all);
    rows.add(row(Kind.OVERALL, "all", all));
  }

  private void addGroups(Variable by) {
    List<int[]> groups = IntStream.range(0, by.levels().size()).mapToObj(by::withLevel).toList();
    TreeCorrelation correlation = correlationWithin(groups);
    List<WeightedMean> means =
        groups.stream()
            .map(group -> new WeightedMean(y, isShare, group, weights, correlation))
            .toList();
    List<OutcomeEstimate> ofGroups =
        IntStream.range(0, means.size())
            .mapToObj(level -> row(Kind.GROUP, by.levels().get(level), means.get(level)))
            .toList();
    rows.addAll(ofGroups);
    for (int a = 0; a < means.size(); a++) {
      for (int b = a + 1; b < means.size(); b++) {
        rows.add(difference(ofGroups.get(b), means.get(b), ofGroups.get(a), means.get(a)));
      }
    }
  }

  /** Of the outcome about each group's own mean. */
  private TreeCorrelation correlationWithin(List<int[]> groups) {
    double[] residuals = new double[y.length];
    Arrays.fill(residuals, Double.NaN);
    for (int[] members : groups) {
      double mean =
          StatUtils.mean(
              Numbers.sortedKnown(Arrays.stream(members).mapToDouble(j -> y[j]).toArray()));
      Arrays.stream(members).forEach(j -> residuals[j] = y[j] - mean);
    }
    return new TreeCorrelation(weights.forest, residuals);
  }

  private OutcomeEstimate row(Kind kind, String group, WeightedMean mean) {
    Set<Caution> cautions = diagnosis.cautions();
    if (mean.n < FEWEST_RESPONDENTS
        || !(mean.effectiveSize >= LEAST_EFFECTIVE_SIZE)
        || (isShare && Math.min(mean.sum(), mean.n - mean.sum()) < FEWEST_WITH_VALUE)) {
      cautions.add(Caution.FEW_PEOPLE);
    }
    return new OutcomeEstimate(
        diagnosis,
        kind,
        group,
        mean.interval(),
        mean.n,
        mean.nMissing,
        mean.designEffect(),
        mean.meanUnder(weights.inverseDegree),
        mean.sampleMean(),
        Collections.unmodifiableSet(cautions));
  }

  private OutcomeEstimate difference(
      OutcomeEstimate b, WeightedMean meanOfB, OutcomeEstimate a, WeightedMean meanOfA) {
    Set<Caution> cautions = EnumSet.noneOf(Caution.class);
    cautions.addAll(a.cautions());
    cautions.addAll(b.cautions());
    return new OutcomeEstimate(
        diagnosis,
        Kind.DIFFERENCE,
        b.group() + " - " + a.group(),
        meanOfB.minus(meanOfA),
        a.n() + b.n(),
        a.missing() + b.missing(),
        meanOfB.designEffectOfDifference(meanOfA),
        b.rdsII() - a.rdsII(),
        b.sampleMean() - a.sampleMean(),
        Collections.unmodifiableSet(cautions));
  }
}
