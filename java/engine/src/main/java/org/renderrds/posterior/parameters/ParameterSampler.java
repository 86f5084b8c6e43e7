package org.renderrds.posterior.parameters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.Workers;
import org.renderrds.mcmc.Chains;
import org.renderrds.mcmc.GaussianApproximation;
import org.renderrds.mcmc.Quantity;
import org.renderrds.mcmc.RandomStream;
import org.renderrds.mcmc.Surrogate;

/**
 * Runs the chains over everything but the graph, until they converge.
 *
 * <p>The chains meet only between rounds, to share a Gaussian approximation or to be judged, so the
 * result does not depend on the threads. Each keeps a fixed number of states: a further round thins
 * them evenly, and refills at the wider spacing.
 */
public final class ParameterSampler {
  private static final int SWEEPS_AT_HALF_THE_BAR = 1000;

  /**
   * The sweeps of a chain in each round of the warm-up, where there are four chains or more. The
   * last is only for many inexact times, which take that long to leave their start.
   */
  private static final int[] WARM_UP_SWEEPS = {10, 15, 20, 25, 50};

  /** A slice step takes about four evaluations, so a surrogate that lands this often pays. */
  private static final double LEAST_ACCEPTANCE = 0.25;

  /** True slice steps free a chain that a surrogate keeps rejecting: one for so many rejections. */
  private static final double REJECTIONS_PER_SLICE = 4;

  private static final int MOST_SWEEPS_PER_SLICE = 16;

  /** A further round makes the run this many times as long. */
  private static final double GROWTH = 1.5;

  /** The old approximation counts as this many points in a new one. */
  private static final double LEAN = 20;

  /** Stricter than the bound that draws a warning, so that stopping early leaves a margin. */
  private static final double RHAT_TO_STOP = 1.02;

  private final TimesModel model;
  private final Chains settings;
  private final Workers workers;
  private final DoubleConsumer progress;
  private final ParameterChain[] chains;
  private final AtomicInteger sweepsDone = new AtomicInteger();
  private GaussianApproximation approximation;
  private @Nullable Surrogate surrogate;
  private int sweepsPerSlice = MOST_SWEEPS_PER_SLICE;

  /** Progress runs from 0 to 1. */
  public ParameterSampler(
      TimesModel model,
      GaussianApproximation peak,
      Chains settings,
      Workers workers,
      DoubleConsumer progress) {
    this.model = model;
    this.settings = settings;
    this.workers = workers;
    this.progress = progress;
    approximation = peak;
    chains = new ParameterChain[settings.count()];
    Arrays.setAll(
        chains,
        c ->
            new ParameterChain(
                model.newTarget(workers.monitor()),
                peak,
                RandomStream.TIMES.of(settings.seed(), c)));
  }

  public GaussianApproximation approximation() {
    return approximation;
  }

  /** Each chain's kept states, in the order of their drawing. */
  public List<List<ProcessState>> run() {
    warmUp();
    int count = settings.statesEach();
    List<List<ProcessState>> kept = advance(count, count);
    for (int length = count; length < settings.sweeps() && !converged(kept); ) {
      reviewSurrogate();
      int longer = (int) Math.min(settings.sweeps(), Math.ceil(GROWTH * length));
      int nOld = (int) ((long) count * length / longer);
      List<List<ProcessState>> more = advance(count - nOld, longer - length);
      for (int c = 0; c < chains.length; c++) {
        Stream<ProcessState> thinned =
            IntStream.rangeClosed(1, nOld)
                .map(i -> (int) ((long) i * count / nOld) - 1)
                .mapToObj(kept.get(c)::get);
        kept.set(c, Stream.concat(thinned, more.get(c).stream()).toList());
      }
      length = longer;
    }
    return kept;
  }

  /** The first round takes slice steps, and each later one a surrogate fitted to those before. */
  private void warmUp() {
    int nRounds = WARM_UP_SWEEPS.length - (ExactTimes.areMany(model.data()) ? 0 : 1);
    for (int round = 0; round < nRounds; round++) {
      if (round > 0) {
        fitSurrogate();
      }
      int sweeps = WARM_UP_SWEEPS[round] * Math.max(1, 4 / chains.length);
      advance(sweeps, sweeps);
    }
    reviewSurrogate();
  }

  /** Leans on the surrogate as far as the last round warrants. Once dropped, it stays so. */
  private void reviewSurrogate() {
    double acceptance =
        Stream.of(chains).mapToDouble(ParameterChain::acceptance).average().orElseThrow();
    if (acceptance < LEAST_ACCEPTANCE) {
      surrogate = null;
    } else {
      fitSurrogate();
      sweepsPerSlice =
          (int) Math.min(MOST_SWEEPS_PER_SLICE, REJECTIONS_PER_SLICE / (1 - acceptance));
    }
  }

  private void fitSurrogate() {
    List<Surrogate.Difference> differences =
        Stream.of(chains).flatMap(chain -> chain.differences().stream()).toList();
    surrogate = differences.isEmpty() ? null : new Surrogate(differences);
  }

  /**
   * Runs one round, keeps so many of its states, and fits the next round's approximation to them.
   */
  private List<List<ProcessState>> advance(int count, int sweeps) {
    List<List<ProcessState>> states = new ArrayList<>();
    double[][] points = new double[chains.length * count][];
    for (int c = 0; c < chains.length; c++) {
      states.add(new ArrayList<>());
    }
    workers.forEach(
        chains.length,
        c -> {
          chains[c].startRound();
          for (int i = 0, sweep = 0; i < count; i++) {
            for (; (long) sweep * count < (i + 1L) * sweeps; sweep++) {
              chains[c].sweep(approximation, (sweep + 1) % sweepsPerSlice == 0 ? null : surrogate);
              sweepsDone.incrementAndGet();
            }
            states.get(c).add(chains[c].state());
            points[c * count + i] = chains[c].point();
            // How many rounds are needed is unknown, so the bar slows as it nears the end.
            double done = sweepsDone.get();
            progress.accept(done / (done + SWEEPS_AT_HALF_THE_BAR));
          }
        });
    approximation = approximation.refitted(Arrays.asList(points), LEAN);
    return states;
  }

  private boolean converged(List<List<ProcessState>> kept) {
    List<Quantity> quantities = model.monitored(kept);
    AtomicBoolean all = new AtomicBoolean(true);
    workers.forEach(
        quantities.size(),
        i -> {
          Quantity quantity = quantities.get(i);
          if (all.get() && !quantity.meets(quantity.convergence(), RHAT_TO_STOP)) {
            all.set(false);
          }
        });
    return all.get();
  }
}
