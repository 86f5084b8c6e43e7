package org.renderrds.posterior.graph;

import java.util.List;
import org.renderrds.core.Rng;
import org.renderrds.structure.Neighbours;
import org.renderrds.study.Pairs;

/** Draws ties between people who have a contact in common. {@link Closure} says how many. */
final class ClosingTies {
  /** The contacts are brought up to date so many times, so that closing ties lead to others. */
  private static final int ROUNDS = 4;

  /** Stated prior: after so many tries for each tie that is owed, the rest are left to chance. */
  private static final int TRIES = 15;

  /**
   * Stated prior: of some pairs that meet, the one with the most in common is tied. Their number
   * rises with the square of the closing share, to this. So a share near 1 completes cliques.
   */
  private static final int MOST_RIVALS = 20;

  private ClosingTies() {}

  /**
   * Someone is drawn by their rate of ties. They meet a random contact of a random contact, with a
   * chance that is that person's factor, up to 1.
   *
   * @return the new ties, sorted. They are also added to {@code ties}.
   */
  static Pairs add(
      int count, TieList ties, LayerRates rates, Latent latent, ClosedPairs closed, Rng rng) {
    float[] factor = latent.factor();
    int rivals = (int) Math.ceil(MOST_RIVALS * latent.closure() * latent.closure());
    int before = ties.size();
    LayerRates.Sampler sampler = rates.new Sampler();
    for (int round = 1; round <= ROUNDS && sampler.total() > 0; round++) {
      Neighbours contacts =
          new Neighbours(factor.length, List.of(closed.sureTies(), ties.toPairs()));
      CommonContacts common = new CommonContacts(contacts);
      int due = before + (int) ((long) count * round / ROUNDS);
      long best = 0;
      double closest = 0;
      int nMet = 0;
      for (long tries = (long) TRIES * rivals * (due - ties.size());
          tries > 0 && ties.size() < due;
          tries--) {
        int j = sampler.someone(rng);
        int k = contactOf(contactOf(j, contacts, rng), contacts, rng);
        long pair = LongSet.key(Math.min(j, k), Math.max(j, k));
        if (j == k
            || rng.nextDouble() >= factor[k]
            || closed.holds(Math.min(j, k), Math.max(j, k))
            || ties.contains(pair)) {
          continue;
        }
        double closeness = common.closeness(j, k);
        if (closeness > closest) {
          best = pair;
          closest = closeness;
        }
        if (++nMet % rivals == 0) {
          ties.add(best);
          closest = 0;
        }
      }
    }
    return ties.toPairs().where(i -> i >= before).sorted(factor.length);
  }

  /** A person with no contact stands for their own. */
  private static int contactOf(int j, Neighbours contacts, Rng rng) {
    return contacts.degree(j) == 0
        ? j
        : contacts.other(contacts.start(j) + rng.nextInt(contacts.degree(j)));
  }
}
