package org.renderrds.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.renderrds.core.Later;
import org.renderrds.core.Monitor;
import org.renderrds.core.Note;
import org.renderrds.core.Workers;
import org.renderrds.estimate.Convergence;
import org.renderrds.estimate.Reconstruction;
import org.renderrds.estimate.ScoredPairs;
import org.renderrds.estimate.Trace;
import org.renderrds.mcmc.Chains;
import org.renderrds.mcmc.Ellipse;
import org.renderrds.mcmc.Quantity;
import org.renderrds.posterior.checks.Checks;
import org.renderrds.posterior.clues.Clues;
import org.renderrds.posterior.dependence.Dependence;
import org.renderrds.posterior.graph.Evidence;
import org.renderrds.posterior.graph.GraphModel;
import org.renderrds.posterior.graph.GraphSampler;
import org.renderrds.posterior.graph.PairRanking;
import org.renderrds.posterior.graph.TieProposal;
import org.renderrds.posterior.parameters.ContactOdds;
import org.renderrds.posterior.parameters.Level;
import org.renderrds.posterior.parameters.Model;
import org.renderrds.posterior.parameters.ParameterSampler;
import org.renderrds.posterior.parameters.Peak;
import org.renderrds.posterior.parameters.State;
import org.renderrds.prior.GraphPrior;
import org.renderrds.prior.Priors;
import org.renderrds.process.Fieldwork;
import org.renderrds.process.FittedProcess;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;
import org.renderrds.waiting.Families;

/**
 * The posterior method, in two stages, once the {@link Clues} have had their say. The first samples
 * the waiting-time distribution, the recruiters' inequality, the level and the exact times, with
 * the hidden ties averaged out. The second draws a compatible graph for each of those samples.
 */
public final class Posterior {

  private final Fieldwork data;
  private final GraphPrior prior;
  private final Level level;
  private final Clues clues;
  private final PosteriorSettings settings;
  private final Workers workers;
  private final Monitor monitor;

  Posterior(Fieldwork data, Clues clues, Level level, PosteriorSettings settings, Workers workers) {
    this.data = data;
    this.clues = clues;
    prior = clues.prior();
    this.level = level;
    this.settings = settings;
    this.workers = workers;
    monitor = workers.monitor();
  }

  public static Reconstruction run(
      Study study, Knowledge knowledge, PosteriorSettings settings, Monitor monitor) {
    Workers workers = new Workers(settings.threads(), monitor);
    monitor.report("weighing pairs", 0);
    Groundwork ground = Groundwork.of(study, knowledge, settings, workers);
    Clues clues = ground.clues();
    Supplier<Map<String, Double>> figures = Map::of;
    if (ground.data().timed || !clues.names().isEmpty()) {
      figures =
          () ->
              Map.of(
                  Reconstruction.UNTIMED_HIDDEN_TIES,
                  Priors.expectedTies(
                      settings.prior(),
                      study.withoutTimes(),
                      clues.names().isEmpty() ? knowledge : knowledge.withoutPairs(),
                      settings.tieProbability(),
                      workers));
    }
    return new Posterior(ground.data(), clues, clues.level(), settings, workers)
        .run(figures, ground.doubts());
  }

  /** The figures are found last, on a thread that would be idle. */
  Reconstruction run(Supplier<Map<String, Double>> figures, List<Note> earlierDoubts) {
    double[] fixed =
        Families.someValues(settings.family(), settings.fixedParameters(), "parameters");
    if (!data.timed) {
      List<List<State>> states = ParameterSampler.fromPrior(data, level, chains());
      GraphSampler graphs = drawGraphs(clues.newProposal(), states);
      List<Quantity> rows = new ArrayList<>(List.of(graphs.count()));
      if (level.varies()) {
        rows.add(Model.level(states));
      }
      List<Quantity> monitored = List.copyOf(rows);
      rows.addAll(clues.rows(states, settings.seed()));
      return summarise(graphs, rows, monitored, Optional.empty(), figures, earlierDoubts);
    }

    monitor.report("weighing pairs", 0.08);
    ContactOdds contacts = ContactOdds.of(data, prior, workers);
    Model model = new Model(data, settings.family(), fixed, contacts, level);
    Later<Ellipse> peak = new Later<>(() -> Peak.find(model.newTarget(monitor)));
    Later<TieProposal> proposal = new Later<>(clues::newProposal);
    workers.finish(peak, proposal);
    DoubleConsumer progress = done -> monitor.report("waiting times", 0.15 + 0.35 * done);
    List<List<State>> states =
        new ParameterSampler(model, peak.get(), chains(), workers, progress).run();
    GraphSampler graphs = drawGraphs(proposal.get(), states);

    List<Quantity> rows = new ArrayList<>();
    for (int i = 0; i < fixed.length; i++) {
      rows.add(model.parameter(i, states));
    }
    rows.add(graphs.count());
    rows.addAll(model.reportedKnobs(states));
    rows.addAll(clues.rows(states, settings.seed()));
    List<Quantity> monitored = new ArrayList<>(model.monitored(states));
    monitored.add(fixed.length - settings.fixedParameters().size(), graphs.count());
    List<Note> doubts = new ArrayList<>(earlierDoubts);
    doubts.addAll(Doubts.aboutLevel(Model.level(states), level));
    return summarise(
        graphs, rows, monitored, Optional.of(model.atMedians(states)), figures, doubts);
  }

