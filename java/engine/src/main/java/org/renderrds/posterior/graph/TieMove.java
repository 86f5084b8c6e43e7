package org.renderrds.posterior.graph;

import org.renderrds.core.Rng;

/**
 * A proposed change to a graph. It adds a tie from the {@link TieProposal}, removes one of the
 * ties, or does both at one respondent, which lets someone whose degree is full change partners.
 * Reused, by one thread.
 */
final class TieMove {
  static final int NONE = -1;

  /** Births and deaths each take this share of the moves, and moved ends take the rest. */
  private static final double BIRTH_SHARE = 0.42;

  /** The number of the tie to remove, or {@link #NONE}. */
  int removed;

  /** Whether {@link #added} is to be added. */
  boolean adds;

  final TieProposal.Candidate added = new TieProposal.Candidate();

  /**
   * The Hastings ratio, times that of the pairs' prior weights. The proposal follows the weights,
   * so the two nearly cancel and are kept as one number.
   */
  double ratio;

  private final TieProposal proposal;
  private final TieSet ties;

  TieMove(TieProposal proposal, TieSet ties) {
    this.proposal = proposal;
    this.ties = ties;
  }

  /** Draws the next move; false if it would leave the compatible graphs. */
  boolean draw(Rng rng) {
    double kind = rng.nextDouble();
    if (kind < BIRTH_SHARE) {
      return birth(rng);
    }
    if (ties.size() == 0) {
      return false;
    }
    removed = rng.nextInt(ties.size());
    adds = kind >= 2 * BIRTH_SHARE;
    if (!adds) {
      ratio = ties.size() / (ties.ratio(removed) * proposal.total);
      return true;
    }
    // Both ways are proposed from the kept end's row, so only weight / q is left.
    boolean open = drawsOpenPair(rng.nextInt(2) == 0 ? ties.from(removed) : ties.to(removed), rng);
    ratio = added.ratio / ties.ratio(removed);
    return open;
  }

  /** A birth is proposed with chance q / Σq, and the death that undoes it with 1 / (ties + 1). */
  private boolean birth(Rng rng) {
    removed = NONE;
    adds = true;
    int j = proposal.drawEnd(rng);
    boolean open = ties.nFree(j) > 0 && drawsOpenPair(j, rng);
    ratio = added.ratio * proposal.total / (ties.size() + 1);
    return open;
  }

  private boolean drawsOpenPair(int j, Rng rng) {
    return proposal.drawPartner(j, rng, added) && ties.nFree(added.to) > 0 && !ties.holds(added);
  }
}
