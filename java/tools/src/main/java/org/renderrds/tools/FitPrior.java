package org.renderrds.tools;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
  private static final int STUDIES_PER_SYNTHETIC = 5;
  private static final int SMALLEST_NETWORK = 200;

  @Parameters(index = "0", description = "Edge lists: NAME.tsv, NAME.csv or NAME.txt.")
  private Path folder = Path.of("");

  @Parameters(index = "1", description = "Where to write the coefficients.")
  private Path out = Path.of("");

  @Option(names = "--studies", description = "Studies simulated on each real network.")
  private int studies = 350;

  @Option(names = "--synthetic", description = "Synthetic networks.")
  private int synthetic = 700;

  @Option(names = "--steps", description = "Steps of each fit, and of the start that they share.")
  private int steps = 5000;

  @Option(names = "--no-folds", description = "Write local.json alone.")
  private boolean noFolds;

  private final Workers workers = Workers.all(new Monitor());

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
    PriorFit prior = new PriorFit(made, steps);
    // Task 0 leaves nothing out. A lone network cannot be left out.
    workers.forEach(
        files.size() > 1 && !noFolds ? files.size() + 1 : 1,
        task -> {
          List<Integer> kept =
              IntStream.range(0, files.size()).filter(i -> i != task - 1).boxed().toList();
          write(
              prior.fit(
                  kept.stream().map(names::get).toList(), kept.stream().map(samples::get).toList()),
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
        : IntStream.range(0, count)
            .mapToObj(i -> TrainingStudy.draw(network, rng))
            .flatMap(Optional::stream)
            .map(study -> new PairSample(study, rng))
            .toList();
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
