package org.renderrds.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.renderrds.result.Frame;
import org.renderrds.result.Result;
import org.renderrds.table.Column;

/** The warnings on the fit, and whether the model can mimic the study. */
record ModelSection(Result fit, Notes notes, Set<Finding> onPage) {
  private static final String ENROLMENT = "enrolment";

  private static final Map<String, String> CAPTIONS =
      Map.of(
          "siblings",
          "Pairs with one recruiter who came on one day",
          "recruits",
          "Respondents by their number of recruits",
          "waits",
          "Waits from recruiter to recruit",
          ENROLMENT,
          "Recruits by week");

  String html() {
    List<String> names = Html.texts(fit.frame("checks").values("check"));
    String warnings = notes.html(notes.aboutFit(), onPage);
    if (names.isEmpty()) {
      return warnings
          + Html.paragraph(
              "The model was not checked against the study, since " + whyUnchecked(fit) + ".");
    }
    return warnings
        + Html.paragraph(
            "Each chart sets the study beside reruns of it under the fitted model. Passing shows that"
                + " the model can mimic the recruitment, not that the inferred ties are right.")
        + Html.charts(
            names.stream()
                .distinct()
                .map(
                    name ->
                        chart(
                            name,
                            IntStream.range(0, names.size())
                                .filter(row -> names.get(row).equals(name))
                                .toArray()))
                .collect(Collectors.joining()));
  }

  static String whyUnchecked(Result fit) {
    if (!fit.isPosterior()) {
      return "annealing makes no checks";
    }
    if (!fit.hasTimes()) {
      return "the checks need the times of the interviews";
    }
    return new Settings(fit).hasWaits()
        ? "an earlier RENDER made the fit"
        : "the times show no waits";
  }

  private String chart(String name, int[] rows) {
    Frame checks = fit.frame("checks");
    Column observed = checks.values("observed");
    Column upper = checks.values("upper");
    Column passed = checks.values("passed");
    List<String> items = Html.texts(checks.values("item"));
    List<String> labels =
        Arrays.stream(rows)
            .mapToObj(
                row ->
                    items
                        .get(row)
                        .replaceAll("^(week|period) | recruits?$", "")
                        .replaceAll("^over (.*), up to ", "$1-")
                        .replace("up to ", "≤")
                        .replace("over ", ">"))
            .toList();
    double largest =
        Arrays.stream(rows)
            .mapToDouble(row -> Math.max(upper.number(row), observed.number(row)))
            .filter(Double::isFinite)
            .max()
            .orElse(1);
    boolean byPeriod = items.get(rows[0]).startsWith("period");
    String axis =
        switch (name) {
          case "recruits" -> "Recruits";
          case "waits" -> "Wait, in " + fit.settings().get("time_unit");
          case ENROLMENT -> (byPeriod ? "Period" : "Week") + ", from the first interview";
          default -> "";
        };
    Chart chart = new Chart(axis, labels, 0, largest, !name.equals(ENROLMENT));
    for (int i = 0; i < rows.length; i++) {
      int row = rows[i];
      if (Double.isFinite(upper.number(row) + observed.number(row))) {
        chart.comparison(
            i,
            checks.values("lower").number(row),
            checks.values("expected").number(row),
            upper.number(row),
            observed.number(row),
            passed.number(row) == 1);
      }
    }
    boolean passes = Arrays.stream(rows).allMatch(row -> passed.number(row) == 1);
    return chart.figure(
        (byPeriod ? "Recruits by period" : CAPTIONS.getOrDefault(name, name))
            + (passes ? ": passes" : ": FAILS"),
        "Dots: the study. Grey bars: the reruns, with a line at their mean."
            + (passes ? "" : " Diamonds: misses."));
  }
}
