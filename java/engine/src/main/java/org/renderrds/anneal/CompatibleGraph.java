package org.renderrds.anneal;

import java.util.Arrays;
import org.renderrds.core.Rng;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;

/**
 * A compatible graph that changes by one inferred tie at a time, with its legal moves: Algorithm 3
 * and the counts of Theorem 2.
 *
 * <p>A respondent is open while they have room for another tie. A pair is taken if it is a
 * recruitment, a known tie, a known non-tie or an inferred tie. So Add is the number of pairs of
 * open respondents less the taken pairs among them, and Remove is the number of inferred ties.
 *
 * <p>A move is an int: the pair j &lt; k packed as j · 2^16 + k.
 */
final class CompatibleGraph {
  static final int MOST_RESPONDENTS = 1 << 16;

  /** Bit k of row j says that the pair is taken. Symmetric. */
  private final long[][] taken;

  private final int[] room;
  private final long[] openBits;

  /** The first nOpen entries are the open respondents; placeInOpen is the inverse. */
  private final int[] open;

  private final int[] placeInOpen;
  private int nOpen;
  private long nAdditions;

  private int[] ties = new int[64];
  private int nTies;

  /** Where in the ties the last proposed removal lies. */
  private int proposedPlace;

  /** Makes the graph without inferred ties. */
  CompatibleGraph(Study study, Knowledge knowledge) {
    int n = study.size();
    taken = new long[n][(n + 63) / 64];
    openBits = new long[(n + 63) / 64];
    open = new int[n];
    placeInOpen = new int[n];
    room = new int[n];
    Arrays.setAll(room, study::freeDegree);
    for (int k = 0; k < n; k++) {
      if (!study.isSeed(k)) {
        flipTaken(study.recruiter(k), k);
      }
    }
    Pairs known = knowledge.ties();
    for (int i = 0; i < known.size(); i++) {
      flipTaken(known.first(i), known.second(i));
      room[known.first(i)]--;
      room[known.second(i)]--;
    }
    for (int i = 0; i < knowledge.nonTies().size(); i++) {
      flipTaken(knowledge.nonTies().first(i), knowledge.nonTies().second(i));
    }
    for (int j = 0; j < n; j++) {
      // Closing those who have no partner left changes no move, and spares draws that must fail.
      int nTaken = Arrays.stream(taken[j]).mapToInt(Long::bitCount).sum();
      room[j] = Math.min(room[j], n - 1 - nTaken);
      if (room[j] > 0) {
        nAdditions += openPartners(j);
        markOpen(j);
      }
    }
  }

  static int pair(int j, int k) {
    return Math.min(j, k) << 16 | Math.max(j, k);
  }

  static int first(int pair) {
    return pair >>> 16;
  }

  static int second(int pair) {
    return pair & 0xffff;
  }

  static Pairs unpack(int[] pairs) {
    return new Pairs(
        Arrays.stream(pairs).map(CompatibleGraph::first).toArray(),
        Arrays.stream(pairs).map(CompatibleGraph::second).toArray());
  }

  long nAdditions() {
    return nAdditions;
  }

  int nTies() {
    return nTies;
  }

  long nMoves() {
    return nAdditions + nTies;
  }

  /** How many more ties j can take. */
  int room(int j) {
    return room[j];
  }

  /** The inferred ties, in no order. */
  int[] ties() {
    return Arrays.copyOf(ties, nTies);
  }

  /** Whether a legal move removes a tie. */
  boolean isRemoval(int move) {
    return isTaken(first(move), second(move));
  }

  /** Draws a legal move, each equally likely. There must be one. */
  int propose(Rng rng) {
    long draw = (long) (rng.nextDouble() * nMoves());
    if (draw < nTies) {
      proposedPlace = (int) draw;
      return ties[proposedPlace];
    }
    while (true) {
      int j = open[rng.nextInt(nOpen)];
      int k = open[rng.nextInt(nOpen)];
      if (j != k && !isTaken(j, k)) {
        return pair(j, k);
      }
    }
  }

  /** Add + Remove of the graph that a legal move leads to. */
  long nMovesAfter(int move) {
    return nAdditionsAfter(move) + nTies + (isRemoval(move) ? -1 : 1);
  }

  /** Makes the move last proposed, or any legal addition. */
  void make(int move) {
    nAdditions = nAdditionsAfter(move);
    int j = first(move);
    int k = second(move);
    if (isRemoval(move)) {
      ties[proposedPlace] = ties[--nTies];
      giveRoom(j);
      giveRoom(k);
    } else {
      if (nTies == ties.length) {
        ties = Arrays.copyOf(ties, 2 * nTies);
      }
      ties[nTies++] = move;
      takeRoom(j);
      takeRoom(k);
    }
    flipTaken(j, k);
  }

  /** Replaces the inferred ties by those of another compatible graph. */
  void reset(int[] newTies) {
    while (nTies > 0) {
      proposedPlace = nTies - 1;
      make(ties[proposedPlace]);
    }
    for (int tie : newTies) {
      make(tie);
    }
  }

  /** The pair itself changes sides, and each end that opens or closes brings its other partners. */
  private long nAdditionsAfter(int move) {
    int j = first(move);
    int k = second(move);
    if (isTaken(j, k)) {
      return nAdditions
          + 1
          + (room[j] == 0 ? openPartners(j) : 0)
          + (room[k] == 0 ? openPartners(k) : 0);
    }
    return nAdditions
        - 1
        - (room[j] == 1 ? openPartners(j) - 1 : 0)
        - (room[k] == 1 ? openPartners(k) - 1 : 0);
  }

  /** The open respondents, other than j, whose pair with j is not taken. */
  private int openPartners(int j) {
    long[] row = taken[j];
    int count = nOpen - (int) (openBits[j >>> 6] >>> j & 1);
    for (int word = 0; word < row.length; word++) {
      count -= Long.bitCount(row[word] & openBits[word]);
    }
    return count;
  }

  private void giveRoom(int j) {
    if (room[j]++ == 0) {
      markOpen(j);
    }
  }

  private void takeRoom(int j) {
    if (--room[j] == 0) {
      int last = open[--nOpen];
      open[placeInOpen[j]] = last;
      placeInOpen[last] = placeInOpen[j];
      openBits[j >>> 6] ^= 1L << j;
    }
  }

  private void markOpen(int j) {
    placeInOpen[j] = nOpen;
    open[nOpen++] = j;
    openBits[j >>> 6] ^= 1L << j;
  }

  boolean isTaken(int j, int k) {
    return (taken[j][k >>> 6] >>> k & 1) != 0;
  }

  private void flipTaken(int j, int k) {
    taken[j][k >>> 6] ^= 1L << k;
    taken[k][j >>> 6] ^= 1L << j;
  }
}
