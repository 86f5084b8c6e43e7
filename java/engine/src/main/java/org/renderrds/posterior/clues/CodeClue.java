package org.renderrds.posterior.clues;

import java.util.Arrays;
import java.util.List;
import org.renderrds.core.Workers;
import org.renderrds.posterior.graph.Evidence;
import org.renderrds.prior.GraphPrior;
import org.renderrds.prior.PairWeights;
import org.renderrds.process.Fieldwork;
import org.renderrds.study.ContactCodes;

/** The contact hashes. Their unknown is the recall's logit; the collision rate is held fixed. */
final class CodeClue implements Clue {
  /** The level's error, where ties grow in proportion to e^level. Full degrees make it larger. */
  private static final double ERROR = 0.25;

  private final Matches matches;
  private final BetweenTrees betweenTrees;
  private final Marginal marginal;
  private final double error;

  /** The prior is the reshaped one. */
  CodeClue(
      Fieldwork data, GraphPrior prior, Matches matches, Reshaping reshaping, Workers workers) {
    this.matches = matches;
    betweenTrees = reshaping.betweenTrees;
    double rate = betweenTrees.rate();
    // The level only scales the fitted ties. Its effect on where they fall is too unsure to use.
    double[] fitted = matches.expectations(prior.weights(), reshaping.field);
    double nFitted = reshaping.field.expectedTies() + Double.MIN_NORMAL;
    ByLevel total = ByLevel.ofTotal(prior, data.free, workers);
    marginal =
        new Marginal(
            level -> {
              double scale = total.at(level)[0] / nFitted;
              double[] atLevel = Arrays.stream(fitted).map(ties -> scale * ties).toArray();
              return logit ->
                  matches.naming.logDensity(logit)
                      + matches.logLikelihood(atLevel, Marginal.share(logit), rate);
            },
            workers);
    double sure = 1;
    double doubtful = 0;
    for (double tied : reshaping.tied) {
      sure += tied * tied;
      doubtful += tied * (1 - tied);
    }
    double growth =
        Math.log(total.at(reshaping.level() + 0.5)[0] / total.at(reshaping.level() - 0.5)[0]);
    // The likeliest level falls by doubtful / sure for each unit of the log collision rate.
    error =
        Math.hypot(
            ERROR / Math.sqrt(Math.max(growth, 0.1)), betweenTrees.rateSpread() * doubtful / sure);
  }

  @Override
  public String name() {
    return "the contact hashes";
  }

  @Override
  public double logLikelihood(double level) {
    return marginal.logDensity(level);
  }

  @Override
  public double error() {
    return error;
  }

  @Override
  public List<Evidence> terms() {
    return List.of((state, ties, rng) -> term(marginal.draw(state.level(), rng)).withAll(ties));
  }

  @Override
  public PairWeights guide(PairWeights weights, double level) {
    CodeTerm term = term(marginal.mode(level));
    double recall = Marginal.share(marginal.mode(level));
    return weights.reweighed(
        (j, k, pair) -> term.ratio(j, k, 0), j -> 1 - recall * matches.naming.share(j));
  }

  @Override
  public List<Row> rows() {
    return List.of(
        new Row("hash_recall", (state, rng) -> Marginal.share(marginal.draw(state.level(), rng))),
        new Row(
            "hash_collision",
            (state, rng) ->
                Math.min(
                    1,
                    betweenTrees.rate()
                        * Math.exp(betweenTrees.rateSpread() * rng.nextGaussian()))));
  }

  private CodeTerm term(double logitRecall) {
    ContactCodes codes = matches.codes;
    double recall = Marginal.share(logitRecall);
    double[] missed = new double[codes.size()];
    Arrays.setAll(missed, j -> 1 - recall * matches.naming.share(j));
    return new CodeTerm(
        codes,
        missed,
        (j, k) -> 1 - 1 / (1 + betweenTrees.rate() * matches.accident(j, k)),
        matches.explained);
  }
}
