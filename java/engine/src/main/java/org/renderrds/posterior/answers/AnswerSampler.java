package org.renderrds.posterior.answers;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.renderrds.core.Rng;
import org.renderrds.core.Workers;
import org.renderrds.estimate.Convergence;
import org.renderrds.mcmc.Chains;
import org.renderrds.mcmc.Quantity;
import org.renderrds.mcmc.RandomStream;
import org.renderrds.posterior.graph.Closure;
import org.renderrds.posterior.graph.Graphs;
import org.renderrds.posterior.graph.NetworkState;
import org.renderrds.prior.NetworkParameters;

/** Runs the chains until the number of ties has converged. */
final class AnswerSampler {
  private static final int WARM_UP_SWEEPS = 150;

  /** At first, so many respondents are swept between two states. Small studies mix more slowly. */
  private static final int SWEPT_BETWEEN_STATES = 1000;

  private static final int WIDEST_FIRST_SPACING = 4;

  private final Answers answers;
  private final Chains settings;
  private final Workers workers;
  private final AnswerChain[] chains;

  private AnswerSampler(Answers answers, Chains settings, Workers workers) {
    this.answers = answers;
    this.settings = settings;
    this.workers = workers;
    chains = new AnswerChain[settings.count()];
    workers.forEach(
        chains.length,
        c -> {
          chains[c] = new AnswerChain(answers, RandomStream.ANSWERS.of(settings.seed(), c));
          advance(chains[c], Math.min(WARM_UP_SWEEPS, settings.sweeps()), true);
        });
  }

  /** The states, as {@code [chain][state]}. */
  static List<List<AnswerChain.Kept>> run(Answers answers, Chains settings, Workers workers) {
    AnswerSampler sampler = new AnswerSampler(answers, settings, workers);
    List<List<AnswerChain.Kept>> states = sampler.untilConverged();
    Matches matches = answers.matches();
    return matches != null && answers.prior().hasGroups()
        ? sampler.withSizeAndClosure(states, matches)
        : states;
  }

  /** A further run goes on from the last, with as many sweeps between two states as seem needed. */
  private List<List<AnswerChain.Kept>> untilConverged() {
    int widest = Math.max(1, settings.sweeps() / settings.statesEach() / 2);
    long usual = Math.round((double) SWEPT_BETWEEN_STATES / answers.prior().study().size());
    int spacing = (int) Math.max(1, Math.min(usual, Math.min(widest, WIDEST_FIRST_SPACING)));
    while (true) {
      List<List<AnswerChain.Kept>> states = states(spacing);
      workers.monitor().report("answers", 0.15 - 0.1 / spacing);
      double shortfall =
          Math.max(
              shortfall(states, state -> state.expectedTies(answers.prior())),
              shortfall(states, state -> state.parameters().get(NetworkParameters.LEVEL)));
      if (shortfall == 0 || spacing == widest) {
        return states;
      }
      double longer = Math.max(2, Math.min(6, shortfall));
      spacing = Double.isNaN(longer) ? widest : (int) Math.min(widest, Math.ceil(spacing * longer));
    }
  }

  /** How many times longer the run should be for a quantity; 0 if it has converged. */
  private static double shortfall(
      List<List<AnswerChain.Kept>> states, ToDoubleFunction<NetworkState> value) {
    Quantity quantity =
        Quantity.of(
            "", states, kept -> value.applyAsDouble(kept.network()), Quantity.SIZE_FOR_OTHERS);
    Convergence reached = quantity.convergence();
    return quantity.meets(reached, Quantity.LARGEST_RHAT)
        ? 0
        : 1.2 * quantity.wantedSize() / reached.effectiveSize();
  }

  private List<List<AnswerChain.Kept>> states(int spacing) {
    int each = settings.statesEach();
    int[] withGraphs = Graphs.statesWithGraphs(answers.prior(), settings);
    AnswerChain.Kept[][] kept = new AnswerChain.Kept[chains.length][each];
    workers.forEach(
        chains.length,
        c -> {
          for (int s = 0; s < each; s++) {
            advance(chains[c], spacing, false);
            kept[c][s] = chains[c].keep(Arrays.binarySearch(withGraphs, c * each + s) >= 0);
          }
        });
    return Arrays.stream(kept).map(List::of).toList();
  }

  private void advance(AnswerChain chain, int sweeps, boolean tuning) {
    for (int sweep = 0; sweep < sweeps; sweep++) {
      workers.monitor().checkCancelled();
      chain.sweep(tuning);
    }
  }

  /** Both are drawn given the named ties, and have no say in which those are. */
  private List<List<AnswerChain.Kept>> withSizeAndClosure(
      List<List<AnswerChain.Kept>> states, Matches matches) {
    double[] collisions =
        states.stream().flatMap(List::stream).mapToDouble(AnswerChain.Kept::collision).toArray();

    AnswerChain.Kept[][] completed = new AnswerChain.Kept[chains.length][settings.statesEach()];
    workers.forEach(
        chains.length,
        c -> {
          HashedSize size =
              new HashedSize(answers.prior(), matches.codes, chains[c]::personOf, collisions);
          Closure closure = chains[c].closure();
          Rng rng = RandomStream.SIZE.of(settings.seed(), c);
          for (int s = 0; s < completed[c].length; s++) {
            AnswerChain.Kept state = states.get(c).get(s);
            NetworkParameters sized =
                state
                    .network()
                    .parameters()
                    .with(NetworkParameters.OUTSIDERS, size.draw(state.mixing(), rng));
            completed[c][s] =
                state.with(state.network().with(sized).withClosure(closure.draw(rng)));
          }
        });
    return Arrays.stream(completed).map(List::of).toList();
  }
}
