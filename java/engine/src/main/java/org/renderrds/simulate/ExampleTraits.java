package org.renderrds.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.renderrds.core.Rng;
import org.renderrds.table.Column;

/** Made-up traits on which tied people are alike, for some of a network's nodes. */
final class ExampleTraits {
  private static final List<String> DISTRICTS =
      List.of("Centre", "North", "East", "South", "West", "Harbour");
  private static final int ROUNDS = 3;
  private static final double MIN_AGE = 18;
  private static final double PREVALENCE = 0.2;

  private ExampleTraits() {}

  /** Each district pulls on people by a smooth field of its own, and the strongest pull wins. */
  static Column districts(Network network, int[] nodes, Rng rng) {
    double[][] pull = new double[DISTRICTS.size()][];
    Arrays.setAll(pull, district -> smoothField(network, rng));
    String[] cells = new String[nodes.length];
    for (int j = 0; j < nodes.length; j++) {
      int strongest = 0;
      for (int district = 1; district < pull.length; district++) {
        if (pull[district][nodes[j]] > pull[strongest][nodes[j]]) {
          strongest = district;
        }
      }
      cells[j] = DISTRICTS.get(strongest);
    }
    return Column.ofText("district", Column.Type.TEXT, cells);
  }

  /** Adult ages with a median near 33 and a long upper tail. */
  static Column ages(Network network, int[] nodes, Rng rng) {
    double[] field = smoothField(network, rng);
    double[] cells =
        IntStream.of(nodes)
            .mapToDouble(node -> Math.rint(MIN_AGE + 15 * Math.exp(0.4 * field[node])))
            .toArray();
    return Column.ofNumbers("age", Column.Type.INTEGER, cells);
  }

  /** The fifth of the population at most risk, which rises with a smooth field and with degree. */
  static Column infections(Network network, int[] nodes, Rng rng) {
    double[] field = smoothField(network, rng);
    double[] risk = new double[field.length];
    Arrays.setAll(
        risk, node -> field[node] + Math.log(network.degree(node)) + 0.7 * rng.nextGaussian());
    double[] sorted = Arrays.stream(risk).sorted().toArray();
    double least = sorted[sorted.length - (int) Math.round(PREVALENCE * sorted.length)];
    return Column.ofText(
        "hiv",
        IntStream.of(nodes)
            .mapToObj(node -> risk[node] >= least ? "positive" : "negative")
            .toList());
  }

  /** White noise averaged over each node's circle a few times, at mean 0 and variance 1. */
  private static double[] smoothField(Network network, Rng rng) {
    double[] field = new double[network.size()];
    Arrays.setAll(field, node -> rng.nextGaussian());
    for (int round = 0; round < ROUNDS; round++) {
      double[] before = field.clone();
      for (int node = 0; node < field.length; node++) {
        for (int i = 0; i < network.degree(node); i++) {
          field[node] += before[network.neighbour(node, i)];
        }
        field[node] /= network.degree(node) + 1;
      }
    }
    double mean = Arrays.stream(field).sum() / field.length;
    double variance = Arrays.stream(field).map(x -> (x - mean) * (x - mean)).sum() / field.length;
    return Arrays.stream(field).map(x -> (x - mean) / Math.sqrt(variance)).toArray();
  }
}
