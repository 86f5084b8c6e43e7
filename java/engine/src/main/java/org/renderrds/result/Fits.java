package org.renderrds.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.InputException;
import org.renderrds.estimate.Reconstruction;
import org.renderrds.read.notes.Words;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/**
 * The fits of the studies in one table.
 *
 * @param keys the columns that tell the studies apart, with a row for each fit
 * @param failures those columns and then a message, for each study that has no fit
 */
public record Fits(Table keys, List<Result> fits, Table failures) {
  public Fits {
    if (fits.isEmpty() || keys.nRows() != fits.size()) {
      throw new InputException("Some of these fits were removed, or others added. Fit them again.");
    }
  }

  /** Such as "Lagos, 2023". */
  public static List<String> labels(List<Column> keys) {
    return IntStream.range(0, keys.get(0).size())
        .mapToObj(
            row ->
                keys.stream()
                    .map(key -> CellText.of(key, row).replaceAll("\\p{Cc}", " "))
                    .collect(Collectors.joining(", ")))
        .toList();
  }

  public List<String> labels() {
    return labels(keys.columns());
  }

  /** The studies without a fit. Rows that belong to no study have a label of nothing but commas. */
  public List<String> failedLabels() {
    return labels(failures.columns().subList(0, keys.columns().size())).stream()
        .filter(label -> !label.matches("[, ]*"))
        .toList();
  }

  public Table parameters() {
    return stack(fits.stream().map(fit -> fit.table("parameters")).toList());
  }

  /** From each fit's own. */
  public Table structure(List<Structure> structures) {
    return stack(
        IntStream.range(0, fits.size())
            .mapToObj(i -> structures.get(i).table().resolve(fits.get(i).ids()))
            .toList());
  }

  /** A row for each study: its size, and its hidden ties with their interval. */
  public Table overview() {
    return stack(fits.stream().map(Fits::overview).toList());
  }

  private static Table overview(Result fit) {
    List<Column> parameters = fit.table("parameters").columns();
    int[] row =
        IntStream.range(0, parameters.get(0).size())
            .filter(i -> Reconstruction.HIDDEN_TIES.equals(parameters.get(0).text(i)))
            .toArray();
    int n = fit.ids().size();
    return Table.of(
        Column.ofNumbers("respondents", Column.Type.INTEGER, new double[] {n}),
        Column.ofNumbers(
            "seeds", Column.Type.INTEGER, new double[] {n - fit.recruitments().size()}),
        parameters.get(1).select(row).renamed(Reconstruction.HIDDEN_TIES),
        parameters.get(2).select(row),
        parameters.get(3).select(row));
  }

  /**
   * A table of each fit, one below another, after the keys. One without columns is passed over, and
   * the others must have the same.
   */
  public Table stack(List<Table> tables) {
    int[] study =
        IntStream.range(0, tables.size())
            .flatMap(i -> IntStream.range(0, tables.get(i).nRows()).map(row -> i))
            .toArray();
    List<Table> filled = tables.stream().filter(table -> !table.columns().isEmpty()).toList();
    List<Column> own =
        IntStream.range(0, filled.get(0).columns().size())
            .mapToObj(
                place -> join(filled.stream().map(table -> table.columns().get(place)).toList()))
            .toList();
    return withKeys(keys, study, own);
  }

  /** Where a key has the name of one of our columns, ours takes a prefix. */
  public static Table withKeys(Table keys, int[] rows, List<Column> own) {
    List<Column> columns = new ArrayList<>();
    keys.columns().forEach(key -> columns.add(Field.select(key, rows)));
    for (Column column : own) {
      columns.add(
          keys.column(column.name()).isPresent()
              ? column.renamed("render_" + column.name())
              : column);
    }
    return new Table(columns, Map.of());
  }

  private static Column join(List<Column> parts) {
    Column first = parts.get(0);
    if (first.type().isText()) {
      List<@Nullable String> cells = new ArrayList<>();
      parts.forEach(
          part -> IntStream.range(0, part.size()).forEach(row -> cells.add(part.text(row))));
      return Column.ofText(first.name(), cells);
    }
    return Column.ofNumbers(
        first.name(),
        first.type(),
        parts.stream()
            .flatMapToDouble(part -> IntStream.range(0, part.size()).mapToDouble(part::number))
            .toArray());
  }

  /** A stacked table for people: the keys become one column of text, so that a year is no count. */
  public Table labelled(Table stacked) {
    int nKeys = keys.columns().size();
    List<Column> columns =
        new ArrayList<>(stacked.columns().subList(nKeys, stacked.columns().size()));
    columns.replaceAll(column -> column.renamed(column.name().replaceFirst("^render_", "")));
    columns.add(0, Column.ofText("study", labels(stacked.columns().subList(0, nKeys))));
    return new Table(columns, Map.of());
  }

  public String summary() {
    List<String> lines = new ArrayList<>();
    lines.add(
        TextLayout.wrap(
            (fits.size() == 1 ? "1 study" : fits.size() + " studies")
                + " by "
                + Words.names(keys.columns())
                + ", each fitted apart (seed "
                + CellText.number(
                    ((Number) Objects.requireNonNull(fits.get(0).settings().get("seed")))
                        .doubleValue())
                + ")"));
    lines.add(TextLayout.table(labelled(overview())));
    if (!failedLabels().isEmpty()) {
      lines.add(
          TextLayout.wrap(
              "Not fitted: "
                  + String.join("; ", failedLabels())
                  + ". The failures give each cause."));
    }
    if (failures.nRows() > failedLabels().size()) {
      lines.add("Some rows belong to no study, and were left out. The failures list them.");
    }
    lines.add("Each study's own summary has its checks and warnings. Read it before you report.");
    return String.join("\n", lines);
  }
}
