package org.renderrds.posterior.clues;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.renderrds.core.Note;
import org.renderrds.core.Workers;
import org.renderrds.prior.GraphPrior;
import org.renderrds.process.Fieldwork;
import org.renderrds.study.ContactCodes;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Study;

/**
 * Raises the degrees that cannot hold the ties which the hashes show. No graph may exceed a degree,
 * so those ties would be lost, and taken for accidents.
 */
public final class UnderstatedDegrees {
  /** Degrees are taken as they are, unless this share of them are surely too low. */
  private static final double LEAST_SHARE = 0.01;

  /** A degree that only just held the likely ties would allow fewer, and never more. */
  private static final double ROOM = 1.5;

  private UnderstatedDegrees() {}

  /** The study, with the same degrees or higher ones. */
  public static Study raise(
      Study study, Knowledge knowledge, Function<Study, GraphPrior> priors, Workers workers) {
    Optional<ContactCodes> given = knowledge.questionnaire().codes();
    Optional<Naming> naming = given.flatMap(codes -> Naming.learn(study, codes));
    if (naming.isEmpty()) {
      return study;
    }
    ContactCodes codes = given.orElseThrow();
    Fieldwork data = new Fieldwork(study, knowledge);
    Matches matches = new Matches(data, codes, naming.get());
    int[] sure = IntStream.range(0, data.n).map(j -> study.degree(j) - data.free[j]).toArray();
    if (!areUnderstated(study, matches, sure)) {
      return study;
    }
    // A first fit needs room for a tie at everyone.
    Study roomy = study.withDegreesAtLeast(j -> Math.max(codes.nNamed(j), sure[j] + 1));
    Reshaping fitted =
        new Reshaping(new Fieldwork(roomy, knowledge), priors.apply(roomy), matches, workers);
    double[] likely = new double[data.n];
    for (int i = 0; i < fitted.tied.length; i++) {
      likely[matches.pairs.first(i)] += fitted.tied[i];
      likely[matches.pairs.second(i)] += fitted.tied[i];
    }
    fitted.field.forEachPair(
        fitted.weights(),
        (j, k, pair, ties) -> {
          double unseen = ties * (1 - matches.shown(j, k, matches.naming.recall()));
          likely[j] += unseen;
          likely[k] += unseen;
        });
    return study.withDegreesAtLeast(
        j -> Math.max(codes.nNamed(j), sure[j] + (int) Math.round(ROOM * likely[j] + 0.5)));
  }

  /** One warning, if any degree was raised. */
  public static List<Note> warnings(Study given, Study raised) {
    long count =
        IntStream.range(0, given.size()).filter(j -> raised.degree(j) > given.degree(j)).count();
    return count == 0
        ? List.of()
        : List.of(
            Note.aboutStudy(
                "degrees_understated",
                "The hashes show more contacts than some respondents' degrees can hold, so "
                    + count
                    + " of the "
                    + given.size()
                    + " degrees were raised for this fit. The notes list them. Weigh other"
                    + " analyses by the degrees in your own table, not by those in nodes."));
  }

  /** By the names given, and by mutual matches, which are hardly ever accidents. */
  private static boolean areUnderstated(Study study, Matches matches, int[] sure) {
    int[] ties = sure.clone();
    for (int i = 0; i < matches.pairs.size(); i++) {
      ties[matches.pairs.first(i)] += matches.nNames(i) - 1;
      ties[matches.pairs.second(i)] += matches.nNames(i) - 1;
    }
    Arrays.setAll(ties, j -> Math.max(ties[j], matches.codes.nNamed(j)));
    long nTooLow = IntStream.range(0, ties.length).filter(j -> ties[j] > study.degree(j)).count();
    return nTooLow > Math.max(1, LEAST_SHARE * ties.length);
  }
}
