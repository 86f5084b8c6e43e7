package org.renderrds.read.columns;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.renderrds.read.cells.CodeIndex;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/** What a column's cells say of its role, whatever its name. */
public final class Values {
  private Values() {}

  /** The cell as it would be compared with a code: 94.0 is 94. Null if it is missing. */
  public static @Nullable String at(Column column, int row) {
    String cell = Cells.value(column, row);
    return cell == null ? null : CodeIndex.withoutFloatDress(cell);
  }

  /** The cells that are not missing. */
  public static List<String> of(Column column) {
    List<String> values = new ArrayList<>();
    for (int row = 0; row < column.size(); row++) {
      String cell = at(column, row);
      if (cell != null) {
        values.add(cell);
      }
    }
    return values;
  }

  static boolean couldBeId(Column column) {
    return new HashSet<>(of(column)).size() == column.size() && !TimeLooks.isDateLike(column);
  }

  /** Whether the values are mostly distinct, as codes are and counts or ticks are not. */
  static boolean areCodes(Column column) {
    List<String> values = of(column);
    values.removeIf(cell -> CodeIndex.isFiller(cell) || cell.equals("[]"));
    return 2 * new HashSet<>(values).size() >= values.size() && !TimeLooks.isDateLike(column);
  }

  static long nAmong(Column column, Column ids) {
    Set<String> known = new HashSet<>(of(ids));
    return of(column).stream().filter(known::contains).count();
  }
}
