package org.renderrds.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.renderrds.core.Rng;
import org.renderrds.prior.Coefficients;
import org.renderrds.prior.LocalPrior;
import org.renderrds.simulate.Network;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Study;
import picocli.CommandLine;

@Tag("slow")
class FitPriorTest {
  private static final int SIZE = 400;

  @TempDir Path folder;

  /** Each person knows the next four on a ring, or four people at random. */
  private void writeNetwork(String name, boolean ring) throws IOException {
    Rng rng = new Rng(1);
    Files.write(
        folder.resolve(name + ".tsv"),
        IntStream.range(0, 4 * SIZE)
            .mapToObj(i -> i / 4 + "\t" + (ring ? (i / 4 + 1 + i % 4) % SIZE : rng.nextInt(SIZE)))
            .toList());
  }

  private int fit(String... options) {
    String[] arguments = {folder.toString(), folder.resolve("out").toString()};
    return new CommandLine(new FitPrior())
        .execute(Stream.of(arguments, options).flatMap(Arrays::stream).toArray(String[]::new));
  }

  private Coefficients read(String name) throws IOException {
    try (Reader text = Files.newBufferedReader(folder.resolve("out").resolve(name))) {
      return Coefficients.read(text);
    }
  }

  /** The weight of two recruits of one recruiter, over that of two people in different trees. */
  private static double siblingsOverStrangers(Coefficients coefficients) {
    int[] recruiter = IntStream.range(0, 100).map(k -> k < 4 ? -1 : (k - 4) / 2).toArray();
    int[] eight = IntStream.range(0, 100).map(k -> 8).toArray();
    Study study = new Study(recruiter, eight, eight, null);
    float[] weight = new float[2];
    new LocalPrior(study, Knowledge.NONE, coefficients)
        .newWeigher()
        .weigh(new int[] {4, 4}, new int[] {5, 6}, 2, weight);
    return weight[0] / weight[1];
  }

  @Test
  void eachFoldLearnsTheNetworkThatItKept() throws IOException {
    writeNetwork("random", false);
    writeNetwork("ring", true);
    Files.writeString(folder.resolve("ring.traits.tsv"), "no edge list");
    assertEquals(0, fit("--studies", "12", "--synthetic", "0", "--steps", "80"));
    assertEquals(List.of("random", "ring"), read("local.json").networks());
    assertEquals(List.of("ring"), read("without-random.json").networks());
    assertTrue(siblingsOverStrangers(read("without-random.json")) > 100);
    assertTrue(siblingsOverStrangers(read("without-ring.json")) < 5);
  }

  @Test
  void anEmptyFolderIsRefused() {
    assertEquals(2, fit());
  }

  @Test
  void syntheticNetworksRangeFromLooseToCliquish() {
    assertTrue(transitivities().anyMatch(value -> value < 0.15));
    assertTrue(transitivities().anyMatch(value -> value > 0.3));
  }

  private static DoubleStream transitivities() {
    return IntStream.range(0, 20)
        .mapToObj(i -> SyntheticNetworks.draw(Rng.stream(3, i)))
        .mapToDouble(Network::transitivity);
  }
}
