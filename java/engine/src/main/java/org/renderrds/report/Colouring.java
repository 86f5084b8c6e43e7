package org.renderrds.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.renderrds.result.CellText;
import org.renderrds.table.Column;

/**
 * A column, reduced to a few classes. So the page holds no single person's age or date, and no
 * value that only one or two people have.
 *
 * @param ordered whether the classes run from low to high
 * @param classes by row of {@code nodes}: an index into the labels, or -1 for missing or rare
 */
record Colouring(String name, boolean ordered, List<String> labels, List<Integer> classes) {
  private static final int MOST_CATEGORIES = 7;
  private static final int FEWEST_IN_CLASS = 3;
  private static final List<String> QUARTERS =
      List.of("earliest quarter", "second quarter", "third quarter", "latest quarter");

  static Colouring of(Column column) {
    double[] numbers =
        column.type().isText()
            ? new double[0]
            : IntStream.range(0, column.size())
                .mapToDouble(column::number)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
    boolean byQuarters =
        column.type().isDate() || Arrays.stream(numbers).distinct().count() > MOST_CATEGORIES;
    return byQuarters && numbers.length > 0 ? byQuarters(column, numbers) : byCategories(column);
  }

  private static Colouring byQuarters(Column column, double[] sorted) {
    double[] ends =
        IntStream.rangeClosed(1, 3)
            .mapToDouble(i -> sorted[i * (sorted.length - 1) / 4])
            .distinct()
            .toArray();
    List<String> labels = new ArrayList<>();
    for (int i = 0; i <= ends.length; i++) {
      labels.add(
          i < ends.length
              ? "up to " + CellText.rounded(ends[i])
              : "over " + CellText.rounded(ends[i - 1]));
    }
    List<Integer> classes =
        IntStream.range(0, column.size())
            .mapToObj(
                row ->
                    column.isMissing(row)
                        ? -1
                        : (int) Arrays.stream(ends).filter(end -> column.number(row) > end).count())
            .toList();
    return new Colouring(
        column.name(),
        true,
        column.type().isDate() ? QUARTERS.subList(0, labels.size()) : labels,
        classes);
  }

  private static Colouring byCategories(Column column) {
    List<String> cells = Html.texts(column);
    Map<String, Integer> counts = new TreeMap<>();
    cells.stream()
        .filter(cell -> !cell.isEmpty())
        .forEach(cell -> counts.merge(cell, 1, Integer::sum));
    List<String> labels =
        counts.entrySet().stream()
            .filter(each -> each.getValue() >= FEWEST_IN_CLASS)
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .limit(MOST_CATEGORIES)
            .map(Map.Entry::getKey)
            .sorted()
            .toList();
    Map<String, Integer> places = new HashMap<>();
    labels.forEach(label -> places.put(label, places.size()));
    return new Colouring(
        column.name(),
        false,
        labels,
        cells.stream().map(cell -> places.getOrDefault(cell, -1)).toList());
  }
}
