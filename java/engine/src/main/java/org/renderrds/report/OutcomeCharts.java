package org.renderrds.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.renderrds.result.CellText;
import org.renderrds.result.Frame;
import org.renderrds.survey.Diagnosis;
import org.renderrds.survey.Interval;

/**
 * Whether an estimate has settled, and whether the trees agree. The packages' plots step from
 * person to person, which shows each one's outcome. These move by groups.
 */
final class OutcomeCharts {
  private static final int LEAST_STEP = 20;
  private static final int MOST_TREES = 12;

  private final Diagnosis diagnosis;
  private final String label;
  private final double[] series;
  private final Respondents people;

  OutcomeCharts(Outcome outcome, Respondents people) {
    this.people = people;
    diagnosis = outcome.main().diagnosis();
    label = Prose.capitalised(outcome.label(diagnosis));
    series = outcome.series(diagnosis);
  }

  String convergence() {
    Frame curve = diagnosis.convergence();
    int[] sizes = curve.counts("respondents");
    // Steps count all respondents, so they are longer where few have a value.
    double known = (double) values(row -> true).length / series.length;
    List<Integer> kept = new ArrayList<>();
    for (int i = sizes.length - 1, next = Integer.MAX_VALUE; i >= 0; i--) {
      double estimate = curve.values("estimate").number(i);
      boolean mixed =
          !diagnosis.isShare()
              || known * sizes[i] * Math.min(estimate, 1 - estimate) >= Trait.FEWEST;
      if (mixed && known * Math.min(sizes[i], next - sizes[i]) >= LEAST_STEP) {
        kept.add(0, i);
        next = sizes[i];
      }
    }
    if (kept.size() < 3) {
      return "";
    }
    double[] estimates = kept.stream().mapToDouble(curve.values("estimate")::number).toArray();
    Chart chart =
        chart(
            "Respondents, in order of entry",
            kept.stream().map(i -> CellText.rounded(sizes[i])).toList(),
            estimates);
    chart.line("curve", estimates);
    return chart.figure(
        label + ", as the sample grew",
        "Blue: the estimate so far. Grey: the final estimate and its 95% interval.");
  }

  /** The smaller trees stand together, and take in larger ones until they too give nobody away. */
  String byTree() {
    List<Integer> apart =
        IntStream.range(0, Math.min(MOST_TREES, people.treeSizes.length))
            .filter(tree -> hideEachOther(values(row -> people.tree[row] == tree)))
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    IntPredicate inRest = row -> !apart.contains(people.tree[row]);
    while (!apart.isEmpty() && values(inRest).length > 0 && !hideEachOther(values(inRest))) {
      apart.remove(apart.size() - 1);
    }
    List<String> labels = new ArrayList<>(apart.stream().map(tree -> "" + (tree + 1)).toList());
    List<double[]> groups =
        new ArrayList<>(
            apart.stream().map(tree -> values(row -> people.tree[row] == tree)).toList());
    if (values(inRest).length > 0) {
      labels.add("rest");
      groups.add(values(inRest));
    }
    if (groups.size() < 2) {
      return "";
    }
    double[] means = groups.stream().mapToDouble(StatUtils::mean).toArray();
    Chart chart = chart("Seed's tree, largest first", labels, means);
    IntStream.range(0, means.length).forEach(i -> chart.dot(i, means[i]));
    return chart.figure(
        label + ", by seed's tree",
        "Dots: each tree's own figure, unweighted. Grey: the estimate and its 95% interval.");
  }

  /** Whether enough of them differ from their commonest value. */
  private static boolean hideEachOther(double[] values) {
    List<String> texts = Arrays.stream(values).mapToObj(Double::toString).toList();
    return values.length >= 2 * Trait.FEWEST
        && values.length - Collections.max(Codes.counts(texts).values()) >= Trait.FEWEST;
  }

  private double[] values(IntPredicate rows) {
    return IntStream.range(0, series.length)
        .filter(rows)
        .mapToDouble(row -> series[row])
        .filter(Double::isFinite)
        .toArray();
  }

  private Chart chart(String axis, List<String> labels, double[] values) {
    Interval interval = diagnosis.estimate();
    double[] all =
        DoubleStream.concat(
                Arrays.stream(values), DoubleStream.of(interval.lower(), interval.upper()))
            .filter(Double::isFinite)
            .toArray();
    Chart chart =
        new Chart(axis, labels, StatUtils.min(all), StatUtils.max(all), diagnosis.isShare());
    if (Double.isFinite(interval.lower() + interval.upper())) {
      chart.interval(interval.lower(), interval.estimate(), interval.upper());
    }
    return chart;
  }
}
