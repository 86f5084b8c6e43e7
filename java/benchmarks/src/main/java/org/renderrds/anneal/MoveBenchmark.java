package org.renderrds.anneal;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.renderrds.benchmarks.Kernel;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;
import org.renderrds.likelihood.Exposure;
import org.renderrds.likelihood.Likelihood;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.waiting.Families;
import org.renderrds.waiting.WaitingTime;

/** One annealing move, proposal and update included, at the default schedule's middle. */
public class MoveBenchmark extends Kernel {
  private static final int MOVES = 1000;

  private final Chain chain;
  private final PlainChain plainChain;
  private final double temperature;

  public MoveBenchmark() {
    Exposure exposure = new Exposure(simulate().study());
    WaitingTime waiting = Families.named("gamma").with(SHAPE, RATE);
    Objective objective =
        new Objective(exposure, Pairs.NONE, (j, k) -> 0, Likelihood.PAPER, waiting, new Monitor());
    CompatibleGraph graph = new CompatibleGraph(exposure.study(), Knowledge.NONE);
    chain = new Chain(graph, objective, new Rng(1));
    plainChain =
        new PlainChain(
            exposure, new CompatibleGraph(exposure.study(), Knowledge.NONE), waiting, new Rng(1));
    temperature = chain.typicalChange() * Math.sqrt(GraphStep.LAST_TEMPERATURE);

    Rng rng = new Rng(2);
    for (int i = 0; i < MOVES; i++) {
      int move = graph.propose(rng);
      int j = CompatibleGraph.first(move);
      int k = CompatibleGraph.second(move);
      if (!(Math.abs(objective.change(j, k, 1) - plainChain.change(j, k, 1)) < 1e-6)) {
        throw new IllegalStateException("the baseline and the engine disagree");
      }
    }
  }

  @Benchmark
  @OperationsPerInvocation(MOVES)
  public void move() {
    chain.run(MOVES, temperature);
  }

  @Benchmark
  @OperationsPerInvocation(MOVES)
  public void plainMove() {
    plainChain.run(MOVES, temperature);
  }
}
