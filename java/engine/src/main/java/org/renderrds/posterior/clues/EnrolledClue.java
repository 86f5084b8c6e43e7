package org.renderrds.posterior.clues;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.renderrds.core.Workers;
import org.renderrds.posterior.graph.Evidence;
import org.renderrds.prior.GraphPrior;
import org.renderrds.prior.MeanField;
import org.renderrds.prior.PairWeights;
import org.renderrds.process.Fieldwork;
import org.renderrds.study.Pairs;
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

  /** Answers unrelated to the ties reach this normal score in 1 study of 200. */
  private static final double LEAST_SCORE = 2.58;

  /** The share's logit is rounded to this, so that states can share tables. */
  private static final double STEP = 0.1;

  private final EntryOrder order;
  private final List<Integer> answers;
  private final int[] answering;
  private final ByLevel earlierTies;
  private final Marginal marginal;
  private final Map<Long, Awareness> tables = new ConcurrentHashMap<>();

  EnrolledClue(Fieldwork data, GraphPrior prior, List<Integer> answers, Workers workers) {
    this.answers = answers;
    order = new EntryOrder(data);
    answering =
        IntStream.range(0, data.n).filter(j -> answers.get(j) != Questionnaire.NO_ANSWER).toArray();
    earlierTies = new ByLevel(prior, data.free, field -> expect(prior.weights(), field), workers);
    double[] given = given();
    double[] expected = expectedAt(0);
    double total = StatUtils.sum(given) - Awareness.GUESSES * given.length;
    double scale = StatUtils.sum(given) / StatUtils.sum(expected);
    // The answers' scatter about the prior's expectations holds every source of noise.
    double variance = 1 + Math.pow(GUESSES_SPREAD * given.length, 2);
    for (int i = 0; i < given.length; i++) {
      variance += Math.pow(given[i] - scale * expected[i], 2);
    }
    double noise = Math.sqrt(variance);
    marginal =
        new Marginal(
            level -> {
              double ties = StatUtils.sum(expectedAt(level));
              return logit ->
                  Marginal.logNormal(logit, CENTRE, SPREAD)
                      + Marginal.logNormal(total, Marginal.share(logit) * ties, noise);
            },
            workers);
  }

  /** Whether the answers rise with the ties that the prior expects, beyond what a shuffle would. */
  boolean followsTheTies() {
    return answering.length > 2
        && new SpearmansCorrelation().correlation(given(), expectedAt(0))
                * Math.sqrt(answering.length - 1.0)
            > LEAST_SCORE;
  }

  private double[] given() {
    return Arrays.stream(answering).mapToDouble(answers::get).toArray();
  }

  private double[] expectedAt(double level) {
    double[] ofAll = earlierTies.at(level);
    return Arrays.stream(answering).mapToDouble(j -> ofAll[j]).toArray();
  }

  private double[] expect(PairWeights weights, MeanField field) {
    double[] earlier = new double[answers.size()];
    MeanField.Visitor tally =
        (j, k, pair, ties) -> {
          double chance = order.chanceBefore(j, k);
          earlier[k] += ties * chance;
          earlier[j] += ties * (1 - chance);
        };
    field.forEachPair(weights, tally);
    Pairs known = order.data().knownTies;
    for (int i = 0; i < known.size(); i++) {
      tally.visit(known.first(i), known.second(i), -1, 1);
    }
    return earlier;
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
    Arrays.fill(factor, 1);
    for (int j : answering) {
      factor[j] = (answers.get(j) + 1) / (share * expected[j] + Awareness.GUESSES + 1);
    }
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
