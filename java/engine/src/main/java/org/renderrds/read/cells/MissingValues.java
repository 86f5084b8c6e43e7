package org.renderrds.read.cells;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/** The user's codes for a missing value. A number matches however it is written: 999 or 999.0. */
public final class MissingValues {
  public static final MissingValues NONE = new MissingValues(List.of());

  private final Set<String> texts = new HashSet<>();
  private final Set<Double> numbers = new HashSet<>();

  public MissingValues(List<String> codes) {
    for (String code : codes) {
      String text = Cells.trim(code);
      texts.add(text);
      double number = Numbers.parse(text);
      if (!Double.isNaN(number)) {
        numbers.add(number);
      }
    }
  }

  public boolean contains(String text) {
    return texts.contains(text) || (!numbers.isEmpty() && contains(Numbers.parse(text)));
  }

  public boolean contains(double number) {
    return number == Cells.UNANSWERED || numbers.contains(number);
  }

  /** The trimmed cell, or null if it is blank, NA or one of the codes. */
  public @Nullable String value(Column column, int row) {
    String text = Cells.value(column, row);
    return text == null || contains(text) ? null : text;
  }
}
