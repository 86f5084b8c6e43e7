package org.renderrds.tools;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;
import org.renderrds.process.Fieldwork;
import org.renderrds.process.Recruiters;
import org.renderrds.simulate.Network;
import org.renderrds.simulate.Simulation;
import org.renderrds.simulate.SimulationSettings;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Study;
import org.renderrds.study.Timing;
import org.renderrds.waiting.WaitingTime;

/**
 * A simulated study of a design drawn at random, with its true ties and what its times say of each
 * pair. The prior is fitted beside that evidence, so that it does not count the same thing again.
 */
final class TrainingStudy {
  private static final int ATTEMPTS = 30;
  private static final int FEWEST_TIES = 5;

  final Study study;
  final OptionalDouble populationSize;
  private final BitSet ties = new BitSet();
  private final Timing timing;
  private final WaitingTime wait;
  private final double[] stop;
  private final double[] pace;

  private TrainingStudy(
      Simulation simulation, SimulationSettings settings, boolean timed, OptionalDouble size) {
    Study full = simulation.study();
    int n = full.size();
    study = timed ? full : full.withoutTimes();
    populationSize = size;
    for (int i = 0; i < simulation.hiddenTies().size(); i++) {
      ties.set(simulation.hiddenTies().second(i) * n + simulation.hiddenTies().first(i));
    }
    timing = full.timing().orElseThrow();
    Map<String, Double> theta = settings.parameters();
    wait = settings.family().with(theta.getOrDefault("shape", 1.0), 1);
    stop = new double[n];
    pace = new double[n];
    Fieldwork fieldwork = new Fieldwork(full, Knowledge.NONE);
    double[] time = fieldwork.startingTimes();
    Recruiters recruiters =
        new Recruiters(settings.idle(), settings.degreeNoise() * settings.degreeNoise(), 0);
    for (int j = 0; j < n && timed; j++) {
      int m = full.nRecruits(j);
      stop[j] = fieldwork.stop(j, time);
      // The expected multiplier on j's hazard, given how they fared.
      double exposure = 0.7 * full.freeDegree(j) * wait.cumulativeHazard(stop[j] - timing.time(j));
      pace[j] = recruiters.expectedMultiplier(m, exposure);
    }
  }

  /** Half of the studies are as rough as field data. Empty if recruitment keeps dying out. */
  static Optional<TrainingStudy> draw(Network network, Rng rng) {
    int n = (int) Math.min(70 * Math.pow(13, rng.nextDouble()), network.size() * 0.5);
    boolean rough = rng.nextDouble() < 0.5;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      SimulationSettings settings =
          SimulationSettings.builder(rng.nextInt(Integer.MAX_VALUE))
              .n(n)
              .seeds(2 + rng.nextInt(3 + n / 40))
              .coupons(rng.nextDouble() < 0.75 ? 3 : 2 + rng.nextInt(4))
              .distribution("gamma")
              .parameters(Map.of("shape", 0.4 * Math.pow(5, rng.nextDouble()), "rate", 1.0))
              .idle(rough ? 0.45 * rng.nextDouble() : 0)
              .degreeNoise(rough ? 0.15 + 0.5 * rng.nextDouble() : 0)
              .degreeHeaping(rough && rng.nextDouble() < 0.85)
              .build();
      Simulation simulation = Simulation.run(network, settings, new Monitor());
      if (!simulation.diedOut() && simulation.hiddenTies().size() >= FEWEST_TIES) {
        OptionalDouble size =
            rng.nextDouble() < 0.25
                ? OptionalDouble.of(
                    Math.max(n, network.size() * Math.exp(0.3 * rng.nextGaussian())))
                : OptionalDouble.empty();
        return Optional.of(new TrainingStudy(simulation, settings, rng.nextDouble() < 0.85, size));
      }
    }
    return Optional.empty();
  }

  static List<TrainingStudy> draw(Network network, int count, Rng rng) {
    List<TrainingStudy> studies = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      draw(network, rng).ifPresent(studies::add);
    }
    return studies;
  }

  int[] freeDegrees() {
    int[] free = new int[study.size()];
    Arrays.setAll(free, study::freeDegree);
    return free;
  }

  boolean tied(int j, int k) {
    return ties.get(k * study.size() + j);
  }

  /** The likelihood ratio for a tie j &lt; k: it spares each end the exposure that follows it. */
  double timeFactor(int j, int k) {
    return Math.exp(Math.min(spared(j, timing.time(k)) + spared(k, timing.time(k)), 8));
  }

  private double spared(int j, double from) {
    if (pace[j] == 0 || from >= stop[j]) {
      return 0;
    }
    double entry = timing.time(j);
    return pace[j] * (wait.cumulativeHazard(stop[j] - entry) - wait.cumulativeHazard(from - entry));
  }
}
