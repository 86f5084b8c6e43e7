package org.renderrds.report;

import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.renderrds.estimate.Estimate;
import org.renderrds.forecast.Forecast;
import org.renderrds.forecast.Outlook;
import org.renderrds.result.CellText;

/** The total enrolled so far, and each plan's forecast with its band, as an SVG of its own. */
public final class ForecastChart {
  private static final double LEFT = 64;
  private static final double WIDTH = 550;
  private static final double TOP = 14;
  private static final double HEIGHT = 300;
  private static final double KEY_TOP = TOP + HEIGHT + 26;
  private static final double LINE = 18;
  private static final String GREY = "#444444";

  /** The blue of recruitments, and then colours of Okabe and Ito. */
  private static final List<String> COLOURS =
      List.of(
          "#1f6fb2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#F0E442", "#000000");

  private final StringBuilder svg = new StringBuilder();
  private final Forecast forecast;
  private final int firstDay;
  private final int lastDay;
  private final double step;
  private final double top;
  private int nKeys;

  private ForecastChart(Forecast forecast) {
    this.forecast = forecast;
    firstDay = -forecast.past().size();
    lastDay = forecast.request().nDays() - 1;
    double largest =
        Math.max(
            forecast.request().target().orElse(5),
            forecast.outlooks().stream()
                .mapToDouble(each -> each.total().upper())
                .max()
                .orElseThrow());
    double power = Math.pow(10, Math.floor(Math.log10(Math.max(largest / 5, 1))));
    step = power * Math.ceil(largest / 5 / power);
    top = step * Math.ceil(1.01 * largest / step);
  }

  /** {@code label} names a day of the forecast, which is negative for a past one. */
  public static String svg(Forecast forecast, IntFunction<String> label) {
    ForecastChart chart = new ForecastChart(forecast);
    chart.axes(label);
    chart.curves();
    long height = Math.round(KEY_TOP + LINE * (chart.nKeys + 1));
    return "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 660 "
        + height
        + "\" role=\"img\""
        + " font-family=\"sans-serif\" font-size=\"12\"><title>Enrolment and its forecast</title>"
        + "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n"
        + chart.svg
        + "</svg>\n";
  }

  private void axes(IntFunction<String> label) {
    for (int i = 0; i * step <= top; i++) {
      line(point(firstDay, i * step) + point(lastDay, i * step), "#e4e4e4", "");
      text(LEFT - 6, y(i * step) + 4, "end", CellText.rounded(i * step));
    }
    int every = lastDay - firstDay < 7 ? 1 : 7 * (1 + (lastDay - firstDay) / 42);
    for (int day = firstDay; day <= lastDay; day++) {
      if ((day + 1) % every == 0) {
        line(point(day, 0) + point(day, -top / 60), GREY, "");
        text(x(day), TOP + HEIGHT + 20, "middle", label.apply(day));
      }
    }
    add(
        "<text transform=\"translate(16 %.1f) rotate(-90)\" text-anchor=\"middle\">Total enrolled</text>\n",
        TOP + HEIGHT / 2);
  }

  private void curves() {
    List<Outlook> outlooks = forecast.outlooks();
    for (int p = 0; p < outlooks.size(); p++) {
      IntStream backwards = IntStream.iterate(lastDay, day -> day >= -1, day -> day - 1);
      add(
          "<polygon points=\"%s\" fill=\"%s\" opacity=\"%.2f\"/>\n",
          points(outlooks.get(p), IntStream.rangeClosed(-1, lastDay), Estimate::upper)
              + points(outlooks.get(p), backwards, Estimate::lower),
          COLOURS.get(p),
          outlooks.size() == 1 ? 0.2 : 0.12);
    }
    curve(
        IntStream.range(firstDay, 0)
            .mapToObj(day -> point(day, forecast.past().get(day - firstDay)))
            .collect(Collectors.joining()),
        GREY,
        " stroke-width=\"2\"",
        "So far");
    for (int p = 0; p < outlooks.size(); p++) {
      curve(
          points(outlooks.get(p), IntStream.rangeClosed(-1, lastDay), Estimate::estimate),
          COLOURS.get(p),
          " stroke-width=\"2\"",
          (outlooks.size() == 1 ? "Forecast" : outlooks.get(p).plan().name())
              + ", with 95% interval");
    }
    forecast
        .request()
        .target()
        .ifPresent(
            target ->
                curve(
                    point(firstDay, target) + point(lastDay, target),
                    GREY,
                    " stroke-dasharray=\"5 4\"",
                    "Target"));
  }

  private String points(Outlook outlook, IntStream days, ToDoubleFunction<Estimate> part) {
    return days.mapToObj(
            day ->
                point(
                    day,
                    day < 0
                        ? forecast.enrolled()
                        : part.applyAsDouble(outlook.enrolled().get(day))))
        .collect(Collectors.joining());
  }

  /** A line, and its row in the key. */
  private void curve(String points, String colour, String style, String name) {
    line(points, colour, style);
    double y = KEY_TOP + LINE * ++nKeys;
    line(
        String.format(Locale.ROOT, "%.1f,%.1f %.1f,%.1f", LEFT + 10, y, LEFT + 34, y),
        colour,
        style);
    text(LEFT + 40, y + 4, "start", name);
  }

  private void line(String points, String colour, String style) {
    add("<polyline points=\"%s\" fill=\"none\" stroke=\"%s\"%s/>\n", points, colour, style);
  }

  private void text(double x, double y, String anchor, String words) {
    add(
        "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>\n",
        x, y, anchor, Html.escape(words));
  }

  private String point(int day, double total) {
    return String.format(Locale.ROOT, "%.1f,%.1f ", x(day), y(total));
  }

  private double x(int day) {
    return LEFT + WIDTH * (day - firstDay) / (lastDay - firstDay);
  }

  private double y(double total) {
    return TOP + HEIGHT * (1 - total / top);
  }

  @SuppressWarnings("AnnotateFormatMethod") // the annotation's library is not shipped
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values));
  }
}
