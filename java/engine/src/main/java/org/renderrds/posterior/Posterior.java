package org.renderrds.posterior;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.renderrds.core.Later;
import org.renderrds.core.Monitor;
import org.renderrds.core.Note;
import org.renderrds.core.Workers;
import org.renderrds.estimate.Convergence;
import org.renderrds.estimate.Estimate;
import org.renderrds.estimate.Reconstruction;
import org.renderrds.estimate.ScoredPairs;
import org.renderrds.estimate.SizeAssumption;
import org.renderrds.estimate.Trace;
import org.renderrds.mcmc.Diagnostics;
import org.renderrds.mcmc.Quantity;
import org.renderrds.posterior.checks.Checks;
import org.renderrds.posterior.checks.Draw;
import org.renderrds.posterior.graph.Graphs;
import org.renderrds.posterior.graph.NetworkState;
import org.renderrds.posterior.graph.PairRanking;
import org.renderrds.posterior.parameters.ProcessParameter;
import org.renderrds.prior.NetworkParameters;
import org.renderrds.prior.NetworkPrior;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;

/** The default method. The package's documentation has its density. */
public final class Posterior {
  /** The graphs that the checks rerun the study on. */
  private static final int CHECKED_GRAPHS = 50;

  private final Study reported;
  private final Knowledge knowledge;
  private final PosteriorSettings settings;
  private final Workers workers;
  private final Groundwork ground;
  private final NetworkPrior prior;
  private final TimesPosterior times;
  private final Graphs graphs;

  /** Draws of the prior alone, to show what the evidence changed. */
  private final List<List<NetworkState>> before;

  private Posterior(Study study, Knowledge knowledge, PosteriorSettings settings, Workers workers) {
    reported = study;
    this.knowledge = knowledge;
    this.settings = settings;
    this.workers = workers;
    Monitor monitor = workers.monitor();
    ground = Groundwork.of(study, knowledge, settings, workers);
    prior = ground.prior();
    times = TimesPosterior.sample(ground, settings, workers);
    monitor.report("graphs", 0.7);
    graphs =
        new Graphs(
            prior,
            ground.data(),
            settings.family(),
            ground.closed(),
            times.networks(),
            times.processes(),
            settings.run(),
            workers);
    before =
        ground.network().chained()
            ? NetworkState.fromPrior(prior, 0, settings.run())
            : ground.network().states();
    monitor.report("ranking pairs", 0.85);
  }

  public static Reconstruction run(
      Study study, Knowledge knowledge, PosteriorSettings settings, Monitor monitor) {
    return run(study, knowledge, settings, new Workers(settings.threads(), monitor));
  }

  /** On threads that other work may share. */
  public static Reconstruction run(
      Study study, Knowledge knowledge, PosteriorSettings settings, Workers workers) {
    return new Posterior(study, knowledge, settings, workers).summarise();
  }

  private Reconstruction summarise() {
    Estimate count = graphs.count().estimate();
    int nInferred = (int) count.estimate() - knowledge.ties().size();
    // Most ties are likelier than the mean pair, so this leaves enough of them for the graph.
    double leastInGraph =
        Math.min(
            PosteriorSettings.DEFAULT_MIN_PROBABILITY,
            (nInferred + 1.0) / reported.size() / reported.size());
    double least = Math.min(settings.minProbability(), leastInGraph);
    List<Estimate> rows = rows(count);
    List<Quantity> monitored = monitored(rows);
    Later<PairRanking> ranking =
        new Later<>(() -> graphs.rank(least, PairRanking.MOST_PAIRS, workers));
    Later<List<Convergence>> convergence =
        new Later<>(() -> monitored.stream().map(Quantity::convergence).toList());
    Later<Checks> checks = new Later<>(this::check);
    Later<List<Pairs>> draws = new Later<>(this::draws);
    workers.finish(ranking, convergence, draws, checks);
    int[] free = knowledge.freeDegrees(reported);
    PairRanking.Graph inferred = ranking.get().likeliest(nInferred, leastInGraph, free);
    ScoredPairs pairs = ranking.get().from(settings.minProbability());
    double[] tiesInSample = graphs.meanTies();
    Arrays.setAll(tiesInSample, j -> tiesInSample[j] + reported.degree(j) - free[j]);
    DegreeDoubts degrees =
        DegreeDoubts.of(reported, prior.study(), free, pairs, ground.network().usedHashes());
    List<Note> warnings =
        Stream.of(
                Doubts.aboutConvergence(monitored, convergence.get(), settings),
                ground.warnings(),
                degrees.warnings(),
                times.warnings(),
                checks.get().warnings(),
                Doubts.aboutPairs(ranking.get(), settings.minProbability()),
                Doubts.aboutDraws(draws.get().size(), settings))
            .flatMap(List::stream)
            .toList();
    return new Reconstruction(
        pairs,
        inferred.ties(),
        rows,
        tiesInSample,
        convergence.get(),
        new Trace(
            monitored.stream().map(Quantity::name).toList(),
            monitored.stream().map(Quantity::values).toArray(double[][][]::new)),
        draws.get(),
        times.fitted(),
        checks.get().rows(),
        inferred.error(),
        figures(),
        ground.network().evidence(),
        sizeAssumption(count),
        Stream.concat(degrees.remarks().stream(), ground.network().remarks().stream()).toList(),
        warnings);
  }

