package org.renderrds.posterior.dependence;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.renderrds.Clinics;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;
import org.renderrds.core.Workers;
import org.renderrds.simulate.SimulationSettings;
import org.renderrds.structure.Neighbours;
import org.renderrds.structure.Triangles;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;

class DependenceTest {
  private static final Study STUDY = Clinics.run(SimulationSettings.builder(1).n(120)).study();
  private static final List<Pairs> INDEPENDENT = independent(230);

  /** Compatible graphs, from sparse to nearly full, with one tie that is in all. */
  private static List<Pairs> independent(int count) {
    Random random = new Random(1);
    List<Pairs> graphs = new ArrayList<>();
    for (int graph = 0; graph < count; graph++) {
      int[] free = IntStream.range(0, STUDY.size()).map(STUDY::freeDegree).toArray();
      IntStream.Builder first = IntStream.builder();
      IntStream.Builder second = IntStream.builder();
      for (int j = 0; j < free.length; j++) {
        for (int k = j + 1; k < free.length; k++) {
          double chance = k == 1 ? 1 : 0.02 + 0.06 * graph / count;
          if (!STUDY.isRecruitment(j, k) && free[j] * free[k] > 0 && random.nextDouble() < chance) {
            first.add(j);
            second.add(k);
            free[j]--;
            free[k]--;
          }
        }
      }
      graphs.add(new Pairs(first.build().toArray(), second.build().toArray()));
    }
    return graphs;
  }

  private static List<List<Integer>> ties(Pairs graph) {
    return IntStream.range(0, graph.size())
        .mapToObj(i -> List.of(graph.first(i), graph.second(i)))
        .toList();
  }

  private static Map<List<Integer>, Integer> frequencies(List<Pairs> graphs) {
    Map<List<Integer>, Integer> counts = new HashMap<>();
    graphs.forEach(graph -> ties(graph).forEach(tie -> counts.merge(tie, 1, Integer::sum)));
    return counts;
  }

  private static Neighbours whole(Pairs hidden) {
    return new Neighbours(STUDY.size(), List.of(STUDY.recruitments(), hidden));
  }

  private static double[] transitivity(List<Pairs> graphs) {
    return graphs.stream()
        .mapToDouble(graph -> new Triangles(whole(graph)).transitivity())
        .toArray();
  }

  @Test
  void frequenciesAndCountsStayAndEveryGraphIsCompatible() {
    List<Pairs> dealt = Dependence.impose(STUDY, INDEPENDENT, false, 1, Workers.alone());
    assertEquals(frequencies(INDEPENDENT), frequencies(dealt));
    for (int graph = 0; graph < dealt.size(); graph++) {
      Pairs ties = dealt.get(graph);
      assertEquals(ties.size(), ties(ties).stream().distinct().count());
      assertEquals(INDEPENDENT.get(graph).size(), ties.size(), 15);
      Neighbours neighbours = whole(ties);
      IntStream.range(0, STUDY.size())
          .forEach(j -> assertTrue(neighbours.degree(j) <= STUDY.degree(j)));
    }
    double[] after = transitivity(dealt);
    assertTrue(StatUtils.mean(after) > 3 * StatUtils.mean(transitivity(INDEPENDENT)));
    assertTrue(StatUtils.percentile(after, 97.5) > 3 * StatUtils.percentile(after, 2.5));
  }

  @Test
  void threadsChangeNothing() {
    List<Pairs> alone = Dependence.impose(STUDY, INDEPENDENT, true, 1, Workers.alone());
    List<Pairs> two = Dependence.impose(STUDY, INDEPENDENT, true, 1, new Workers(2, new Monitor()));
    assertEquals(
        alone.stream().map(DependenceTest::ties).toList(),
        two.stream().map(DependenceTest::ties).toList());
  }

  /** The deal counts triangles as it goes, and this recounts them. */
  @Test
  void eachGraphComesNearItsAim() {
    List<Pairs> graphs = INDEPENDENT.subList(50, 150);
    double[] before = transitivity(graphs);
    List<Leaning> leanings =
        IntStream.range(0, 100)
            .mapToObj(i -> new Leaning(before[i], i % 2 == 0 ? 0.08 : 0.2, 0, 0))
            .toList();
    double[] after = transitivity(Dealer.deal(STUDY, graphs, leanings, new Rng(1), new Monitor()));
    for (int i = 0; i < after.length; i++) {
      assertEquals(leanings.get(i).transitivity(), after[i], 0.05);
    }
  }

  @Test
  void bitsAndListsBothCountCommonNeighboursAsSetsDo() {
    List<Pairs> graphs = INDEPENDENT.subList(100, 110);
    for (int k : new int[] {70, 119}) {
      Pool pool = new Pool(STUDY, graphs);
      for (CommonNeighbours shared : List.of(new CommonByBits(pool), new CommonByLists(pool))) {
        Set<List<Integer>> tied = new HashSet<>();
        pool.forEachTie((graph, a, b) -> tied.add(List.of(graph, a, b)));
        shared.turnTo(k, IntStream.range(0, k).toArray(), k);
        Random random = new Random(k);
        int[] common = new int[graphs.size()];
        for (int step = 0; step < 2000; step++) {
          int j = random.nextInt(k);
          int graph = random.nextInt(graphs.size());
          shared.count(j, common);
          assertEquals(
              IntStream.range(0, STUDY.size())
                  .filter(m -> tied.contains(List.of(graph, Math.min(m, j), Math.max(m, j))))
                  .filter(m -> tied.contains(List.of(graph, Math.min(m, k), Math.max(m, k))))
                  .count(),
              common[graph]);
          boolean lost = tied.remove(List.of(graph, j, k));
          shared.changed(graph, j, !lost && tied.add(List.of(graph, j, k)) ? 1 : -1);
        }
      }
    }
  }

  /** The standard errors are below 0.003, so a false alarm is rarer than 1 in 1,000. */
  @Test
  void theLotteryPicksOneByOneInProportionToTheOddsLeft() {
    double[] odds = {0, 5, 0, 0, 1, 0, 0, 0, 0, 3, 1};
    double[] share = new double[odds.length];
    Lottery lottery = new Lottery(odds.length);
    Rng rng = new Rng(1);
    int[] winners = new int[2];
    for (int i = 0; i < 30_000; i++) {
      System.arraycopy(odds, 0, lottery.odds, 0, odds.length);
      lottery.draw(2, winners, rng);
      IntStream.of(winners).forEach(graph -> share[graph] += 1.0 / 30_000);
    }
    for (int graph = 0; graph < odds.length; graph++) {
      double chance = odds[graph] / 10;
      for (int first = 0; first < odds.length; first++) {
        chance += first == graph ? 0 : odds[first] / 10 * odds[graph] / (10 - odds[first]);
      }
      assertEquals(chance, share[graph], odds[graph] == 0 ? 0 : 0.012);
    }
  }

  @Test
  void graphsWithNoHiddenTiesStaySo() {
    List<Pairs> empty = Collections.nCopies(3, Pairs.NONE);
    assertEquals(Map.of(), frequencies(Dependence.impose(STUDY, empty, false, 1, Workers.alone())));
  }
}
