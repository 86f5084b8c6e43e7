package org.renderrds.anneal;

import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;

/**
 * A climb at temperature zero that ends each graph step, by moves that exchange the ends of ties.
 *
 * <p>Good graphs use up most degrees. There Algorithm 3 can replace a tie only by first losing all
 * that it is worth, which a cold chain refuses, and so annealing alone freezes well short of the
 * maximum. An exchange turns the ties a–c and e–f into a–e and c–f, or into a–e alone, in one move.
 * Either of c and f may be nobody, which gives additions and moves of one end. Slopes pick the
 * candidates at a few nanoseconds each; the exact change decides.
 */
final class Exchanges {
  /** Smaller gains are not told apart from rounding. */
  private static final float LEAST_GAIN = 1e-6f;

  /** A visit tries the best exchange in each of a few windows of other stubs. */
  private static final int WINDOWS = 2;

  private static final int STUBS_IN_WINDOW = 128;
  private static final int RESPONDENTS_PER_STALE_MOVE = 3;

  private final Stubs stubs;
  private final Objective objective;
  private final Rng rng;
  private final Monitor monitor;
  private final int nobody;

  /** The arguments of {@link EventTerms#change(int[], int[], int[], int)}. */
  private final int[] who = new int[4];

  private final int[] from = new int[4];
  private final int[] to = new int[4];
  private int nMovedEnds;

  /** The respondent whose stubs the next window starts with, and how many are still unseen. */
  private int cursor;

  private int nUnseen;
  private double gain;

  Exchanges(Stubs stubs, Objective objective, Rng rng, Monitor monitor) {
    this.stubs = stubs;
    this.objective = objective;
    this.rng = rng;
    this.monitor = monitor;
    nobody = stubs.nobody();
  }

  /** Climbs from the objective's present ties, by visits to random stubs, and returns the ties. */
  int[] climb(int[] ties, long visits) {
    stubs.reset(ties);
    gain = 0;
    // A move costs O(n) and new slopes O(n²), so they are renewed after O(n) moves or visits.
    int movesPerRefresh = 1 + nobody / RESPONDENTS_PER_STALE_MOVE;
    int staleMoves = 0;
    long idleVisits = 0;
    for (long visit = 0; visit < visits && idleVisits < 8L * stubs.size(); visit++) {
      monitor.checkCancelled();
      if (improve(rng.nextInt(stubs.size()))) {
        staleMoves++;
        idleVisits = 0;
      } else {
        idleVisits++;
      }
      if (staleMoves >= movesPerRefresh || (staleMoves > 0 && idleVisits == nobody)) {
        stubs.refreshSlopes();
        staleMoves = 0;
      }
    }
    return stubs.ties();
  }

  /** What the last climb added to the objective. */
  double gain() {
    return gain;
  }

  private boolean improve(int stub) {
    cursor = rng.nextInt(nobody);
    nUnseen = nobody;
    for (int window = 0; window < WINDOWS; window++) {
      int other = bestInWindow(stub);
      if (other >= 0 && tryExchanges(stub, other)) {
        return true;
      }
    }
    return stubs.tieSlope(stub) < 0 && tryCut(stub);
  }

  /**
   * The other stub whose exchange has the best slope, or -1 if none promises a gain. In an exchange
   * that gains, some new tie beats the old one at its end, so only such ties are followed.
   */
  private int bestInWindow(int stub) {
    float[] ofOwner = stubs.slopes(stubs.owner(stub));
    float[] ofPartner = stubs.slopes(stubs.partner(stub));
    float held = stubs.tieSlope(stub);
    float bestSlope = LEAST_GAIN;
    int best = -1;
    int e = cursor;
    int unseen = nUnseen;
    for (int seen = 0; unseen > 0 && seen < STUBS_IN_WINDOW; unseen--) {
      float advantage = ofOwner[e] - held;
      if (advantage > 0) {
        int end = stubs.firstStub(e + 1);
        seen += end - stubs.firstStub(e);
        for (int other = stubs.firstStub(e); other < end; other++) {
          float alone = advantage - stubs.tieSlope(other);
          float both = alone + ofPartner[stubs.partner(other)];
          if (alone > bestSlope || both > bestSlope) {
            bestSlope = Math.max(alone, both);
            best = other;
          }
        }
      }
      e = e + 1 == nobody ? 0 : e + 1;
    }
    cursor = e;
    nUnseen = unseen;
    return best;
  }

  private boolean tryExchanges(int stub, int other) {
    int c = stubs.partner(stub);
    int f = stubs.partner(other);
    if (c == nobody || f == nobody) {
      return tryExchange(stub, other, false);
    }
    float second = stubs.slopes(c)[f];
    return c != f
        && ((second > Stubs.FORBIDDEN && tryExchange(stub, other, true))
            || (second < 0 && tryExchange(stub, other, false)));
  }

  /** Pairs two stubs, and their former mates too if asked, provided that the objective rises. */
  private boolean tryExchange(int stub, int other, boolean pairMates) {
    int a = stubs.owner(stub);
    int c = stubs.partner(stub);
    int e = stubs.owner(other);
    int f = stubs.partner(other);
    nMovedEnds = 0;
    double change =
        moveEnd(a, c, e)
            + moveEnd(e, f, a)
            + moveEnd(c, a, pairMates ? f : nobody)
            + moveEnd(f, e, pairMates ? c : nobody);
    if (!gains(change)) {
      return false;
    }
    int mate = stubs.mate(stub);
    int otherMate = stubs.mate(other);
    stubs.cut(stub);
    stubs.cut(other);
    stubs.join(stub, other);
    if (pairMates) {
      stubs.join(mate, otherMate);
    }
    return true;
  }

  private boolean tryCut(int stub) {
    int a = stubs.owner(stub);
    int c = stubs.partner(stub);
    nMovedEnds = 0;
    if (!gains(moveEnd(a, c, nobody) + moveEnd(c, a, nobody))) {
      return false;
    }
    stubs.cut(stub);
    return true;
  }

  /**
   * Notes that j changes one partner for another, and returns the change in tie gains. Each tie's
   * gain is counted at its earlier end.
   */
  private double moveEnd(int j, int oldPartner, int newPartner) {
    if (j == nobody) {
      return 0;
    }
    who[nMovedEnds] = j;
    from[nMovedEnds] = Math.min(Math.max(j, oldPartner), nobody - 1);
    to[nMovedEnds++] = Math.min(Math.max(j, newPartner), nobody - 1);
    return gainAtEarlierEnd(j, newPartner) - gainAtEarlierEnd(j, oldPartner);
  }

  private double gainAtEarlierEnd(int j, int partner) {
    return j < partner && partner != nobody ? objective.tieGain(j, partner) : 0;
  }

  /** Whether the noted move gains. If so it is counted, and must be made. */
  private boolean gains(double changeInTieGains) {
    double change = changeInTieGains + objective.events().change(who, from, to, nMovedEnds);
    gain += change > LEAST_GAIN ? change : 0;
    return change > LEAST_GAIN;
  }
}
