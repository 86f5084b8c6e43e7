package org.renderrds.result;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.renderrds.core.InputException;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/**
 * The mean and 95% interval of statistics computed on each drawn graph.
 *
 * @param table {@code statistic}, {@code estimate}, {@code lower}, {@code upper}, {@code draws}
 */
public record DrawSummary(Frame table, List<String> warnings) {
  /** Summarises a column for each statistic, with a row for each draw. */
  public static DrawSummary of(Table values) {
    requireDraws(values.nRows());
    int size = values.columns().size();
    double[] mean = new double[size];
    double[] lower = new double[size];
    double[] upper = new double[size];
    int[] used = new int[size];
    List<String> warnings = new ArrayList<>();
    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    for (int i = 0; i < size; i++) {
      Column column = values.columns().get(i);
      if (column.type().isText()) {
        throw new InputException("The statistic " + column.name() + " must be a number, not text.");
      }
      double[] finite =
          IntStream.range(0, column.size())
              .mapToDouble(column::number)
              .filter(Double::isFinite)
              .toArray();
      used[i] = finite.length;
      mean[i] = StatUtils.mean(finite);
      lower[i] = percentile.evaluate(finite, 2.5);
      upper[i] = percentile.evaluate(finite, 97.5);
      if (finite.length < column.size()) {
        warnings.add(
            "The statistic "
                + column.name()
                + " is missing or infinite in "
                + (column.size() - finite.length)
                + " of "
                + CellText.count(column.size(), "draw")
                + ". The estimate and interval describe only the others.");
      }
    }
    return new DrawSummary(
        Frame.of(
            Field.texts("statistic", values.columns().stream().map(Column::name).toList()),
            Field.numbers("estimate", mean),
            Field.numbers("lower", lower),
            Field.numbers("upper", upper),
            new Field.Counts("draws", used)),
        List.copyOf(warnings));
  }

  /** Refuses a fit that has none. */
  public static void requireDraws(int count) {
    if (count == 0) {
      throw new InputException(
          "There are no draws to summarise. Fit with method \"posterior\" and draws above 0.");
    }
  }
}
