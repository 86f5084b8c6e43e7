package org.renderrds.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.renderrds.core.Workers;
import org.renderrds.read.notes.Words;
import org.renderrds.result.AtomicFile;
import org.renderrds.result.CellText;
import org.renderrds.result.Result;
import org.renderrds.result.Structure;

/** Fills report.html in. The page is one file, and its policy forbids every request. */
public final class ReportPage {
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  /** d3-zoom, after the modules that it needs. */
  private static final List<String> LIBRARY =
      List.of(
          "dispatch",
          "selection",
          "drag",
          "color",
          "interpolate",
          "ease",
          "timer",
          "transition",
          "zoom");

  private final Contents contents;
  private final Structure structure;
  private final boolean withIds;
  private final NetworkData network;
  private final Colourings colourings;

  /** Refuses options that name no column, and a target for a fit that cannot be run on. */
  public ReportPage(Result fit, Structure structure, ReportOptions options, Workers workers) {
    this.structure = structure;
    withIds = options.ids();
    Traits traits = new Traits(fit);
    List<Trait> colours =
        Stream.concat(
                options.colorBy().stream().map(traits::require),
                new Settings(fit)
                    .names("covariates").stream().flatMap(name -> traits.find(name).stream()))
            .toList();
    Respondents people = new Respondents(fit);
    contents =
        new Contents(
            fit,
            people,
            new Notes(fit, withIds),
            options.outcomes().stream()
                .distinct()
                .map(name -> Outcome.of(fit, traits, name, workers.monitor()))
                .toList(),
            options.target().isPresent()
                ? Optional.of(ForecastSection.of(fit, options.target().getAsInt(), workers))
                : Optional.empty());
    network = new NetworkData(fit, people, workers.monitor());
    colourings = Colourings.of(colours, network.rows());
  }

  /** What was asked for and is kept back. The page says so too. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(colourings.leftOut());
    contents.outcomes().forEach(outcome -> warnings.addAll(outcome.leftOut()));
    return warnings;
  }

  public void write(Path path) {
    AtomicFile.write(path, out -> out.write(fill("report.html", slots())));
  }

  static String fill(String template, Map<String, String> slots) throws IOException {
    return SLOT.matcher(resource(template))
        .replaceAll(
            slot -> Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)))));
  }

  private Map<String, String> slots() throws IOException {
    Result fit = contents.fit();
    Notes notes = contents.notes();
    Opening opening = new Opening(contents);
    Map<String, String> slots = new HashMap<>();
    slots.put("style", resource("report.css"));
    slots.put("contents", Html.escape(privacy()));
    slots.put("answers", opening.answers());
    slots.put("verdict", opening.verdict());
    slots.put(
        "links",
        (contents.outcomes().isEmpty() ? "" : "<a href=\"#outcomes\">Outcomes</a> ")
            + (contents.forecast().isEmpty() ? "" : "<a href=\"#forecast\">Forecast</a> "));
    slots.put("part", part());
    slots.put(
        "uncoloured", colourings.leftOut().stream().map(Html::aside).collect(Collectors.joining()));
    slots.put(
        "outcomes",
        contents.outcomes().isEmpty()
            ? ""
            : Html.section(
                "outcomes",
                "What is the population like?",
                new OutcomeSection(contents.outcomes(), contents.people()).html()));
    slots.put(
        "forecast",
        contents
            .forecast()
            .map(
                forecast ->
                    Html.section("forecast", "Will the study reach its target?", forecast.html()))
            .orElse(""));
    slots.put("recruitment", new RecruitmentSection(fit, contents.people(), notes).html());
    slots.put("table", new TableSection(fit, notes, contents.findings()).html());
    slots.put("model", new ModelSection(fit, notes, contents.findings()).html());
    slots.put("advice", new Publishing(contents).html());
    slots.put("methods", new Methods(contents).html());
    slots.put("statistics", new StatisticsSection(fit, structure, notes).html());
    slots.put("data", network.json(colourings.shown(), withIds));
    slots.put("licences", resource("d3-licences.txt"));
    slots.put("library", library());
    slots.put("script", resource("figures.js") + resource("picture.js") + resource("network.js"));
    return slots;
  }

  private String privacy() {
    List<String> coloured =
        colourings.shown().stream().map(each -> Words.quote(each.name())).toList();
    return (withIds
            ? "This page holds respondents' ids. Protect it as you do the data."
            : "This page holds no id, coupon, hash or individual date.")
        + " Someone who knows the study can still recognise people in a recruitment tree"
        + (coloured.isEmpty()
            ? ""
            : ", and then read their class of " + Prose.series(coloured) + " off its colours")
        + ", so share it with care.";
  }

  private String part() {
    int n = contents.people().size();
    return n <= NetworkData.MOST_RESPONDENTS
        ? ""
        : "The picture shows "
            + CellText.rounded(NetworkData.MOST_RESPONDENTS)
            + " of the "
            + CellText.count(n, "respondent")
            + ", from the largest recruitment trees, and only the ties among them.";
  }

  private static String library() throws IOException {
    StringBuilder library = new StringBuilder();
    for (String module : LIBRARY) {
      library
          .append(resource("d3-" + module + ".min.js").replaceFirst("^// \\S*/(d3-\\w+)/", "// $1"))
          .append('\n');
    }
    return library.toString();
  }

  static String resource(String name) throws IOException {
    try (InputStream in =
        Objects.requireNonNull(ReportPage.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
