package org.renderrds.read.file;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.renderrds.read.cells.MissingValues;
import org.renderrds.read.cells.NumberColumn;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/** Gives a file's text columns the types that their cells plainly have. */
public final class NaturalTypes {
  /**
   * No plus sign, leading zero or grouping, nor more digits than a double holds: those are codes.
   */
  private static final Pattern QUANTITY =
      Pattern.compile("-?(0|[1-9]\\d{0,14})([.,]\\d{1,20})?([eE][-+]\\d{1,2})?");

  private NaturalTypes() {}

  /** The column as numbers or booleans if that loses nothing; else the column itself. */
  public static Column of(Column column) {
    if (column.type() != Column.Type.TEXT || Cells.isEmpty(column)) {
      return column;
    }
    return asNumbers(column).or(() -> asBooleans(column)).orElse(column);
  }

  private static Optional<Column> asNumbers(Column column) {
    for (int row = 0; row < column.size(); row++) {
      String cell = Cells.value(column, row);
      if (cell != null && !QUANTITY.matcher(cell).matches()) {
        return Optional.empty();
      }
    }
    NumberColumn numbers = new NumberColumn(column, MissingValues.NONE);
    if (!numbers.unreadable.isEmpty() || (numbers.isGuessed() && !column.expectsDecimalComma())) {
      return Optional.empty();
    }
    Map<Double, String> spellings = new HashMap<>();
    boolean whole = true;
    for (int row = 0; row < column.size(); row++) {
      String cell = Cells.value(column, row);
      double value = numbers.values[row];
      if (cell == null) {
        continue;
      }
      whole &= Cells.isWhole(value) && Math.abs(value) <= Cells.LARGEST_EXACT;
      String other = spellings.put(value, cell);
      if (other != null && !other.equals(cell) && !Cells.isWhole(value)) {
        return Optional.empty(); // 1.1 and 1.10 are two codes.
      }
    }
    return Optional.of(
        Column.ofNumbers(
            column.name(), whole ? Column.Type.INTEGER : Column.Type.NUMBER, numbers.values));
  }

  private static Optional<Column> asBooleans(Column column) {
    double[] values = new double[column.size()];
    for (int row = 0; row < values.length; row++) {
      String cell = Cells.value(column, row);
      if (cell == null) {
        values[row] = Double.NaN;
      } else if (cell.equalsIgnoreCase("true")) {
        values[row] = 1;
      } else if (!cell.equalsIgnoreCase("false")) {
        return Optional.empty();
      }
    }
    return Optional.of(Column.ofNumbers(column.name(), Column.Type.BOOLEAN, values));
  }
}
