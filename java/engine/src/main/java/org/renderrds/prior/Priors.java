package org.renderrds.prior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.renderrds.core.InputException;
import org.renderrds.core.Note;
import org.renderrds.core.Workers;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Study;

/** The priors by name. */
public final class Priors {
  public static final List<String> NAMES =
      List.of("local", "configuration", "erdos_renyi", "uniform");

  /** A total needs fewer pairs listed than a ranking does. */
  private static final int BUDGET_FOR_A_COUNT = 80_000;

  private Priors() {}

  /** The prior for the posterior method, with the covariates and known pairs worked in. */
  public static GraphPrior overGraphs(
      String name,
      Study study,
      Knowledge knowledge,
      OptionalDouble tieProbability,
      Workers workers) {
    WeightRule rule = rule(name, study, knowledge, tieProbability);
    return overGraphs(rule, study, knowledge, workers, PairListing.DEFAULT_BUDGET);
  }

  /** The hidden ties that a prior expects at level 0, known ties included. */
  public static double expectedTies(
      String name,
      Study study,
      Knowledge knowledge,
      OptionalDouble tieProbability,
      Workers workers) {
    WeightRule rule = rule(name, study, knowledge, tieProbability);
    GraphPrior prior = overGraphs(rule, study, knowledge, workers, BUDGET_FOR_A_COUNT);
    int[] free = knowledge.freeDegrees(study);
    MeanField field = new MeanField(prior.pairing(), free, prior.weights().nListed());
    field.solve(prior.weights(), 0, workers.monitor());
    return Math.min(field.expectedTies(), Arrays.stream(free).sum() / 2.0)
        + knowledge.ties().size();
  }

  private static GraphPrior overGraphs(
      WeightRule rule, Study study, Knowledge knowledge, Workers workers, int budget) {
    PairWeights weights = PairListing.of(study, knowledge, rule, workers, budget);
    boolean clustered = rule instanceof LocalPrior;
    List<Note> warnings = new ArrayList<>(rule.warnings());
    if (!knowledge.covariates().isEmpty()) {
      Homophily homophily = new Homophily(study, knowledge.covariates(), workers.monitor());
      weights = homophily.applyTo(weights, clustered, workers.monitor());
      if (!homophily.unused().isEmpty()) {
        warnings.add(
            Note.aboutStudy(
                "covariates_unused",
                "These covariates had no effect on the ties, since recruiters and their recruits"
                    + " are not clearly alike in them once the others are allowed for: "
                    + String.join(", ", homophily.unused())
                    + ". They can be left out."));
      }
    }
    return new GraphPrior(
        weights, rule.pairing(), rule.levelSpread(), rule.sizeEffect(), clustered, warnings);
  }

  /** A prior of independent pairs, and the doubts about whether it suits the study. */
  public record ForAnnealing(IndependentOdds odds, List<Note> warnings) {}

  /**
   * The prior for annealing, which needs independent pairs: each has the odds that {@link
   * #overGraphs} gives it at level 0 while no other hidden tie is present.
   */
  public static ForAnnealing forAnnealing(
      String name,
      Study study,
      Knowledge knowledge,
      OptionalDouble tieProbability,
      Workers workers) {
    if (knowledge.covariates().isEmpty()
        && rule(name, study, knowledge, tieProbability) instanceof ConstantPrior constant
        && constant.pairing() == Pairing.INDEPENDENT) {
      double logOdds = Math.log(constant.weight());
      return new ForAnnealing((j, k) -> logOdds, List.of());
    }
    Knowledge unclosed = knowledge.withoutPairs();
    GraphPrior prior = overGraphs(name, study, unclosed, tieProbability, workers);
    IndependentOdds odds =
        (j, k) ->
            Math.log(
                prior.weights().weightOf(j, k)
                    * prior.pairing().factor(study.freeDegree(j))
                    * prior.pairing().factor(study.freeDegree(k)));
    return new ForAnnealing(odds, prior.warnings());
  }

  private static WeightRule rule(
      String name, Study study, Knowledge knowledge, OptionalDouble tieProbability) {
    return switch (name) {
      case "local" -> new LocalPrior(study, knowledge, Coefficients.shipped());
      case "configuration" -> ConstantPrior.configuration(study, knowledge);
      case "erdos_renyi" -> ConstantPrior.erdosRenyi(study, knowledge, tieProbability);
      case "uniform" -> ConstantPrior.uniform(study, knowledge);
      default ->
          throw new InputException(
              "There is no prior \""
                  + name
                  + "\". Set prior to one of: "
                  + String.join(", ", NAMES)
                  + ".");
    };
  }
}
