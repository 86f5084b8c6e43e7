package org.renderrds.table;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The user's codes for a missing value. A number matches however it is written: 999 or 999.0. */
final class MissingValues {
  static final MissingValues NONE = new MissingValues(List.of());

  private final Set<String> texts = new HashSet<>();
  private final Set<Double> numbers = new HashSet<>();

  MissingValues(List<String> codes) {
    for (String code : codes) {
      String text = Cells.trim(code);
      texts.add(text);
      double number = Numbers.parse(text);
      if (!Double.isNaN(number)) {
        numbers.add(number);
      }
    }
  }

  boolean contains(String text) {
    return texts.contains(text) || (!numbers.isEmpty() && contains(Numbers.parse(text)));
  }

  boolean contains(double number) {
    return numbers.contains(number);
  }

  /** The trimmed cell, or null if it is blank, NA or one of the codes. */
  @Nullable String value(Column column, int row) {
    String text = Cells.value(column, row);
    return text == null || contains(text) ? null : text;
  }
}
