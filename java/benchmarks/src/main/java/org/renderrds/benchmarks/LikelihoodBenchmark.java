package org.renderrds.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.renderrds.core.Monitor;
import org.renderrds.likelihood.Exposure;
import org.renderrds.likelihood.GraphLikelihood;
import org.renderrds.likelihood.Likelihood;
import org.renderrds.simulate.Simulation;
import org.renderrds.waiting.Families;
import org.renderrds.waiting.WaitingTime;

/** The gamma's cumulative hazard, and the likelihoods of a study's true graph. */
public class LikelihoodBenchmark extends Kernel {
  private static final int WAITS = 1000;

  private final WaitingTime gamma = Families.named("gamma").with(SHAPE, RATE);
  private final Simulation simulation = simulate();
  private final GraphLikelihood paper = likelihood(Likelihood.PAPER);
  private final GraphLikelihood recruiter = likelihood(Likelihood.RECRUITER);

  /** Waits up to five times the mean. */
  @Benchmark
  @OperationsPerInvocation(WAITS)
  public double gammaCumulativeHazard() {
    double sum = 0;
    for (int i = 1; i <= WAITS; i++) {
      sum += gamma.cumulativeHazard(5 * SHAPE / RATE * i / WAITS);
    }
    return sum;
  }

  @Benchmark
  public double paperLikelihood() {
    return paper.exact(gamma);
  }

  @Benchmark
  public double paperLikelihoodFromTables() {
    return paper.approximate(gamma);
  }

  @Benchmark
  public double recruiterLikelihood() {
    return recruiter.exact(gamma);
  }

  private GraphLikelihood likelihood(Likelihood form) {
    return new GraphLikelihood(
        form, new Exposure(simulation.study()), simulation.hiddenTies(), new Monitor());
  }
}
