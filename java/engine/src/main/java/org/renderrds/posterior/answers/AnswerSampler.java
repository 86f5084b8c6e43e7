package org.renderrds.posterior.answers;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.renderrds.core.Rng;
import org.renderrds.core.Workers;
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
  private static final double SWEPT_BETWEEN_STATES = 400;

  /** In sweeps. Two states of one sweep differ in their unnamed ties. */
  private static final double CLOSEST_SPACING = 0.5;

  private static final double WIDEST_FIRST_SPACING = 4;

  /** A further round makes the run this many times as long. */
  private static final double GROWTH = 1.4;

  private final Answers answers;
  private final Chains settings;
  private final Workers workers;
  private final AnswerChain[] chains;
  private final AnswerChain.Kept[][] kept;

  private AnswerSampler(Answers answers, Chains settings, Workers workers) {
    this.answers = answers;
    this.settings = settings;
    this.workers = workers;
    chains = new AnswerChain[settings.count()];
    kept = new AnswerChain.Kept[chains.length][settings.statesEach()];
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

  /** A further round thins the states evenly, and refills at the wider spacing. */
  private List<List<AnswerChain.Kept>> untilConverged() {
    int each = settings.statesEach();
    int longest = Math.max(each, settings.sweeps() / 2);
    double usual = SWEPT_BETWEEN_STATES / answers.prior().study().size();
    double spacing = Math.max(CLOSEST_SPACING, Math.min(usual, WIDEST_FIRST_SPACING));
    int length = (int) Math.min(longest, each * spacing);
    extend(0, length);
    while (length < longest && !converged()) {
      workers.monitor().report("answers", 0.15 - 0.05 * each / length);
      int longer = (int) Math.min(longest, Math.ceil(GROWTH * length));
      extend((int) ((long) each * length / longer), longer - length);
      length = longer;
    }
    return states();
  }

  private List<List<AnswerChain.Kept>> states() {
    return Arrays.stream(kept).map(List::of).toList();
  }

  private boolean converged() {
    return converged(state -> state.expectedTies(answers.prior()))
        && converged(state -> state.parameters().get(NetworkParameters.LEVEL));
  }

  private boolean converged(ToDoubleFunction<NetworkState> value) {
    Quantity quantity =
        Quantity.of(
            "", states(), state -> value.applyAsDouble(state.network()), Quantity.SIZE_FOR_OTHERS);
    return quantity.meets(quantity.convergence(), Quantity.LARGEST_RHAT);
  }

  /** Thins each chain's states to so many, and spreads the rest over some more sweeps. */
  private void extend(int nOld, int sweeps) {
    int each = settings.statesEach();
    int[] withGraphs = Graphs.statesWithGraphs(answers.prior(), settings);
    workers.forEach(
        chains.length,
        c -> {
          IntPredicate forGraph = s -> Arrays.binarySearch(withGraphs, c * each + s) >= 0;
          AnswerChain.Kept[] old = kept[c].clone();
          for (int s = 0; s < nOld; s++) {
            int place = (int) ((s + 1L) * each / nOld) - 1;
            // Only a state that was kept for a graph has what one needs. The search ends by s.
            while (forGraph.test(s) && !forGraph.test(place)) {
              place--;
            }
            kept[c][s] = old[place];
          }
          for (int s = nOld, done = 0; s < each; s++) {
            int due = (int) ((s + 1L - nOld) * sweeps / (each - nOld));
            advance(chains[c], due - done, false);
            done = due;
            kept[c][s] = chains[c].keep(forGraph.test(s));
          }
        });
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
