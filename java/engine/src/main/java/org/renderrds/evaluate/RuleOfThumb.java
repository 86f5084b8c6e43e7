package org.renderrds.evaluate;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.renderrds.core.Monitor;

/**
 * The baseline that needs no model: a pair scores free degree × free degree / (tree distance)². A
 * free degree is the degree less the recruitment ties. One row of scores is held at a time.
 */
final class RuleOfThumb {
  /** Pairs that are farther apart, or in different trees, count as this far. */
  private static final int MAX_DISTANCE = 12;

  private final int[][] tree;
  private final double[] freeDegree;
  private final int[] distance;
  private final int[] queue;

  private RuleOfThumb(Prediction fit) {
    tree = partners(fit, fit.recruitments());
    freeDegree = new double[fit.size()];
    Arrays.setAll(freeDegree, j -> Math.max(fit.degree(j) - tree[j].length, 0));
    distance = new int[fit.size()];
    queue = new int[fit.size()];
  }

  /** Ranks every pair that the fit was not given. */
  static Ranking rank(Prediction fit, Set<Long> hiddenTies, Monitor monitor) {
    RuleOfThumb rule = new RuleOfThumb(fit);
    int[][] hidden = partners(fit, hiddenTies);
    int[][] known = partners(fit, fit.known());
    double[] scoresOfTies = new double[hiddenTies.size()];
    int filled = 0;
    for (int j = 0; j < fit.size(); j++) {
      monitor.checkCancelled();
      rule.measureFrom(j);
      for (int k : hidden[j]) {
        if (k > j) {
          scoresOfTies[filled++] = rule.score(j, k);
        }
      }
    }
    Ranking ranking = new Ranking(scoresOfTies);
    int[] tiedTo = new int[fit.size()];
    Arrays.fill(tiedTo, -1);
    for (int j = 0; j < fit.size(); j++) {
      monitor.report("scoring pairs", (double) j / fit.size());
      rule.measureFrom(j);
      for (int[] tied : new int[][] {rule.tree[j], known[j], hidden[j]}) {
        for (int k : tied) {
          tiedTo[k] = j;
        }
      }
      for (int k = j + 1; k < fit.size(); k++) {
        if (tiedTo[k] != j) {
          ranking.addNonTies(rule.score(j, k), 1);
        }
      }
    }
    return ranking;
  }

  /** Valid after {@code measureFrom(j)}. */
  private double score(int j, int k) {
    return freeDegree[j] * freeDegree[k] / (distance[k] * distance[k]);
  }

  private void measureFrom(int j) {
    Arrays.fill(distance, MAX_DISTANCE);
    distance[j] = 0;
    queue[0] = j;
    int reached = 1;
    for (int head = 0; head < reached; head++) {
      int next = distance[queue[head]] + 1;
      for (int k : tree[queue[head]]) {
        if (next < distance[k]) {
          distance[k] = next;
          queue[reached++] = k;
        }
      }
    }
  }

  /** For each respondent, the other ends of their pairs. */
  private static int[][] partners(Prediction fit, Set<Long> pairs) {
    IntStream.Builder[] partners = new IntStream.Builder[fit.size()];
    Arrays.setAll(partners, j -> IntStream.builder());
    for (long pair : pairs) {
      partners[fit.first(pair)].add(fit.second(pair));
      partners[fit.second(pair)].add(fit.first(pair));
    }
    return Arrays.stream(partners).map(list -> list.build().toArray()).toArray(int[][]::new);
  }
}
