package org.renderrds.result;

import static org.renderrds.result.CellText.count;
import static org.renderrds.result.CellText.rounded;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.renderrds.estimate.Check;
import org.renderrds.estimate.Convergence;
import org.renderrds.estimate.Reconstruction;
import org.renderrds.read.Description;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** The one screen that printing a fit gives. Its own words are ASCII, for any console. */
final class Summary {
  private final FitParts parts;
  private final Reconstruction found;
  private final boolean timed;
  private final List<String> lines = new ArrayList<>();

  private Summary(FitParts parts) {
    this.parts = parts;
    this.found = parts.reconstruction();
    this.timed = found.process().isPresent();
  }

  /** {@code tables} is the fit, but for its summary. */
  static String of(FitParts parts, Result tables) {
    Summary summary = new Summary(parts);
    summary.nameTheFit();
    summary.lines.add("\nWhat was learnt");
    new Lessons(tables).sentences().forEach(summary::say);
    summary.say("An inferred tie is a statistical guess, never evidence about two people.");
    summary.listEstimates();
    summary.lines.add("\nThe table and the fit");
    new Description(parts.reading()).sentences().forEach(summary::say);
    if (parts.isPosterior()) {
      summary.describeFit();
      summary.describeConvergence();
    } else {
      summary.say(
          "The objective reached "
              + rounded(summary.found.figures().getOrDefault(Reconstruction.OBJECTIVE, Double.NaN))
              + ".");
    }
    summary.warn(tables.frame("notes").nRows());
    return String.join("\n", summary.lines);
  }

  private void nameTheFit() {
    Map<String, Object> settings = parts.settings();
    lines.add(
        TextLayout.wrap(
            "RENDER fit: "
                + settings.get("method")
                + " method, "
                + (timed ? parts.family().name() + " waiting times, " : "")
                + settings.get("prior")
                + " prior, seed "
                + settings.get("seed")));
  }

  private void listEstimates() {
    Frame estimates = Frame.of(ResultTables.parameters(found.parameters()));
    List<Column> columns =
        new ArrayList<>(List.of(estimates.values("parameter"), estimates.values("estimate")));
    if (parts.isPosterior()) {
      columns.add(estimates.values("lower").renamed("95% from"));
      columns.add(estimates.values("upper").renamed("to"));
    }
    columns.add(
        Column.ofText(
            "meaning",
            found.parameters().stream().map(row -> Gloss.of(row.name()).brief()).toList()));
    lines.add("\n" + TextLayout.table(new Table(columns, Map.of())));
    if (timed
        && parts.settings().get("parameters") instanceof Map<?, ?> fixed
        && !fixed.isEmpty()) {
      List<String> names = fixed.keySet().stream().map(String::valueOf).toList();
      say("Held fixed, not estimated: " + String.join(", ", names) + ".");
    }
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

  private void warn(int nNotes) {
    if (!parts.warnings().isEmpty()) {
      lines.add("");
      for (String warning : parts.warnings()) {
        lines.add(TextLayout.wrap("Warning: " + warning));
      }
    } else if (nNotes > 0) {
      say("See notes for " + count(nNotes, "remark") + " on the data.");
    }
  }

  private void say(String paragraph) {
    lines.add(TextLayout.wrap("- " + paragraph));
  }
}
