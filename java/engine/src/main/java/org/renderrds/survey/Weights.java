package org.renderrds.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.renderrds.core.Later;
import org.renderrds.estimate.Reconstruction;
import org.renderrds.result.CellText;
import org.renderrds.result.Field;
import org.renderrds.result.Frame;
import org.renderrds.result.Result;
import org.renderrds.study.SizeRange;
import org.renderrds.table.Column;

/**
 * How many people each respondent stands for. The weights are the same for every outcome.
 *
 * <p>Respondent j was exposed to recruitment in proportion to
 *
 * <pre>
 *   x_j = degree_j · (1 + 2 Σ_k 0.7^distance(j, k) / median degree)
 * </pre>
 *
 * over the others k of their tree: where a tree is dense, more of a person's contacts held coupons.
 * As in successive sampling (Gile 2011), j was then sampled with the chance π_j = 1 − exp(−λ x_j),
 * where λ makes the weights 1 / π_j sum to the population's size. With no size, the weights are in
 * proportion to 1 / x_j, and sum to the number of respondents.
 */
public final class Weights {
  /** Chosen on simulated studies on public networks. Its standard deviation is as large again. */
  private static final double CROWDING = 2;

  private static final double CROWDING_DECAY = 0.7;

  /** The power of the degree that leaves no bias is 1 ± about this much, over public networks. */
  private static final double POWER_SPREAD = 0.1;

  /** As in a fit, a size given as one number is right to within this factor. */
  private static final double ROUGH_SIZE = 2;

  /** The standard deviations in a 95% range. */
  private static final double SPAN_OF_RANGE = 3.92;

  private static final int MOST_STAGES = 100;

  /** Two other sets of weights, so many standard deviations of an assumption apart. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Alternatives(double[] low, double[] high, double span) {}

  final Forest forest;

  /** By order of entry, as are the others. */
  final double[] weight;

  final double[] inverseDegree;

  /** The chance π of being sampled; 0 with no size. */
  final double[] chance;

  final List<Alternatives> alternatives = new ArrayList<>();

  /** The weights of the first so many respondents, had the study ended there. */
  final Later<List<double[]>> stages;

  private final Result fit;
  private final double medianDegree;
  private final Optional<SizeRange> size;

  public Weights(Result fit) {
    this.fit = fit;
    forest = new Forest(fit);
    size = populationSize(fit);
    int[] degree = fit.frame("nodes").counts("degree");
    medianDegree =
        new Median().evaluate(Arrays.stream(degree).mapToDouble(d -> Math.max(d, 1)).toArray());
    inverseDegree =
        Arrays.stream(forest.rows()).mapToDouble(row -> 1.0 / Math.max(degree[row], 1)).toArray();
    double middle = size.map(SizeRange::middle).orElse(Double.POSITIVE_INFINITY);
    weight = weights(1, CROWDING, middle);
    stages = new Later<>(() -> weightsAtStages(middle));
    chance = Arrays.stream(weight).map(w -> size.isPresent() ? 1 / w : 0).toArray();
    alternatives.add(
        new Alternatives(
            weights(1 - POWER_SPREAD, CROWDING, middle),
            weights(1 + POWER_SPREAD, CROWDING, middle),
            2));
    alternatives.add(new Alternatives(weights(1, 0, middle), weights(1, 2 * CROWDING, middle), 2));
    if (size.isPresent()) {
      alternatives.add(
          new Alternatives(
              weights(1, CROWDING, size.get().low()),
              weights(1, CROWDING, size.get().high()),
              SPAN_OF_RANGE));
    }
  }

  /** The size that the fit estimated, or else was given. A size that it only assumed is none. */
  public Optional<SizeRange> populationSize() {
    return size;
  }

  /** {@code name}, {@code recruiter_used} and {@code weight}, by row of {@code nodes}. */
  public Frame table() {
    int[] rows = forest.rows();
    double[] byRow = new double[rows.length];
    for (int j = 0; j < rows.length; j++) {
      byRow[rows[j]] = weight[j];
    }
    return Frame.of(
        new Field.Respondents("name", IntStream.range(0, rows.length).toArray()),
        new Field.Values(recruiterIds().renamed("recruiter_used")),
        Field.numbers("weight", byRow));
  }

