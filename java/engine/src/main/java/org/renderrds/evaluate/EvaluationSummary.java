package org.renderrds.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.renderrds.table.Table;

/** An evaluation as text. */
final class EvaluationSummary {
  /** In the order of the rows of {@link Evaluation#scores}. */
  private static final List<String> HIDDEN_TIE_MEASURES =
      List.of("precision", "recall", "F1", "average precision");

  private static final List<String> ALL_TIE_MEASURES =
      List.of("true positive rate", "false positive rate");

  private EvaluationSummary() {}

  static String of(Evaluation evaluation, int nHidden, int nInferred) {
    List<String> lines = new ArrayList<>();
    lines.add("Hidden ties: " + nHidden + " true, " + nInferred + " inferred");
    lines.add("");
    lines.add(line("Hidden ties only", "fit", "rule of thumb"));
    Table scores = evaluation.scores();
    int row = 0;
    for (String measure : HIDDEN_TIE_MEASURES) {
      lines.add(line("  " + measure, cell(scores, "fit", row), cell(scores, "rule", row++)));
    }
    lines.add("");
    lines.add(line("With recruitments", "fit", "tree alone"));
    for (String measure : ALL_TIE_MEASURES) {
      lines.add(line("  " + measure, cell(scores, "fit", row), cell(scores, "tree", row++)));
    }
    lines.addAll(calibration(evaluation.calibration()));
    evaluation.notes().forEach(note -> lines.add("\n" + note.message()));
    return String.join("\n", lines);
  }

  private static List<String> calibration(Table bins) {
    List<String> lines = new ArrayList<>();
    for (int bin = 0; bin < bins.nRows(); bin++) {
      double pairs = number(bins, "pairs", bin);
      if (pairs > 0) {
        String label =
            String.format(
                Locale.ROOT,
                "  %.1f to %.1f (%.0f)",
                number(bins, "lower", bin),
                number(bins, "upper", bin),
                pairs);
        lines.add(line(label, cell(bins, "mean_probability", bin), cell(bins, "share_true", bin)));
      }
    }
    if (!lines.isEmpty()) {
      lines.addAll(0, List.of("", line("Probability (pairs)", "mean", "share true")));
    }
    return lines;
  }

  private static String line(String label, String first, String second) {
    return String.format(Locale.ROOT, "%-24s%7s%16s", label, first, second);
  }

  private static String cell(Table table, String column, int row) {
    double value = number(table, column, row);
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%.3f", value);
  }

  private static double number(Table table, String column, int row) {
    return table.column(column).orElseThrow().number(row);
  }
}
