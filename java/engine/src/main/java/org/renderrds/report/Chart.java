package org.renderrds.report;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.renderrds.result.CellText;

/** A small SVG chart, with one place along the bottom for each label. */
final class Chart {
  private static final double LEFT = 46;
  private static final double WIDTH = 284;
  private static final double TOP = 8;
  private static final double HEIGHT = 130;
  private static final double LETTER_WIDTH = 6.8;

  private final StringBuilder svg = new StringBuilder();
  private final List<String> labels;
  private final double step;
  private final double bottom;
  private final double top;

  /** The scale has round ends, and holds 0, {@code least} and {@code largest}. */
  Chart(String axis, List<String> labels, double least, double largest, boolean shares) {
    this.labels = labels;
    step = WIDTH / Math.max(labels.size(), 1);
    bottom = least < 0 ? -roundUp(-least) : 0;
    top = largest > 0 || least >= 0 ? roundUp(Math.max(largest, shares ? 0.02 : 1e-9)) : 0;
    for (double value : new double[] {bottom, (bottom + top) / 2, top}) {
      add("<path class=\"grid\" d=\"M%.1f %.1fh%.1f\"/>", LEFT, y(value), WIDTH);
      text(LEFT - 4, y(value) + 4, "end", shares ? CellText.percent(value) : tick(value));
    }
    int longest = labels.stream().mapToInt(String::length).max().orElse(0);
    int every = labels.size() <= 5 ? 1 : (int) Math.ceil((longest + 1) * LETTER_WIDTH / step);
    for (int i = 0; i < labels.size(); i += every) {
      text(x(i), TOP + HEIGHT + 15, "middle", labels.get(i));
    }
    text(LEFT + WIDTH / 2, TOP + HEIGHT + 32, "middle", axis);
  }

  /** Bars of counts. */
  static Chart ofCounts(String axis, List<String> labels, List<Integer> counts) {
    Chart chart =
        new Chart(axis, labels, 0, counts.stream().reduce(2, Math::max), /* shares= */ false);
    IntStream.range(0, counts.size()).forEach(i -> chart.bar(i, counts.get(i)));
    return chart;
  }

  /** To a number whose half has one significant digit. */
  private static double roundUp(double value) {
    double power = Math.pow(10, Math.floor(Math.log10(value / 2)));
    return 2 * power * Math.ceil(value / 2 / power - 1e-9);
  }

  private static String tick(double value) {
    return Math.abs(value) >= 1e5
        ? String.format(Locale.ROOT, "%.1e", value).replaceFirst("\\+0?", "")
        : CellText.rounded(value).replaceFirst("(\\.\\d*[1-9])0+$", "$1");
  }

  private void text(double x, double y, String anchor, String words) {
    add(
        "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>",
        x, y, anchor, Html.escape(words));
  }

  /** A value at each place. {@code kind} is a class of the style sheet. */
  void line(String kind, double[] values) {
    add("<polyline class=\"%s\" points=\"", kind);
    IntStream.range(0, values.length)
        .filter(i -> Double.isFinite(values[i]))
        .forEach(i -> add("%.1f,%.1f ", x(i), y(values[i])));
    add("\"/>");
  }

  /** An estimate and its interval, across the whole chart. */
  void interval(double lower, double estimate, double upper) {
    add(
        "<rect class=\"band\" x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\"/>",
        LEFT, y(upper), WIDTH, y(lower) - y(upper));
    add("<path class=\"expected\" d=\"M%.1f %.1fh%.1f\"/>", LEFT, y(estimate), WIDTH);
  }

  void dot(int i, double value) {
    add(
        "<circle class=\"bar\" cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\"/>",
        x(i), y(value), Math.max(1.5, Math.min(4, step / 3)));
  }

  private void bar(int i, double value) {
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
      dot(i, observed);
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

  /** {@code key} says what the marks are, and is saved with the figure. It may be empty. */
  String figure(String caption, String key) {
    return Html.figure(
        caption,
        "<svg viewBox=\"0 0 340 176\" role=\"img\" aria-label=\""
            + Html.escape(caption)
            + "\">"
            + svg
            + "</svg>",
        key);
  }

  private double x(int i) {
    return LEFT + (i + 0.5) * step;
  }

  private double y(double value) {
    return TOP + HEIGHT * (top - value) / (top - bottom);
  }

  @SuppressWarnings("AnnotateFormatMethod") // the annotation's library is not shipped
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values));
  }
}
