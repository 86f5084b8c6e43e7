package org.renderrds.report;

import java.util.List;
import java.util.Locale;
import org.renderrds.result.CellText;

/** A small SVG chart, with one place along the bottom for each label. */
final class Chart {
  private static final double LEFT = 38;
  private static final double WIDTH = 296;
  private static final double TOP = 8;
  private static final double HEIGHT = 130;
  private static final double LETTER_WIDTH = 6.2;

  private final StringBuilder svg = new StringBuilder();
  private final List<String> labels;
  private final double step;
  private final double top;

  /** The scale runs from 0 to a round number at or above {@code largest}. */
  Chart(List<String> labels, double largest, boolean shares) {
    this.labels = labels;
    step = WIDTH / Math.max(labels.size(), 1);
    double half = Math.max(largest, shares ? 0.02 : 2) / 2;
    double power = Math.pow(10, Math.floor(Math.log10(half)));
    top = 2 * power * Math.ceil(half / power - 1e-9);
    for (double value : new double[] {0, top / 2, top}) {
      add("<path class=\"grid\" d=\"M%.1f %.1fh%.1f\"/>", LEFT, y(value), WIDTH);
      String text = shares ? Math.round(100 * value) + "%" : CellText.rounded(value);
      add(
          "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"end\">%s</text>",
          LEFT - 4, y(value) + 4, text);
    }
    int longest = labels.stream().mapToInt(String::length).max().orElse(0);
    int every = labels.size() <= 5 ? 1 : (int) Math.ceil((longest + 1) * LETTER_WIDTH / step);
    for (int i = 0; i < labels.size(); i += every) {
      add(
          "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\">%s</text>",
          x(i), TOP + HEIGHT + 15, Html.escape(labels.get(i)));
    }
  }

  void bar(int i, double value) {
    box("bar", i, 0, value, 0.8 * step, CellText.rounded(value));
  }

  /** The model's interval and expectation, and the study's value. A miss differs in shape too. */
  void comparison(
      int i, double lower, double expected, double upper, double observed, boolean passed) {
    double width = Math.min(0.7 * step, 26);
    box(
        "band",
        i,
        lower,
        upper,
        width,
        "study "
            + CellText.rounded(observed)
            + ", model "
            + CellText.rounded(lower)
            + " to "
            + CellText.rounded(upper));
    add("<path class=\"expected\" d=\"M%.1f %.1fh%.1f\"/>", x(i) - width / 2, y(expected), width);
    if (passed) {
      add(
          "<circle class=\"bar\" cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\"/>",
          x(i), y(observed), Math.max(1.5, Math.min(4, step / 3)));
    } else {
      add("<path class=\"miss\" d=\"M%.1f %.1fl6 6l-6 6l-6 -6z\"/>", x(i), y(observed) - 6);
    }
  }

  private void box(String kind, int i, double from, double to, double width, String tip) {
    add(
        "<rect class=\"%s\" x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\"><title>%s</title></rect>",
        kind,
        x(i) - width / 2,
        y(to),
        width,
        y(from) - y(to),
        Html.escape(labels.get(i) + ": " + tip));
  }

  String figure(String caption) {
    return "<figure>"
        + Html.element("figcaption", caption)
        + "<svg viewBox=\"0 0 340 160\" role=\"img\" aria-label=\""
        + Html.escape(caption)
        + "\">"
        + svg
        + "</svg></figure>\n";
  }

  private double x(int i) {
    return LEFT + (i + 0.5) * step;
  }

  private double y(double value) {
    return TOP + HEIGHT * (1 - value / top);
  }

  @SuppressWarnings("AnnotateFormatMethod") // the annotation's library is not shipped
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values));
  }
}
