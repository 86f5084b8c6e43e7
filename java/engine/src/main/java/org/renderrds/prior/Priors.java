package org.renderrds.prior;

import java.util.ArrayList;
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

  private Priors() {}

  /** The prior for the posterior method, with the covariates and known pairs worked in. */
  public static GraphPrior overGraphs(
      String name,
      Study study,
      Knowledge knowledge,
      OptionalDouble tieProbability,
      Workers workers) {
    PriorModel model = model(name, study, knowledge, tieProbability);
    PairWeights weights =
        PairListing.of(study, knowledge, model, workers, PairListing.DEFAULT_BUDGET);
    List<Note> warnings = new ArrayList<>(model.warnings());
    if (!knowledge.covariates().isEmpty()) {
      Homophily homophily = new Homophily(study, knowledge.covariates(), workers.monitor());
      weights = homophily.applyTo(weights, model instanceof LocalPrior, workers.monitor());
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
    return new GraphPrior(weights, model.pairing(), model.levelSpread(), warnings);
  }

  /**
   * The prior for annealing, which needs independent pairs: each has the odds that {@link
   * #overGraphs} gives it at level 0 while no other hidden tie is present.
   */
  public static PairPrior named(
      String name,
      Study study,
      Knowledge knowledge,
      OptionalDouble tieProbability,
      Workers workers) {
    if (knowledge.covariates().isEmpty()
        && model(name, study, knowledge, tieProbability) instanceof ConstantPrior constant
        && constant.pairing() == Pairing.INDEPENDENT) {
      double logOdds = Math.log(constant.weight());
      return (j, k) -> logOdds;
    }
    Knowledge unclosed = knowledge.withoutPairs();
    GraphPrior prior = overGraphs(name, study, unclosed, tieProbability, workers);
    return (j, k) ->
        Math.log(
            prior.weights().weightOf(j, k)
                * prior.pairing().factor(study.freeDegree(j))
                * prior.pairing().factor(study.freeDegree(k)));
  }

  private static PriorModel model(
      String name, Study study, Knowledge knowledge, OptionalDouble tieProbability) {
    return switch (name) {
      case "local" -> new LocalPrior(study, knowledge.populationSize(), Coefficients.shipped());
      case "configuration" -> ConstantPrior.configuration(study, knowledge);
      case "erdos_renyi" -> ConstantPrior.erdosRenyi(study, knowledge, tieProbability);
      case "uniform" -> ConstantPrior.uniform();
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
