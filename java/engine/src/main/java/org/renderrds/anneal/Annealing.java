package org.renderrds.anneal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.renderrds.core.Monitor;
import org.renderrds.core.Note;
import org.renderrds.core.Workers;
import org.renderrds.estimate.Estimate;
import org.renderrds.estimate.Reconstruction;
import org.renderrds.estimate.ScoredPairs;
import org.renderrds.estimate.Trace;
import org.renderrds.likelihood.Exposure;
import org.renderrds.likelihood.GraphLikelihood;
import org.renderrds.likelihood.ParameterFit;
import org.renderrds.likelihood.ParameterSearch;
import org.renderrds.prior.IndependentOdds;
import org.renderrds.process.FittedProcess;
import org.renderrds.process.Recruiters;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;
import org.renderrds.waiting.Families;
import org.renderrds.waiting.Family;

/**
 * RENDER as published (Chen, Crawford and Karbasi 2016). Algorithm 1 alternates between the best
 * graph for the parameters, sought by simulated annealing, and the best parameters for the graph.
 */
public final class Annealing {
  /** The figure that gives the objective without inferred ties, at its own best parameters. */
  public static final String BARE_OBJECTIVE = "bare_objective";

  /** The figure that gives the number of moves proposed in each graph step. */
  public static final String STEPS = "anneal_steps";

  /** Unless a number is given, a run goes on from the first of these until it has settled. */
  private static final int LEAST_ITERATIONS = 16;

  private static final int MOST_ITERATIONS = 32;

  /** A run is unfinished if its last quarter made more than this share of the whole gain. */
  private static final double SETTLED_SHARE = 0.01;

  /** A graph with its best parameters. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record State(int[] ties, double[] values, double objective) {}

  private final Exposure exposure;
  private final AnnealSettings settings;
  private final Family family;
  private final Monitor monitor;
  private final ParameterSearch search;
  private final double[] initialValues;
  private final double bareObjective;
  private final Objective objective;
  private final GraphStep graphStep;

  /** The best state after each iteration, without its graph. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Milestone(int nTies, double[] values, double objective) {
    Milestone(State state) {
      this(state.ties().length, state.values(), state.objective());
    }
  }

  private final List<Milestone> history = new ArrayList<>();

  private Annealing(
      Study study,
      Knowledge knowledge,
      IndependentOdds prior,
      AnnealSettings settings,
      Workers workers) {
    this.exposure = new Exposure(study);
    this.settings = settings;
    this.family = settings.family();
    monitor = workers.monitor();
    GraphStep.checkMemory(exposure, settings.likelihood(), Runtime.getRuntime().maxMemory());
    monitor.report("annealing", 0);

    double[] fixed = Families.someValues(family, settings.fixedParameters(), "parameters");
    search = new ParameterSearch(exposure, family, fixed, workers);
    GraphLikelihood bare = likelihoodOf(knowledge.ties());
    double[] bareValues = search.maximise(bare);
    bareObjective = bare.exact(family.with(bareValues));
    double[] held = Families.someValues(family, settings.initialParameters(), "initial_parameters");
    Arrays.setAll(held, p -> Double.isNaN(held[p]) ? fixed[p] : held[p]);
    initialValues =
        Arrays.equals(held, fixed)
            ? bareValues
            : new ParameterSearch(exposure, family, held, workers).maximise(bare);

    objective =
        new Objective(
            exposure,
            knowledge.ties(),
            prior,
            settings.likelihood(),
            family.with(initialValues),
            monitor);
    graphStep = new GraphStep(study, knowledge, objective, settings, workers);
  }

  public static Reconstruction run(
      Study study,
      Knowledge knowledge,
      IndependentOdds prior,
      AnnealSettings settings,
      Workers workers) {
    Annealing annealing = new Annealing(study, knowledge, prior, settings, workers);
    return annealing.result(annealing.alternate());
  }

  private State alternate() {
    int least = graphStep.steps() == 0 ? 1 : settings.iterations().orElse(LEAST_ITERATIONS);
    int most = graphStep.steps() == 0 ? 1 : settings.iterations().orElse(MOST_ITERATIONS);
    State best = new State(new int[0], initialValues, Double.NEGATIVE_INFINITY);
    LookAhead lookAhead = new LookAhead(search, initialValues);
    while (history.size() < least || (history.size() < most && isUnfinished())) {
      int done = history.size();
      double[] ahead = lookAhead.values();
      int[] ties =
          graphStep.run(
              family.with(ahead),
              best.ties(),
              share -> monitor.report("annealing", Math.min(1, (done + share) / least)));
      GraphLikelihood likelihood = likelihoodOf(objective.withKnownTies(ties));
      boolean fromGuess = done == 0 && !settings.initialParameters().isEmpty();
      double[] values = fromGuess ? search.maximise(likelihood) : search.follow(likelihood, ahead);
      double value = likelihood.approximate(family.with(values)) + objective.logPrior(ties);
      if (value >= best.objective()) {
        best = new State(ties, values, value);
        lookAhead.gained(likelihood, values);
      } else {
        lookAhead.lost();
      }
      history.add(new Milestone(best));
    }
    best = finished(best);
    history.set(history.size() - 1, new Milestone(best));
    return best;
  }

  private boolean isUnfinished() {
    int threeQuarters = history.size() * 3 / 4 - 1;
    double earlier = threeQuarters < 0 ? bareObjective : history.get(threeQuarters).objective();
    double last = history.get(history.size() - 1).objective();
    return last - earlier > SETTLED_SHARE * Math.max(last - bareObjective, 1);
  }

  /** The same graph with its parameters searched to full precision, and its exact objective. */
  private State finished(State state) {
    GraphLikelihood likelihood = likelihoodOf(objective.withKnownTies(state.ties()));
    double[] values = search.refine(likelihood, state.values());
    double value = likelihood.exact(family.with(values)) + objective.logPrior(state.ties());
    return new State(state.ties(), values, value);
  }

