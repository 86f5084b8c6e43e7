package org.renderrds.result;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.renderrds.core.Monitor;
import org.renderrds.structure.Neighbours;
import org.renderrds.study.Pairs;

/**
 * The Louvain method (Blondel, Guillaume, Lambiotte and Lefebvre 2008), visiting nodes in order so
 * that it is deterministic. Moving a node of strength k into a community of strength K, to which
 * its ties weigh w, raises the modularity in proportion to w - k K / (2 × total weight).
 */
final class Communities {
  private static final double LEAST_GAIN = 1e-9;

  private Communities() {}

  /** Each node's community, numbered from 1 by falling size. */
  static int[] find(int n, Pairs ties, double[] weights, Monitor monitor) {
    int[] community = IntStream.range(0, n).toArray();
    boolean moved = ties.size() > 0;
    while (moved) {
      // Each community becomes one node; its inner ties become loops.
      int[] from = new int[ties.size()];
      int[] to = new int[ties.size()];
      Arrays.setAll(from, i -> community[ties.first(i)]);
      Arrays.setAll(to, i -> community[ties.second(i)]);
      int[] merged = IntStream.range(0, n).toArray();
      moved = move(new Neighbours(n, List.of(new Pairs(from, to))), weights, merged, monitor);
      Arrays.setAll(community, j -> merged[community[j]]);
    }
    return numberBySize(community);
  }

  /** Moves nodes to neighbouring communities until none gains. Says whether any moved. */
  private static boolean move(
      Neighbours graph, double[] weights, int[] community, Monitor monitor) {
    int n = graph.size();
    double[] strength = new double[n];
    for (int j = 0; j < n; j++) {
      for (int at = graph.start(j); at < graph.start(j + 1); at++) {
        strength[j] += weights[graph.tie(at)];
      }
    }
    double total = Arrays.stream(strength).sum();
    double[] ofCommunity = strength.clone();
    double[] link = new double[n];
    int nRounds = 0;
    for (boolean moved = true; moved; nRounds++) {
      monitor.checkCancelled();
      moved = false;
      for (int j = 0; j < n; j++) {
        for (int at = graph.start(j); at < graph.start(j + 1); at++) {
          link[community[graph.other(at)]] += graph.other(at) == j ? 0 : weights[graph.tie(at)];
        }
        int best = community[j];
        ofCommunity[best] -= strength[j];
        double bestGain = link[best] - strength[j] * ofCommunity[best] / total;
        for (int at = graph.start(j); at < graph.start(j + 1); at++) {
          int candidate = community[graph.other(at)];
          double gain = link[candidate] - strength[j] * ofCommunity[candidate] / total;
          if (gain > bestGain + LEAST_GAIN) {
            best = candidate;
            bestGain = gain;
          }
        }
        for (int at = graph.start(j); at < graph.start(j + 1); at++) {
          link[community[graph.other(at)]] = 0;
        }
        ofCommunity[best] += strength[j];
        moved |= best != community[j];
        community[j] = best;
      }
    }
    return nRounds > 1;
  }

  private static int[] numberBySize(int[] community) {
    int[] size = new int[community.length];
    for (int label : community) {
      size[label]++;
    }
    List<Integer> labels =
        Arrays.stream(community)
            .distinct()
            .boxed()
            .sorted(Comparator.comparingInt(label -> -size[label]))
            .toList();
    int[] number = new int[community.length];
    for (int rank = 0; rank < labels.size(); rank++) {
      number[labels.get(rank)] = rank + 1;
    }
    return Arrays.stream(community).map(label -> number[label]).toArray();
  }
}
