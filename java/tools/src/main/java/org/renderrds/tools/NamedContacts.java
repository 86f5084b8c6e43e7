package org.renderrds.tools;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.DoubleStream;
import org.renderrds.core.Rng;
import org.renderrds.prior.Mixing;
import org.renderrds.simulate.Network;
import org.renderrds.simulate.Simulation;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;

/** Has the respondents of a training study name some contacts, as they would for hashes. */
final class NamedContacts {
  private static final double SHARE_WHO_NAME_NOBODY = 0.1;

  private NamedContacts() {}

  /** The features of {@link Mixing}, and then the log rate at which trees share a named contact. */
  static double[] mixing(Network network, Simulation simulation, Rng rng) {
    Study study = simulation.study();
    double rightNames = Designs.logUniform(1.5, 10, rng);
    double recall = Designs.uniform(0.6, 0.95, rng);
    double[] chance = new double[study.size()];
    Map<Integer, List<Integer>> namers = new HashMap<>();
    for (int j = 0; j < chance.length; j++) {
      int node = simulation.node(j);
      boolean answers = rng.nextDouble() >= SHARE_WHO_NAME_NOBODY;
      chance[j] = answers ? Math.min(recall, rightNames / network.degree(node)) : 0;
      for (int i = 0; i < network.degree(node); i++) {
        if (rng.nextDouble() < chance[j]) {
          namers.computeIfAbsent(network.neighbour(node, i), none -> new ArrayList<>()).add(j);
        }
      }
    }
    BiPredicate<Integer, Integer> names =
        (j, k) -> namers.getOrDefault(simulation.node(k), List.of()).contains(j);
    Pairs ties = simulation.hiddenTies();
    Pairs named =
        ties.where(
            i ->
                names.test(ties.first(i), ties.second(i))
                    || names.test(ties.second(i), ties.first(i)));
    Mixing mixing = new Mixing(study);
    Mixing.Seen seen = mixing.of(j -> network.degree(simulation.node(j)), j -> chance[j], named);
    double shared =
        mixing.pairsBetweenTrees(
            namers.values().stream()
                .map(list -> list.stream().mapToInt(j -> j).toArray())
                .toList());
    return DoubleStream.concat(
            DoubleStream.of(seen.features()), DoubleStream.of(seen.logSharing(shared)))
        .toArray();
  }
}
