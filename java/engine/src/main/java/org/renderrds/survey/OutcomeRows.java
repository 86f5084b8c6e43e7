package org.renderrds.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.math3.stat.StatUtils;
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
    int[] known = outcome.known();
    TreeCorrelation correlation = correlationWithin(List.of(known));
    WeightedMean all = new WeightedMean(y, isShare, known, weights, correlation);
    diagnosis = new Diagnosis(outcome, value, weights, correlation, all);
    rows.add(row(Kind.OVERALL, "all", all, y.length));
  }

  private void addGroups(Variable groups) {
    List<int[]> members = new ArrayList<>();
    for (int level = 0; level < groups.levels().size(); level++) {
      members.add(
          Arrays.stream(groups.withLevel(level)).filter(j -> !Double.isNaN(y[j])).toArray());
    }
    TreeCorrelation correlation = correlationWithin(members);
    List<WeightedMean> means = new ArrayList<>();
    List<OutcomeEstimate> ofGroups = new ArrayList<>();
    for (int level = 0; level < members.size(); level++) {
      WeightedMean mean = new WeightedMean(y, isShare, members.get(level), weights, correlation);
      means.add(mean);
      ofGroups.add(
          row(Kind.GROUP, groups.levels().get(level), mean, groups.withLevel(level).length));
    }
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
      double mean = StatUtils.mean(Arrays.stream(members).mapToDouble(j -> y[j]).toArray());
      Arrays.stream(members).forEach(j -> residuals[j] = y[j] - mean);
    }
    return new TreeCorrelation(weights.forest, residuals);
  }

  private OutcomeEstimate row(Kind kind, String group, WeightedMean mean, int nRespondents) {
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
        nRespondents - mean.n,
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
