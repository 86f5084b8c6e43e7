package org.renderrds;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** Fits tables through the public interface, changes their cells, and reads the results. */
final class Fits {
  static final Render RENDER = Render.create().withWarnings(warning -> {});

  private Fits() {}

  static double value(Fit fit, String row, String column) {
    int place = Samples.cells(fit.parameters(), "parameter").indexOf(row);
    return fit.parameters().column(column).orElseThrow().number(place);
  }

  static double span(Fit fit, String row) {
    return value(fit, row, "upper") / value(fit, row, "lower");
  }

  static void assertHolds(Fit fit, String row, double truth) {
    assertTrue(
        value(fit, row, "lower") <= truth && truth <= value(fit, row, "upper"), truth + "\n" + fit);
  }

  static void assertClose(Fit one, Fit other, String row, double share) {
    assertEquals(1, value(other, row, "estimate") / value(one, row, "estimate"), share, row);
  }

  static List<String> notedIds(Fit fit, String code) {
    List<String> codes = Samples.cells(fit.notes(), "code");
    List<String> ids = Samples.cells(fit.notes(), "id");
    return IntStream.range(0, codes.size())
        .filter(i -> codes.get(i).equals(code))
        .mapToObj(ids::get)
        .toList();
  }

  static Table with(Table table, Column changed) {
    List<Column> columns = new ArrayList<>(table.columns());
    columns.replaceAll(column -> column.name().equals(changed.name()) ? changed : column);
    return new Table(columns, Map.of());
  }

  static Table with(Table table, String name, Column.Type type, IntToDoubleFunction value) {
    int n = table.column(name).orElseThrow().size();
    return with(
        table, Column.ofNumbers(name, type, IntStream.range(0, n).mapToDouble(value).toArray()));
  }

  static Table withCell(Table table, String name, int row, double value) {
    Column old = table.column(name).orElseThrow();
    return with(table, name, old.type(), j -> j == row ? value : old.number(j));
  }
}
