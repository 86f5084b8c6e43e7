package org.renderrds.posterior;

import java.util.List;
import java.util.stream.Stream;
import org.renderrds.core.Later;
import org.renderrds.core.Note;
import org.renderrds.core.Workers;
import org.renderrds.mcmc.Chains;
import org.renderrds.mcmc.RandomStream;
import org.renderrds.posterior.answers.NetworkPosterior;
import org.renderrds.posterior.graph.ClosedPairs;
import org.renderrds.posterior.graph.Graphs;
import org.renderrds.posterior.graph.NetworkState;
import org.renderrds.posterior.parameters.ContactLosses;
import org.renderrds.prior.NetworkPrior;
import org.renderrds.prior.Priors;
import org.renderrds.process.Fieldwork;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;

/** All that is settled before a waiting-time distribution is chosen. */
record Groundwork(
    NetworkPrior prior, Fieldwork data, ClosedPairs closed, NetworkPosterior network) {
  /** The contacts lost are counted in graphs that give a respondent about so many ties in all. */
  private static final double TIES_EACH = 80;

  private static final int FEWEST_GRAPHS = 12;
  private static final int MOST_GRAPHS = 200;

  static Groundwork of(
      Study study, Knowledge knowledge, PosteriorSettings settings, Workers workers) {
    workers.monitor().report("weighing pairs", 0);
    NetworkPrior prior =
        Priors.named(
            settings.prior(), study, knowledge, settings.tieProbability(), workers.monitor());
    ClosedPairs closed = new ClosedPairs(study, knowledge);
    Later<Fieldwork> data = new Later<>(() -> Fieldwork.onSiteClock(prior.study(), knowledge));
    Later<NetworkPosterior> network =
        new Later<>(
            () -> NetworkPosterior.sample(prior, closed, knowledge, settings.run(), workers));
    workers.finish(network, data);
    return new Groundwork(prior, data.get(), closed, network.get());
  }

  /** From chain to chain. */
  List<NetworkState> states() {
    return network.states().stream().flatMap(List::stream).toList();
  }

  ContactLosses contacts(Chains chains, Workers workers) {
    List<NetworkState> states = states();
    int[] usable = Graphs.statesWithGraphs(prior, chains);
    double wanted = TIES_EACH * data.n / (2 * prior.expectedTies(prior.centre()) + 1);
    int count =
        (int) Math.min(Math.max(FEWEST_GRAPHS, Math.min(wanted, MOST_GRAPHS)), usable.length);
    int[] chosen = Graphs.spaced(count, usable.length);
    Pairs[] graphs = new Pairs[count];
    workers.forEach(
        count,
        g ->
            graphs[g] =
                Graphs.draw(
                    prior.atEntry(),
                    closed,
                    states.get(usable[chosen[g]]),
                    RandomStream.CONTACTS.of(chains.seed(), g)));
    return ContactLosses.count(data, List.of(graphs), prior.hasGroups());
  }

  List<Note> warnings() {
    return Stream.concat(Priors.warnings(prior).stream(), network.warnings().stream()).toList();
  }
}
