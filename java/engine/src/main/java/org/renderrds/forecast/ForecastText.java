package org.renderrds.forecast;

import static org.renderrds.result.CellText.count;
import static org.renderrds.result.CellText.rounded;

import java.time.DayOfWeek;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.renderrds.estimate.Estimate;
import org.renderrds.result.CellText;
import org.renderrds.result.TextLayout;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** A forecast in plain sentences. Its own words are ASCII, for any console. */
public final class ForecastText {
  private final Forecast forecast;
  private final Days days;
  private final Basis basis;
  private final Outlook first;
  private final int nDays;

  public ForecastText(Forecast forecast) {
    this.forecast = forecast;
    days = forecast.days();
    basis = forecast.basis();
    first = forecast.outlooks().get(0);
    nDays = forecast.request().nDays();
  }

  /** What printing a forecast gives. */
  public String summary() {
    List<String> lines = new ArrayList<>();
    lines.add(
        TextLayout.wrap(
            "RENDER forecast: "
                + count(nDays, "day")
                + " on from "
                + days.name(-1)
                + ", with "
                + rounded(forecast.enrolled())
                + " enrolled"));
    lines.add("");
    findings().forEach(sentence -> lines.add(TextLayout.wrap("- " + sentence)));
    if (forecast.outlooks().size() > 1) {
      lines.add("\n" + TextLayout.table(comparison()));
    }
    lines.add("\nWhat it rests on");
    assumptions().forEach(sentence -> lines.add(TextLayout.wrap("- " + sentence)));
    List<String> warnings = warnings();
    if (!warnings.isEmpty()) {
      lines.add("");
      warnings.forEach(warning -> lines.add(TextLayout.wrap("Warning: " + warning)));
    }
    return String.join("\n", lines);
  }

