package org.renderrds.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.renderrds.core.Monitor;
import org.renderrds.core.Note;
import org.renderrds.core.Workers;
import org.renderrds.estimate.Convergence;
import org.renderrds.estimate.Reconstruction;
import org.renderrds.estimate.ScoredPairs;
import org.renderrds.estimate.Trace;
import org.renderrds.mcmc.Ellipse;
import org.renderrds.mcmc.Quantity;
import org.renderrds.posterior.checks.Checks;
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
import org.renderrds.study.Study;
import org.renderrds.waiting.Families;

/**
 * The posterior method, in two stages. The first samples the waiting-time distribution, the
 * recruiters' inequality, the level and the exact times, with the hidden ties averaged out. The
 * second draws a compatible graph for each of those samples.
 */
public final class Posterior {

  private final Fieldwork data;
  private final GraphPrior prior;
  private final Level level;
  private final PosteriorSettings settings;
  private final Workers workers;
  private final Monitor monitor;

  Posterior(
      Fieldwork data, GraphPrior prior, Level level, PosteriorSettings settings, Workers workers) {
    this.data = data;
    this.prior = prior;
    this.level = level;
    this.settings = settings;
    this.workers = workers;
    monitor = workers.monitor();
  }

  public static Reconstruction run(
      Study study, Knowledge knowledge, PosteriorSettings settings, Monitor monitor) {
    Workers workers = new Workers(settings.threads(), monitor);
    monitor.report("weighing pairs", 0);
    Fieldwork data = Fieldwork.onSiteClock(study, knowledge);
    GraphPrior prior =
        Priors.overGraphs(settings.prior(), study, knowledge, settings.tieProbability(), workers);
    Map<String, Double> figures = new HashMap<>();
    if (data.timed) {
      double untimed =
          Priors.expectedTies(
              settings.prior(),
              study.withoutTimes(),
              knowledge,
              settings.tieProbability(),
              workers);
      figures.put(Reconstruction.UNTIMED_HIDDEN_TIES, untimed);
    }
    return new Posterior(data, prior, Level.of(prior.levelSpread()), settings, workers)
        .run(figures);
  }

  Reconstruction run(Map<String, Double> figures) {
    double[] fixed =
        Families.someValues(settings.family(), settings.fixedParameters(), "parameters");
    Supplier<TieProposal> newProposal = () -> new TieProposal(prior, data.free, monitor);
    if (!data.timed) {
      List<List<State>> states = ParameterSampler.fromPrior(data, level, settings.run());
      GraphSampler graphs = drawGraphs(newProposal.get(), states);
      List<Quantity> rows = new ArrayList<>(List.of(graphs.count()));
      if (level.varies()) {
        rows.add(Model.level(states));
      }
      return summarise(graphs, rows, rows, Optional.empty(), figures, List.of());
    }

    monitor.report("weighing pairs", 0.08);
    ContactOdds contacts = ContactOdds.of(data, prior, workers);
    Model model = new Model(data, settings.family(), fixed, contacts, level);
    Workers.Both<Ellipse, TieProposal> prepared =
        workers.both(() -> Peak.find(model.newTarget(monitor)), newProposal);
    DoubleConsumer progress = done -> monitor.report("waiting times", 0.15 + 0.35 * done);
    List<List<State>> states =
        new ParameterSampler(model, prepared.first(), settings.run(), workers, progress).run();
    GraphSampler graphs = drawGraphs(prepared.second(), states);

    List<Quantity> rows = new ArrayList<>();
    for (int i = 0; i < fixed.length; i++) {
      rows.add(model.parameter(i, states));
    }
    rows.add(graphs.count());
    rows.addAll(model.reportedKnobs(states));
    List<Quantity> monitored = new ArrayList<>(model.monitored(states));
    monitored.add(fixed.length - settings.fixedParameters().size(), graphs.count());
    List<Note> doubts = Doubts.aboutLevel(Model.level(states));
    return summarise(
        graphs, rows, monitored, Optional.of(model.atMedians(states)), figures, doubts);
  }

  private GraphSampler drawGraphs(TieProposal proposal, List<List<State>> states) {
    List<Evidence> evidence = Evidence.ofTimes(data, settings.family(), prior.pairing());
    return GraphSampler.run(
        new GraphModel(data, prior, proposal, evidence),
        settings.run(),
        states,
        workers,
        done -> monitor.report("graphs", 0.5 + 0.47 * done));
  }

  private Reconstruction summarise(
      GraphSampler graphs,
      List<Quantity> rows,
      List<Quantity> monitored,
      Optional<FittedProcess> process,
      Map<String, Double> figures,
      List<Note> doubts) {
    monitor.report("ranking pairs", 0.97);
    Checks checks =
        data.timed
            ? Checks.of(data, settings.family(), graphs.wholeDraws(), settings.seed(), workers)
            : Checks.NONE;
    PairRanking ranking =
        new PairRanking(
            prior.weights(),
            graphs.probabilities(),
            graphs.meanUnlistedTies(),
            settings.minProbability(),
            PairRanking.MOST_PAIRS,
            monitor);
    double[] hidden = graphs.meanTies();
    double[] tiesInSample = new double[data.n];
    Arrays.setAll(tiesInSample, j -> hidden[j] + data.study.degree(j) - data.free[j]);
    ScoredPairs inferred = ranking.bestGraph(data.free, Arrays.stream(hidden).sum() / 2);
    List<Convergence> convergence = monitored.stream().map(Quantity::convergence).toList();

    List<Note> warnings = Doubts.aboutFit(data, prior, monitored, convergence, settings);
    warnings.addAll(doubts);
    warnings.addAll(checks.warnings());
    warnings.addAll(Doubts.aboutPairs(ranking, settings.minProbability()));
    return new Reconstruction(
        ranking.from(settings.minProbability()),
        inferred,
        rows.stream().map(Quantity::estimate).toList(),
        tiesInSample,
        convergence,
        new Trace(
            monitored.stream().map(Quantity::name).toList(),
            monitored.stream().map(Quantity::values).toArray(double[][][]::new)),
        graphs.draws(),
        process,
        checks.rows(),
        graphs.errorOf(inferred.pairs()),
        figures,
        warnings);
  }
}
