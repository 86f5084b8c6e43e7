package org.renderrds.posterior;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.renderrds.Ranks;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;
import org.renderrds.core.Workers;
import org.renderrds.estimate.Reconstruction;
import org.renderrds.simulate.Network;
import org.renderrds.simulate.Simulation;
import org.renderrds.simulate.SimulationSettings;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.waiting.Families;

/** Simulation-based calibration of the whole method. The false-alarm rate is 0.2%. */
@Tag("slow")
class CountCalibrationTest {
  /** The whole method, on populations whose size differs from the stated one as the prior says. */
  @Test
  void theNumberOfHiddenTiesIsCalibratedOnRandomNetworks() {
    double[] ranks = new double[50];
    new Workers(2, new Monitor())
        .forEach(ranks.length, i -> ranks[i] = rankOfCount(Rng.stream(4, i)));
    Ranks.assertUniform(ranks, "hidden ties");
  }

  private static double rankOfCount(Rng rng) {
    int n = 60;
    int outside = 300;
    Knowledge knowledge =
        new Knowledge(OptionalDouble.of(n + outside), List.of(), Pairs.NONE, Pairs.NONE);
    Network network =
        randomNetwork((int) ((n + outside) * Math.exp(0.35 * rng.nextGaussian())), rng);
    SimulationSettings design =
        SimulationSettings.builder(rng.nextInt(1 << 30)).n(n).distribution("exponential").build();
    Simulation truth = Simulation.run(network, design, new Monitor());
    PosteriorSettings settings =
        Tiny.settings(Families.named("exponential"), Map.of(), "configuration", 50, 200);
    Reconstruction fit = Posterior.run(truth.study(), knowledge, settings, new Monitor());
    return Ranks.rank(
        truth.hiddenTies().size(), fit.draws().stream().mapToDouble(Pairs::size).toArray(), rng);
  }

  /** Contacts matched at random, with degrees from 4 to 12. */
  private static Network randomNetwork(int size, Rng rng) {
    int[] ends =
        IntStream.range(0, size).flatMap(v -> IntStream.range(0, 4 + v % 9).map(i -> v)).toArray();
    for (int i = ends.length - 1; i > 0; i--) {
      int other = rng.nextInt(i + 1);
      int kept = ends[i];
      ends[i] = ends[other];
      ends[other] = kept;
    }
    int half = ends.length / 2;
    return Network.of(Arrays.copyOf(ends, half), Arrays.copyOfRange(ends, half, 2 * half));
  }
}
