package org.renderrds.posterior.graph;

import java.util.Arrays;
import org.renderrds.core.Rng;
import org.renderrds.posterior.graph.TieProposal.Candidate;

/**
 * A proposed change to a graph. It adds a tie from the {@link TieProposal}, removes one of the
 * ties, or does both at one respondent, which lets someone whose degree is full change partners.
 * Reused, by one thread.
 */
final class TieMove {
  static final int NONE = -1;

  /** Births and deaths each take this share of the moves, and moved ends take the rest. */
  private static final double BIRTH_SHARE = 0.42;

  private static final int BIRTHS_AHEAD = 64;

  /** The number of the tie to remove, or {@link #NONE}. */
  int removed;

  /** Whether {@link #added} is to be added. */
  boolean adds;

  Candidate added;

  /**
   * The Hastings ratio, times that of the pairs' prior weights. The proposal follows the weights,
   * so the two nearly cancel and are kept as one number.
   */
  double ratio;

  private final TieProposal proposal;
  private final TieSet ties;
  private final Candidate movedEnd = new Candidate();

  /** Births do not depend on the graph, so they are drawn ahead. So many are left. */
  private final Candidate[] births = new Candidate[BIRTHS_AHEAD];

  private int nBirths;

  TieMove(TieProposal proposal, TieSet ties) {
    this.proposal = proposal;
    this.ties = ties;
    added = movedEnd;
    Arrays.setAll(births, i -> new Candidate());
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
    added = movedEnd;
    proposal.drawPartner(rng.nextInt(2) == 0 ? ties.from(removed) : ties.to(removed), rng, added);
    ratio = added.ratio / ties.ratio(removed);
    return isOpen();
  }

  /** A birth is proposed with chance q / Σq, and the death that undoes it with 1 / (ties + 1). */
  private boolean birth(Rng rng) {
    removed = NONE;
    adds = true;
    if (nBirths == 0) {
      proposal.drawPairs(births, rng);
      nBirths = births.length;
    }
    added = births[--nBirths];
    ratio = added.ratio * proposal.total / (ties.size() + 1);
    return ties.nFree(added.from) > 0 && isOpen();
  }

  private boolean isOpen() {
    return added.ratio > 0 && ties.nFree(added.to) > 0 && !ties.holds(added);
  }
}
