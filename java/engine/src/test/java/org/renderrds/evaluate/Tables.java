package org.renderrds.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

final class Tables {
  private Tables() {}

  /** Rows end with semicolons, and cells with spaces. A name that begins with # is of numbers. */
  static Table table(String header, String rows) {
    List<String[]> cells =
        Stream.of(rows.split(";", -1))
            .filter(row -> !row.isBlank())
            .map(row -> row.strip().split(" ", -1))
            .toList();
    List<Column> columns = new ArrayList<>();
    for (String name : header.split(" ", -1)) {
      List<String> texts = cells.stream().map(row -> row[columns.size()]).toList();
      columns.add(
          name.startsWith("#")
              ? Column.ofNumbers(
                  name.substring(1),
                  Column.Type.NUMBER,
                  texts.stream().mapToDouble(Double::parseDouble).toArray())
              : Column.ofText(name, texts));
    }
    return new Table(columns, Map.of());
  }

  static double[] numbers(Table table, String name) {
    Column column = table.column(name).orElseThrow();
    return IntStream.range(0, column.size()).mapToDouble(column::number).toArray();
  }
}
