package org.renderrds.result;

import static org.renderrds.result.CellText.count;
import static org.renderrds.result.CellText.rounded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.renderrds.estimate.Check;
import org.renderrds.estimate.Convergence;
import org.renderrds.estimate.Estimate;
import org.renderrds.estimate.Reconstruction;
import org.renderrds.read.Description;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** The one screen that printing a fit gives. Its own words are ASCII, for any console. */
final class Summary {
  /** A size counts as learnt if its log interval shrank to this share, or it moved by that one. */
  private static final double NARROWED = 0.7;

  private static final double MOVED = 0.25;

  private final FitParts parts;
  private final Reconstruction found;
  private final boolean timed;
  private final List<String> lines = new ArrayList<>();

  private Summary(FitParts parts) {
    this.parts = parts;
    this.found = parts.reconstruction();
    this.timed = found.process().isPresent();
  }

  static String of(FitParts parts, int nNotes) {
    Summary summary = new Summary(parts);
    summary.describeStudy();
    summary.listEstimates();
    if (parts.isPosterior()) {
      summary.describeLikelyTies();
      summary.compareWithPrior();
      summary.found.sizeBefore().ifPresent(summary::describeSize);
      summary.describeFit();
      summary.describeConvergence();
    } else {
      summary.describeAnnealedTies();
    }
    summary.say("An inferred tie is a statistical guess, never evidence about two people.");
    summary.warn(nNotes);
    return String.join("\n", summary.lines);
  }

  private void describeStudy() {
    Map<String, Object> settings = parts.settings();

    say(
        "RENDER fit: "
            + settings.get("method")
            + " method, "
            + (timed ? parts.family().name() + " waiting times, " : "")
            + settings.get("prior")
            + " prior, seed "
            + settings.get("seed"));
    new Description(parts.reading()).sentences().forEach(this::say);
  }

  private void listEstimates() {
    Frame estimates = Frame.of(ResultTables.parameters(found.parameters()));
    List<Column> columns =
        new ArrayList<>(List.of(estimates.values("parameter"), estimates.values("estimate")));
    if (parts.isPosterior()) {
      columns.add(estimates.values("lower").renamed("95% lower"));
      columns.add(estimates.values("upper").renamed("95% upper"));
    }
    lines.add("\n" + TextLayout.table(new Table(columns, Map.of())) + "\n");
    if (timed
        && parts.settings().get("parameters") instanceof Map<?, ?> fixed
        && !fixed.isEmpty()) {
      List<String> names = fixed.keySet().stream().map(String::valueOf).toList();
      say("Held fixed, not estimated: " + String.join(", ", names) + ".");
    }
    if (parts.knowledge().ties().size() > 0) {
      say("hidden_ties includes " + count(parts.knowledge().ties().size(), "known tie") + ".");
    }
  }

  private void describeLikelyTies() {
    int nInferred = found.inferred().pairs().size();
    if (nInferred == 0) {
      say("No tie is inferred.");
      return;
    }
    double right = Arrays.stream(found.inferred().probability()).sum();
    say(
        count(nInferred, "inferred tie")
            + ": if the model holds, about "
            + String.format(Locale.ROOT, right < 10 ? "%.1f" : "%,.0f", right)
            + " ("
            + Math.round(100 * right / nInferred)
            + "%) are expected to be right.");
  }

  private void compareWithPrior() {
    double before =
        Math.rint(found.figures().getOrDefault(Reconstruction.UNTIMED_HIDDEN_TIES, Double.NaN));
    double after = parts.estimate(Reconstruction.HIDDEN_TIES);
    String change =
        rounded(after)
            + (before == 0
                ? "."
                : String.format(Locale.ROOT, " (%+d%%).", Math.round(100 * (after / before - 1))));
    if (!found.clues().isEmpty()) {
      say(
          "The recruitments and degrees alone suggest about "
              + rounded(before)
              + " hidden ties. With "
              + String.join(" and ", found.clues())
              + (timed ? " and the times" : "")
              + ", the estimate is "
              + change);
    } else if (!timed) {
      say("Without times, the number of hidden ties rests on the prior and the degrees.");
    } else if (!Double.isNaN(before)) {
      say(
          "The times moved the number of hidden ties from about "
              + rounded(before)
              + " (without times) to "
              + change);
    }
  }

  private void describeSize(Estimate before) {
    Estimate after =
        found.parameters().stream()
            .filter(row -> row.name().equals(before.name()))
            .findFirst()
            .orElseThrow();
    double width = Math.log(before.upper() / before.lower());
    boolean learnt =
        Math.log(after.upper() / after.lower()) < NARROWED * width
            || Math.abs(Math.log(after.estimate() / before.estimate())) > MOVED * width;
    say(
        "The data moved population_size from its prior, "
            + withInterval(before)
            + ", to "
            + withInterval(after)
            + (learnt ? ". " : ". That is still mostly the prior: do not report it as a finding. ")
            + "It is the size of the network that recruitment can reach.");
  }

  private static String withInterval(Estimate size) {
    return rounded(Math.rint(size.estimate()))
        + " ("
        + rounded(Math.rint(size.lower()))
        + " to "
        + rounded(Math.rint(size.upper()))
        + ")";
  }

  private void describeFit() {
    if (found.process().filter(process -> !process.data().clock.isSteady()).isPresent()) {
      say(
          "The site's pace varied, as with closed days or a queue. That is allowed for, and the"
              + " waiting times are those at its average pace.");
    }
    List<String> names = found.checks().stream().map(Check::name).distinct().toList();
    long nFailed =
        found.checks().stream().filter(row -> !row.passed()).map(Check::name).distinct().count();
    if (!names.isEmpty()) {
      say(
          "Checks of the model against the study: "
              + (names.size() - nFailed)
              + " of "
              + names.size()
              + " pass.");
    }
  }

  private void describeConvergence() {
    List<Convergence> moving =
        found.convergence().stream()
            .filter(each -> !Double.isNaN(each.rhat()) && !Double.isNaN(each.effectiveSize()))
            .toList();
    if (!moving.isEmpty()) {
      say(
          String.format(
              Locale.ROOT,
              "Largest R-hat %.3f; smallest effective sample size %,.0f.",
              moving.stream().mapToDouble(Convergence::rhat).max().orElseThrow(),
              moving.stream().mapToDouble(Convergence::effectiveSize).min().orElseThrow()));
    }
    if (!Double.isNaN(found.pairError())) {
      say(
          String.format(
              Locale.ROOT,
              "The Monte Carlo error of an inferred tie's probability is about %.3f.",
              Math.max(found.pairError(), 0.001)));
    }
  }

  private void describeAnnealedTies() {
    say(
        count(found.inferred().pairs().size(), "inferred tie")
            + ", in the best graph found (objective "
            + rounded(found.figures().getOrDefault(Reconstruction.OBJECTIVE, Double.NaN))
            + ").");
    say(
        "Annealing cannot say how many are right. In simulated studies most are wrong, and its"
            + " estimates are biased. The posterior method gives probabilities and intervals.");
  }

  private void warn(int nNotes) {
    if (!parts.warnings().isEmpty()) {
      lines.add("");
      for (String warning : parts.warnings()) {
        say("Warning: " + warning);
      }
    } else if (nNotes > 0) {
      say("See notes for " + count(nNotes, "remark") + " on the data.");
    }
  }

  private void say(String paragraph) {
    lines.add(TextLayout.wrap(paragraph));
  }
}
