package org.renderrds.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.renderrds.core.Monitor;
import org.renderrds.core.Note;
import org.renderrds.core.Workers;
import org.renderrds.core.Workers.Both;
import org.renderrds.inference.Reconstruction;
import org.renderrds.inference.Reconstruction.Convergence;
import org.renderrds.inference.Reconstruction.Estimate;
import org.renderrds.inference.Reconstruction.Trace;
import org.renderrds.prior.GraphPrior;
import org.renderrds.prior.Priors;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Study;
import org.renderrds.waiting.Families;

/**
 * The posterior method, in two stages. The first samples the waiting-time distribution, the
 * recruiters' inequality, the level and the exact times, with the hidden ties averaged out ({@link
 * MarginalLikelihood}). The second draws a compatible graph for each of those samples.
 */
public final class Posterior {
  private Posterior() {}

  public static Reconstruction run(
      Study study, Knowledge knowledge, PosteriorSettings settings, Monitor monitor) {
    Workers workers = new Workers(settings.threads(), monitor);
    monitor.report("weighing pairs", 0);
    GraphPrior prior =
        Priors.overGraphs(settings.prior(), study, knowledge, settings.tieProbability(), workers);
    return run(
        new Fieldwork(study, knowledge), prior, Level.of(prior.levelSpread()), settings, workers);
  }

  static Reconstruction run(
      Fieldwork data, GraphPrior prior, Level level, PosteriorSettings settings, Workers workers) {
    Monitor monitor = workers.monitor();
    double[] fixed =
        Families.someValues(settings.family(), settings.fixedParameters(), "parameters");
    Supplier<TieProposal> newProposal = () -> new TieProposal(prior, data.free, monitor);
    TieProposal proposal;
    List<List<State>> states;
    Map<String, Double> figures = Map.of();
    if (data.timed) {
      monitor.report("weighing pairs", 0.08);
      ContactOdds contacts = ContactOdds.of(data, prior, workers);
      Model model = new Model(data, settings.family(), fixed, contacts, level);
      Both<Ellipse, TieProposal> prepared =
          workers.both(() -> Peak.find(model.newTarget(monitor)), newProposal);
      proposal = prepared.second();
      DoubleConsumer progress = done -> monitor.report("waiting times", 0.15 + 0.35 * done);
      states = new ParameterSampler(model, prepared.first(), settings, workers, progress).run();
      double mostTies = Arrays.stream(data.free).sum() / 2.0;
      double priorTies = Math.min(contacts.expectedTies, mostTies) + data.knownTies.size();
      figures = Map.of(Reconstruction.PRIOR_HIDDEN_TIES, priorTies);
    } else {
      proposal = newProposal.get();
      states = ParameterSampler.fromPrior(data, level, settings);
    }
    GraphSampler graphs =
        new GraphSampler(
            data,
            prior,
            proposal,
            settings,
            states,
            workers,
            done -> monitor.report("graphs", 0.5 + 0.47 * done));

    List<Quantity> quantities = new ArrayList<>();
    if (data.timed) {
      quantities.addAll(Quantity.ofDistribution(settings.family(), states));
    }
    quantities.add(new Quantity("hidden_ties", graphs.counts, Quantity.SIZE_FOR_OTHERS));
    if (data.timed) {
      quantities.addAll(Quantity.ofRecruiters(states));
    }
    if (level.varies()) {
      quantities.add(Quantity.ofLevel(states));
    }
    return summarise(data, prior, graphs, quantities, figures, settings, monitor);
  }

  private static Reconstruction summarise(
      Fieldwork data,
      GraphPrior prior,
      GraphSampler graphs,
      List<Quantity> quantities,
      Map<String, Double> figures,
      PosteriorSettings settings,
      Monitor monitor) {
    monitor.report("ranking pairs", 0.97);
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
    List<Quantity> monitored =
        quantities.stream().filter(q -> !settings.fixedParameters().containsKey(q.name())).toList();
    List<Convergence> convergence = monitored.stream().map(Quantity::convergence).toList();

    List<Note> warnings = Doubts.aboutFit(data, prior, monitored, convergence, settings);
    List<Estimate> estimates = quantities.stream().map(Quantity::estimate).toList();
    if (data.timed && prior.levelSpread() > 0) {
      warnings.addAll(Doubts.aboutLevel(estimates.get(estimates.size() - 1)));
    }
    warnings.addAll(Doubts.aboutPairs(ranking, settings.minProbability()));
    return new Reconstruction(
        ranking.from(settings.minProbability()),
        ranking.bestGraph(data.free, Arrays.stream(hidden).sum() / 2),
        estimates,
        tiesInSample,
        convergence,
        new Trace(
            monitored.stream().map(Quantity::name).toList(),
            monitored.stream().map(Quantity::values).toArray(double[][][]::new)),
        graphs.draws(),
        figures,
        warnings);
  }
}
