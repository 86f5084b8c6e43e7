package org.renderrds.result;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.renderrds.table.Column;

/** A column of a result. */
public sealed interface Field {
  /** The cell of a respondent column that names nobody. */
  int NOBODY = -1;

  String name();

  int size();

  /**
   * The column as a user sees it.
   *
   * @param ids the respondents' ids, by row of {@code nodes}
   */
  Column resolve(Column ids);

  /** Values of any of a table's types. */
  record Values(Column column) implements Field {
    @Override
    public String name() {
      return column.name();
    }

    @Override
    public int size() {
      return column.size();
    }

    @Override
    public Column resolve(Column ids) {
      return column;
    }
  }

  /** Counts, never missing. */
  @SuppressWarnings("ArrayRecordComponent") // millions of cells, handed over once
  record Counts(String name, int[] cells) implements Field {
    @Override
    public int size() {
      return cells.length;
    }

    @Override
    public Column resolve(Column ids) {
      return Column.ofNumbers(
          name, Column.Type.INTEGER, Arrays.stream(cells).asDoubleStream().toArray());
    }
  }

  /** Respondents as rows of {@code nodes}, so that a wrapper can give back the user's own ids. */
  @SuppressWarnings("ArrayRecordComponent")
  record Respondents(String name, int[] cells) implements Field {
    @Override
    public int size() {
      return cells.length;
    }

    @Override
    public Column resolve(Column ids) {
      return select(ids, cells).renamed(name);
    }
  }

  static Field numbers(String name, double[] cells) {
    return new Values(Column.ofNumbers(name, Column.Type.NUMBER, cells));
  }

  static Field texts(String name, List<String> cells) {
    return new Values(Column.ofText(name, cells));
  }

  /** The cells of a column at the given rows; missing at {@link #NOBODY}. */
  static Column select(Column column, int[] rows) {
    if (column.type().isText()) {
      @Nullable String[] cells = new String[rows.length];
      for (int i = 0; i < rows.length; i++) {
        if (rows[i] != NOBODY) {
          cells[i] = column.text(rows[i]);
        }
      }
      return Column.ofText(column.name(), column.type(), cells);
    }
    double[] cells = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      cells[i] = rows[i] == NOBODY ? Double.NaN : column.number(rows[i]);
    }
    return Column.ofNumbers(column.name(), column.type(), cells);
  }
}
