package org.renderrds.posterior.graph;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;
import org.renderrds.posterior.parameters.ProcessState;
import org.renderrds.prior.NetworkPrior;
import org.renderrds.process.Fieldwork;
import org.renderrds.study.Pairs;
import org.renderrds.waiting.Family;

/**
 * A Metropolis–Hastings chain over the graphs within the degrees, for a prior of independent pairs.
 * A move ties two people who have room, or removes a tie. For one thread.
 */
final class CompatibleChain {
  /** Moves for each tie that the prior expects: at each state, and from an empty graph. */
  private static final int MOVES_PER_TIE = 4;

  private static final int BURN_IN_PER_TIE = 40;
  private static final int LEAST_TIES = 25;

  private final NetworkPrior prior;
  private final Fieldwork data;
  private final Family family;
  private final ClosedPairs closed;
  private final Monitor monitor;
  private final Rng rng;

  /** Those with room are the first {@link #nRoomy}, and {@link #place} finds each of them. */
  private final int[] roomy;

  private final int[] place;
  private int nRoomy;
  private int[] free;

  /** The reported ties come first, and are never removed. */
  private TieList ties = new TieList(0);

  private int nReported;
  private boolean started;

  CompatibleChain(
      NetworkPrior prior,
      Fieldwork data,
      Family family,
      ClosedPairs closed,
      Monitor monitor,
      Rng rng) {
    this.prior = prior;
    this.data = data;
    this.family = family;
    this.closed = closed;
    this.monitor = monitor;
    this.rng = rng;
    roomy = new int[data.n];
    place = new int[data.n];
    free = data.free;
  }

  /** The graph as it stands, with each pair's chance given all its other ties. */
  final class Snapshot implements PairChances.Source {
    final Pairs graph = ties.toPairs();
    private final int[] room = free.clone();
    private final @Nullable Latent latent;
    private final @Nullable TimeEvidence times;
    private final @Nullable OpenContacts open;

    private Snapshot(@Nullable Latent latent, @Nullable ProcessState process) {
      this.latent = latent;
      times = process == null ? null : new TimeEvidence(data, family, process, graph, rng);
      open = process == null ? null : new OpenContacts(data, process);
      for (int i = 0; open != null && i < graph.size(); i++) {
        open.changed(graph.first(i), graph.second(i), 1);
      }
    }

    /** Of the tie j &lt; k, but for the covariates. {@code present} is 1 if it is there, else 0. */
    private double odds(int j, int k, int present) {
      double odds = prior.tieOdds().orElseThrow();
      if (latent != null) {
        odds *= latent.factor()[j] * latent.factor()[k] * latent.factorAsLater()[k];
      }
      return times == null || open == null
          ? odds
          : odds * times.ratio(j, k) * open.ratio(j, k, present);
    }

    @Override
    public void addChances(PairChances.Block block, float[][] sums) {
      Pairs reported = latent == null ? Pairs.NONE : latent.reported();
      byte[][] present = new byte[block.end() - block.first()][data.n];
      for (Pairs pairs : List.of(graph, reported)) {
        for (int i = 0; i < pairs.size(); i++) {
          if (pairs.first(i) >= block.first() && pairs.first(i) < block.end()) {
            present[pairs.first(i) - block.first()][pairs.second(i)]++;
          }
        }
      }
      for (int j = block.first(); j < block.end(); j++) {
        for (int k = j + 1; k < data.n; k++) {
          int is = present[j - block.first()][k];
          if (is > 0 || (room[j] > 0 && room[k] > 0)) {
            double odds = odds(j, k, Math.min(is, 1)) * block.factor(j, k);
            sums[j - block.first()][k] += is == 2 ? 1 : (float) (1 - 1 / (1 + odds));
          }
        }
      }
    }
  }

  /** Moves on under another state. Other reported ties call for a new start. */
  Snapshot next(NetworkState network, @Nullable ProcessState process) {
    Latent latent = network.latent();
    double nTies = LEAST_TIES + prior.expectedTies(network.parameters());
    int nRounds = 1;
    if (!started || latent != null) {
      restart(latent == null ? Pairs.NONE : latent.reported());
      nRounds = (started ? BURN_IN_PER_TIE / 2 : BURN_IN_PER_TIE) / MOVES_PER_TIE;
      started = true;
    }
    for (int round = 0; round < nRounds; round++) {
      monitor.checkCancelled();
      Snapshot terms = new Snapshot(latent, process);
      for (int move = 0; move < MOVES_PER_TIE * nTies; move++) {
        if (rng.nextInt(2) == 0) {
          tryAdding(terms);
        } else {
          tryRemoving(terms);
        }
      }
    }
    return new Snapshot(latent, process);
  }

  private void restart(Pairs reported) {
    ties = new TieList(reported.size());
    free = data.free.clone();
    for (int i = 0; i < reported.size(); i++) {
      if (free[reported.first(i)] > 0 && free[reported.second(i)] > 0) {
        free[reported.first(i)]--;
        free[reported.second(i)]--;
        ties.add(LongSet.key(reported.first(i), reported.second(i)));
      }
    }
    nReported = ties.size();
    nRoomy = 0;
    for (int j = 0; j < data.n; j++) {
      if (free[j] > 0) {
        place[j] = nRoomy;
        roomy[nRoomy++] = j;
      }
    }
  }

  /** A given pair is proposed with the chance 2 / nRoomy², and its removal with 1 / ties. */
  private void tryAdding(Snapshot terms) {
    int one = roomy[rng.nextInt(nRoomy)];
    int other = roomy[rng.nextInt(nRoomy)];
    int j = Math.min(one, other);
    int k = Math.max(one, other);
    if (j == k || closed.holds(j, k) || ties.contains(LongSet.key(j, k))) {
      return;
    }
    double odds = terms.odds(j, k, 0) * prior.homophily().factor(j, k);
    if (rng.nextDouble() * (ties.size() - nReported + 1) < odds * nRoomy * nRoomy / 2) {
      ties.add(LongSet.key(j, k));
      count(j, k, 1, terms);
    }
  }

  private void tryRemoving(Snapshot terms) {
    if (ties.size() == nReported) {
      return;
    }
    int tie = nReported + rng.nextInt(ties.size() - nReported);
    int j = LongSet.first(ties.get(tie));
    int k = LongSet.second(ties.get(tie));
    double odds = terms.odds(j, k, 1) * prior.homophily().factor(j, k);
    int thenRoomy = nRoomy + (free[j] == 0 ? 1 : 0) + (free[k] == 0 ? 1 : 0);
    if (rng.nextDouble() * odds * thenRoomy * thenRoomy / 2 < ties.size() - nReported) {
      ties.remove(tie);
      count(j, k, -1, terms);
    }
  }

  private void count(int j, int k, int gained, Snapshot terms) {
    takeContact(j, gained);
    takeContact(k, gained);
    if (terms.open != null) {
      terms.open.changed(j, k, gained);
    }
  }

  private void takeContact(int j, int gained) {
    if (free[j] == 0) {
      place[j] = nRoomy;
      roomy[nRoomy++] = j;
    }
    free[j] -= gained;
    if (free[j] == 0) {
      int last = roomy[--nRoomy];
      roomy[place[j]] = last;
      place[last] = place[j];
    }
  }
}
