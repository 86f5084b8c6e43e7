package org.renderrds;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.renderrds.core.Monitor;
import org.renderrds.operation.Language;
import org.renderrds.operation.Operation;
import org.renderrds.result.CellText;
import org.renderrds.result.Result;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** A small study, and ways to look at tables, for the tests of the front ends. */
public final class Samples {
  /** Not in order of entry, so that a row is never mistaken for a respondent's number. */
  public static final String CSV =
      """
      id,recruiter,time,degree
      8,5,3.8,3
      2,1,0.7,5
      1,,0,3
      4,,1.5,2
      3,1,1.1,4
      7,2,3.0,2
      6,4,2.6,3
      5,2,1.9,4
      """;

  private Samples() {}

  public static Table study(Column... others) {
    double none = Double.NaN;
    List<Column> columns = new ArrayList<>();
    columns.add(Column.ofNumbers("id", Column.Type.INTEGER, new double[] {8, 2, 1, 4, 3, 7, 6, 5}));
    columns.add(numbers("recruiter", 5, 1, none, none, 1, 2, 4, 2));
    columns.add(numbers("time", 3.8, 0.7, 0, 1.5, 1.1, 3.0, 2.6, 1.9));
    columns.add(numbers("degree", 3, 5, 3, 2, 4, 2, 3, 4));
    columns.addAll(List.of(others));
    return new Table(columns, Map.of());
  }

  public static Column numbers(String name, double... cells) {
    return Column.ofNumbers(name, Column.Type.NUMBER, cells);
  }

  /** A quick fit, by annealing unless the options say otherwise. */
  public static Result fit(Table data, Map<String, ?> options) {
    Map<String, Object> all =
        new HashMap<>(Map.of("data", data, "method", "anneal", "coupons", 2, "seed", 1));
    all.putAll(options);
    return Operation.RECONSTRUCT.run(all, Language.JAVA, new Monitor()).get("fit", Result.class);
  }

  public static List<String> names(Table table) {
    return table.columns().stream().map(Column::name).toList();
  }

  public static List<String> cells(Table table, String name) {
    Column column = table.column(name).orElseThrow();
    return IntStream.range(0, column.size()).mapToObj(row -> CellText.of(column, row)).toList();
  }

  /** Every name, type and cell, with numbers exact to the bit. */
  public static List<Object> contents(Table table) {
    List<Object> contents = new ArrayList<>();
    for (Column column : table.columns()) {
      contents.add(column.name() + ": " + column.type());
      for (int row = 0; row < column.size(); row++) {
        contents.add(column.type().isText() ? column.text(row) : (Object) column.number(row));
      }
    }
    return contents;
  }
}
