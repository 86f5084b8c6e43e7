package org.renderrds.posterior.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.renderrds.core.Rng;
import org.renderrds.core.Workers;
import org.renderrds.estimate.Reconstruction;
import org.renderrds.mcmc.Chains;
import org.renderrds.mcmc.Quantity;
import org.renderrds.posterior.parameters.State;
import org.renderrds.prior.GraphPrior;
import org.renderrds.process.Fieldwork;
import org.renderrds.study.Pairs;

/**
 * Draws one graph for each kept state, and tallies them.
 *
 * <p>A chain visits its states in order of level, so that the graph has little to catch up on
 * between two. Half the chains climb and half descend, so a graph that lags shows in R-hat.
 * Descents cost more, and the order up, down, down, up shares them out between two threads.
 */
public final class GraphSampler {
  /**
   * Moves for each expected tie, at each state. A tie lasts for about three moves a tie, so graphs
   * that are five states apart, as the draws are by default, share little.
   */
  private static final double MOVES_PER_TIE = 0.5;

  /** Further moves for each expected tie, for each unit by which the level has moved. */
  private static final double MOVES_TO_CATCH_UP = 12;

  /** Moves for each expected tie, from the empty graph to the first state. */
  private static final int BURN_IN_MOVES = 12;

  /** The usual effort counts as this many sweeps. */
  private static final int SWEEPS_PER_EFFORT = 2000;

  private static final int WHOLE_DRAWS = 50;
  private static final int MANY_TIES = 200;
  private static final int LEAST_MOVES = 100;

  /** Conditional probabilities are averaged over at least this many graphs. */
  private static final int LEAST_PASSES = 80;

  /** Faint pairs, which are most, get one pass for so many of the others. */
  private static final int PASSES_PER_FAINT = 7;

  /** Smaller studies get more passes, up to this many visits of a pair in all. */
  private static final double PAIR_VISITS = 1e6;

  /** The first random stream of the graph chains; the parameter chains have those from 0. */
  private static final long FIRST_STREAM = 1L << 32;

  /** The number of hidden ties, known ones included, as {@code [chain][state]}. */
  private final double[][] counts;

  private final Fieldwork data;
  private final GraphPrior prior;
  private final GraphModel model;
  private final Chains settings;
  private final int effort;
  private final List<List<State>> states;
  private final Workers workers;
  private final DoubleConsumer progress;
  private final TieProposal proposal;
  private final int nStates;
  private final int passSpacing;
  private final AtomicInteger statesDone = new AtomicInteger();
  private final Pairs[] draws;
  private final Draw[] wholeDraws;

  /** Each chain's sums, kept apart so that they add up in one order. */
  private final float[][] probabilitySums;

  private final int[] passes;
  private final int[] faintPasses;
  private final double[][] tieSums;
  private final double[][] unlistedTieSums;

  /**
   * Runs the chains, and again with twice the effort while the number of ties has not converged and
   * {@code sweeps} allows.
   */
  public static GraphSampler run(
      GraphModel model,
      Chains settings,
      List<List<State>> states,
      Workers workers,
      DoubleConsumer progress) {
    for (int effort = 1; ; effort *= 2) {
      // How many runs are needed is unknown, so each takes most of what is left of the bar.
      double left = 1.0 / ((double) effort * effort * effort);
      DoubleConsumer ofRun = done -> progress.accept(1 - left * (1 - 0.875 * done));
      GraphSampler sampler = new GraphSampler(model, settings, states, effort, workers, ofRun);
      Quantity count = sampler.count();
      if (2L * effort * SWEEPS_PER_EFFORT > settings.sweeps()
          || count.meets(count.convergence(), Quantity.LARGEST_RHAT)) {
        return sampler;
      }
    }
  }

  /** The effort multiplies the moves at each state, and the passes over the pairs. */
  GraphSampler(
      GraphModel model,
      Chains settings,
      List<List<State>> states,
      int effort,
      Workers workers,
      DoubleConsumer progress) {
    this.model = model;
    this.settings = settings;
    this.states = states;
    this.effort = effort;
    this.workers = workers;
    this.progress = progress;
    data = model.data();
    prior = model.prior();
    proposal = model.proposal();
    int chains = states.size();
    int perChain = states.get(0).size();
    nStates = chains * perChain;
    double wantedPasses = Math.max(LEAST_PASSES, PAIR_VISITS / (prior.weights().nListed() + 1));
    passSpacing = (int) Math.max(1, Math.min(perChain, nStates / (effort * wantedPasses)));
    counts = new double[chains][perChain];
    draws = new Pairs[settings.draws()];
    wholeDraws = new Draw[data.timed ? Math.min(WHOLE_DRAWS, nStates) : 0];
    probabilitySums = new float[chains][prior.weights().nListed()];
    passes = new int[chains];
    faintPasses = new int[chains];
    tieSums = new double[chains][data.n];
    unlistedTieSums = new double[chains][data.n];
    workers.forEach(chains, this::runChain);
  }