  /** The R package RDS wants every seed to have one and the same recruiter, who is nobody. */
  private Column recruiterIds() {
    Column ids = fit.ids();
    int[] recruiter = fit.frame("nodes").respondents("recruiter");
    Set<String> taken = new HashSet<>();
    IntStream.range(0, ids.size()).forEach(row -> taken.add(CellText.of(ids, row)));
    if (ids.type() == Column.Type.INTEGER || ids.type() == Column.Type.NUMBER) {
      int nobody =
          IntStream.iterate(0, id -> id - 1)
              .filter(id -> !taken.contains(Integer.toString(id)))
              .findFirst()
              .orElseThrow();
      return Column.ofNumbers(
          ids.name(),
          ids.type(),
          Arrays.stream(recruiter)
              .mapToDouble(row -> row == Field.NOBODY ? nobody : ids.number(row))
              .toArray());
    }
    StringBuilder nobody = new StringBuilder("seed");
    while (taken.contains(nobody.toString())) {
      nobody.append('_');
    }
    return Column.ofText(
        ids.name(),
        Arrays.stream(recruiter)
            .mapToObj(row -> row == Field.NOBODY ? nobody.toString() : CellText.of(ids, row))
            .toList());
  }

  private static Optional<SizeRange> populationSize(Result fit) {
    Frame parameters = fit.frame("parameters");
    for (int row = 0; row < parameters.nRows(); row++) {
      if (Reconstruction.POPULATION_SIZE.equals(parameters.values("parameter").text(row))) {
        return Optional.of(
            new SizeRange(
                parameters.values("lower").number(row),
                parameters.values("estimate").number(row),
                parameters.values("upper").number(row)));
      }
    }
    Object given = fit.settings().get(Reconstruction.POPULATION_SIZE);
    if (given == null) {
      return Optional.empty();
    }
    List<?> ends = given instanceof List<?> range ? range : List.of(given);
    double low = ((Number) ends.get(0)).doubleValue();
    double high = ((Number) ends.get(ends.size() - 1)).doubleValue();
    int n = fit.ids().size();
    return Optional.of(
        low < high
            ? new SizeRange(low, Math.sqrt(low * high), high)
            : new SizeRange(n + (low - n) / ROUGH_SIZE, low, n + (low - n) * ROUGH_SIZE));
  }

  private double[] weights(double power, double crowding, double population) {
    return successive(inverseExposures(power, crowding), population);
  }

  private List<double[]> weightsAtStages(double population) {
    double[] inverse = inverseExposures(1, CROWDING);
    int n = inverse.length;
    int nStages = Math.min(n, MOST_STAGES);
    return IntStream.rangeClosed(1, nStages)
        .mapToObj(stage -> successive(Arrays.copyOf(inverse, stage * n / nStages), population))
        .toList();
  }

  private double[] inverseExposures(double power, double crowding) {
    double[] ones = DoubleStream.generate(() -> 1).limit(forest.size()).toArray();
    double[] nearby = forest.decayedSums(ones, CROWDING_DECAY);
    return IntStream.range(0, forest.size())
        .mapToDouble(
            j -> Math.pow(inverseDegree[j], power) / (1 + crowding * nearby[j] / medianDegree))
        .toArray();
  }

  /** The weights of successive sampling, from 1 / x. */
  private static double[] successive(double[] inverse, double population) {
    int n = inverse.length;
    if (population <= n) {
      return DoubleStream.generate(() -> 1).limit(n).toArray();
    }
    double total = StatUtils.sum(inverse);
    if (Double.isInfinite(population)) {
      return Arrays.stream(inverse).map(each -> each * n / total).toArray();
    }
    // The sum of the weights is convex and falling in λ, and too large at this start. So Newton's
    // steps rise to the root and never pass it.
    double rate = total / population;
    double[] weights = new double[n];
    while (true) {
      double slope = 0;
      for (int j = 0; j < n; j++) {
        weights[j] = -1 / Math.expm1(-rate / inverse[j]);
        slope += weights[j] * (weights[j] - 1) / inverse[j];
      }
      double excess = StatUtils.sum(weights) - population;
      if (!(excess > 1e-10 * population)) {
        return weights;
      }
      rate += excess / slope;
    }
  }
}
