package org.renderrds.posterior.dependence;

import java.util.Arrays;
import java.util.List;
import org.renderrds.core.Elementary;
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

  /** A graph with room can always take a tie, however far its want has fallen. */
  private static final double LEAST_ODDS = 1e-200;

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

  private final CommonNeighbours shared;

  /** For each graph, the common neighbours of the pair that is being dealt. */
  private final int[] common;

  private final Lottery lottery;
  private final int[] winners;

  /** For each earlier respondent, the last of their ties to the one whose turn it is. */
  private final int[] lastTie;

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
    double[] nPaths = pool.nPaths();
    for (int graph = 0; graph < nGraphs; graph++) {
      Leaning leaning = leanings.get(graph);
      closures[graph] =
          new Closure(leaning, graphs.get(graph).size() + study.nRecruitments(), nPaths[graph]);
      for (int distance = 0; distance < FARNESS.length; distance++) {
        byDistance[distance][graph] = Math.exp(leaning.reach() * FARNESS[distance]);
      }
      want[graph] = graphs.get(graph).size() + 1;
      wantStep[graph] = Math.exp(1 / Math.max(LEAST_SLACK, SLACK * want[graph]));
    }
    for (float[] ofGraphs : own) {
      for (int graph = 0; graph < nGraphs; graph++) {
        ofGraphs[graph] = (float) Elementary.exp(leanings.get(graph).hubs() * rng.nextGaussian());
      }
    }
    shared = CommonNeighbours.in(pool);
    common = new int[nGraphs];
    lottery = new Lottery(nGraphs);
    winners = new int[nGraphs];
    lastTie = new int[study.size()];
    Arrays.fill(lastTie, NONE);
  }

  /** The graphs' hidden ties after the deal. Takes one leaning for each. */
  static List<Pairs> deal(
      Study study, List<Pairs> graphs, List<Leaning> leanings, Rng rng, Monitor monitor) {
    Dealer dealer = new Dealer(study, graphs, leanings, rng);
    int[] dealtBy = dealer.pool.start;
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
    int first = pool.start[k];
    int[] previous = new int[pool.start[k + 1] - first];
    int[] partners = new int[Math.min(previous.length, k)];
    int nPartners = 0;
    for (int tie = first; tie < pool.start[k + 1]; tie++) {
      int j = pool.earlier[tie];
      if (lastTie[j] == NONE) {
        int place = rng.nextInt(++nPartners); // a shuffle, so that no graph's ties go first
        partners[nPartners - 1] = partners[place];
        partners[place] = j;
      }
      previous[tie - first] = lastTie[j];
      lastTie[j] = tie;
    }
    shared.turnTo(k, partners, nPartners);
    for (int i = 0; i < nPartners; i++) {
      int j = partners[i];
      shared.count(j, common);
      int count = 0;
      for (int tie = lastTie[j]; tie != NONE; tie = previous[tie - first], count++) {
        change(pool.holder[tie], j, k, -1);
      }
      weigh(j, k);
      lottery.draw(count, winners, rng);
      for (; lastTie[j] != NONE; lastTie[j] = previous[lastTie[j] - first]) {
        pool.holder[lastTie[j]] = (char) winners[--count];
        change(winners[count], j, k, 1);
      }
    }
  }

  /** Gives a graph the tie j-k (1), or takes it away (-1). */
  private void change(int graph, int j, int k, int gained) {
    shared.changed(graph, j, gained);
    pool.degree[j][graph] += gained;
    pool.degree[k][graph] += gained;
    int otherTies = pool.degree[j][graph] + pool.degree[k][graph] - (1 + gained);
    closures[graph].changed(gained, otherTies, common[graph]);
    want[graph] = gained < 0 ? want[graph] * wantStep[graph] : want[graph] / wantStep[graph];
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
      // 1 if both ends have room, else 0, without a branch that would often be mispredicted.
      int room = ((tiesOfJ[graph] - mostOfJ) & (tiesOfK[graph] - mostOfK)) >>> 31;
      double closure = byCommon[graph][Math.min(common[graph], Closure.MOST_COMMON)];
      lottery.odds[graph] =
          room * (LEAST_ODDS + closure * ofDistance[graph] * ofJ[graph] * ofK[graph] * want[graph]);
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
