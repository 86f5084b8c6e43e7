package org.renderrds.report;

import static org.renderrds.result.CellText.count;
import static org.renderrds.result.CellText.roughly;

import java.util.ArrayList;
import java.util.List;
import org.renderrds.estimate.Estimate;
import org.renderrds.estimate.Reconstruction;
import org.renderrds.result.Lessons;
import org.renderrds.result.Result;

/** A few sentences that a study lead can repeat, and a line on how far to trust them. */
record Opening(Contents contents) {
  private static final int MOST_OUTCOMES = 3;

  String answers() {
    StringBuilder html = new StringBuilder("<ul>\n");
    html.append(item(study(), contents.doubts(Finding.RECRUITMENT)));
    contents.outcomesShown().stream()
        .limit(MOST_OUTCOMES)
        .map(
            outcome ->
                item(
                    OutcomeSection.sentence(outcome),
                    contents.doubts(Finding.OUTCOMES) || !outcome.doubts().isEmpty()))
        .forEach(html::append);
    html.append(item(ties(), contents.doubts(Finding.TIES)));
    contents
        .settings()
        .estimatedSize()
        .filter(size -> new Lessons(contents.fit()).sizeWasLearnt().orElse(false))
        .map(
            size ->
                "The network that recruitment can reach has about "
                    + roughly(size.estimate())
                    + " people "
                    + Prose.interval(size, end -> roughly(end))
                    + ".")
        .ifPresent(size -> html.append(item(size, contents.doubts(Finding.SIZE))));
    contents
        .forecast()
        .ifPresent(
            forecast ->
                html.append(
                    item(
                        forecast.sentence(),
                        !forecast.forecast().isTargetMet() && contents.doubts(Finding.FORECAST))));
    return html.append("</ul>\n").toString();
  }

  private static String item(String sentence, boolean inDoubt) {
    return "<li>"
        + Html.escape(sentence)
        + (inDoubt ? " <a class=\"doubt\" href=\"#publish\">In doubt</a>" : "")
        + "</li>\n";
  }

  private String study() {
    Respondents people = contents.people();
    int nSeeds = people.treeSizes.length;
    return "The study enrolled "
        + count(people.size(), "respondent")
        + ": "
        + count(nSeeds, "seed")
        + (people.lastWave() == 0
            ? " and no recruits."
            : " and "
                + count(people.size() - nSeeds, "recruit")
                + ", in "
                + count(people.lastWave(), "wave")
                + ".");
  }

  private String ties() {
    Settings settings = contents.settings();
    Estimate ties = contents.fit().row("parameters", Reconstruction.HIDDEN_TIES).orElseThrow();
    String number = count(Math.round(ties.estimate()), "tie");
    if (!contents.fit().isPosterior()) {
      return "The best network that annealing found has "
          + number
          + " beside the recruitments. That is no estimate to report.";
    }
    String basis;
    if (settings.usedHashes()) {
      basis = "This draws on the contact hashes.";
    } else if (settings.usedEnrolled()) {
      basis =
          "This rests on the contacts enrolled, and on an assumption about how many of them people know of.";
    } else {
      basis =
          "This owes much to "
              + (settings.hasPrior("local") ? "what other social networks are like" : "the prior")
              + settings
                  .assumedSize()
                  .map(
                      size ->
                          ", and to "
                              + (settings.has("population_size") ? "the given" : "an assumed")
                              + " population of about "
                              + roughly(settings.number("population_size").orElse(size.estimate())))
                  .orElse("")
              + ".";
    }
    return "Beside the recruitments, the respondents have about "
        + number
        + " among them "
        + Prose.interval(ties, Prose::whole)
        + ". "
        + basis;
  }

  String verdict() {
    Result fit = contents.fit();
    Notes notes = contents.notes();
    if (!fit.isPosterior()) {
      return line(
          true,
          "Do not report annealing's estimates: they are biased, and have no intervals or checks.",
          "#publish");
    }
    if (notes.has("not_converged")) {
      return line(
          true,
          "Do not report the model's estimates yet: its sampler has not converged.",
          "#model");
    }
    int nChecks = notes.nChecks();
    int nFailed = notes.failedChecks().size();
    int nWarnings = notes.aboutFit().size() - nFailed;
    List<String> parts = new ArrayList<>();
    if (nChecks == 0) {
      parts.add("the model could not be checked" + (fit.hasTimes() ? "" : " without times"));
    } else {
      parts.add(
          "the model "
              + (nFailed > 0 ? "fails " + nFailed + " of" : "passes")
              + " its "
              + count(nChecks, "check"));
    }
    if (nWarnings > 0) {
      parts.add("the fit has " + count(nWarnings, "warning"));
    }
    if (notes.needALook()) {
      parts.add("the table needs a look");
    }
    boolean troubled = nFailed > 0 || parts.size() > 1;
    if (!troubled) {
      return line(false, Prose.capitalised(parts.get(0)) + ". The fit has no warning.", "#model");
    }
    return line(
        true,
        "Take care: " + Prose.series(parts) + ".",
        nFailed + nWarnings > 0 ? "#model" : "#table");
  }

  private static String line(boolean warns, String text, String link) {
    return "<p id=\"verdict\" class=\""
        + (warns ? "warning" : "calm")
        + "\">"
        + Html.escape(text)
        + " <a class=\"hint\" href=\""
        + link
        + "\">Details</a></p>\n";
  }
}
