package org.renderrds.tools;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;
import org.renderrds.core.Workers;
import org.renderrds.prior.Coefficients;
import org.renderrds.simulate.Network;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Fits the local prior's coefficients. docs/prior.md gives the method. */
@Command(
    name = "fit-prior",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description =
        "Fits the local prior to the edge lists in a folder. Writes local.json, and for each"
            + " network without-NAME.json, fitted with that network left out.")
public final class FitPrior implements Callable<Integer> {
  private static final int STUDIES_PER_SYNTHETIC = 4;
  private static final int SMALLEST_NETWORK = 200;

  /** The typical degrees of this share of the real networks' studies count as usual. */
  private static final double USUAL_PERCENTILE = 95;

  @Parameters(index = "0", description = "Edge lists: NAME.tsv, NAME.csv or NAME.txt.")
  private Path folder = Path.of("");

  @Parameters(index = "1", description = "Where to write the coefficients.")
  private Path out = Path.of("");

  @Option(names = "--studies", description = "Studies simulated on each real network.")
  private int studies = 150;

  @Option(names = "--synthetic", description = "Synthetic networks.")
  private int synthetic = 600;

  @Option(names = "--steps", description = "Steps of each fit.")
  private int steps = 3500;

  private final Workers workers =
      new Workers(Runtime.getRuntime().availableProcessors(), new Monitor());

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new FitPrior()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    List<Path> files = edgeLists();
    if (files.isEmpty()) {
      System.err.println(folder + " holds no edge list. Name each one NAME.tsv, .csv or .txt.");
      return 2;
    }
    List<String> names =
        files.stream()
            .map(file -> file.getFileName().toString().replaceFirst("\\..*", ""))
            .toList();
    List<List<PairSample>> samples =
        new ArrayList<>(Collections.nCopies(files.size() + synthetic, List.of()));
    workers.forEach(
        samples.size(),
        i -> {
          boolean real = i < files.size();
          Rng rng = Rng.stream(real ? 1 : 2, real ? i : i - files.size());
          Network network = real ? Network.read(files.get(i)) : SyntheticNetworks.draw(rng);
          samples.set(i, sample(network, real ? studies : STUDIES_PER_SYNTHETIC, rng));
        });
    for (int i = 0; i < files.size(); i++) {
      if (samples.get(i).isEmpty()) {
        System.err.println(files.get(i) + " is too small or sparse to hold a study. Take it out.");
        return 2;
      }
    }
    List<PairSample> made = samples.stream().skip(files.size()).flatMap(List::stream).toList();
    Files.createDirectories(out);
    // Task 0 leaves nothing out. A lone network cannot be left out.
    workers.forEach(
        files.size() > 1 ? files.size() + 1 : 1,
        task -> {
          List<Integer> kept =
              IntStream.range(0, files.size()).filter(i -> i != task - 1).boxed().toList();
          write(
              fit(
                  kept.stream().map(names::get).toList(),
                  kept.stream().map(samples::get).toList(),
                  made),
              out.resolve(task == 0 ? "local.json" : "without-" + names.get(task - 1) + ".json"));
        });
    return 0;
  }

  /** A name with a second dot, such as NAME.traits.tsv, is no edge list. */
  private List<Path> edgeLists() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.getFileName().toString().matches("[^.]+\\.(tsv|csv|txt)"))
          .sorted()
          .toList();
    }
  }

  private static List<PairSample> sample(Network network, int count, Rng rng) {
    return network.size() < SMALLEST_NETWORK
        ? List.of()
        : TrainingStudy.draw(network, count, rng).stream()
            .map(s -> new PairSample(s, rng))
            .toList();
  }

  /** The synthetic networks together count as much as the real ones together. */
  private Coefficients fit(List<String> names, List<List<PairSample>> real, List<PairSample> made) {
    List<List<PairSample>> groups = new ArrayList<>();
    for (List<PairSample> network : real) {
      groups.add(network);
      groups.add(made.isEmpty() ? network : made);
    }
    double[] degrees =
        real.stream().flatMap(List::stream).mapToDouble(s -> s.typicalDegree).toArray();
    return new Coefficients(
        names,
        Math.ceil(StatUtils.percentile(degrees, USUAL_PERCENTILE)),
        Trainer.fit(groups, steps, new Rng(3)));
  }

  private static void write(Coefficients coefficients, Path file) {
    try (Writer text = Files.newBufferedWriter(file)) {
      coefficients.write(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    System.out.println("Wrote " + file);
  }
}
