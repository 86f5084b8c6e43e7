package org.renderrds.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.renderrds.result.Frame;
import org.renderrds.result.Gloss;
import org.renderrds.result.Lessons;
import org.renderrds.result.Result;
import org.renderrds.result.Structure;
import org.renderrds.table.Column;

/** The part for statisticians: the parameters, the structure and the chains. */
record StatisticsSection(Result fit, Structure structure, Notes notes) {
  String html() {
    return Html.element("h3", "What the estimates rest on")
        + Html.list(new Lessons(fit).sentences())
        + Html.element("h3", "The model's parameters")
        + estimates(fit.frame("parameters"))
        + fixed()
        + Html.element("h3", "The structure of the network")
        + ofStructure()
        + (fit.isPosterior() ? convergence() : "");
  }

  private String fixed() {
    return fit.hasTimes()
            && fit.settings().get("parameters") instanceof Map<?, ?> held
            && !held.isEmpty()
        ? Html.paragraph("Held fixed, not estimated: " + Settings.asText(held) + ".")
        : "";
  }

  private String estimates(Frame frame) {
    List<Column> columns = new ArrayList<>(frame.resolve(fit.ids()).columns());
    columns.replaceAll(
        column ->
            column.renamed(
                Map.of("lower", "95% from", "upper", "to", "tree", "tree alone")
                    .getOrDefault(column.name(), column.name())));
    columns = new ArrayList<>(columns.subList(0, fit.isPosterior() ? columns.size() : 2));
    columns.add(
        Column.ofText(
            "meaning",
            Html.texts(columns.get(0)).stream().map(name -> Gloss.of(name).full()).toList()));
    return Html.table(columns);
  }

  private String ofStructure() {
    if (structure.table().nRows() == 0) {
      return Html.paragraph("This fit has no drawn graphs, so its structure is not estimated.");
    }
    return Html.paragraph(
            "These describe the ties among respondents, not the whole population. The last figure is for the recruitment tree alone."
                + (new Settings(fit).usedHashes()
                    ? ""
                    : " Without hashes, a table says little of triangles: transitivity, clustering and the core mostly reflect other social networks."))
        + structure.warnings().stream().map(Html::warning).collect(Collectors.joining())
        + estimates(structure.table());
  }

  private String convergence() {
    Frame diagnostics = fit.frame("diagnostics");
    Column sizes = diagnostics.values("ess");
    double[] whole = IntStream.range(0, sizes.size()).mapToDouble(sizes::number).toArray();
    return Html.element("h3", "The chains")
        + Html.paragraph(
            (notes.has("not_converged")
                    ? "The sampler has not converged."
                    : "The sampler has converged.")
                + " R-hat compares separate stretches of its chains, and should be under 1.05. The effective sample size says how many independent draws they are worth.")
        + Html.table(
            List.of(
                diagnostics.values("quantity"),
                diagnostics.values("rhat").renamed("R-hat"),
                Column.ofNumbers(
                    "effective size",
                    Column.Type.NUMBER,
                    Arrays.stream(whole).map(Math::rint).toArray())));
  }
}
