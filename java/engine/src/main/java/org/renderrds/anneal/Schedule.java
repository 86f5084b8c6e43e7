package org.renderrds.anneal;

import java.util.Arrays;

/** The length and the temperatures of each graph step. */
final class Schedule {
  private static double knob(String name, double value) {
    return Double.parseDouble(System.getProperty(name, "" + value));
  }

  private final Cooling cooling;
  private final int iterations;
  private final long steps;
  private final double hot = knob("hot", 0.3);
  private final double cold = knob("cold", 1e-3);
  private final double lastHot = knob("lastHot", 0.01);
  private final double scale;

  Schedule(AnnealSettings settings, Chain chain) {
    cooling = settings.cooling();
    CompatibleGraph graph = chain.graph();
    boolean canMove = graph.nMoves() > 0;
    iterations = canMove ? settings.iterations() : 1;
    steps = canMove ? settings.steps().orElse(Math.max(5000, 200 * graph.roomForTies())) : 0;
    double[] sizes = new double[canMove ? 256 : 0];
    Arrays.setAll(sizes, i -> Math.abs(chain.sampleChange()));
    double[] usable = Arrays.stream(sizes).filter(s -> s > 0 && s < 1e300).sorted().toArray();
    scale = usable.length == 0 ? 1 : usable[usable.length / 2];
  }

  int iterations() {
    return iterations;
  }

  long steps() {
    return steps;
  }

  double temperature(int iteration, double progress) {
    double first = hot * Math.pow(lastHot / hot, (double) iteration / Math.max(1, iterations - 1));
    return scale * cooling.temperature(first, cold, progress);
  }
}
