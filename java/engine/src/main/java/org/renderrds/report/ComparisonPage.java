package org.renderrds.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.renderrds.result.AtomicFile;
import org.renderrds.result.CellText;
import org.renderrds.result.Fits;
import org.renderrds.result.Gloss;
import org.renderrds.result.Result;
import org.renderrds.result.Structure;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/**
 * One page that sets several studies side by side. It has no script, and nothing on any one person.
 *
 * @param estimates the stacked estimates, or a table without columns
 * @param links the path from this page to each study's own report, or none
 */
public record ComparisonPage(
    Fits fits, List<Structure> structures, Table estimates, List<String> links) {
  /** The other measures are folded away. */
  private static final Set<String> SHOWN =
      Set.of("hidden_ties", "population_size", "ties_per_respondent");

  public void write(Path path) {
    AtomicFile.write(
        path,
        out ->
            out.write(
                ReportPage.fill(
                    "comparison.html",
                    Map.of(
                        "style", ReportPage.resource("report.css"),
                        "studies", studies(),
                        "estimates", estimateSection(),
                        "parameters", measures(fits.labelled(fits.parameters())),
                        "structure", structure()))));
  }

  /** A failure's message quotes ids, so only its study is named. */
  private String studies() {
    List<String> failed = fits.failedLabels();
    Table overview = fits.labelled(fits.overview());
    StringBuilder html = new StringBuilder();
    if (!failed.isEmpty()) {
      html.append(
          Html.warning(
              "These studies could not be fitted, and are not on this page: "
                  + String.join("; ", failed)
                  + "."));
    }
    if (fits.failures().nRows() > failed.size()) {
      html.append(Html.warning("Some rows of the table belong to no study, and were left out."));
    }
    List<Column> columns = new ArrayList<>(overview.columns().subList(0, 3));
    columns.add(
        Column.ofText("evidence", fits.fits().stream().map(ComparisonPage::evidence).toList()));
    columns.add(
        Column.ofText(
            "to read first", fits.fits().stream().map(ComparisonPage::cautions).toList()));
    return html
        + Html.table(
            columns,
            row ->
                links.isEmpty()
                    ? ""
                    : "<td><a href=\"" + Html.escape(links.get(row)) + "\">report</a></td>");
  }

  private static String evidence(Result fit) {
    return (fit.hasTimes() ? "times" : "no times")
        + (fit.settings().containsKey("own_hash") ? ", hashes" : "")
        + (fit.settings().get("contacts_enrolled") instanceof String ? ", contacts enrolled" : "");
  }

  private static String cautions(Result fit) {
    Notes notes = new Notes(fit, false);
    int nWarnings = notes.aboutFit().size();
    return Stream.of(
            notes.needALook() ? "notes on its table" : "",
            nWarnings > 0 ? CellText.count(nWarnings, "warning") : "")
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining("; "));
  }

  private String estimateSection() {
    if (estimates.columns().isEmpty()) {
      return Html.paragraph(
          "No outcomes were estimated. Name some as outcomes to compare their shares and means here.");
    }
    Table table = withoutRareValues(fits.labelled(estimates));
    List<String> outcomes = Html.texts(table.column("outcome").orElseThrow());
    List<String> values = Html.texts(table.column("value").orElseThrow());
    List<String> names =
        IntStream.range(0, table.nRows())
            .mapToObj(
                row ->
                    values.get(row).equals("mean")
                        ? "Mean " + outcomes.get(row)
                        : "Share with " + outcomes.get(row) + " = " + values.get(row))
            .toList();
    StringBuilder html = new StringBuilder(Html.paragraph("No interval covers a biased design."));
    rowsByName(names)
        .forEach(
            (name, rows) ->
                html.append(details(name, true, intervals(table, rows) + lacking(table, rows))));
    if (table.nRows() < estimates.nRows()) {
      html.append(
          Html.paragraph(
              "Some estimates are left out, so that no rare value, id or date can be worked out."));
    }
    return html.toString();
  }

  /** The rows that each study's own report would show. */
  private Table withoutRareValues(Table table) {
    List<String> studies = Html.texts(table.columns().get(0));
    List<String> outcomes = Html.texts(table.column("outcome").orElseThrow());
    List<String> values = Html.texts(table.column("value").orElseThrow());
    List<String> labels = fits.labels();
    List<Traits> traits = fits.fits().stream().map(Traits::new).toList();
    Map<List<String>, Trait> judged = new HashMap<>();
    int[] rows =
        IntStream.range(0, table.nRows())
            .filter(
                row -> {
                  Trait trait =
                      judged.computeIfAbsent(
                          List.of(studies.get(row), outcomes.get(row)),
                          key -> traits.get(labels.indexOf(key.get(0))).require(key.get(1)));
                  boolean isShare = trait.cells().contains(values.get(row));
                  return Outcome.valuesShown(trait, isShare).contains(values.get(row));
                })
            .toArray();
    return new Table(
        table.columns().stream().map(column -> column.select(rows)).toList(), Map.of());
  }

  private String lacking(Table table, List<Integer> rows) {
    List<String> studies = new ArrayList<>(fits.labels());
    rows.forEach(row -> studies.remove(table.columns().get(0).text(row)));
    return studies.isEmpty()
        ? ""
        : Html.paragraph(
            "Not shown for "
                + String.join("; ", studies)
                + ", where too few have this value or another, or it cannot be read.");
  }

  private String structure() {
    Table table = fits.structure(structures);
    return table.nRows() == 0
        ? Html.paragraph("These fits have no drawn graphs, so their structure is not estimated.")
        : structures.stream()
                .flatMap(each -> each.warnings().stream())
                .distinct()
                .map(Html::warning)
                .collect(Collectors.joining())
            + measures(fits.labelled(table));
  }

  /** The second column names the measure. */
  private static String measures(Table table) {
    List<Map.Entry<String, List<Integer>>> measures =
        new ArrayList<>(rowsByName(Html.texts(table.columns().get(1))).entrySet());
    measures.sort(Comparator.comparing(each -> !SHOWN.contains(each.getKey())));
    return measures.stream()
        .map(
            each ->
                details(
                    each.getKey(),
                    SHOWN.contains(each.getKey()),
                    Html.paragraph(Gloss.of(each.getKey()).full())
                        + intervals(table, each.getValue())))
        .collect(Collectors.joining());
  }

  private static Map<String, List<Integer>> rowsByName(List<String> names) {
    return IntStream.range(0, names.size())
        .boxed()
        .collect(Collectors.groupingBy(names::get, LinkedHashMap::new, Collectors.toList()));
  }

  private static String details(String title, boolean open, String html) {
    return (open ? "<details open>" : "<details>")
        + Html.element("summary", title)
        + html
        + "</details>\n";
  }

  /** A forest plot: each study's figures, and beside them its interval, all on one scale. */
  private static String intervals(Table table, List<Integer> some) {
    int[] rows = some.stream().mapToInt(row -> row).toArray();
    Function<String, Column> column = name -> table.column(name).orElseThrow().select(rows);
    List<Column> figures =
        List.of(
            column.apply("estimate"),
            column.apply("lower").renamed("95% from"),
            column.apply("upper").renamed("to"));
    DoubleSummaryStatistics scale =
        figures.stream()
            .flatMapToDouble(figure -> IntStream.range(0, rows.length).mapToDouble(figure::number))
            .filter(Double::isFinite)
            .summaryStatistics();
    List<Column> columns = new ArrayList<>(List.of(column.apply("study")));
    columns.addAll(figures);
    table
        .column("caution")
        .map(caution -> caution.select(rows))
        .filter(caution -> !Cells.isEmpty(caution))
        .ifPresent(columns::add);
    return Html.table(
        columns,
        row ->
            picture(
                figures.stream()
                    .mapToDouble(figure -> place(figure.number(row), scale))
                    .toArray()));
  }

  /** From 4 to 196. The scale includes zero, so that small differences look small. */
  private static double place(double value, DoubleSummaryStatistics scale) {
    double least = Math.min(0, scale.getMin());
    return 4 + 192 * (value - least) / (Math.max(0, scale.getMax()) - least);
  }

  private static String picture(double[] places) {
    String interval =
        Double.isFinite(places[1] + places[2])
            ? String.format(
                Locale.ROOT, "<path class=\"interval\" d=\"M%.1f 7H%.1f\"/>", places[1], places[2])
            : "";
    String estimate =
        Double.isFinite(places[0])
            ? String.format(
                Locale.ROOT, "<circle class=\"bar\" cx=\"%.1f\" cy=\"7\" r=\"3.5\"/>", places[0])
            : "";
    return "<td><svg class=\"forest\" viewBox=\"0 0 200 14\" aria-hidden=\"true\"><path class=\"grid\" d=\"M4 7H196\"/>"
        + interval
        + estimate
        + "</svg></td>";
  }
}
