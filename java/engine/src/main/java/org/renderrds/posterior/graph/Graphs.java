package org.renderrds.posterior.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.renderrds.core.Rng;
import org.renderrds.core.Workers;
import org.renderrds.estimate.Reconstruction;
import org.renderrds.mcmc.Chains;
import org.renderrds.mcmc.Quantity;
import org.renderrds.mcmc.RandomStream;
import org.renderrds.posterior.parameters.ProcessState;
import org.renderrds.prior.NetworkPrior;
import org.renderrds.process.Fieldwork;
import org.renderrds.study.Pairs;
import org.renderrds.waiting.Family;

/**
 * The graphs of a fit, one for each of some evenly spaced states. The pairs' probabilities, the
 * count, the checks and the draws all come from these.
 */
public final class Graphs {
  /**
   * Graphs are drawn until they hold so many meetings and respondents in all, if the states allow.
   */
  private static final double WORK = 1.2e6;

  private static final int FEWEST_GRAPHS = 200;

  /** A chain's graph has chances for all pairs, so only some are summed: to so many in all. */
  private static final double PAIR_VISITS = 3e7;

  private final NetworkPrior prior;
  private final ClosedPairs closed;
  private final Pairs known;
  private final int[] chosen;

  /** Without the known ties. */
  private final Pairs[] ties;

  private final List<PairChances.Source> sources = new ArrayList<>();
  private ChanceTies chanceTies = ChanceTies.NONE;

  /** The number of hidden ties at every state, known ones included, as {@code [chain][state]}. */
  private final double[][] counts;

  /** The states, counted on from chain to chain, that get a graph. */
  public static int[] statesWithGraphs(NetworkPrior prior, Chains chains) {
    int nStates = chains.count() * chains.statesEach();
    double each =
        prior.study().size() + prior.homophily().bound() * prior.expectedTies(prior.centre());
    double wanted = Math.max(Math.max(FEWEST_GRAPHS, chains.draws()), WORK / each);
    return spaced(prior.tieOdds().isPresent() ? nStates : (int) Math.min(wanted, nStates), nStates);
  }

  /** So many evenly spaced numbers below a bound. */
  public static int[] spaced(int count, int bound) {
    return IntStream.range(0, count).map(i -> (int) ((i + 0.5) * bound / count)).toArray();
  }

  /** A graph of the layers, without the known ties. */
  public static Pairs draw(NetworkPrior prior, ClosedPairs closed, NetworkState state, Rng rng) {
    return LayeredGraph.draw(prior, closed, state, rng).ties();
  }

  /** There is a state of the process for each of the network, or none at all. */
  public Graphs(
      NetworkPrior prior,
      Fieldwork data,
      Family family,
      ClosedPairs closed,
      List<NetworkState> networks,
      List<ProcessState> processes,
      Chains chains,
      Workers workers) {
    this.prior = prior;
    this.closed = closed;
    known = data.knownTies;
    chosen = statesWithGraphs(prior, chains);
    ties = new Pairs[chosen.length];
    int each = chains.statesEach();
    counts = new double[chains.count()][each];
    if (prior.tieOdds().isPresent()) {
      int nSummed = (int) Math.max(4, Math.min(ties.length, 2 * PAIR_VISITS / data.n / data.n));
      int[] summed = spaced(nSummed, ties.length);
      PairChances.Source[] kept = new PairChances.Source[nSummed];
      workers.forEach(
          chains.count(),
          c -> {
            Rng rng = RandomStream.GRAPHS.of(chains.seed(), c);
            CompatibleChain chain =
                new CompatibleChain(prior, data, family, closed, workers.monitor(), rng);
            for (int s = c * each; s < (c + 1) * each; s++) {
              CompatibleChain.Snapshot graph =
                  chain.next(networks.get(s), processes.isEmpty() ? null : processes.get(s));
              ties[s] = graph.graph;
              int place = Arrays.binarySearch(summed, s);
              if (place >= 0) {
                kept[place] = graph;
              }
            }
          });
      Collections.addAll(sources, kept);
    } else {
      drawLayered(networks, chains, workers);
    }
    for (int g = 0; g < chosen.length; g++) {
      counts[chosen[g] / each][chosen[g] % each] = ties[g].size() + known.size();
    }
  }

  private void drawLayered(List<NetworkState> networks, Chains chains, Workers workers) {
    for (int s = 0; s < networks.size(); s++) {
      Rng rng = RandomStream.GRAPHS.of(chains.seed(), s);
      counts[s / chains.statesEach()][s % chains.statesEach()] =
          networks.get(s).nReported() + LayeredGraph.drawCount(prior, closed, networks.get(s), rng);
    }
    LayeredGraph[] graphs = new LayeredGraph[chosen.length];
    workers.forEach(
        chosen.length,
        g -> {
          Rng rng = RandomStream.GRAPHS.of(chains.seed(), chosen[g]);
          LayeredGraph.WithTies drawn =
              LayeredGraph.draw(prior, closed, networks.get(chosen[g]), rng);
          graphs[g] = drawn.graph();
          ties[g] = drawn.ties();
        });
    Collections.addAll(sources, graphs);
    chanceTies = new ChanceTies(List.of(graphs), prior.study().size());
  }

  public int size() {
    return ties.length;
  }

  /** The number of the state that a graph was drawn from. */
  public int stateOf(int graph) {
    return chosen[graph];
  }

  /** A graph's hidden ties, known ones included, sorted. */
  public Pairs hiddenTies(int graph) {
    return ties[graph].and(known).sorted(prior.study().size());
  }

  /** The number of hidden ties, known ones included. */
  public Quantity count() {
    return new Quantity(Reconstruction.HIDDEN_TIES, counts, Quantity.SIZE_FOR_OTHERS);
  }

  /** Each respondent's mean number of hidden ties, known ones aside. */
  public double[] meanTies() {
    double[] sums = new double[prior.study().size()];
    for (Pairs graph : ties) {
      for (int i = 0; i < graph.size(); i++) {
        sums[graph.first(i)]++;
        sums[graph.second(i)]++;
      }
    }
    return Arrays.stream(sums).map(sum -> sum / ties.length).toArray();
  }

  /** The pairs from a probability up, or from a higher one if they would be too many. */
  public PairRanking rank(double least, int mostPairs, Workers workers) {
    return new PairChances(prior, closed, sources, chanceTies, least, mostPairs).rank(workers);
  }
}