  /** What comes of the first plan. */
  public List<String> findings() {
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "By "
            + days.name(nDays - 1)
            + ", about "
            + rounded(first.total().estimate())
            + " will have enrolled in all (95% interval "
            + range(first.total())
            + ").");
    forecast.request().target().ifPresent(target -> sentences.add(aboutTarget(target)));
    sentences.add(
        "The chance that recruitment dies out by then is " + chance(first.diesOut()) + ".");
    return sentences;
  }

  private String aboutTarget(int target) {
    Estimate day = first.targetDay();
    if (forecast.isTargetMet()) {
      return "The target of "
          + rounded(target)
          + " was already met on "
          + days.name(day.estimate())
          + ".";
    }
    String opening =
        "The chance of reaching "
            + rounded(target)
            + " by then is "
            + chance(first.chance())
            + ". ";
    if (Double.isInfinite(day.estimate())) {
      return opening
          + (Double.isInfinite(day.lower())
              ? "It is very unlikely to be reached within a year."
              : "It will probably not be reached within a year, and hardly before "
                  + days.name(day.lower())
                  + ".");
    }
    return opening
        + "It should be reached around "
        + days.name(day.estimate())
        + " (95% interval "
        + days.name(day.lower())
        + " to "
        + (Double.isInfinite(day.upper())
            ? "over a year from now, or never"
            : days.name(day.upper()))
        + ").";
  }

  private Table comparison() {
    List<Column> columns = new ArrayList<>();
    columns.add(column("plan", each -> each.plan().name()));
    columns.add(column("enrolled (95%)", each -> withRange(each.total())));
    columns.add(column("gain (95%)", each -> each.equals(first) ? "" : withRange(each.gain())));
    columns.add(column("dies out", each -> chance(each.diesOut())));
    if (forecast.request().target().isPresent() && !forecast.isTargetMet()) {
      columns.add(
          column(
              "reaches " + rounded(forecast.request().target().getAsInt()),
              each -> chance(each.chance())));
    }
    return new Table(columns, Map.of());
  }

  private Column column(String name, Function<Outlook, String> cell) {
    return Column.ofText(name, forecast.outlooks().stream().map(cell).toList());
  }

  /** What was given, learnt or left in doubt, under the first plan. */
  public List<String> assumptions() {
    Plan plan = first.plan();
    List<String> sentences = new ArrayList<>();
    if (!basis.endStated()) {
      sentences.add(
          "It starts from the last interview. If days have passed since, fit again with end_time.");
    }
    if (!days.dated) {
      sentences.add("The times are plain numbers, and each unit is taken for a day.");
    }
    if (plan.addSeeds() > 0) {
      sentences.add("You add " + count(plan.addSeeds(), "seed") + " at once.");
    }
    plan.coupons()
        .ifPresent(
            coupons -> sentences.add("Each new respondent gets " + count(coupons, "coupon") + "."));
    sentences.add(opening(plan) + " " + capacity(plan));
    sentences.add(
        Double.isNaN(basis.couponLife())
            ? "The table does not show whether coupons expire, so both are allowed for. If they do,"
                + " fit again with coupon_expiry."
            : "Coupons "
                + (basis.lifeStated() ? "expire after " : "seem to expire after about ")
                + count(Math.round(basis.couponLife()), "day")
                + ".");
    sentences.add(
        "Contacts run out as in the fit's population, of "
            + roughly(basis.population().lower())
            + " to "
            + roughly(basis.population().upper())
            + " people."
            + (basis.populationGuessed()
                ? " That is a guess, which can set the forecast's ceiling: fit again with population_size."
                : ""));
    return sentences;
  }

  private String opening(Plan plan) {
    List<Integer> open =
        plan.openDays().isEmpty() ? basis.openDays() : plan.openDays().stream().sorted().toList();
    long nClosed =
        plan.closedDays().stream()
            .flatMapToInt(closure -> Plan.closed(closure, days, nDays))
            .distinct()
            .count();
    return (open.isEmpty()
            ? "Unless you give open_days, the site is taken to open every day"
            : "The site opens " + week(open))
        + (nClosed == 0 ? "." : ", but for a closure of " + count(nClosed, "day") + ".");
  }

  private String week(List<Integer> open) {
    if (open.size() == Days.WEEK || !days.dated) {
      return open.size() == Days.WEEK ? "every day" : "on " + count(open.size(), "day") + " in 7";
    }
    int firstDay = open.get(0);
    int lastDay = open.get(open.size() - 1);
    return open.size() > 2 && lastDay - firstDay == open.size() - 1
        ? "from " + weekday(firstDay) + " to " + weekday(lastDay)
        : open.stream().map(ForecastText::weekday).collect(Collectors.joining(", ", "on ", ""));
  }

  private String capacity(Plan plan) {
    if (plan.dailyCapacity().isPresent()) {
      return "It sees up to " + rounded(plan.dailyCapacity().getAsInt()) + " a day.";
    }
    Estimate capacity = basis.capacity();
    if (Double.isInfinite(capacity.lower())) {
      return "It is taken to see everyone at once. Give daily_capacity if it cannot.";
    }
    String lower = roughly(capacity.lower());
    String upper =
        Double.isInfinite(capacity.upper()) ? " or more" : " to " + roughly(capacity.upper());
    String range = lower + (upper.equals(" to " + lower) ? "" : upper) + " interviews a day";
    return basis.showsCapacity()
        ? "It seems to fill up at " + range + "."
        : "The table does not show its capacity, so the forecast allows for "
            + range
            + ". Give daily_capacity if you know it.";
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (basis.isMostlyPrior()) {
      warnings.add(
          "With only "
              + count(basis.nHandOvers(), "hand-over")
              + " of coupons to learn from, this forecast is mostly its prior. Do not plan on it:"
              + " forecast again when more recruits have come.");
    }
    if (basis.nLastClosed() > 0) {
      warnings.add(
          "Nobody came on the last "
              + count(basis.nLastClosed(), "day")
              + " on which the site usually opens. The forecast takes it that the site was closed,"
              + " and now opens again. If it was open, recruitment has stalled and the forecast is"
              + " far too high.");
    }
    if (!basis.doubts().isEmpty()) {
      warnings.add(
          "The fit has warnings that touch the forecast ("
              + String.join(", ", basis.doubts())
              + "), so it may be further off than its interval says. See the fit's notes.");
    }
    forecast.request().plans().stream()
        .flatMap(plan -> plan.closedDays().stream())
        .filter(closure -> Plan.closed(closure, days, Forecast.MOST_DAYS).findAny().isEmpty())
        .findFirst()
        .ifPresent(
            closure ->
                warnings.add(
                    "closed_days has \""
                        + closure
                        + "\", which has no effect: it is not in the year from "
                        + days.name(0)
                        + " on."));
    return warnings;
  }

  private static String weekday(int number) {
    return DayOfWeek.of(number).getDisplayName(TextStyle.FULL, Locale.ENGLISH);
  }

  /** The runs are too few to tell a small chance from none. */
  public static String chance(double share) {
    return share < 0.01 ? "under 1%" : share > 0.99 ? "over 99%" : CellText.percent(share);
  }

  private static String range(Estimate estimate) {
    return rounded(estimate.lower()) + " to " + rounded(estimate.upper());
  }

  private static String withRange(Estimate estimate) {
    return rounded(estimate.estimate()) + " (" + range(estimate) + ")";
  }

  private static String roughly(double value) {
    return CellText.roughly(Math.max(value, 1));
  }
}
