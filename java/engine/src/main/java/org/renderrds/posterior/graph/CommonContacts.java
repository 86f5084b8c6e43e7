package org.renderrds.posterior.graph;

import java.util.stream.IntStream;
import org.renderrds.structure.Neighbours;
import org.renderrds.study.Pairs;

/** Weighs the contacts that two people share in a graph. For one thread. */
final class CommonContacts {
  private final Neighbours graph;
  private final int[] mark;
  private int stamp;

  CommonContacts(Neighbours graph) {
    this.graph = graph;
    mark = new int[graph.size()];
  }

  /**
   * The sum of 1 / degree over them: the resource allocation index of Zhou, Lü and Zhang (2009).
   */
  double closeness(int j, int k) {
    stamp++;
    for (int at = graph.start(j); at < graph.start(j + 1); at++) {
      mark[graph.other(at)] = stamp;
    }
    double sum = 0;
    for (int at = graph.start(k); at < graph.start(k + 1); at++) {
      sum += mark[graph.other(at)] == stamp ? 1.0 / graph.degree(graph.other(at)) : 0;
    }
    return sum;
  }

  double[] closeness(Pairs pairs) {
    return IntStream.range(0, pairs.size())
        .mapToDouble(i -> closeness(pairs.first(i), pairs.second(i)))
        .toArray();
  }
}