  private GraphLikelihood likelihoodOf(Pairs hidden) {
    return new GraphLikelihood(settings.likelihood(), exposure, hidden, monitor);
  }

  private Reconstruction result(State last) {
    Pairs hidden = objective.withKnownTies(last.ties());
    double[] noProbability = new double[last.ties().length];
    Arrays.fill(noProbability, Double.NaN);
    ScoredPairs inferred = new ScoredPairs(CompatibleGraph.unpack(last.ties()), noProbability);

    List<Estimate> estimates = new ArrayList<>();
    for (int p = 0; p < last.values().length; p++) {
      String name = family.parameters().get(p).name();
      estimates.add(new Estimate(name, last.values()[p], Double.NaN, Double.NaN));
    }
    estimates.add(new Estimate(Reconstruction.HIDDEN_TIES, hidden.size(), Double.NaN, Double.NaN));

    double[] tiesInSample = new double[exposure.study().size()];
    Arrays.setAll(tiesInSample, j -> exposure.study().treeDegree(j));
    for (int i = 0; i < hidden.size(); i++) {
      tiesInSample[hidden.first(i)]++;
      tiesInSample[hidden.second(i)]++;
    }
    return new Reconstruction(
        inferred,
        inferred,
        List.copyOf(estimates),
        tiesInSample,
        List.of(),
        trace(hidden.size() - last.ties().length),
        List.of(),
        Optional.of(
            new FittedProcess(exposure.fieldwork(), family.with(last.values()), Recruiters.EQUAL)),
        List.of(),
        Double.NaN,
        Map.of(
            Reconstruction.OBJECTIVE,
            last.objective(),
            BARE_OBJECTIVE,
            bareObjective,
            STEPS,
            (double) graphStep.steps()),
        List.of(),
        Optional.empty(),
        List.of(),
        warnings(last));
  }

  private Trace trace(int nKnownTies) {
    List<String> quantities =
        new ArrayList<>(List.of(Reconstruction.OBJECTIVE, Reconstruction.HIDDEN_TIES));
    family.parameters().forEach(parameter -> quantities.add(parameter.name()));
    double[][][] values = new double[quantities.size()][1][history.size()];
    for (int i = 0; i < history.size(); i++) {
      Milestone state = history.get(i);
      values[0][0][i] = state.objective();
      values[1][0][i] = state.nTies() + nKnownTies;
      for (int p = 0; p < state.values().length; p++) {
        values[2 + p][0][i] = state.values()[p];
      }
    }
    return new Trace(List.copyOf(quantities), values);
  }

  private List<Note> warnings(State last) {
    List<Note> warnings = new ArrayList<>(ParameterFit.unresolvedWaits(exposure));
    if (search.isAtLimit(last.values())) {
      warnings.add(ParameterFit.undetermined(family));
    }
    if (isUnfinished()) {
      warnings.add(
          Note.aboutStudy(
              "anneal_unfinished",
              "The objective was still rising when annealing stopped. Raise iterations above "
                  + history.size()
                  + ", or anneal_steps above "
                  + graphStep.steps()
                  + "."));
    }
    return List.copyOf(warnings);
  }
}