  private List<List<NetworkState>> after() {
    return settings.run().split(times.networks());
  }

  /** Measured from the prior's centre. A prior of independent pairs has none. */
  private Stream<Quantity> level() {
    double centre = prior.centre().get(NetworkParameters.LEVEL);
    return prior.isFixed(NetworkParameters.LEVEL)
        ? Stream.empty()
        : Stream.of(
            Quantity.of(
                "level",
                after(),
                state -> state.parameters().get(NetworkParameters.LEVEL) - centre,
                Quantity.SIZE_FOR_OTHERS));
  }

  private boolean sizeIsEstimated() {
    return ground.network().usedHashes() || knowledge.sizeRange().isPresent();
  }

  private Quantity size(List<List<NetworkState>> states) {
    return Quantity.of(
        Reconstruction.POPULATION_SIZE,
        states,
        state -> Math.rint(prior.populationSize(state.parameters())),
        0);
  }

  private List<Estimate> rows(Estimate count) {

    return Stream.of(
            times.ofDistribution().stream(),
            Stream.of(count),
            Stream.of(ProcessParameter.IDLE, ProcessParameter.VARIANCE, ProcessParameter.EXPONENT)
                .flatMap(times.row()),
            level().map(Quantity::estimate),
            times.row().apply(ProcessParameter.TOGETHER),
            ground.network().rows().stream().map(Quantity::estimate),
            sizeIsEstimated() ? Stream.of(size(after()).estimate()) : Stream.<Estimate>empty())
        .flatMap(each -> each)
        .toList();
  }

  /** In the order of the rows, and then those that have none. */
  private List<Quantity> monitored(List<Estimate> rows) {
    List<String> names = rows.stream().map(Estimate::name).toList();
    return Stream.of(times.monitored().stream(), Stream.of(graphs.count()), level())
        .flatMap(each -> each)
        .sorted(
            Comparator.comparingInt(
                each -> names.contains(each.name()) ? names.indexOf(each.name()) : names.size()))
        .toList();
  }

  private Map<String, Double> figures() {
    boolean timesCount =
        !times.processes().isEmpty()
            && (ground.data().showsLosses() || prior.tieOdds().isPresent());
    if (!timesCount && !ground.network().chained()) {
      return Map.of();
    }
    Quantity ties = Quantity.of("", before, state -> prior.expectedTies(state.parameters()), 0);
    return Map.of(Reconstruction.UNTIMED_HIDDEN_TIES, ties.estimate().estimate());
  }

  private Optional<SizeAssumption> sizeAssumption(Estimate count) {
    if (prior.isFixed(NetworkParameters.LEVEL) && !sizeIsEstimated()) {
      return Optional.empty();
    }
    Estimate assumed = size(before).estimate();
    double size = (sizeIsEstimated() ? size(after()).estimate() : assumed).estimate();
    return Optional.of(CountBySize.about(prior, times.networks(), assumed, size, count.estimate()));
  }

  private Checks check() {
    if (times.processes().isEmpty()) {
      return Checks.NONE;
    }
    List<Draw> draws =
        IntStream.of(Graphs.spaced(Math.min(CHECKED_GRAPHS, graphs.size()), graphs.size()))
            .mapToObj(g -> new Draw(times.processes().get(graphs.stateOf(g)), graphs.hiddenTies(g)))
            .toList();
    return Checks.of(ground.data(), settings.family(), draws, settings.seed(), workers);
  }

  private List<Pairs> draws() {
    int count = settings.drawsFor(StatUtils.mean(Diagnostics.pooled(graphs.count().values())));
    int[] chosen = Graphs.spaced(count, graphs.size());
    Pairs[] draws = new Pairs[count];
    workers.forEach(count, d -> draws[d] = graphs.hiddenTies(chosen[d]));
    return List.of(draws);
  }
}
