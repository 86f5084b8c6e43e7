package org.renderrds.prior;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.core.Note;
import org.renderrds.study.Knowledge;
import org.renderrds.study.SizeRange;
import org.renderrds.study.Study;

/** The priors by name. */
public final class Priors {
  public static final String LOCAL = "local";
  public static final List<String> NAMES =
      List.of(LOCAL, "configuration", "erdos_renyi", "uniform");

  /** Stated prior: a size given as one number is within a factor of two, 19 times in 20. */
  private static final double SPREAD_OF_ROUGH_SIZE = 0.35;

  private Priors() {}

  public static NetworkPrior named(
      String name,
      Study study,
      Knowledge knowledge,
      OptionalDouble tieProbability,
      Monitor monitor) {
    if (!NAMES.contains(name)) {
      throw new InputException(
          "There is no prior \""
              + name
              + "\". Set prior to one of: "
              + String.join(", ", NAMES)
              + ".");
    }
    Optional<Law> size =
        knowledge.populationSize().stream()
            .mapToObj(middle -> SizeRange.around(middle, SPREAD_OF_ROUGH_SIZE))
            .map(
                rough ->
                    (Law) new Law.StatedSize(knowledge.sizeRange().orElse(rough), study.size()))
            .findAny();
    Homophily homophily = new Homophily(study, knowledge.covariates(), monitor);
    if (name.equals(LOCAL)) {
      return new LocalPrior(study, new PlausibleDegrees(study, knowledge)).build(size, homophily);
    }
    UnclusteredPrior unclustered = new UnclusteredPrior(study, size, homophily);
    return switch (name) {
      case "configuration" -> unclustered.configuration();
      case "erdos_renyi" -> unclustered.erdosRenyi(tieProbability);
      default -> unclustered.independent(1);
    };
  }

  /** The doubts about a prior, and about its covariates. */
  public static List<Note> warnings(NetworkPrior prior) {
    return Stream.concat(prior.warnings().stream(), prior.homophily().warnings().stream()).toList();
  }
}
