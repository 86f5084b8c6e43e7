package org.renderrds.posterior.dependence;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;

/**
 * Several graphs on one study. Their hidden ties are numbered together, in order of the later end,
 * and a tie can pass from one graph to another. For one thread.
 */
final class Pool {
  final Study study;
  final int nGraphs;

  /** At {@code [j][graph]}, how many ties j has, recruitments included. */
  final int[][] degree;

  /** The ties whose later end is k are those from {@code start[k]} up to that of k + 1. */
  final int[] start;

  /** Each tie's earlier end. A study has fewer respondents than a char can count. */
  final char[] earlier;

  /** The graph that holds each tie. */
  final char[] holder;

  /** Takes a tie j &lt; k of one graph. */
  @FunctionalInterface
  interface Visitor {
    void visit(int graph, int j, int k);
  }

  Pool(Study study, List<Pairs> hidden) {
    this.study = study;
    nGraphs = hidden.size();
    start = new int[study.size() + 1];
    for (Pairs ties : hidden) {
      for (int i = 0; i < ties.size(); i++) {
        start[ties.second(i) + 1]++;
      }
    }
    for (int k = 0; k < study.size(); k++) {
      start[k + 1] += start[k];
    }
    earlier = new char[start[study.size()]];
    holder = new char[earlier.length];
    int[] filled = start.clone();
    for (int graph = 0; graph < nGraphs; graph++) {
      Pairs ties = hidden.get(graph);
      for (int i = 0; i < ties.size(); i++) {
        int tie = filled[ties.second(i)]++;
        earlier[tie] = (char) ties.first(i);
        holder[tie] = (char) graph;
      }
    }
    int[][] counted = new int[study.size()][nGraphs];
    degree = counted;
    forEachTie(
        (graph, j, k) -> {
          counted[j][graph]++;
          counted[k][graph]++;
        });
  }

  /** Visits the recruitments too. */
  void forEachTie(Visitor visitor) {
    for (int k = 0; k < study.size(); k++) {
      for (int graph = 0; graph < nGraphs && !study.isSeed(k); graph++) {
        visitor.visit(graph, study.recruiter(k), k);
      }
      for (int tie = start[k]; tie < start[k + 1]; tie++) {
        visitor.visit(holder[tie], earlier[tie], k);
      }
    }
  }

  double meanDegree() {
    return 2 * (study.nRecruitments() + (double) earlier.length / nGraphs) / study.size();
  }

  /** Each graph's number of paths of two ties. */
  double[] nPaths() {
    double[] paths = new double[nGraphs];
    for (int[] ofGraphs : degree) {
      for (int graph = 0; graph < nGraphs; graph++) {
        paths[graph] += ofGraphs[graph] * (ofGraphs[graph] - 1.0) / 2;
      }
    }
    return paths;
  }

  /** Each graph's ties but the recruitments, sorted. */
  List<Pairs> hiddenTies() {
    int[] left = new int[nGraphs];
    for (char graph : holder) {
      left[graph]++;
    }
    int[][] first = new int[nGraphs][];
    int[][] second = new int[nGraphs][];
    Arrays.setAll(first, graph -> new int[left[graph]]);
    Arrays.setAll(second, graph -> new int[left[graph]]);
    for (int k = 0; k < study.size(); k++) {
      for (int tie = start[k]; tie < start[k + 1]; tie++) {
        int place = --left[holder[tie]];
        first[holder[tie]][place] = earlier[tie];
        second[holder[tie]][place] = k;
      }
    }
    return IntStream.range(0, nGraphs)
        .mapToObj(graph -> new Pairs(first[graph], second[graph]).sorted(study.size()))
        .toList();
  }
}
