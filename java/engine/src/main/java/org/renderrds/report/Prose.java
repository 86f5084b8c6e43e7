package org.renderrds.report;

import java.util.List;
import java.util.function.DoubleFunction;
import org.renderrds.estimate.Estimate;
import org.renderrds.result.CellText;

/** Pieces of sentences. */
final class Prose {
  private Prose() {}

  /** "a, b and c". */
  static String series(List<String> items) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  static String capitalised(String text) {
    return Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }

  /** "1 degree was", "2 degrees were". */
  static String were(long count, String noun) {
    return CellText.count(count, noun) + (count == 1 ? " was" : " were");
  }

  static String whole(double value) {
    return CellText.rounded(Math.rint(value));
  }

  static String interval(Estimate estimate, DoubleFunction<String> format) {
    return "(95% interval "
        + format.apply(estimate.lower())
        + " to "
        + format.apply(estimate.upper())
        + ")";
  }
}
