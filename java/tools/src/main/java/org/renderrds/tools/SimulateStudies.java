package org.renderrds.tools;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;
import org.renderrds.core.Workers;
import org.renderrds.simulate.Network;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The first step of {@code make prior}. docs/methods/prior.md gives the method. */
@Command(
    name = "simulate-studies",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description =
        "Simulates studies on the edge lists in a folder, and on synthetic networks. Writes"
            + " NAME.studies for each network, which the trainer reads.")
public final class SimulateStudies implements Callable<Integer> {
  private static final int STUDIES_PER_SYNTHETIC = 4;
  private static final int SMALLEST_NETWORK = 175;

  @Parameters(index = "0", description = "Edge lists: NAME.tsv, NAME.csv or NAME.txt.")
  private Path folder = Path.of("");

  @Parameters(index = "1", description = "Where to write the studies.")
  private Path out = Path.of("");

  @Option(names = "--studies", description = "Studies simulated on each real network.")
  private int studies = 200;

  @Option(names = "--synthetic", description = "Synthetic networks.")
  private int synthetic = 400;

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new SimulateStudies()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    List<Path> files = edgeLists();
    if (files.isEmpty()) {
      System.err.println(folder + " holds no edge list. Name each one NAME.tsv, .csv or .txt.");
      return 2;
    }
    Files.createDirectories(out);
    Workers.all(new Monitor())
        .forEach(
            files.size() + synthetic,
            i -> {
              if (i < files.size()) {
                String name = files.get(i).getFileName().toString().replaceFirst("\\..*", "");
                simulate(name, Network.read(files.get(i)), studies, Rng.stream(1, name.hashCode()));
              } else {
                Rng rng = Rng.stream(2, i - files.size());
                String name = "synthetic__" + (i - files.size());
                simulate(name, SyntheticNetworks.draw(rng), STUDIES_PER_SYNTHETIC, rng);
              }
            });
    return 0;
  }

  /** A name with a second dot, such as NAME.traits.tsv, is no edge list, and nor is an index. */
  private List<Path> edgeLists() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(
              file -> file.getFileName().toString().matches("(?!index\\.)[^.]+\\.(tsv|csv|txt)"))
          .sorted()
          .toList();
    }
  }

  private void simulate(String name, Network network, int count, Rng rng) {
    if (network.size() < SMALLEST_NETWORK) {
      System.err.println(name + " is left out: it has under " + SMALLEST_NETWORK + " people.");
      return;
    }
    try (DataOutputStream file =
        new DataOutputStream(
            new BufferedOutputStream(Files.newOutputStream(out.resolve(name + ".studies"))))) {
      for (int i = 0; i < count; i++) {
        Optional<TrainingStudy> study = TrainingStudy.draw(network, rng);
        if (study.isPresent()) {
          study.get().write(file);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
