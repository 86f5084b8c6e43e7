package org.renderrds.posterior.dependence;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;

/**
 * Several graphs on one study, recruitments included. A respondent's neighbours in all the graphs
 * lie side by side, since they are read together. For one thread.
 */
final class Pool {
  final int nGraphs;

  /** At {@code [j][graph]}, how many ties j has. */
  final int[][] degree;

  private final Study study;

  /** At {@code [j][graph * stride[j] + i]}. A study has fewer respondents than a char can count. */
  private final char[][] neighbours;

  private final int[] stride;

  Pool(Study study, List<Pairs> hidden) {
    this.study = study;
    nGraphs = hidden.size();
    degree = new int[study.size()][nGraphs];
    stride = new int[study.size()];
    Arrays.fill(stride, 4);
    neighbours = new char[study.size()][4 * nGraphs];
    for (int graph = 0; graph < nGraphs; graph++) {
      for (int k = 0; k < study.size(); k++) {
        if (!study.isSeed(k)) {
          add(graph, study.recruiter(k), k);
        }
      }
      Pairs ties = hidden.get(graph);
      for (int i = 0; i < ties.size(); i++) {
        add(graph, ties.first(i), ties.second(i));
      }
    }
  }

  /** The graph's number of paths of two ties. */
  double nPaths(int graph) {
    return Arrays.stream(degree).mapToDouble(of -> of[graph] * (of[graph] - 1.0) / 2).sum();
  }

  int neighbour(int j, int graph, int i) {
    return neighbours[j][graph * stride[j] + i];
  }

  void addAtNeighbours(int graph, int j, char[] counts, int change) {
    char[] all = neighbours[j];
    for (int at = graph * stride[j], end = at + degree[j][graph]; at < end; at++) {
      counts[all[at]] = (char) (counts[all[at]] + change);
    }
  }

  void add(int graph, int j, int k) {
    link(graph, j, k);
    link(graph, k, j);
  }

  void remove(int graph, int j, int k) {
    unlink(graph, j, k);
    unlink(graph, k, j);
  }

  private void link(int graph, int j, int k) {
    if (degree[j][graph] == stride[j]) {
      int wider = stride[j] * 3 / 2;
      char[] moved = new char[wider * nGraphs];
      for (int each = 0; each < nGraphs; each++) {
        System.arraycopy(neighbours[j], each * stride[j], moved, each * wider, degree[j][each]);
      }
      neighbours[j] = moved;
      stride[j] = wider;
    }
    neighbours[j][graph * stride[j] + degree[j][graph]++] = (char) k;
  }

  private void unlink(int graph, int j, int k) {
    int at = graph * stride[j];
    int last = at + --degree[j][graph];
    char[] all = neighbours[j];
    while (all[at] != k) {
      at++;
    }
    all[at] = all[last];
  }

  /** Each graph's ties but the recruitments, sorted. */
  List<Pairs> hiddenTies() {
    return IntStream.range(0, nGraphs).mapToObj(this::hiddenTies).toList();
  }

  private Pairs hiddenTies(int graph) {
    int ends = Arrays.stream(degree).mapToInt(ofGraphs -> ofGraphs[graph]).sum();
    int[] first = new int[ends / 2 - study.nRecruitments()];
    int[] second = new int[first.length];
    int count = 0;
    for (int j = 0; j < study.size(); j++) {
      int start = count;
      for (int i = 0; i < degree[j][graph]; i++) {
        int k = neighbour(j, graph, i);
        if (k > j && study.recruiter(k) != j) {
          first[count] = j;
          second[count++] = k;
        }
      }
      Arrays.sort(second, start, count);
    }
    return new Pairs(first, second);
  }
}
