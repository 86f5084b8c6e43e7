package org.renderrds.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How a score orders true ties among non-ties, in memory that grows with the true ties alone.
 *
 * <p>Only the scores that true ties have are kept, each with a count of the non-ties that equal it
 * and of those just above it. Pairs of equal score are taken to come in random order, and every
 * measure is its exact mean over those orders.
 */
final class Ranking {
  /** The pairs of one score, and the totals of those that score higher. */
  record Level(double score, long pairs, long ties, long pairsAbove, long tiesAbove) {
    /** The true ties of this score or more. */
    double tiesSoFar() {
      return (double) (tiesAbove + ties);
    }

    double nonTiesSoFar() {
      return (double) (pairsAbove + pairs) - tiesSoFar();
    }
  }

  /** The distinct scores of true ties, rising. */
  private final double[] scores;

  private final long[] ties;
  private final long[] nonTiesAt;

  /** Entry i counts the non-ties strictly between scores[i - 1] and scores[i]. */
  private final long[] nonTiesBelow;

  private final int nTies;

  Ranking(double[] scoresOfTies) {
    nTies = scoresOfTies.length;
    scores = Arrays.stream(scoresOfTies).distinct().sorted().toArray();
    ties = new long[scores.length];
    nonTiesAt = new long[scores.length];
    nonTiesBelow = new long[scores.length + 1];
    for (double score : scoresOfTies) {
      ties[Arrays.binarySearch(scores, score)]++;
    }
  }

  void addNonTies(double score, long count) {
    int found = Arrays.binarySearch(scores, score);
    if (found >= 0) {
      nonTiesAt[found] += count;
    } else {
      nonTiesBelow[-found - 1] += count;
    }
  }

  /** The levels that hold a true tie, from the highest score down. */
  List<Level> levels() {
    List<Level> levels = new ArrayList<>();
    long pairsAbove = 0;
    long tiesAbove = 0;
    for (int i = scores.length - 1; i >= 0; i--) {
      pairsAbove += nonTiesBelow[i + 1];
      levels.add(new Level(scores[i], ties[i] + nonTiesAt[i], ties[i], pairsAbove, tiesAbove));
      pairsAbove += ties[i] + nonTiesAt[i];
      tiesAbove += ties[i];
    }
    return levels;
  }

  /**
   * The mean, over true ties, of the precision of the list down to that tie; NaN with no true tie.
   *
   * <p>In a level of m pairs with t ties, place i (from 0) holds a tie with probability t / m, and
   * then the i places before it hold i (t - 1) / (m - 1) ties on average.
   */
  double averagePrecision() {
    double sum = 0;
    for (Level level : levels()) {
      double otherTies = level.pairs() == 1 ? 0 : (level.ties() - 1.0) / (level.pairs() - 1);
      double precisions = 0;
      for (long i = 0; i < level.pairs(); i++) {
        precisions += (level.tiesAbove() + 1 + i * otherTies) / (level.pairsAbove() + 1 + i);
      }
      sum += precisions * level.ties() / level.pairs();
    }
    return sum / nTies;
  }

  /** The true ties among a number of the highest-scoring pairs. */
  double tiesAmongFirst(long count) {
    double found = 0;
    for (Level level : levels()) {
      long taken = Math.min(Math.max(count - level.pairsAbove(), 0), level.pairs());
      found += (double) taken * level.ties() / level.pairs();
    }
    return found;
  }
}
