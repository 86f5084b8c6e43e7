package org.renderrds.read.columns;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.renderrds.core.InputException;
import org.renderrds.read.cells.CodeIndex;
import org.renderrds.read.cells.MissingValues;
import org.renderrds.read.cells.NumberColumn;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.notes.Words;
import org.renderrds.study.Covariate;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/** Turns a column into a covariate. */
public final class CovariateColumn {
  /** With more distinct numbers than this, a few words do not make a column categorical. */
  private static final int MOST_NUMBERED_CATEGORIES = 12;

  private CovariateColumn() {}

  /** The covariate of a column that is in order of entry. */
  public static Covariate of(Column column, MissingValues missing) {
    NumberColumn numbers = new NumberColumn(column, missing);
    double[] distinct = Numbers.distinct(numbers.values);
    if (distinct.length == 0 && numbers.unreadable.isEmpty()) {
      throw new InputException(
          "The covariate "
              + Words.quote(column.name())
              + " is missing for everyone. Leave it out of covariates.");
    }
    if (!isQuantity(column, distinct) || numbers.unreadable.size() > numbers.nRead()) {
      return categories(column, missing);
    }
    if (!numbers.unreadable.isEmpty()) {
      if (distinct.length <= MOST_NUMBERED_CATEGORIES) {
        return categories(column, missing);
      }
      throw new InputException(
          "The covariate "
              + Words.quote(column.name())
              + " is mostly numbers, but also has "
              + Words.firstFew(
                  numbers.unreadable.stream()
                      .map(j -> Words.quote(Cells.text(column, j)))
                      .distinct()
                      .toList())
              + ". Correct those, or pass them in na_values.");
    }
    if (Double.isInfinite(distinct[distinct.length - 1] - distinct[0])) {
      throw new InputException(
          "The covariate "
              + Words.quote(column.name())
              + " has an infinite value. Correct it, or make it missing.");
    }
    return new Covariate(column.name(), false, numbers.values);
  }

  /** Two values are alike or not, however they are coded. Whole numbers kept as text are labels. */
  private static boolean isQuantity(Column column, double[] distinct) {
    if (distinct.length <= 2 || column.type() == Column.Type.CATEGORY) {
      return false;
    }
    return !column.type().isText()
        || column.isFromFile()
        || !Arrays.stream(distinct).allMatch(Cells::isWhole);
  }

  /** Categories are numbered as they first appear, so their labels do not matter. */
  private static Covariate categories(Column column, MissingValues missing) {
    Map<String, Integer> codes = new HashMap<>();
    double[] values = new double[column.size()];
    for (int j = 0; j < values.length; j++) {
      String label = missing.value(column, j);
      values[j] =
          label == null
              ? Double.NaN
              : codes.computeIfAbsent(CodeIndex.withoutFloatDress(label), unused -> codes.size());
    }
    return new Covariate(column.name(), true, values);
  }
}