  /** Few draws are picked from a whole pool. */
  private Chains chains() {
    Chains asked = settings.run();
    return prior.clustered() && asked.draws() > 0 && asked.draws() < Dependence.POOL
        ? new Chains(asked.seed(), asked.count(), asked.sweeps(), Dependence.POOL)
        : asked;
  }

  private List<Pairs> draws(GraphSampler graphs) {
    if (!prior.clustered()) {
      return graphs.draws();
    }
    List<Pairs> all =
        Dependence.impose(data.study, graphs.draws(), clues.showTies(), settings.seed(), workers);
    return IntStream.range(0, settings.draws())
        .mapToObj(i -> all.get((int) ((long) i * all.size() / settings.draws())))
        .toList();
  }

  private GraphSampler drawGraphs(TieProposal proposal, List<List<State>> states) {
    List<Evidence> evidence =
        new ArrayList<>(Evidence.ofTimes(data, settings.family(), prior.pairing()));
    evidence.addAll(clues.terms());
    return GraphSampler.run(
        new GraphModel(data, prior, proposal, evidence),
        chains(),
        states,
        workers,
        done -> monitor.report("graphs", 0.5 + 0.4 * done));
  }

  private Reconstruction summarise(
      GraphSampler graphs,
      List<Quantity> rows,
      List<Quantity> monitored,
      Optional<FittedProcess> process,
      Supplier<Map<String, Double>> figures,
      List<Note> doubts) {
    monitor.report("ranking pairs", 0.9);
    double[] hidden = graphs.meanTies();
    Later<List<Pairs>> draws = new Later<>(() -> draws(graphs));
    Later<PairRanking> ranking =
        new Later<>(
            () ->
                new PairRanking(
                    prior.weights(),
                    graphs.probabilities(),
                    graphs.meanUnlistedTies(),
                    settings.minProbability(),
                    PairRanking.MOST_PAIRS,
                    monitor));
    Later<List<Convergence>> convergence =
        new Later<>(() -> monitored.stream().map(Quantity::convergence).toList());
    Later<Checks> checks =
        new Later<>(
            () ->
                data.timed
                    ? Checks.of(
                        data, settings.family(), graphs.wholeDraws(), settings.seed(), workers)
                    : Checks.NONE);
    Later<Map<String, Double>> others = new Later<>(figures);
    workers.finish(ranking, convergence, others, checks, draws);
    double[] tiesInSample = new double[data.n];
    Arrays.setAll(tiesInSample, j -> hidden[j] + data.study.degree(j) - data.free[j]);
    ScoredPairs inferred = ranking.get().bestGraph(data.free, Arrays.stream(hidden).sum() / 2);

    List<Note> warnings = Doubts.aboutFit(data, clues, monitored, convergence.get(), settings);
    warnings.addAll(doubts);
    warnings.addAll(checks.get().warnings());
    warnings.addAll(Doubts.aboutPairs(ranking.get(), settings.minProbability()));
    return new Reconstruction(
        data.study,
        ranking.get().from(settings.minProbability()),
        inferred,
        rows.stream().map(Quantity::estimate).toList(),
        tiesInSample,
        convergence.get(),
        new Trace(
            monitored.stream().map(Quantity::name).toList(),
            monitored.stream().map(Quantity::values).toArray(double[][][]::new)),
        draws.get(),
        process,
        checks.get().rows(),
        graphs.errorOf(inferred.pairs()),
        others.get(),
        clues.names(),
        clues.sizeBefore(),
        warnings);
  }
}
