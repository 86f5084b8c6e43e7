package org.renderrds.tools;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.renderrds.core.Rng;
import org.renderrds.prior.Coefficients;
import org.renderrds.prior.PairFeatures;
import org.renderrds.prior.Perceptron;

/**
 * Fits the local prior's two networks: one that weighs pairs, and one that sets a study's level.
 * Every fit starts from the same weights, which have seen synthetic networks alone, so that each
 * real network can still be left out.
 */
final class PriorFit {
  /** The typical degrees of this share of the studies count as usual. */
  private static final double USUAL_PERCENTILE = 99.5;

  private static final int REAL_PER_SYNTHETIC = 2;

  private final List<PairSample> synthetic;
  private final int steps;
  private final Perceptron start;

  PriorFit(List<PairSample> synthetic, int steps) {
    this.synthetic = synthetic;
    this.steps = steps;
    Rng rng = new Rng(3);
    Perceptron untrained =
        Trainer.untrained(rng, PairFeatures.N_OF_PAIR + PairFeatures.N_OF_STUDY, 32, 16, 2);
    start =
        synthetic.isEmpty()
            ? untrained
            : Trainer.fit(
                untrained, List.of(synthetic), new Trainer.Schedule(steps, 4, 0.008, 0.1), rng);
  }

  /** Takes each real network's studies. */
  Coefficients fit(List<String> names, List<List<PairSample>> real) {
    Rng rng = new Rng(4);
    Perceptron pairs =
        Trainer.fit(
            start, groups(real, synthetic), new Trainer.Schedule(steps, 4, 0.005, 0.05), rng);
    Function<List<PairSample>, List<LevelSample>> levels =
        samples -> samples.stream().map(sample -> LevelSample.of(sample, pairs)).toList();
    // The level is learnt from one number a network, so it needs far more noise than the pairs do.
    // Backpropagation takes units two at a time, so it has a second output that nothing uses.
    Perceptron level =
        Trainer.fit(
            Trainer.untrained(rng, PairFeatures.N_OF_STUDY, 16, 2),
            groups(real.stream().map(levels).toList(), levels.apply(synthetic)),
            new Trainer.Schedule(Math.min(steps, 2500), 200, 0.005, 0.35),
            rng);
    double[] degrees =
        Stream.concat(real.stream().flatMap(List::stream), synthetic.stream())
            .mapToDouble(sample -> sample.typicalDegree)
            .toArray();
    return new Coefficients(
        names, Math.ceil(StatUtils.percentile(degrees, USUAL_PERCENTILE)), pairs, level);
  }

  /** The real networks count equally, and together twice as much as the synthetic ones. */
  private static <T> List<List<T>> groups(List<List<T>> real, List<T> made) {
    List<List<T>> groups = new ArrayList<>();
    for (List<T> network : real) {
      groups.addAll(Collections.nCopies(REAL_PER_SYNTHETIC, network));
      groups.add(made.isEmpty() ? network : made);
    }
    return groups;
  }
}
