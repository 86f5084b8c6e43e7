package org.renderrds.posterior.dependence;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.KthSelector;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;

/**
 * Deals each pair's ties out again among a pool of graphs. A pair that is tied in c graphs is taken
 * out of them, and put into c of those in which both ends have room. So no pair's frequency
 * changes, and every graph stays compatible. A graph's odds of getting the tie j-k are
 *
 * <pre>(1 + common neighbours)^closure · e^(reach · farness) · own_j · own_k · want</pre>
 *
 * by its {@link Leaning}. Its want rises as it loses ties and falls as it gains them, so it keeps
 * nearly the number that it had. For one thread.
 */
final class Dealer {
  /** How many times in a deal each graph's closure is set anew. */
  private static final int STEERINGS = 40;

  /** By distance in the recruitment tree. The last is for further pairs, and different trees. */
  private static final double[] FARNESS = {0, 0, 0, 0.2, 0.35, 0.5, 0.6, 0.7, 0.75, 0.8, 0.85, 1};

  /** Want changes by a factor of e with this share of a graph's ties, or with this many. */
  private static final double SLACK = 0.001;

  private static final double LEAST_SLACK = 1;

  /** Up to this many graphs are picked one by one, which is quicker than ranking them all. */
  private static final int FEW = 10;

  /** A graph with room can always take a tie, however far its want has fallen. */
  private static final double LEAST_ODDS = 1e-200;

  private static final int ZEROED_PER_TIE = 300;
  private static final int NONE = -1;

  private final Study study;
  private final Pool pool;
  private final Rng rng;
  private final int nGraphs;
  private final Closure[] closures;
  private final double[][] byCommon;

  /** What each graph's want was divided by, so that strong closure brings it no more ties. */
  private final double[] usualFactor;

  private final double[][] byDistance;
  private final float[][] own;
  private final double[] want;
  private final double[] wantStep;

  /** At {@code [graph][j]}, the neighbours that j shares with the respondent whose turn it is. */
  private final char[][] common;

  private final double[] odds;
  private final double[] keys;
  private final KthSelector selector = new KthSelector();

  /** For each earlier respondent, the last of the entries that list their ties of this turn. */
  private final int[] lastEntry;

  private Dealer(Study study, List<Pairs> graphs, List<Leaning> leanings, Rng rng) {
    this.study = study;
    this.rng = rng;
    pool = new Pool(study, graphs);
    nGraphs = graphs.size();
    closures = new Closure[nGraphs];
    byCommon = new double[nGraphs][];
    usualFactor = new double[nGraphs];
    Arrays.fill(usualFactor, 1);
    byDistance = new double[FARNESS.length][nGraphs];
    own = new float[study.size()][nGraphs];
    want = new double[nGraphs];
    wantStep = new double[nGraphs];
    for (int graph = 0; graph < nGraphs; graph++) {
      Leaning leaning = leanings.get(graph);
      closures[graph] =
          new Closure(
              leaning, graphs.get(graph).size() + study.nRecruitments(), pool.nPaths(graph));
      for (int distance = 0; distance < FARNESS.length; distance++) {
        byDistance[distance][graph] = Math.exp(leaning.reach() * FARNESS[distance]);
      }
      for (float[] ofGraphs : own) {
        ofGraphs[graph] = (float) Math.exp(leaning.hubs() * rng.nextGaussian());
      }
      want[graph] = graphs.get(graph).size() + 1;
      wantStep[graph] = Math.exp(1 / Math.max(LEAST_SLACK, SLACK * want[graph]));
    }
    common = new char[nGraphs][study.size()];
    odds = new double[nGraphs];
    keys = new double[nGraphs];
    lastEntry = new int[study.size()];
    Arrays.fill(lastEntry, NONE);
  }

  /** The graphs' hidden ties after the deal. Takes one leaning for each. */
  static List<Pairs> deal(
      Study study, List<Pairs> graphs, List<Leaning> leanings, Rng rng, Monitor monitor) {
    Dealer dealer = new Dealer(study, graphs, leanings, rng);
    long[] dealtBy = new long[study.size() + 1];
    for (Pairs ties : graphs) {
      for (int i = 0; i < ties.size(); i++) {
        dealtBy[ties.second(i) + 1]++;
      }
    }
    Arrays.parallelPrefix(dealtBy, Long::sum);
    double steeredAt = -1;
    for (int k = 0; k < study.size(); k++) {
      monitor.checkCancelled();
      double done = dealtBy[k] / (dealtBy[study.size()] + 1.0);
      if (done > steeredAt + 1.0 / STEERINGS) {
        steeredAt = done;
        dealer.steer(done);
      }
      dealer.turn(k);
    }
    return dealer.pool.hiddenTies();
  }

  private void steer(double done) {
    for (int graph = 0; graph < nGraphs; graph++) {
      byCommon[graph] = closures[graph].steer(done);
      want[graph] *= usualFactor[graph];
      usualFactor[graph] = closures[graph].usualFactor();
      want[graph] /= usualFactor[graph];
    }
  }

