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
  /**
   * Redrawing the evidence's terms costs as much as all of a state's moves. So they are kept for so
   * many states, while the level stays this near to the one that they were drawn at.
   */
  private static final int STATES_PER_REDRAW = 4;

  private static final double LEVELS_PER_REDRAW = 0.1;

  final TieSet ties;

  private final GraphModel model;
  private final TieMove move;
  private final Rng rng;

  /** The prior's term is in every model, so it is called directly. */
  private ContactTerm contacts;

  private final TieTerm[] evidence;

  /** The state that the evidence's terms were drawn at, and how many have shared them. */
  private State state;

  private int nSharing;
  private double level;

  GraphChain(GraphModel model, State first, Rng rng) {
    this.model = model;
    this.rng = rng;
    ties = new TieSet(model.data().free, model.prior().weights().nListed());
    move = new TieMove(model.proposal(), ties);
    evidence = new TieTerm[model.evidence().size()];
    state = first;
    contacts = contactsAt(first);
  }

  void use(State next) {
    state = next;
    nSharing = 1;
    level = next.level();
    contacts = contactsAt(next);
    Arrays.setAll(evidence, i -> model.evidence().get(i).given(next, ties, rng));
  }

  /** Takes the next state's level. All else may stay that of a state with nearly that level. */
  void follow(State next) {
    if (nSharing++ == STATES_PER_REDRAW
        || Math.abs(next.level() - state.level()) > LEVELS_PER_REDRAW) {
      use(next);
    } else {
      level = next.level();
      contacts = contactsAt(next);
    }
  }

  State state() {
    return state;
  }

  double level() {
    return level;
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

  private ContactTerm contactsAt(State at) {
    return new ContactTerm(Math.exp(at.level()), model.prior().pairing(), ties);
  }

  /** Adds some listed pairs' probabilities given the rest of the graph, which beats counting. */
  void addProbabilities(float[] sums, BitSet pairs) {
    PairWeights weights = model.prior().weights();
    int k = 0;
    for (int pair = pairs.nextSetBit(0); pair >= 0; pair = pairs.nextSetBit(pair + 1)) {
      while (pair >= weights.start(k + 1)) {
        k++;
      }
      int present = ties.holdsListed(pair) ? 1 : 0;
      double odds = weights.weight(pair) * ratio(weights.earlier(pair), k, present);
      sums[pair] += (float) (1 - 1 / (1 + odds));
    }
  }
}
