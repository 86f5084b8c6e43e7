package org.renderrds.result;

import static org.renderrds.result.CellText.count;
import static org.renderrds.result.CellText.rounded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.renderrds.inference.Reconstruction;
import org.renderrds.inference.Reconstruction.Convergence;
import org.renderrds.study.Study;
import org.renderrds.study.Timing;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** The one screen that printing a fit gives. Its own words are ASCII, for any console. */
final class Summary {
  private final Findings findings;
  private final Reconstruction found;
  private final Study study;
  private final boolean timed;
  private final List<String> lines = new ArrayList<>();

  private Summary(Findings findings) {
    this.findings = findings;
    this.found = findings.reconstruction();
    this.study = findings.reading().study();
    this.timed = findings.waitingTime().isPresent();
  }

  static String of(Findings findings, int nNotes) {
    Summary summary = new Summary(findings);
    summary.describeStudy();
    summary.listEstimates();
    if (findings.isPosterior()) {
      summary.describeLikelyTies();
      summary.compareWithPrior();
      summary.describeConvergence();
    } else {
      summary.describeAnnealedTies();
    }
    summary.say("An inferred tie is a statistical guess, never evidence about two people.");
    summary.warn(nNotes);
    return String.join("\n", summary.lines);
  }

  private void describeStudy() {
    Map<String, Object> settings = findings.settings();

    say(
        "RENDER fit: "
            + settings.get("method")
            + " method, "
            + (timed ? findings.family().name() + " waiting times, " : "")
            + settings.get("prior")
            + " prior, seed "
            + settings.get("seed"));
    int nWaves = IntStream.range(0, study.size()).map(study::wave).max().orElse(0);
    say(
        count(study.size(), "respondent")
            + ", "
            + count(study.nSeeds(), "seed")
            + ", "
            + count(study.nRecruitments(), "recruitment")
            + ", "
            + count(nWaves, "wave")
            + study.timing().map(this::duration).orElse(", no times"));
  }

  private String duration(Timing timing) {
    return ", over "
        + rounded(timing.end() - timing.earliest(0))
        + " "
        + findings.reading().timeUnit();
  }

  private void listEstimates() {
    Frame estimates = Frame.of(ResultTables.parameters(found.parameters()));
    List<Column> columns =
        new ArrayList<>(List.of(estimates.values("parameter"), estimates.values("estimate")));
    if (findings.isPosterior()) {
      columns.add(estimates.values("lower").renamed("95% lower"));
      columns.add(estimates.values("upper").renamed("95% upper"));
    }
    lines.add("\n" + TextLayout.table(new Table(columns, Map.of())) + "\n");
    if (timed
        && findings.settings().get("parameters") instanceof Map<?, ?> fixed
        && !fixed.isEmpty()) {
      List<String> names = fixed.keySet().stream().map(String::valueOf).toList();
      say("Held fixed, not estimated: " + String.join(", ", names) + ".");
    }
    if (findings.knowledge().ties().size() > 0) {
      say("hidden_ties includes " + count(findings.knowledge().ties().size(), "known tie") + ".");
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
        Math.rint(found.figures().getOrDefault(Reconstruction.PRIOR_HIDDEN_TIES, Double.NaN));
    double after = findings.estimate("hidden_ties");
    if (!timed) {
      say("Without times, the number of hidden ties rests on the prior and the degrees.");
    } else if (!Double.isNaN(before)) {
      say(
          "The times moved the number of hidden ties from "
              + rounded(before)
              + " (prior) to "
              + rounded(after)
              + (before == 0
                  ? "."
                  : String.format(
                      Locale.ROOT, " (%+d%%).", Math.round(100 * (after / before - 1)))));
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
    if (!findings.warnings().isEmpty()) {
      lines.add("");
      for (String warning : findings.warnings()) {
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