  private void runChain(int c) {
    List<State> own = states.get(c);
    boolean climbs = Integer.bitCount(c) % 2 == 0;
    Comparator<Integer> rising = Comparator.comparingDouble(i -> own.get(i).level());
    List<Integer> order =
        IntStream.range(0, own.size()).boxed().sorted(climbs ? rising : rising.reversed()).toList();
    Rng rng = Rng.stream(settings.seed(), FIRST_STREAM + c);
    GraphChain chain = new GraphChain(model, own.get(order.get(0)), rng);
    for (int i = 0; i < BURN_IN_MOVES; i += 2) {
      chain.use(own.get(order.get(0)));
      advance(chain, 2 * expectedTies(chain.level()));
    }
    for (int visit = 0; visit < order.size(); visit++) {
      int index = order.get(visit);
      double levelChange = Math.abs(own.get(index).level() - chain.level());
      chain.follow(own.get(index));
      // Moves that followed a small graph's own size would bias it. A large one's hardly varies.
      double nTies = Math.min(expectedTies(chain.level()), chain.ties.size() + MANY_TIES);
      advance(chain, nTies * (MOVES_PER_TIE + MOVES_TO_CATCH_UP * levelChange));
      record(chain, c, index);
      int rank = climbs ? visit : order.size() - 1 - visit;
      if (due(c, rank, passSpacing)) {
        chain.addProbabilities(probabilitySums[c], proposal.strong);
        passes[c]++;
      }
      if (due(c, rank, Math.min(order.size(), PASSES_PER_FAINT * passSpacing))) {
        chain.addProbabilities(probabilitySums[c], proposal.faint);
        faintPasses[c]++;
      }
      progress.accept((double) statesDone.incrementAndGet() / nStates);
    }
  }

  /** True for one level in every spacing. The chains take turns, to spread evenly over them. */
  private boolean due(int c, int rank, int spacing) {
    return rank % spacing == (2 * c + 1) * spacing / (2 * states.size());
  }

  /** Full degrees hold the ties back, so they grow only about as the square root of e^level. */
  private double expectedTies(double level) {
    return proposal.total * Math.exp(0.55 * (level - proposal.level));
  }

  private void advance(GraphChain chain, double usualMoves) {
    double moves = effort * (LEAST_MOVES + usualMoves);
    for (; moves >= 1; moves -= 100_000) {
      workers.monitor().checkCancelled();
      chain.move((int) Math.min(moves, 100_000));
    }
  }

  private void record(GraphChain chain, int c, int index) {
    TieSet ties = chain.ties;
    counts[c][index] = ties.size() + data.knownTies.size();
    for (int j = 0; j < data.n; j++) {
      tieSums[c][j] += data.free[j] - ties.nFree(j);
    }
    for (int tie = 0; tie < ties.size(); tie++) {
      if (!ties.isListed(tie)) {
        unlistedTieSums[c][ties.from(tie)]++;
        unlistedTieSums[c][ties.to(tie)]++;
      }
    }
    long place = (long) c * counts[c].length + index;
    int asGraph = keptAs(place, draws.length);
    int forChecks = keptAs(place, wholeDraws.length);
    if (asGraph >= 0 || forChecks >= 0) {
      Pairs all = ties.togetherWith(data.knownTies);
      if (asGraph >= 0) {
        draws[asGraph] = all;
      }
      if (forChecks >= 0) {
        wholeDraws[forChecks] = new Draw(chain.state(), all);
      }
    }
  }

  /** Evenly spaced states are kept: those at which the count due so far goes up. Else negative. */
  private int keptAs(long place, int nKept) {
    int due = (int) (place * nKept / nStates);
    return (place + 1) * nKept / nStates > due ? due : -1;
  }

  /** Graphs with their states, as many as the checks need, whatever the user asked to keep. */
  public List<Draw> wholeDraws() {
    return List.of(wholeDraws);
  }

  /** The number of hidden ties, known ones included. */
  public Quantity count() {
    return new Quantity(Reconstruction.HIDDEN_TIES, counts, Quantity.SIZE_FOR_OTHERS);
  }

  /**
   * The Monte Carlo standard error of these pairs' probabilities, as a root mean square, from how
   * far the independent chains disagree. NaN for one chain, or if no pair is listed.
   */
  public double errorOf(Pairs pairs) {
    double[] ofChain = new double[states.size()];
    double sum = 0;
    int nListed = 0;
    for (int i = 0; i < pairs.size() && ofChain.length > 1; i++) {
      int pair = prior.weights().find(pairs.first(i), pairs.second(i));
      if (pair >= 0) {
        int[] visits = proposal.faint.get(pair) ? faintPasses : passes;
        Arrays.setAll(ofChain, c -> probabilitySums[c][pair] / (double) visits[c]);
        sum += StatUtils.variance(ofChain) / ofChain.length;
        nListed++;
      }
    }
    return Math.sqrt(sum / nListed);
  }

  public List<Pairs> draws() {
    return new ArrayList<>(Arrays.asList(draws));
  }

  /** Each listed pair's probability. */
  public float[] probabilities() {
    float[] mean = new float[prior.weights().nListed()];
    int total = Arrays.stream(passes).sum();
    int faintTotal = Arrays.stream(faintPasses).sum();
    for (int pair = 0; pair < mean.length; pair++) {
      double sum = 0;
      for (float[] sums : probabilitySums) {
        sum += sums[pair];
      }
      mean[pair] = (float) Math.min(1, sum / (proposal.faint.get(pair) ? faintTotal : total));
    }
    return mean;
  }

  /** Each respondent's mean number of hidden ties, known ones aside. */
  public double[] meanTies() {
    return mean(tieSums);
  }

  /** The same, among unlisted pairs alone. */
  public double[] meanUnlistedTies() {
    return mean(unlistedTieSums);
  }

  private double[] mean(double[][] sums) {
    return IntStream.range(0, data.n)
        .mapToDouble(j -> Arrays.stream(sums).mapToDouble(chain -> chain[j]).sum() / nStates)
        .toArray();
  }
}