  /** Deals k's ties to earlier entrants. */
  private void turn(int k) {
    int nEntries = Arrays.stream(pool.degree[k]).sum();
    int[] graphOf = new int[nEntries];
    int[] previous = new int[nEntries];
    int[] partners = new int[Math.min(nEntries, k)];
    int nPartners = 0;
    for (int graph = 0, entry = 0; graph < nGraphs; graph++) {
      for (int i = 0; i < pool.degree[k][graph]; i++, entry++) {
        int j = pool.neighbour(k, graph, i);
        share(graph, j, 1);
        if (j < k && j != study.recruiter(k)) {
          if (lastEntry[j] == NONE) {
            int place = rng.nextInt(++nPartners); // a shuffle, so that no graph's ties go first
            partners[nPartners - 1] = partners[place];
            partners[place] = j;
          }
          graphOf[entry] = graph;
          previous[entry] = lastEntry[j];
          lastEntry[j] = entry;
        }
      }
    }
    for (int i = 0; i < nPartners; i++) {
      int j = partners[i];
      int count = 0;
      for (; lastEntry[j] != NONE; lastEntry[j] = previous[lastEntry[j]], count++) {
        take(graphOf[lastEntry[j]], j, k);
      }
      giveOut(j, k, count);
    }
    for (int graph = 0; graph < nGraphs; graph++) {
      clear(graph, k);
    }
  }

  /** For someone with many ties, zeroing all the counts is quicker than undoing each. */
  private void clear(int graph, int k) {
    if (pool.degree[k][graph] * ZEROED_PER_TIE > study.size()) {
      Arrays.fill(common[graph], (char) 0);
      return;
    }
    for (int i = 0; i < pool.degree[k][graph]; i++) {
      share(graph, pool.neighbour(k, graph, i), -1);
    }
  }

  /** Counts j as a common neighbour of all of j's neighbours. */
  private void share(int graph, int j, int change) {
    pool.addAtNeighbours(graph, j, common[graph], change);
  }

  private void take(int graph, int j, int k) {
    share(graph, j, -1);
    pool.remove(graph, j, k);
    closures[graph].changed(-1, pool.degree[j][graph] + pool.degree[k][graph], common[graph][j]);
    want[graph] *= wantStep[graph];
  }

  private void give(int graph, int j, int k) {
    closures[graph].changed(1, pool.degree[j][graph] + pool.degree[k][graph], common[graph][j]);
    pool.add(graph, j, k);
    share(graph, j, 1);
    want[graph] /= wantStep[graph];
  }

  private void giveOut(int j, int k, int count) {
    weigh(j, k);
    if (count <= FEW) {
      for (int i = 0; i < count; i++) {
        int graph = pick();
        odds[graph] = 0;
        give(graph, j, k);
      }
      return;
    }
    // Pareto sampling (Rosén 1997): the largest odds, each times the odds of a uniform number.
    for (int graph = 0; graph < nGraphs; graph++) {
      odds[graph] *= 1 / rng.nextDouble() - 1;
    }
    System.arraycopy(odds, 0, keys, 0, nGraphs);
    double least = selector.select(keys, null, nGraphs - count);
    for (int graph = 0, left = count; graph < nGraphs && left > 0; graph++) {
      if (odds[graph] >= least) {
        give(graph, j, k);
        left--;
      }
    }
  }

  private int pick() {
    double total = 0;
    for (int graph = 0; graph < nGraphs; graph++) {
      total += odds[graph];
      keys[graph] = total;
    }
    double mark = total * rng.nextDouble();
    int graph = 0;
    while (keys[graph] < mark) {
      graph++;
    }
    return graph;
  }

  private void weigh(int j, int k) {
    double[] ofDistance = byDistance[distance(j, k)];
    int[] tiesOfJ = pool.degree[j];
    int[] tiesOfK = pool.degree[k];
    int mostOfJ = study.degree(j);
    int mostOfK = study.degree(k);
    float[] ofJ = own[j];
    float[] ofK = own[k];
    for (int graph = 0; graph < nGraphs; graph++) {
      odds[graph] =
          tiesOfJ[graph] < mostOfJ && tiesOfK[graph] < mostOfK
              ? LEAST_ODDS
                  + byCommon[graph][Math.min(common[graph][j], Closure.MOST_COMMON)]
                      * ofDistance[graph]
                      * ofJ[graph]
                      * ofK[graph]
                      * want[graph]
              : 0;
    }
  }

  private int distance(int j, int k) {
    int last = FARNESS.length - 1;
    if (study.seed(j) != study.seed(k)) {
      return last;
    }
    int steps = 0;
    for (int a = j, b = k; a != b && steps < last; steps++) {
      int later = Math.max(a, b);
      a = Math.min(a, b);
      b = study.recruiter(later);
    }
    return steps;
  }
}
