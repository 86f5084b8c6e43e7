package org.renderrds.tools;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;
import org.renderrds.prior.Features;
import org.renderrds.prior.PlausibleDegrees;
import org.renderrds.simulate.Network;
import org.renderrds.simulate.Simulation;
import org.renderrds.simulate.SimulationSettings;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;

/** A simulated study as its analyst would have it, beside the truth. */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
record TrainingStudy(
    Study study, Pairs hiddenTies, int[] trueDegrees, int populationSize, double[] mixing) {
  private static final int ATTEMPTS = 30;
  private static final double SHARE_WITHOUT_TIMES = 0.1;

  /** From 70 to 900 respondents, and at most 40% of the network. Empty if recruitment dies out. */
  static Optional<TrainingStudy> draw(Network network, Rng rng) {
    return draw(
        network, (int) Designs.logUniform(70, Math.min(900, 0.4 * network.size()), rng), rng);
  }

  static Optional<TrainingStudy> draw(Network network, int n, Rng rng) {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      SimulationSettings design = Designs.draw(network, n, rng);
      Simulation simulation;
      try {
        simulation = Simulation.run(network, design, new Monitor());
      } catch (InputException tooLong) {
        continue; // A study that crawls on for a century has no dates.
      }
      if (!simulation.diedOut()) {
        int[] degrees =
            IntStream.range(0, n).map(j -> network.degree(simulation.node(j))).toArray();
        int[] reported = design.roundToDays() ? Designs.misreported(degrees, rng) : degrees;
        Study study = simulation.study().withDegrees(j -> reported[j]);
        return Optional.of(
            new TrainingStudy(
                rng.nextDouble() < SHARE_WITHOUT_TIMES ? study.withoutTimes() : study,
                simulation.hiddenTies(),
                degrees,
                network.size(),
                NamedContacts.mixing(network, simulation, Rng.stream(design.seed(), -1))));
      }
    }
    return Optional.empty();
  }

  /** Writes six arrays, each as its length and then its floats. training/studies.py reads them. */
  void write(DataOutputStream out) throws IOException {
    PlausibleDegrees degrees = new PlausibleDegrees(study, Knowledge.NONE);
    Features features = new Features(study, degrees);
    write(DoubleStream.of(populationSize), out);
    write(Arrays.stream(features.ofStudy()), out);
    write(everyone().mapToObj(features::ofRespondent).flatMapToDouble(Arrays::stream), out);
    write(
        everyone()
            .flatMap(j -> IntStream.of(study.recruiter(j), degrees.of(j), trueDegrees[j]))
            .asDoubleStream(),
        out);
    write(
        IntStream.range(0, hiddenTies.size())
            .flatMap(i -> IntStream.of(hiddenTies.first(i), hiddenTies.second(i)))
            .asDoubleStream(),
        out);
    write(Arrays.stream(mixing), out);
  }

  private IntStream everyone() {
    return IntStream.range(0, study.size());
  }

  private static void write(DoubleStream values, DataOutputStream out) throws IOException {
    double[] all = values.toArray();
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * (all.length + 1)).putFloat(all.length);
    Arrays.stream(all).forEach(value -> bytes.putFloat((float) value));
    out.write(bytes.array());
  }
}
