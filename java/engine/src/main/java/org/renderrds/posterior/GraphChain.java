package org.renderrds.posterior;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.Rng;
import org.renderrds.posterior.TieProposal.Candidate;
import org.renderrds.prior.GraphPrior;
import org.renderrds.prior.PairWeights;
import org.renderrds.prior.Pairing;
import org.renderrds.waiting.Family;

/**
 * One Metropolis–Hastings chain over compatible graphs, given a {@link State}. A move adds a tie
 * from the {@link TieProposal}, removes one of the ties, or moves one end of a tie, which lets a
 * respondent whose degree is full change partners.
 */
final class GraphChain {
  /** Births and deaths each take this share of the moves, and moved ends take the rest. */
  private static final double BIRTH_SHARE = 0.42;

  final TieSet ties;

  private final Fieldwork data;
  private final Family family;
  private final PairWeights weights;
  private final Pairing pairing;
  private final TieProposal proposal;
  private final Rng rng;
  private final Candidate candidate = new Candidate();
  private final int[] free;
  private double scale = 1;
  private @Nullable TimeEvidence evidence;
  private @Nullable OpenContacts openContacts;

  GraphChain(Fieldwork data, Family family, GraphPrior prior, TieProposal proposal, Rng rng) {
    this.data = data;
    this.family = family;
    this.weights = prior.weights();
    this.pairing = prior.pairing();
    this.proposal = proposal;
    this.rng = rng;
    free = data.free.clone();
    ties = new TieSet(data.n, weights.nListed());
  }

  /** Takes on a state, and redraws the recruiters' multipliers. */
  void use(State state) {
    scale = Math.exp(state.level());
    if (data.timed) {
      evidence = new TimeEvidence(data, family, state, ties, rng);
      if (pairing == Pairing.INDEPENDENT) {
        openContacts = new OpenContacts(data, state.time(), ties);
      }
    }
  }

  void move(int count) {
    for (int i = 0; i < count && proposal.total > 0; i++) {
      double kind = rng.nextDouble();
      if (kind < BIRTH_SHARE) {
        tryBirth();
      } else if (ties.size() > 0 && kind < 2 * BIRTH_SHARE) {
        tryDeath(rng.nextInt(ties.size()));
      } else if (ties.size() > 0) {
        tryMovingAnEnd(rng.nextInt(ties.size()));
      }
    }
  }

  /** The number of hidden ties at j, known ones aside. */
  int nTies(int j) {
    return data.free[j] - free[j];
  }

  /** A birth is proposed with chance q / Σq, and the death that undoes it with 1 / (ties + 1). */
  private void tryBirth() {
    int j = proposal.drawEnd(rng);
    if (free[j] > 0 && drawsOpenPair(j)) {
      double ratio = candidate.ratio * scale * proposal.total / (ties.size() + 1);
      if (rng.nextDouble() < ratio * factor(j, candidate.to, 0)) {
        ties.add(candidate);
        count(j, candidate.to, 1);
      }
    }
  }

  private void tryDeath(int tie) {
    int j = ties.from(tie);
    int k = ties.to(tie);
    double ratio = ties.ratio(tie) * scale * proposal.total / ties.size();
    if (rng.nextDouble() * ratio * factor(j, k, 1) < 1) {
      ties.remove(tie);
      count(j, k, -1);
    }
  }

  /** Both ways are proposed from the kept end's row, so only weight / q is left of the proposal. */
  private void tryMovingAnEnd(int tie) {
    int kept = rng.nextInt(2) == 0 ? ties.from(tie) : ties.to(tie);
    int old = ties.from(tie) + ties.to(tie) - kept;
    if (drawsOpenPair(kept)) {
      count(kept, old, -1);
      int next = candidate.to;
      double ratio =
          candidate.ratio * counted(kept, next, 0) / (ties.ratio(tie) * counted(kept, old, 0));
      if (evidence != null) {
        ratio *= Math.exp(evidence.logFactor(kept, next) - evidence.logFactor(kept, old));
      }
      boolean accepted = rng.nextDouble() < ratio;
      if (accepted) {
        ties.remove(tie);
        ties.add(candidate);
      }
      count(kept, accepted ? next : old, 1);
    }
  }

  private boolean drawsOpenPair(int j) {
    return proposal.drawPartner(j, rng, candidate)
        && free[candidate.to] > 0
        && !ties.holds(candidate);
  }

  private void count(int j, int k, int gained) {
    free[j] -= gained;
    free[k] -= gained;
    if (openContacts != null) {
      openContacts.change(j, k, gained);
      openContacts.change(k, j, gained);
    }
  }

  /**
   * The conditional odds of a tie, over e^level · weight. {@code present} is 1 if the tie is in the
   * graph now, else 0.
   */
  private double factor(int j, int k, int present) {
    double counted = counted(j, k, present);
    return evidence == null ? counted : counted * Math.exp(evidence.logFactor(j, k));
  }

  /** The part of {@link #factor} that comes from counting contacts. */
  private double counted(int j, int k, int present) {
    double counted = pairing.factor(free[j] + present) * pairing.factor(free[k] + present);
    return openContacts == null
        ? counted
        : counted * openContacts.factor(j, k, present) * openContacts.factor(k, j, present);
  }

  /**
   * Adds listed pairs' probabilities given the rest of the graph, which beats counting draws.
   *
   * @param withFaint whether to visit the proposal's faint pairs too
   */
  void addProbabilities(float[] sums, boolean withFaint) {
    BitSet skipped = withFaint ? new BitSet() : proposal.faint;
    for (int k = 0; k < data.n; k++) {
      // Most of k's listed partners entered before k, and so share this factor.
      double usual = evidence == null ? 0 : evidence.logFactorIfLater(k);
      double usualFactor = Math.exp(usual);
      int end = data.free[k] > 0 ? weights.start(k + 1) : 0;
      for (int pair = skipped.nextClearBit(weights.start(k));
          pair < end;
          pair = withFaint ? pair + 1 : skipped.nextClearBit(pair + 1)) {
        int j = weights.earlier(pair);
        double odds = scale * weights.weight(pair) * counted(j, k, ties.holdsListed(pair) ? 1 : 0);
        if (odds > 0) {
          double logFactor = evidence == null ? 0 : evidence.logFactor(j, k);
          odds *= logFactor == usual ? usualFactor : Math.exp(logFactor);
          sums[pair] += (float) (1 - 1 / (1 + odds));
        }
      }
    }
  }
}
