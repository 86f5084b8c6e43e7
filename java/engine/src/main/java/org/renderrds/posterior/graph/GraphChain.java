package org.renderrds.posterior.graph;

import java.util.Arrays;
import java.util.BitSet;
import org.renderrds.core.Rng;
import org.renderrds.posterior.parameters.State;
import org.renderrds.prior.PairWeights;

/**
 * One Metropolis–Hastings chain over compatible graphs, given a {@link State}. A {@link TieMove}
 * proposes, the {@link TieTerm}s give the change in the target, and this class accepts or rejects.
 */
final class GraphChain {
  final TieSet ties;

  private final GraphModel model;
  private final TieMove move;
  private final Rng rng;

  /** The prior's term is in every model, so it is called directly. */
  private ContactTerm contacts;

  private final TieTerm[] evidence;

  GraphChain(GraphModel model, State first, Rng rng) {
    this.model = model;
    this.rng = rng;
    ties = new TieSet(model.data().free, model.prior().weights().nListed());
    move = new TieMove(model.proposal(), ties);
    evidence = new TieTerm[model.evidence().size()];
    contacts = contactsAt(first);
  }

  void use(State state) {
    contacts = contactsAt(state);
    Arrays.setAll(evidence, i -> model.evidence().get(i).given(state, ties, rng));
  }

  void move(int count) {
    for (int i = 0; i < count && model.proposal().total > 0; i++) {
      if (!move.draw(rng)) {
        continue;
      }
      if (move.removed == TieMove.NONE) {
        if (rng.nextDouble() < move.ratio * ratio(move.added.from, move.added.to, 0)) {
          add();
        }
      } else {
        tryRemoving(ties.from(move.removed), ties.to(move.removed));
      }
    }
  }

  /** A tie that replaces another is judged on the graph without that one. */
  private void tryRemoving(int j, int k) {
    double ratio = move.ratio / ratio(j, k, 1);
    if (move.adds) {
      count(j, k, -1);
      ratio *= ratio(move.added.from, move.added.to, 0);
      count(j, k, 1);
    }
    if (rng.nextDouble() < ratio) {
      ties.remove(move.removed);
      count(j, k, -1);
      if (move.adds) {
        add();
      }
    }
  }

  private void add() {
    ties.add(move.added);
    count(move.added.from, move.added.to, 1);
  }

  private void count(int j, int k, int gained) {
    ties.takeContacts(j, k, gained);
    for (TieTerm term : evidence) {
      term.changed(j, k, gained);
    }
  }

  /** The conditional odds of a tie, over its weight. */
  private double ratio(int j, int k, int present) {
    double ratio = contacts.ratio(j, k, present);
    for (int i = 0; i < evidence.length && ratio > 0; i++) {
      ratio *= evidence[i].ratio(j, k, present);
    }
    return ratio;
  }

  private ContactTerm contactsAt(State state) {
    return new ContactTerm(Math.exp(state.level()), model.prior().pairing(), ties);
  }

  /**
   * Adds listed pairs' probabilities given the rest of the graph, which beats counting draws.
   *
   * @param withFaint whether to visit the proposal's faint pairs too
   */
  void addProbabilities(float[] sums, boolean withFaint) {
    PairWeights weights = model.prior().weights();
    BitSet skipped = withFaint ? new BitSet() : model.proposal().faint;
    for (int k = 0; k < model.data().n; k++) {
      int end = model.data().free[k] > 0 ? weights.start(k + 1) : 0;
      for (int pair = skipped.nextClearBit(weights.start(k));
          pair < end;
          pair = withFaint ? pair + 1 : skipped.nextClearBit(pair + 1)) {
        if (weights.weight(pair) > 0) {
          int present = ties.holdsListed(pair) ? 1 : 0;
          double odds = weights.weight(pair) * ratio(weights.earlier(pair), k, present);
          sums[pair] += (float) (1 - 1 / (1 + odds));
        }
      }
    }
  }
}
