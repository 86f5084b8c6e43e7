package org.renderrds.result;

import static org.renderrds.result.CellText.count;
import static org.renderrds.result.CellText.percent;
import static org.renderrds.result.CellText.roughly;
import static org.renderrds.result.CellText.rounded;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.renderrds.estimate.Estimate;
import org.renderrds.estimate.Reconstruction;
import org.renderrds.table.Column;

/**
 * What a fit learnt, in plain sentences. It needs only the fit's tables, so it suits any release's.
 */
public final class Lessons {
  /** The table of what the prior alone gives. Older fits lack it. */
  public static final String BEFORE = "before";

  /** The table of the number of ties at other sizes of the population. Older fits lack it. */
  static final String BY_SIZE = "by_size";

  /** The setting that lists, in words, the evidence that was used beside the times. */
  public static final String EVIDENCE = "evidence";

  /** A size counts as learnt if its log interval shrank to this share, or it moved by that one. */
  private static final double NARROWED = 0.7;

  private static final double MOVED = 0.25;

  /** A habit of recruiters is worth a sentence if at least this share surely have it. */
  private static final double NOTABLE = 0.1;

  private final Result fit;

  public Lessons(Result fit) {
    this.fit = fit;
  }

  public List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    Estimate ties = fit.row("parameters", Reconstruction.HIDDEN_TIES).orElseThrow();
    int nKnown = rowsOfType(Result.KNOWN).length;
    String known = nKnown == 0 ? "" : ", with the " + count(nKnown, "known tie");
    if (!fit.isPosterior()) {
      sentences.add(
          "The best graph found has " + count((long) ties.estimate(), "hidden tie") + known + ".");
      sentences.add(
          "Annealing cannot say how many are right. In simulated studies most are wrong, and its"
              + " estimates are biased. The posterior method gives probabilities and intervals.");
      sentences.add(ProcessInWords.sentence(fit));
      return sentences;
    }
    sentences.add(
        "Beside the recruitments, respondents have about "
            + whole(ties.estimate())
            + " hidden ties among them (95% interval "
            + whole(ties.lower())
            + " to "
            + whole(ties.upper())
            + ")"
            + known
            + ".");
    source(ties.estimate()).ifPresent(sentences::add);
    fit.row(BEFORE, Reconstruction.POPULATION_SIZE)
        .map(before -> sizeWasLearnt().isPresent() ? size(before) : assumedSize(before))
        .ifPresent(sentences::add);
    Optional.ofNullable(fit.frames().get(BY_SIZE)).map(Lessons::bySize).ifPresent(sentences::add);
    sentences.add(likelyTies(ties.estimate() - nKnown));
    sentences.add(ProcessInWords.sentence(fit));
    habit("together_share", "of hand-overs bring several recruits together.")
        .ifPresent(sentences::add);
    return sentences;
  }

  private Optional<String> source(double after) {
    List<String> evidence =
        fit.settings().get(EVIDENCE) instanceof List<?> names
            ? names.stream().map(String::valueOf).toList()
            : List.of();
    if (evidence.isEmpty() && !fit.hasTimes()) {
      return Optional.of(
          "Without times, the number of hidden ties rests on the prior and the degrees.");
    }
    if (fit.frames().containsKey(BEFORE) && fit.row(BEFORE, Reconstruction.HIDDEN_TIES).isEmpty()) {
      return Optional.of(
          "These times cannot show the number of hidden ties, so it rests on the prior and the degrees.");
    }
    return fit.row(BEFORE, Reconstruction.HIDDEN_TIES)
        .map(before -> Math.rint(before.estimate()))
        .map(
            before -> {
              String change =
                  whole(after)
                      + (before == 0
                          ? "."
                          : String.format(
                              Locale.ROOT, " (%+d%%).", Math.round(100 * (after / before - 1))));
              return evidence.isEmpty()
                  ? "The times moved the number of hidden ties from about "
                      + whole(before)
                      + " (without times) to "
                      + change
                  : "The recruitments and degrees alone suggest about "
                      + whole(before)
                      + " hidden ties. This fit also uses "
                      + String.join(" and ", evidence)
                      + ", and estimates "
                      + change;
            });
  }

  private String likelyTies(double estimated) {
    int[] inferred = rowsOfType(Result.INFERRED);
    if (inferred.length == 0) {
      return "No tie is inferred.";
    }
    double right =
        IntStream.of(inferred).mapToDouble(fit.frame("edges").values("probability")::number).sum();
    String which =
        inferred.length == estimated
            ? "The likeliest " + count(inferred.length, "pair") + " stand in edges as inferred ties"
            : "edges holds " + count(inferred.length, "inferred tie");
    return which
        + ": if the model holds, about "
        + String.format(Locale.ROOT, right < 10 ? "%.1f" : "%,.0f", right)
        + " ("
        + percent(right / inferred.length)
        + ") are expected to be right.";
  }

  /** Whether the data said anything of the population's size; empty if it was not estimated. */
  public Optional<Boolean> sizeWasLearnt() {
    return fit.row(BEFORE, Reconstruction.POPULATION_SIZE)
        .filter(before -> fit.row("parameters", before.name()).isPresent())
        .map(
            before -> {
              Estimate after = fit.row("parameters", before.name()).orElseThrow();
              double width = Math.log(before.upper() / before.lower());
              return Math.log(after.upper() / after.lower()) < NARROWED * width
                  || Math.abs(Math.log(after.estimate() / before.estimate())) > MOVED * width;
            });
  }

  private String size(Estimate before) {
    return "The data moved population_size from its prior, "
        + withInterval(before)
        + ", to "
        + withInterval(fit.row("parameters", before.name()).orElseThrow())
        + (sizeWasLearnt().orElseThrow()
            ? ". "
            : ". That is still mostly the prior: do not report it as a finding. ")
        + "It is the size of the network that recruitment can reach.";
  }

  private String assumedSize(Estimate assumed) {
    if (fit.settings().get(Reconstruction.POPULATION_SIZE) instanceof Number given) {
      return "The fit takes the population to be within a factor of two of the "
          + whole(given.doubleValue())
          + " people that you gave.";
    }
    return "With no population_size, the fit assumed about "
        + roughly(assumed.estimate())
        + " people (95% from "
        + roughly(assumed.lower())
        + " to "
        + roughly(assumed.upper())
        + "). That is a guess from other networks: give your own.";
  }

  private static String bySize(Frame table) {
    Column sizes = table.values(Reconstruction.POPULATION_SIZE);
    Column ties = table.values(Reconstruction.HIDDEN_TIES);
    return "In a population of "
        + roughly(sizes.number(0))
        + " there would be about "
        + roughly(ties.number(0))
        + " hidden ties, and in one of "
        + roughly(sizes.number(1))
        + " about "
        + roughly(ties.number(1))
        + ".";
  }

  private Optional<String> habit(String name, String words) {
    return fit.row("parameters", name)
        .filter(share -> share.lower() >= NOTABLE)
        .map(
            share ->
                "About "
                    + percent(share.estimate())
                    + " ("
                    + percent(share.lower())
                    + " to "
                    + percent(share.upper())
                    + ") "
                    + words);
  }

  private int[] rowsOfType(String type) {
    Column types = fit.frame("edges").values("type");
    return IntStream.range(0, types.size()).filter(row -> type.equals(types.text(row))).toArray();
  }

  private static String withInterval(Estimate size) {
    return whole(size.estimate()) + " (" + whole(size.lower()) + " to " + whole(size.upper()) + ")";
  }

  private static String whole(double value) {
    return rounded(Math.rint(value));
  }
}
