package org.renderrds.posterior.clues;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.renderrds.core.Workers;
import org.renderrds.posterior.graph.Evidence;
import org.renderrds.prior.GraphPrior;
import org.renderrds.prior.PairWeights;
import org.renderrds.study.Questionnaire;

/**
 * The answers on contacts enrolled. Their unknown is the logit of the share of such contacts that
 * people know of. Only the product of that share and the number of ties shows in the answers, so
 * the level is informed by their total alone, and its doubt is mostly the share's prior.
 */
final class EnrolledClue implements Clue {
  /** The share's logit is normal: it lies between 0.28 and 0.9, 19 times in 20. */
  private static final double CENTRE = 0.6;

  private static final double SPREAD = 0.8;
  private static final double ERROR = 0.2;

  /** The doubt about the mean number of guesses. */
  private static final double GUESSES_SPREAD = 0.1;

  /** The share's logit is rounded to this, so that states can share tables. */
  private static final double STEP = 0.1;

  private final EntryOrder order;
  private final List<Integer> answers;
  private final ByLevel earlierTies;
  private final Marginal marginal;
  private final Map<Long, Awareness> tables = new ConcurrentHashMap<>();

  /** The prior is the one that the answers reshaped. */
  EnrolledClue(EarlierTies before, GraphPrior prior, Workers workers) {
    answers = before.answers;
    order = before.order;
    earlierTies =
        new ByLevel(
            prior, order.data().free, field -> before.expect(prior.weights(), field), workers);
    double nAnswers = (double) before.answering().count();
    double total = StatUtils.sum(before.given) - Awareness.GUESSES * nAnswers;
    // The answers' scatter about the prior's expectations holds every source of noise.
    double noise =
        Math.sqrt(
            1
                + Math.pow(GUESSES_SPREAD * nAnswers, 2)
                + Math.pow(MathArrays.distance(before.given, before.expected), 2));
    marginal =
        new Marginal(
            level -> {
              double ties = StatUtils.sum(earlierTies.at(level));
              return logit ->
                  Marginal.logNormal(logit, CENTRE, SPREAD)
                      + Marginal.logNormal(total, Marginal.share(logit) * ties, noise);
            },
            workers);
  }

  @Override
  public String name() {
    return "the answers on contacts enrolled";
  }

  @Override
  public double logLikelihood(double level) {
    return marginal.logDensity(level);
  }

  @Override
  public double error() {
    return ERROR;
  }

  @Override
  public List<Evidence> terms() {
    return List.of(
        (state, ties, rng) -> {
          long step = Math.round(marginal.draw(state.level(), rng) / STEP);
          Awareness awareness =
              tables.computeIfAbsent(
                  step, key -> new Awareness(answers, Marginal.share(key * STEP)));
          return new EnrolledTerm(order, awareness).withAll(ties);
        });
  }

  @Override
  public PairWeights guide(PairWeights weights, double level) {
    double share = Marginal.share(marginal.mode(level));
    double[] expected = earlierTies.at(level);
    double[] factor = new double[expected.length];
    Arrays.setAll(
        factor,
        j ->
            answers.get(j) == Questionnaire.NO_ANSWER
                ? 1
                : (answers.get(j) + 1) / (share * expected[j] + Awareness.GUESSES + 1));
    return weights.reweighed(
        (j, k, pair) -> factor[j] + order.chanceBefore(j, k) * (factor[k] - factor[j]), j -> 1);
  }

  @Override
  public List<Row> rows() {
    return List.of(
        new Row(
            "enrolled_share", (state, rng) -> Marginal.share(marginal.draw(state.level(), rng))));
  }
}
