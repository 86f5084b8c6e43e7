package org.renderrds.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.read.notes.Words;
import org.renderrds.result.AtomicFile;
import org.renderrds.result.CellText;
import org.renderrds.result.Field;
import org.renderrds.result.Frame;
import org.renderrds.result.Gloss;
import org.renderrds.result.Lessons;
import org.renderrds.result.Result;
import org.renderrds.result.Structure;
import org.renderrds.table.Column;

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

  /** The settings that name columns of identifiers. */
  private static final List<String> OF_CODES =
      List.of("id", "recruiter", "redeemed", "issued", "own_hash", "contact_hashes");

  private final Result fit;
  private final Structure structure;
  private final boolean withIds;
  private final Respondents people;
  private final List<Colouring> colourings = new ArrayList<>();

  /** The network can be coloured by the covariates, and by {@code columns} of {@code nodes}. */
  public ReportPage(Result fit, Structure structure, boolean withIds, List<String> columns) {
    this.fit = fit;
    this.structure = structure;
    this.withIds = withIds;
    people = new Respondents(fit);
    List<Column> usable = usableColumns();
    for (String name : columns) {
      if (find(usable, name).isEmpty()) {
        throw new InputException(
            "color_by names "
                + Words.quote(name)
                + ", which the report cannot show. It shows no column of ids, coupons or hashes. Choose among: "
                + Words.names(usable)
                + ".");
      }
    }
    Stream.concat(names("covariates"), columns.stream())
        .flatMap(name -> find(usable, name).stream())
        .distinct()
        .map(Colouring::of)
        .forEach(colourings::add);
  }

  private List<Column> usableColumns() {
    List<String> codes =
        Stream.concat(Stream.of("name"), OF_CODES.stream().flatMap(this::names)).toList();
    return fit.frame("nodes").fields().stream()
        .filter(field -> !(field instanceof Field.Respondents) && !codes.contains(field.name()))
        .map(field -> field.resolve(fit.ids()))
        .toList();
  }

  /** A column whose name was taken in {@code nodes} has a suffix there. */
  private static List<Column> find(List<Column> columns, String name) {
    return Stream.of(name + "_input", name)
        .flatMap(
            wanted ->
                columns.stream()
                    .filter(
                        column ->
                            column.name().equals(wanted)
                                || (!Words.key(wanted).isEmpty()
                                    && Words.key(column.name()).equals(Words.key(wanted)))))
        .limit(1)
        .toList();
  }

  private Stream<String> names(String setting) {
    Object value = fit.settings().get(setting);
    return (value instanceof Collection<?> items ? items.stream() : Stream.ofNullable(value))
        .filter(String.class::isInstance)
        .map(String.class::cast);
  }

  public void write(Path path, Monitor monitor) {
    AtomicFile.write(path, out -> out.write(fill("report.html", slots(monitor))));
  }

  static String fill(String template, Map<String, String> slots) throws IOException {
    return SLOT.matcher(resource(template))
        .replaceAll(
            slot -> Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)))));
  }

  private Map<String, String> slots(Monitor monitor) throws IOException {
    Notes notes = new Notes(fit, withIds);
    Methods methods = new Methods(fit, people, notes);
    StringBuilder library = new StringBuilder();
    for (String module : LIBRARY) {
      library
          .append(resource("d3-" + module + ".min.js").replaceFirst("^// \\S*/(d3-\\w+)/", "// $1"))
          .append('\n');
    }
    Map<String, String> slots = new HashMap<>();
    slots.put("style", resource("report.css"));
    slots.put(
        "contents",
        withIds
            ? "This page holds respondents' ids. Protect it as you do the data."
            : "This page holds no id, coupon, hash or individual date.");
    slots.put("verdicts", verdicts(notes));
    slots.put(
        "findings", Html.list(new Lessons(fit).sentences()) + estimates(fit.frame("parameters")));
    slots.put("table", new TableSection(fit, people, notes).html());
    slots.put("model", new ModelSection(fit, notes).html());
    slots.put("structure", structure());
    slots.put("part", part());
    slots.put("advice", methods.advice());
    slots.put("methods", methods.paragraph());
    slots.put("data", new NetworkData(fit, people, monitor).json(colourings, withIds));
    slots.put("licences", resource("d3-licences.txt"));
    slots.put("library", library.toString());
    slots.put("script", resource("report.js"));
    return slots;
  }

  private static String verdicts(Notes notes) {
    int nWarnings = notes.aboutFit().size();
    return (notes.needALook()
            ? "<p class=\"warning\">The table needed repairs, or raised doubts. <a href=\"#table\">See how it was read.</a></p>\n"
            : "")
        + (nWarnings > 0
            ? "<p class=\"warning\">The fit has "
                + CellText.count(nWarnings, "warning")
                + ". <a href=\"#model\">Read before you report.</a></p>\n"
            : "");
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

  private String structure() {
    if (structure.table().nRows() == 0) {
      return Html.paragraph("This fit has no drawn graphs, so its structure is not estimated.");
    }
    return Html.paragraph(
            "These describe the ties among respondents, not the whole population. The last figure is for the recruitment tree alone."
                + (Methods.text(fit.settings().get(Lessons.EVIDENCE)).contains("hashes")
                    ? ""
                    : " Without hashes, a table says little of triangles: transitivity, clustering and the core mostly reflect other social networks."))
        + structure.warnings().stream().map(Html::warning).collect(Collectors.joining())
        + estimates(structure.table());
  }

  private String part() {
    return people.size() <= NetworkData.MOST_RESPONDENTS
        ? ""
        : Html.warning(
            "The picture shows "
                + CellText.rounded(NetworkData.MOST_RESPONDENTS)
                + " of the "
                + CellText.count(people.size(), "respondent")
                + ", from the largest recruitment trees, and only the ties among them.");
  }

  static String resource(String name) throws IOException {
    try (InputStream in =
        Objects.requireNonNull(ReportPage.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
