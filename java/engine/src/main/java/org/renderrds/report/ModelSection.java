package org.renderrds.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.renderrds.result.Frame;
import org.renderrds.result.Result;
import org.renderrds.table.Column;

/** Whether the model fits the study, and whether the chains converged. */
record ModelSection(Result fit, Notes notes) {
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
    StringBuilder html = new StringBuilder();
    notes.aboutFit().forEach(message -> html.append(Html.warning(message)));
    List<String> names = Html.texts(fit.frame("checks").values("check"));
    if (names.isEmpty()) {
      html.append(
          Html.paragraph(
              "This fit has no checks of the model. They need times, the posterior method, and a fit by this RENDER or a later one."));
    } else {
      html.append(
          Html.paragraph(
              "Each chart sets the study (dots) beside reruns of it under the fitted model (grey bars, with a line at their middle). A diamond marks a miss."
                  + " Passing shows that the model can mimic the recruitment, not that the inferred ties are right."));
      html.append("<div class=\"charts\">");
      names.stream()
          .distinct()
          .forEach(
              name ->
                  html.append(
                      chart(
                          name,
                          IntStream.range(0, names.size())
                              .filter(row -> names.get(row).equals(name))
                              .toArray())));
      html.append("</div>\n");
    }
    return html + (fit.isPosterior() ? convergence() : "");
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
                        .replaceAll("^over (.*), up to ", "$1-"))
            .toList();
    double largest =
        Arrays.stream(rows)
            .mapToDouble(row -> Math.max(upper.number(row), observed.number(row)))
            .filter(Double::isFinite)
            .max()
            .orElse(1);
    Chart chart = new Chart(labels, largest, !name.equals(ENROLMENT));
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
    String unit = name.equals("waits") ? ", in " + fit.settings().get("time_unit") : "";
    String caption =
        items.get(rows[0]).startsWith("period")
            ? "Recruits by period"
            : CAPTIONS.getOrDefault(name, name);
    return chart.figure(caption + unit + (passes ? ": passes" : ": FAILS"));
  }

  private String convergence() {
    Frame diagnostics = fit.frame("diagnostics");
    List<Column> columns =
        new ArrayList<>(
            List.of(diagnostics.values("quantity"), diagnostics.values("rhat").renamed("R-hat")));
    Column sizes = diagnostics.values("ess");
    columns.add(
        Column.ofNumbers(
            "effective size",
            Column.Type.NUMBER,
            IntStream.range(0, sizes.size())
                .mapToDouble(row -> Math.rint(sizes.number(row)))
                .toArray()));
    return "<h3>Convergence</h3>\n"
        + Html.paragraph(
            (notes.has("not_converged")
                    ? "The chains have not converged."
                    : "The chains have converged.")
                + " R-hat compares independent runs of the sampler, and should be under 1.05. The effective sample size says how many independent draws they are worth.")
        + Html.table(columns);
  }
}
