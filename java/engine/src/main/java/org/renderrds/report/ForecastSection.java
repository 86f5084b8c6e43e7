package org.renderrds.report;

import static org.renderrds.result.CellText.count;
import static org.renderrds.result.CellText.rounded;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.renderrds.core.Workers;
import org.renderrds.estimate.Estimate;
import org.renderrds.forecast.Forecast;
import org.renderrds.forecast.ForecastText;
import org.renderrds.forecast.Outlook;
import org.renderrds.forecast.Plan;
import org.renderrds.result.Result;

/**
 * The forecast for a target. It counts days from the table's end, since any of its dates would give
 * that of the last interview away.
 */
record ForecastSection(Forecast forecast) {
  /** The forecast that the same target gives by itself. */
  static ForecastSection of(Result fit, int target, Workers workers) {
    long seed = fit.settings().get("seed") instanceof Number given ? given.longValue() : 1;
    Forecast.Request request =
        new Forecast.Request(
            Forecast.DEFAULT_DAYS, OptionalInt.of(target), List.of(Plan.UNCHANGED), seed);
    return new ForecastSection(Forecast.of(fit, request, workers));
  }

  String html() {
    Outlook outlook = forecast.outlooks().get(0);
    String within = "Within " + count(forecast.request().nDays(), "day");
    return Html.list(
            List.of(
                sentence(),
                within
                    + ", about "
                    + rounded(outlook.total().estimate())
                    + " will have enrolled in all "
                    + Prose.interval(outlook.total(), Prose::whole)
                    + ".",
                "The chance that recruitment dies out by then is "
                    + ForecastText.chance(outlook.diesOut())
                    + "."))
        + warnings().stream().map(Html::warning).collect(Collectors.joining())
        + "<div class=\"large\">"
        + Html.figure(
            "Enrolment and its forecast",
            ForecastChart.svg(forecast, day -> "day " + (day + 1)),
            "Day 0 is " + start() + ".")
        + "</div>\n"
        + Html.element("h3", "What it rests on")
        + Html.list(new ForecastText(forecast).assumptions())
        + Html.aside(
            "For dates, a longer view or other plans, run forecast on the fit. In the shell, an option"
                + " such as daily_capacity is written --daily-capacity.");
  }

  List<String> warnings() {
    return new ForecastText(forecast).warnings();
  }

  /** For the opening too. */
  String sentence() {
    String target = "The target of " + rounded(forecast.request().target().orElseThrow());
    if (forecast.isTargetMet()) {
      return target + " has been met.";
    }
    Outlook outlook = forecast.outlooks().get(0);
    Estimate day = outlook.targetDay();
    String chance =
        " The chance of reaching it within "
            + count(forecast.request().nDays(), "day")
            + " is "
            + ForecastText.chance(outlook.chance())
            + ".";
    if (Double.isInfinite(day.estimate())) {
      return target + " will probably not be reached within a year." + chance;
    }
    return target
        + " should be reached about "
        + count((long) day.estimate() + 1, "day")
        + " after "
        + start()
        + " "
        + Prose.interval(
            day, end -> Double.isInfinite(end) ? "over a year, or never" : rounded(end + 1))
        + "."
        + chance;
  }

  private String start() {
    return forecast.basis().endStated() ? "the stated end of the table" : "the last interview";
  }
}
