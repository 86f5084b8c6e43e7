package org.renderrds.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.renderrds.estimate.Estimate;
import org.renderrds.result.CellText;
import org.renderrds.survey.Diagnosis;
import org.renderrds.survey.Interval;
import org.renderrds.survey.OutcomeEstimate;
import org.renderrds.table.Column;

/** The shares and means in the population, with their diagnostics. */
record OutcomeSection(List<Outcome> outcomes, Respondents people) {
  String html() {
    return Html.paragraph(
            "No interval covers a biased design: it allows for chance in who was recruited, and not"
                + " for people whom no chain could reach, for refusals or for false answers. The"
                + " inferred ties are not used here. "
                + outcomes
                    .get(0)
                    .estimates()
                    .populationSize()
                    .map(
                        size ->
                            "The weights are for a population of about "
                                + CellText.roughly(size.middle())
                                + ".")
                    .orElse("The weights take the sample to be a small part of the population."))
        + outcomes.stream().map(this::html).collect(Collectors.joining())
        + Html.aside(
            "Homophily is the correlation of recruits with their recruiters. Drift is how far the"
                + " estimate strayed in the last third of the sample. Bottleneck is the share of the"
                + " variance that lies between the trees. Seed influence is how far the seeds may pull"
                + " the estimate, in standard errors.");
  }

  /** For the opening. */
  static String sentence(Outcome outcome) {
    Diagnosis diagnosis = outcome.main().diagnosis();
    Interval found = diagnosis.estimate();
    DoubleFunction<String> format =
        diagnosis.isShare() ? OutcomeSection::roughShare : CellText::rounded;
    return "In the population, the "
        + outcome.label(diagnosis)
        + " is about "
        + format.apply(found.estimate())
        + " "
        + Prose.interval(new Estimate("", found.estimate(), found.lower(), found.upper()), format)
        + ".";
  }

  private static String roughShare(double share) {
    return Math.min(share, 1 - share) < 0.02 ? share(share) : CellText.percent(share);
  }

  private static String share(double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }

  private String html(Outcome outcome) {
    String opening =
        Html.element("h3", outcome.name())
            + outcome.leftOut().stream()
                .map(
                    text ->
                        Html.paragraph(text + " For your own use, estimate gives the whole table."))
                .collect(Collectors.joining());
    if (outcome.rows().isEmpty()) {
      return opening;
    }
    OutcomeCharts charts = new OutcomeCharts(outcome, people);
    return opening
        + Html.paragraph(
            CellText.rounded(outcome.main().n())
                + " of the "
                + CellText.count(people.size(), "respondent")
                + " have a value."
                + (outcome.main().missing() > 0
                    ? " The others were left out, which assumes that they are alike."
                    : ""))
        + tables(outcome)
        + outcome.doubts().stream()
            .map(code -> NoteText.of(code).html(true, "", "", ""))
            .collect(Collectors.joining())
        + Html.charts(charts.convergence() + (outcome.isWhole() ? charts.byTree() : ""));
  }

  private static String tables(Outcome outcome) {
    DoubleFunction<String> format =
        outcome.main().diagnosis().isShare() ? OutcomeSection::share : CellText::rounded;
    Cells cells = new Cells(outcome.rows());
    List<Column> columns = new ArrayList<>();
    columns.add(cells.texts("value", row -> row.diagnosis().value()));
    columns.add(cells.figures("estimate", row -> row.interval().estimate(), format));
    columns.add(cells.figures("95% from", row -> row.interval().lower(), format));
    columns.add(cells.figures("to", row -> row.interval().upper(), format));
    columns.add(cells.figures("RDS-II", OutcomeEstimate::rdsII, format));
    if (outcome.isWhole()) {
      columns.add(cells.figures("in the sample", OutcomeEstimate::sampleMean, format));
    }
    DoubleFunction<String> plain =
        value -> String.format(Locale.ROOT, "%.2f", value).replace("-0.00", "0.00");
    columns.add(cells.figures("design effect", OutcomeEstimate::designEffect, plain));
    List<Column> diagnostics =
        List.of(
            columns.get(0),
            cells.figures("homophily", row -> row.diagnosis().homophily(), plain),
            cells.figures("drift", row -> row.diagnosis().drift(), format),
            cells.figures("bottleneck", row -> row.diagnosis().bottleneck(), plain),
            cells.figures("seed influence", row -> row.diagnosis().seedInfluence(), plain));
    return "<div class=\"figures\">" + Html.table(columns) + Html.table(diagnostics) + "</div>";
  }

  private record Cells(List<OutcomeEstimate> rows) {
    Column texts(String name, Function<OutcomeEstimate, String> text) {
      return Column.ofText(name, rows.stream().map(text).toList());
    }

    Column figures(
        String name, ToDoubleFunction<OutcomeEstimate> number, DoubleFunction<String> format) {
      return texts(
          name,
          row ->
              Double.isFinite(number.applyAsDouble(row))
                  ? format.apply(number.applyAsDouble(row))
                  : "NA");
    }
  }
}
