package org.renderrds.survey;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An outcome or a grouping.
 *
 * @param levels a category's values, in order; none for a number
 * @param cells by order of entry: the number, or the place of the value in {@code levels}; NaN
 *     where missing
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Variable(String name, List<String> levels, double[] cells) {
  /** What stands in the column {@code value} for a number. */
  static final String MEAN = "mean";

  boolean isCategory() {
    return !levels.isEmpty();
  }

  /** What is estimated: a share for each level, or else the mean. */
  List<String> values() {
    return isCategory() ? levels : List.of(MEAN);
  }

  /** The cells whose mean is that value's estimate. */
  double[] series(int value) {
    return Arrays.stream(cells)
        .map(cell -> !isCategory() || Double.isNaN(cell) ? cell : cell == value ? 1 : 0)
        .toArray();
  }

  /** The respondents whose cell is not missing. */
  int[] known() {
    return IntStream.range(0, cells.length).filter(j -> !Double.isNaN(cells[j])).toArray();
  }

  int nMissing() {
    return cells.length - known().length;
  }

  int[] withLevel(int level) {
    return IntStream.range(0, cells.length).filter(j -> cells[j] == level).toArray();
  }
}
