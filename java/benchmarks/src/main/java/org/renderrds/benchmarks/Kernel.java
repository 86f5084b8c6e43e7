package org.renderrds.benchmarks;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.renderrds.core.Monitor;
import org.renderrds.simulate.ClusteredNetwork;
import org.renderrds.simulate.Network;
import org.renderrds.simulate.Simulation;
import org.renderrds.simulate.SimulationSettings;

/**
 * The settings and the study that the kernels share. A kernel that the engine keeps private is
 * measured from a class in its own package.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 400, timeUnit = TimeUnit.MILLISECONDS)
public abstract class Kernel {
  private static final int RESPONDENTS = 813;

  protected static final double SHAPE = 1.5;
  protected static final double RATE = 0.075;

  /** A study on the edge list that the property render.network names, else on a built-in one. */
  protected static Simulation simulate() {
    String path = System.getProperty("render.network");
    Network network =
        path != null
            ? Network.read(Path.of(path))
            : ClusteredNetwork.generate(
                ClusteredNetwork.defaultSize(RESPONDENTS),
                ClusteredNetwork.DEFAULT_MEAN_DEGREE,
                ClusteredNetwork.DEFAULT_CLUSTERING,
                1,
                new Monitor());
    SimulationSettings settings =
        SimulationSettings.builder(1)
            .n(RESPONDENTS)
            .seeds(10)
            .parameters(Map.of("shape", SHAPE, "rate", RATE))
            .build();
    return Simulation.run(network, settings, new Monitor());
  }
}
