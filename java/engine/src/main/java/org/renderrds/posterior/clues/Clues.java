package org.renderrds.posterior.clues;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.apache.commons.math3.special.Erf;
import org.renderrds.core.Note;
import org.renderrds.core.Rng;
import org.renderrds.core.Workers;
import org.renderrds.estimate.Estimate;
import org.renderrds.estimate.Reconstruction;
import org.renderrds.mcmc.Quantity;
import org.renderrds.posterior.graph.Evidence;
import org.renderrds.posterior.graph.TieProposal;
import org.renderrds.posterior.parameters.Level;
import org.renderrds.posterior.parameters.State;
import org.renderrds.prior.GraphPrior;
import org.renderrds.prior.PairWeights;
import org.renderrds.process.Fieldwork;
import org.renderrds.study.ContactCodes;
import org.renderrds.study.Knowledge;

/**
 * The prior, and all the evidence but the times. Each {@link Clue} narrows the level before the
 * first stage samples it, and gives the second stage its term.
 */
public final class Clues {
  private static final int LEVEL_CELLS = 600;

  /** The random stream of the clues' rows, apart from those of the chains and the checks. */
  private static final long STREAM = 3L << 32;

  private final Fieldwork data;
  private final Workers workers;
  private final List<Clue> clues = new ArrayList<>();
  private final List<Note> warnings = new ArrayList<>();
  private final Level level;
  private final Optional<PopulationSize> size;
  private GraphPrior prior;
  private Optional<DoubleUnaryOperator> likelihoodOfSize = Optional.empty();

  /** {@code open} gives the prior that knows none of the known pairs. */
  public Clues(
      Fieldwork data,
      Knowledge knowledge,
      GraphPrior given,
      Supplier<GraphPrior> open,
      Workers workers) {
    this.data = data;
    this.workers = workers;
    prior = given;
    if (knowledge.ties().size() > 0 && prior.levelSpread() > 0) {
      addKnownPairs(knowledge, open.get());
    }
    knowledge.questionnaire().codes().ifPresent(this::addCodes);
    if (!knowledge.questionnaire().enrolled().isEmpty()) {
      addEnrolled(knowledge.questionnaire().enrolled());
    }
    Level narrowed = narrowed(Level.of(prior.levelSpread()));
    level = data.hasCoarseTimes() ? narrowed.deafToTimes() : narrowed;
    size =
        likelihoodOfSize
            .or(() -> knowledge.sizeRange().map(range -> any -> 0))
            .map(likelihood -> new PopulationSize(prior.sizeEffect(), data.n, likelihood));
  }

  private void addKnownPairs(Knowledge knowledge, GraphPrior open) {
    if (knowledge.nonTies().size() > 0) {
      CheckedPairs checked = new CheckedPairs(data.study, knowledge, open, workers);
      if (checked.isPlausible()) {
        clues.add(checked);
        return;
      }
      warn(
          "known_pairs_picked",
          "Far more of the known pairs are tied than checking pairs blindly would find. So the"
              + " known ties were taken only as a floor under the number of ties. If they were"
              + " checked blindly, add all those found untied to known_non_ties.");
    }
    clues.add(new KnownFloor(data, prior, open, workers));
  }

  private void addCodes(ContactCodes codes) {
    Optional<Naming> naming = Naming.learn(data.study, codes);
    if (naming.isEmpty()) {
      warn(
          "hashes_uninformative",
          "The contact hashes were left out: recruiters and their recruits do not clearly name each"
              + " other more often than any two respondents. Check that own and contacts' hashes"
              + " are made in one way, and stand in the right rows. Or set contact_hashes to"
              + " false.");
      return;
    }
    Matches matches = new Matches(data, codes, naming.get());
    Reshaping reshaping = new Reshaping(data, prior, matches, workers);
    prior = prior.with(reshaping.weights());
    clues.add(new CodeClue(data, prior, matches, reshaping, workers));
    // Without clustering, all the matches already speak of the size by way of the level.
    boolean throughLevel = !prior.clustered() && prior.levelSpread() > 0;
    likelihoodOfSize =
        Optional.of(
            throughLevel
                ? any -> 0
                : reshaping.betweenTrees.logLikelihoodOfSize(
                    data.free, reshaping.weights(), reshaping.field));
  }

  private void addEnrolled(List<Integer> answers) {
    EarlierTies earlier = new EarlierTies(data, prior, answers, workers);
    if (earlier.followTheTies()) {
      prior = prior.clustered() ? prior.with(earlier.reshaped()) : prior;
      clues.add(new EnrolledClue(earlier, prior, workers));
    } else {
      warn(
          "enrolled_uninformative",
          "The answers on contacts enrolled were left out: they are not clearly higher for those who"
              + " should know more earlier respondents. Either the sample holds few ties, or the"
              + " column is not that question, or stands in the wrong rows. Check it, or set"
              + " contacts_enrolled to false.");
    }
  }

  private void warn(String code, String message) {
    warnings.add(Note.aboutStudy(code, message));
  }

  private Level narrowed(Level before) {
    if (clues.isEmpty() || !before.varies()) {
      return before;
    }
    List<DoubleUnaryOperator> likelihoods =
        clues.stream().map(clue -> Gridded.blurred(clue::logLikelihood, clue.error())).toList();
    Gridded density =
        new Gridded(
            -Marginal.FARTHEST,
            Marginal.FARTHEST,
            LEVEL_CELLS,
            x ->
                Marginal.logNormal(x, 0, prior.levelSpread())
                    + likelihoods.stream().mapToDouble(each -> each.applyAsDouble(x)).sum());
    return new Level(
        score -> density.quantile(Erf.erfc(-score / Math.sqrt(2)) / 2), before.error(), true);
  }

  /** As the answers reshaped it. */
  public GraphPrior prior() {
    return prior;
  }

  public Level level() {
    return level;
  }

  public List<Evidence> terms() {
    return clues.stream().flatMap(clue -> clue.terms().stream()).toList();
  }

  public TieProposal newProposal() {
    PairWeights guide = prior.weights();
    for (Clue clue : clues) {
      guide = clue.guide(guide, level.centre());
    }
    return new TieProposal(prior, guide, level.centre(), data.free, workers.monitor());
  }

  /** The rows that the clues and the size add to a fit's parameters. */
  public List<Quantity> rows(List<List<State>> states, long seed) {
    List<Clue.Row> rows = new ArrayList<>();
    clues.forEach(clue -> rows.addAll(clue.rows()));
    size.ifPresent(
        known ->
            rows.add(
                new Clue.Row(
                    Reconstruction.POPULATION_SIZE,
                    (state, rng) -> known.draw(state.level(), rng))));
    Rng rng = Rng.stream(seed, STREAM);
    return rows.stream()
        .map(
            row ->
                Quantity.of(row.name(), states, state -> row.draw().applyAsDouble(state, rng), 0))
        .toList();
  }

  /** Whether hashes point to the ties themselves. */
  public boolean showTies() {
    return clues.stream().anyMatch(CodeClue.class::isInstance);
  }

  /** The clues that were used, in words. */
  public List<String> names() {
    return clues.stream().map(Clue::name).toList();
  }

  /** What was believed of the size before any data, if the fit estimates it. */
  public Optional<Estimate> sizeBefore() {
    return size.map(PopulationSize::prior);
  }

  /** One for each clue that could not be used as it was given. */
  public List<Note> warnings() {
    return warnings;
  }
}
