package org.renderrds.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.renderrds.read.notes.Words;
import org.renderrds.result.Lessons;
import org.renderrds.result.Structure;

/** What may be reported: whatever no warning and no failed check touches. */
final class Publishing {
  /** No remark beside a result makes up for these. */
  private static final Set<String> FATAL =
      Set.of("not_converged", "hashes_misplaced", "parameters_undetermined");

  private final Contents contents;
  private final Settings settings;
  private final List<String> may = new ArrayList<>();
  private final List<String> never = new ArrayList<>();

  /** For each set of notes' codes, the results that it touches. */
  private final Map<List<String>, List<String>> inDoubt = new LinkedHashMap<>();

  Publishing(Contents contents) {
    this.contents = contents;
    settings = contents.settings();
    never.add(
        "That any two people are tied. An inferred tie is a statistical guess, never evidence about two people.");
    judge(Finding.RECRUITMENT, "The figures on recruitment.");
    contents.outcomesShown().forEach(this::judge);
    if (contents.fit().isPosterior()) {
      judgeModel();
    } else {
      never.add(
          "Annealing's estimates as findings: they have no intervals, and are biased. Fit with the posterior method.");
    }
    if (!settings.names("covariates").isEmpty()) {
      never.add(
          "Mixing by "
              + Prose.series(settings.names("covariates"))
              + " in the inferred ties. Ties that are inferred with a covariate are alike in it by construction.");
    }
  }

  private void judgeModel() {
    judge(
        Finding.TIES,
        "The number of hidden ties, always with its interval"
            + (settings.usedHashes()
                ? "."
                : ", and with the remark that it owes much to the prior."));
    boolean showsTriangles =
        settings.usedHashes()
            && Boolean.TRUE.equals(contents.fit().settings().get(Structure.TIES_DEPEND));
    judge(
        Finding.STRUCTURE,
        "The network's structure, with its intervals, as a description of the respondents and not of the population."
            + (showsTriangles ? "" : " Leave out what counts triangles."));
    if (!showsTriangles && contents.findings().contains(Finding.STRUCTURE)) {
      never.add(
          "Transitivity, clustering or the core as findings. In this fit they come from the prior, and not from the study.");
    }
    if (new Lessons(contents.fit()).sizeWasLearnt().orElse(false)) {
      judge(
          Finding.SIZE,
          "The population's size with its interval, as that of the network which recruitment can reach.");
    } else {
      never.add(
          "The population's size as a finding. This fit "
              + (settings.estimatedSize().isPresent()
                  ? "learnt little of it."
                  : "did not estimate it."));
    }
    judge(
        Finding.WAITS,
        "The waiting times"
            + (settings.has("parameters") ? ", saying which parameters were held fixed." : "."));
    judge(Finding.HABITS, "The recruiters' habits, such as the share who never try to recruit.");
    judge(Finding.FORECAST, "The forecast, with its interval and what it rests on.");
  }

  private void judge(Finding finding, String permission) {
    if (!contents.findings().contains(finding)) {
      return;
    }
    if (contents.doubts(finding)) {
      doubt(finding.words, contents.notes().touching(finding));
    } else {
      may.add(permission);
    }
  }

  private void judge(Outcome outcome) {
    List<String> codes = new ArrayList<>(contents.notes().touching(Finding.OUTCOMES));
    codes.addAll(outcome.doubts());
    String words = "the estimate of " + Words.quote(outcome.name());
    if (codes.isEmpty()) {
      may.add(Prose.capitalised(words) + ", with its interval.");
    } else {
      doubt(words, codes);
    }
  }

  private void doubt(String words, List<String> codes) {
    inDoubt.computeIfAbsent(codes, unused -> new ArrayList<>()).add(words);
  }

  String html() {
    List<String> doubts = new ArrayList<>();
    List<String> barred = new ArrayList<>();
    inDoubt.forEach(
        (codes, results) ->
            (Collections.disjoint(codes, FATAL) ? doubts : barred)
                .add(Prose.capitalised(Prose.series(results)) + ". Why: " + reasons(codes)));
    barred.addAll(never);
    return part("may", "You may report", may)
        + part("in-doubt", "In doubt: mend the cause first, or report it with the result", doubts)
        + part("never", "Do not report", barred);
  }

  private static String reasons(List<String> codes) {
    return codes.isEmpty()
        ? "It has a warning of its own."
        : codes.stream()
            .map(code -> NoteText.of(code).seen() + ".")
            .collect(Collectors.joining(" "));
  }

  private static String part(String id, String heading, List<String> items) {
    return items.isEmpty()
        ? ""
        : "<div id=\"" + id + "\">" + Html.element("h3", heading) + Html.list(items) + "</div>\n";
  }
}
