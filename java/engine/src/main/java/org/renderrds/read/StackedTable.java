package org.renderrds.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.InputException;
import org.renderrds.read.cells.MissingValues;
import org.renderrds.read.columns.ColumnFinder;
import org.renderrds.read.columns.Values;
import org.renderrds.read.file.NaturalTypes;
import org.renderrds.read.notes.Limits;
import org.renderrds.read.notes.Words;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/**
 * A table of several studies, parted by the values of some columns.
 *
 * @param whole the table, with its header found
 * @param keys those columns, with a row for each study, in rising order
 * @param rowsWithoutStudy the rows, from 0, that hold something and lack one of those values
 */
public record StackedTable(
    Table whole, Table keys, List<Excerpt> studies, List<Integer> rowsWithoutStudy) {
  /** More are no sites and rounds, but a column of something else. */
  private static final int MOST_STUDIES = 1_000;

  public static StackedTable of(Table given, List<String> by, List<String> naValues) {
    Table whole = StudyReader.withHeader(given, true);
    Limits.checkCells(whole.nRows(), whole.columns().size());
    List<Column> columns =
        by.stream().map(name -> ColumnFinder.lookUp(whole, name, "by")).distinct().toList();
    MissingValues missing = new MissingValues(naValues);
    List<Column> values = columns.stream().map(column -> values(column, missing)).toList();
    Grouping grouping = new Grouping(values, whole.nRows());
    refuseIfNoStudies(grouping);
    int[] groups = withFormRows(grouping.groups, whole);
    List<List<Integer>> rows =
        Stream.<List<Integer>>generate(ArrayList::new).limit(grouping.sizes.length).toList();
    List<Integer> left = new ArrayList<>();
    for (int row = 0; row < groups.length; row++) {
      if (groups[row] != Grouping.NONE) {
        rows.get(groups[row]).add(row);
      } else if (holdsSomething(whole, row)) {
        left.add(row);
      }
    }
    List<Column> keys =
        columns.stream().map(column -> key(column.select(grouping.firstRows))).toList();
    int[] order = rising(keys);
    return new StackedTable(
        whole,
        new Table(keys.stream().map(key -> key.select(order)).toList(), Map.of()),
        Arrays.stream(order)
            .mapToObj(
                group -> Excerpt.of(whole, rows.get(group).stream().mapToInt(row -> row).toArray()))
            .toList(),
        left);
  }

  /** Where files were joined end to end, a header stands between the studies. */
  private static Column values(Column column, MissingValues missing) {
    @Nullable String[] cells = new String[column.size()];
    for (int row = 0; row < cells.length; row++) {
      String cell = missing.value(column, row);
      cells[row] = column.name().equals(cell) ? null : cell;
    }
    return Column.ofText(column.name(), Column.Type.TEXT, cells);
  }

  private static void refuseIfNoStudies(Grouping grouping) {
    int nGroups = grouping.sizes.length;
    if (nGroups == 0) {
      throw new InputException(
          "No row has a value in "
              + Words.names(grouping.columns)
              + ". Pass by= with the columns that tell the studies apart.");
    }
    if (nGroups > MOST_STUDIES
        || (nGroups > Grouping.FEWEST_ROWS && 2 * nGroups > Arrays.stream(grouping.sizes).sum())) {
      throw new InputException(
          "by would make "
              + Words.number(nGroups)
              + " studies of "
              + Words.count(grouping.groups.length, "row")
              + ". Pass the columns that tell the studies apart, such as the city and the year.");
    }
  }

  /** REDCap gives the site on one of a record's rows, which stand together. */
  private static int[] withFormRows(int[] given, Table whole) {
    int[] groups = given.clone();
    Column ids = FormRows.recordIds(whole).orElse(null);
    for (int step : new int[] {1, -1}) {
      for (int row = step > 0 ? 1 : groups.length - 2;
          ids != null && row >= 0 && row < groups.length;
          row += step) {
        if (groups[row] == Grouping.NONE
            && Objects.equals(Values.at(ids, row), Values.at(ids, row - step))) {
          groups[row] = groups[row - step];
        }
      }
    }
    return groups;
  }

  private static boolean holdsSomething(Table table, int row) {
    return table.columns().stream().anyMatch(column -> Cells.value(column, row) != null);
  }

  /** A file's years become numbers, and text loses its stray spaces. */
  private static Column key(Column first) {
    Column typed = first.isFromFile() ? NaturalTypes.of(first) : first;
    return typed.type().isText()
        ? Column.ofText(
            first.name(), IntStream.range(0, first.size()).mapToObj(first::idText).toList())
        : typed;
  }

  private static int[] rising(List<Column> keys) {
    Comparator<Integer> order =
        keys.stream().map(StackedTable::byValue).reduce(Comparator::thenComparing).orElseThrow();
    return IntStream.range(0, keys.get(0).size())
        .boxed()
        .sorted(order)
        .mapToInt(row -> row)
        .toArray();
  }

  private static Comparator<Integer> byValue(Column key) {
    return key.type().isText()
        ? Comparator.comparing(row -> String.valueOf(key.text(row)))
        : Comparator.comparingDouble(key::number);
  }
}
