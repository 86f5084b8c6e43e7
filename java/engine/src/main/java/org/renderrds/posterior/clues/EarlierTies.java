package org.renderrds.posterior.clues;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.renderrds.core.Workers;
import org.renderrds.prior.GraphPrior;
import org.renderrds.prior.MeanField;
import org.renderrds.prior.PairWeights;
import org.renderrds.process.Fieldwork;
import org.renderrds.study.Pairs;
import org.renderrds.study.Questionnaire;
import org.renderrds.study.Study;

/** The answers on contacts enrolled, beside the ties to earlier entrants that a prior expects. */
final class EarlierTies {
  /** Answers unrelated to the ties reach this normal score in 1 study of 100. */
  private static final double LEAST_SCORE = 2.33;

  /** The shapes of the gamma multipliers: on a person's ties to earlier entrants, and to later. */
  private static final double SHAPE_BACK = 1;

  private static final double SHAPE_FORWARD = 2;

  /** That of a part of a tree, in which an answer counts for less with each step away. */
  private static final double SHAPE_AROUND = 4;

  private static final double DECAY = 0.6;

  final EntryOrder order;

  /** Each at most the respondent's degree. */
  final List<Integer> answers;

  /** Each respondent's answer; 0 for none. */
  final double[] given;

  /** Each respondent's expected ties at level 0, scaled to the answers' total; 0 for no answer. */
  final double[] expected;

  /** Cut off at the degrees, even shuffled answers would follow the ties. */
  private final List<Integer> asGiven;

  private final PairWeights weights;

  EarlierTies(Fieldwork data, GraphPrior prior, List<Integer> asGiven, Workers workers) {
    this.asGiven = asGiven;
    answers =
        IntStream.range(0, data.n)
            .mapToObj(j -> Math.min(asGiven.get(j), data.study.degree(j)))
            .toList();
    order = new EntryOrder(data);
    weights = prior.weights();
    MeanField field = new MeanField(prior.pairing(), data.free, weights.nListed());
    field.solve(weights, 0, workers.monitor());
    given = answers.stream().mapToDouble(answer -> Math.max(answer, 0)).toArray();
    double[] ties = expect(weights, field);
    double scale = StatUtils.sum(given) / (StatUtils.sum(ties) + 1e-9);
    expected = Arrays.stream(ties).map(each -> each * scale).toArray();
  }

  IntStream answering() {
    return IntStream.range(0, given.length).filter(j -> answers.get(j) != Questionnaire.NO_ANSWER);
  }

  /** Each respondent's ties to earlier entrants, known ones included; 0 for no answer. */
  double[] expect(PairWeights someWeights, MeanField field) {
    double[] earlier = new double[answers.size()];
    MeanField.Visitor tally =
        (j, k, pair, ties) -> {
          double chance = order.chanceBefore(j, k);
          earlier[k] += ties * chance;
          earlier[j] += ties * (1 - chance);
        };
    field.forEachPair(someWeights, tally);
    Pairs known = order.data().knownTies;
    for (int i = 0; i < known.size(); i++) {
      tally.visit(known.first(i), known.second(i), -1, 1);
    }
    Arrays.setAll(earlier, j -> answers.get(j) == Questionnaire.NO_ANSWER ? 0 : earlier[j]);
    return earlier;
  }

  /** Whether the answers rise with the expected ties, beyond what a shuffle would. */
  boolean followTheTies() {
    double[] x = answering().mapToDouble(j -> Math.log1p(asGiven.get(j))).toArray();
    double[] y = answering().mapToDouble(j -> Math.log(Awareness.GUESSES + expected[j])).toArray();
    return x.length > 2
        && new PearsonsCorrelation().correlation(x, y) * Math.sqrt(x.length - 1.0) > LEAST_SCORE;
  }

  /**
   * People, and parts of trees, differ in their ties far more than the prior can foresee. So each
   * has a gamma multiplier with mean 1, and the weights take its mean given the answers: (shape +
   * answered) / (shape + expected).
   */
  PairWeights reshaped() {
    double[] givenAround = around(given);
    double[] expectedAround = around(expected);
    double[] back = new double[given.length];
    double[] forward = new double[given.length];
    for (int j = 0; j < given.length; j++) {
      double local = (SHAPE_AROUND + givenAround[j]) / (SHAPE_AROUND + expectedAround[j]);
      back[j] = local * (SHAPE_BACK + given[j]) / (SHAPE_BACK + local * expected[j]);
      forward[j] = local * (SHAPE_FORWARD + given[j]) / (SHAPE_FORWARD + local * expected[j]);
    }
    return weights.reweighed(
        (j, k, pair) -> {
          double chance = order.chanceBefore(j, k);
          return chance * forward[j] * back[k] + (1 - chance) * back[j] * forward[k];
        },
        j -> (back[j] + forward[j]) / 2);
  }

  /** Σ DECAY^distance · value over the others in each one's tree: up the trees, and then down. */
  private double[] around(double[] values) {
    Study study = order.data().study;
    double[] sums = values.clone();
    for (int k = values.length - 1; k >= 0; k--) {
      if (!study.isSeed(k)) {
        sums[study.recruiter(k)] += DECAY * sums[k];
      }
    }
    for (int k = 0; k < values.length; k++) {
      if (!study.isSeed(k)) {
        sums[k] += DECAY * (sums[study.recruiter(k)] - DECAY * sums[k]);
      }
    }
    Arrays.setAll(sums, j -> sums[j] - values[j]);
    return sums;
  }
}
