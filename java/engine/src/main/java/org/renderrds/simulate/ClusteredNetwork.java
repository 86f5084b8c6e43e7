package org.renderrds.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.core.Note;
import org.renderrds.core.Rng;
import org.renderrds.read.notes.Limits;

/**
 * The built-in population: connected, with skewed degrees and a given mean degree and transitivity.
 *
 * <p>Each person has a lognormal sociability. A random tree connects them all, and then ties are
 * added one at a time until the mean degree is met. While the transitivity is below its target a
 * new tie joins friends of a friend; otherwise it joins two people drawn by sociability. That
 * feedback holds the transitivity at the target. A target that plain draws cannot meet is tried
 * again with each tie the best of 2, 4, 8 and more candidates, which forms cliques.
 */
public final class ClusteredNetwork {
  public static final double DEFAULT_MEAN_DEGREE = 8;
  public static final double DEFAULT_CLUSTERING = 0.25;

  /** The note of a network whose transitivity is not within {@link #TOLERANCE} of its target. */
  static final String NOT_REACHED = "clustering_not_reached";

  static final double TOLERANCE = 0.005;

  private static final int MIN_SIZE = 10;
  private static final int MAX_TIES = 5_000_000;
  private static final int MAX_CANDIDATES = 32;
  private static final double SOCIABILITY_SDLOG = 0.8;

  private final GrowingGraph graph;
  private final double clustering;
  private final int nCandidates;
  private final Rng rng;

  /** Running totals of the nodes' sociabilities. */
  private final double[] cumulative;

  private ClusteredNetwork(int size, int nTies, double clustering, int nCandidates, Rng rng) {
    this.graph = new GrowingGraph(size, nTies);
    this.clustering = clustering;
    this.nCandidates = nCandidates;
    this.rng = rng;
    cumulative = new double[size];
    double total = 0;
    for (int node = 0; node < size; node++) {
      total += Math.exp(SOCIABILITY_SDLOG * rng.nextGaussian());
      cumulative[node] = total;
    }
  }

  /** The population's size where only the sample's is given. */
  public static int defaultSize(int n) {
    return 10 * Math.min(Math.max(n, 200), Limits.MAX_RESPONDENTS);
  }

  /**
   * Draws a network whose nodes are labelled from 1.
   *
   * @param clustering the transitivity; the network has a note if it could not be reached
   */
  public static Network generate(
      int size, double meanDegree, double clustering, long seed, Monitor monitor) {
    check(size, meanDegree, clustering);
    int nTies = (int) Math.round(size * meanDegree / 2);
    GrowingGraph graph;
    int nCandidates = 1;
    do {
      Rng rng = Streams.NETWORK.of(seed);
      graph = new ClusteredNetwork(size, nTies, clustering, nCandidates, rng).grow(monitor);
      nCandidates *= 2;
    } while (misses(graph, clustering) && nCandidates <= MAX_CANDIDATES);
    List<Note> notes = misses(graph, clustering) ? List.of(note(graph, clustering)) : List.of();
    List<String> labels = IntStream.rangeClosed(1, size).mapToObj(Integer::toString).toList();
    return new Network(graph.adjacency(), labels, true, notes);
  }

  private static void check(int size, double meanDegree, double clustering) {
    if (size < MIN_SIZE) {
      throw new InputException(
          "population_size is " + size + ". Set it to " + MIN_SIZE + " or more.");
    }
    if (!(meanDegree >= 2 && meanDegree <= size / 2.0)) {
      throw new InputException(
          "mean_degree is "
              + meanDegree
              + ". Set it between 2, which a connected network needs,"
              + " and half of population_size ("
              + size
              + ").");
    }
    if (size * meanDegree / 2 > MAX_TIES) {
      throw new InputException(
          "The network would have more than "
              + MAX_TIES
              + " ties. Lower population_size or mean_degree.");
    }
    if (!(clustering >= 0 && clustering < 1)) {
      throw new InputException(
          "clustering is " + clustering + ". Set it to at least 0 and less than 1.");
    }
  }

  private static boolean misses(GrowingGraph graph, double clustering) {
    return Math.abs(graph.transitivity() - clustering) > TOLERANCE;
  }

  private static Note note(GrowingGraph graph, double clustering) {
    String message =
        String.format(
            Locale.ROOT,
            "The built-in network has clustering %.3f, not the %.3f asked for, which it cannot"
                + " reach at this size and mean degree. Change those, or give your own network.",
            graph.transitivity(),
            clustering);
    return Note.aboutStudy(NOT_REACHED, message);
  }

  private GrowingGraph grow(Monitor monitor) {
    for (int node = 1; node < cumulative.length; node++) {
      graph.add(node, sociable(node), 0);
    }
    while (graph.filled() < 1) {
      monitor.report("building the network", graph.filled());
      if (graph.transitivity() >= clustering || !addBestCandidate(true)) {
        addBestCandidate(false);
      }
    }
    return graph;
  }

  /**
   * Adds the candidate tie of one person that moves the transitivity most in the wanted direction.
   * The tie {u, v} closes 3 · (common neighbours) paths and makes d_u + d_v new ones, so it changes
   * (closed paths) - clustering · (paths) by 3 · common - clustering · (d_u + d_v).
   *
   * @return whether any candidate was a new tie
   */
  private boolean addBestCandidate(boolean closing) {
    for (int attempt = 0; attempt < MAX_CANDIDATES; attempt++) {
      int node = sociable(cumulative.length);
      graph.focusOn(node);
      int best = -1;
      int bestCommon = 0;
      double bestGain = Double.NEGATIVE_INFINITY;
      for (int i = 0; i < nCandidates; i++) {
        int other = closing ? friendOf(friendOf(node)) : sociable(cumulative.length);
        if (graph.isOpen(other)) {
          int common = graph.commonNeighbours(other);
          double gain = closing ? 3 * common - clustering * graph.degree(other) : -common;
          if (gain > bestGain) {
            best = other;
            bestCommon = common;
            bestGain = gain;
          }
        }
      }
      if (best >= 0) {
        graph.add(node, best, bestCommon);
        return true;
      }
    }
    return false;
  }

  private int friendOf(int node) {
    return graph.neighbour(node, rng.nextInt(graph.degree(node)));
  }

  /** One of the nodes below a bound, in proportion to sociability. */
  private int sociable(int bound) {
    double point = rng.nextDouble() * cumulative[bound - 1];
    int found = Arrays.binarySearch(cumulative, 0, bound, point);
    return found >= 0 ? found : -found - 1;
  }
}
