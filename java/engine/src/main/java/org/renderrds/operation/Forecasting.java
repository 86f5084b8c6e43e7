package org.renderrds.operation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.forecast.Forecast;
import org.renderrds.forecast.ForecastTables;
import org.renderrds.forecast.ForecastText;
import org.renderrds.forecast.Plan;
import org.renderrds.report.ForecastChart;
import org.renderrds.result.CellText;
import org.renderrds.result.Result;

/** The operation that runs a study on. */
final class Forecasting {
  /** What a team controls. */
  private static final List<Option> OF_PLAN =
      List.of(
          Option.ADD_SEEDS,
          Option.COUPONS,
          Option.DAILY_CAPACITY,
          Option.OPEN_DAYS,
          Option.CLOSED_DAYS);

  static final List<Option> OPTIONS =
      Stream.of(
              List.of(Option.FIT, Option.DAYS, Option.TARGET),
              OF_PLAN,
              List.of(Option.PLANS, Option.SEED, Option.THREADS))
          .flatMap(List::stream)
          .toList();

  private Forecasting() {}

  static Reply forecast(Arguments arguments, Monitor monitor) {
    Result fit = arguments.fit();
    long fitSeed =
        fit.settings().get(Option.SEED.key()) instanceof Number seed ? seed.longValue() : 1;
    Forecast.Request request =
        new Forecast.Request(
            arguments.whole(Option.DAYS).orElse(Forecast.DEFAULT_DAYS),
            optional(arguments.whole(Option.TARGET)),
            plans(arguments),
            arguments.large(Option.SEED).orElse(fitSeed));
    Forecast forecast = Forecast.of(fit, request, arguments.workers(monitor));
    ForecastTables tables = new ForecastTables(forecast);
    ForecastText text = new ForecastText(forecast);
    Map<String, Object> values = new HashMap<>();
    values.put("table", tables.byDay());
    values.put("plans", tables.plans());
    values.put("past", tables.past());
    values.put("summary", text.summary());
    request.target().ifPresent(target -> values.put("target", target));
    if (arguments.language == Language.SHELL) {
      values.put("chart", ForecastChart.svg(forecast, day -> forecast.days().name(day)));
    }
    return new Reply(values, text.warnings());
  }

  /** The call's own plan comes first. Each of the others changes it. */
  private static List<Plan> plans(Arguments arguments) {
    Map<String, Object> shared = arguments.plainValues();
    List<String> keys = OF_PLAN.stream().map(Option::key).toList();
    shared.keySet().retainAll(keys);
    String firstName = shared.isEmpty() ? Plan.AS_NOW : "as given";
    List<Plan> plans = new ArrayList<>(List.of(plan(firstName, arguments)));
    for (Map.Entry<String, Map<String, ?>> named : arguments.plans().entrySet()) {
      String name = named.getKey();
      if (name.isBlank() || (name.equals(firstName) && !named.getValue().isEmpty())) {
        throw new InputException(
            "Each of plans needs a name other than \"" + firstName + "\", which the first has.");
      }
      try {
        for (String key : named.getValue().keySet()) {
          if (!keys.contains(key)) {
            throw new InputException(
                "There is no option \""
                    + key
                    + "\". A plan takes: "
                    + String.join(", ", keys)
                    + ".");
          }
        }
        Map<String, Object> own = new HashMap<>(shared);
        own.putAll(named.getValue());
        if (!name.equals(firstName)) {
          plans.add(plan(name, new Arguments(Operation.FORECAST, own, arguments.language)));
        }
      } catch (InputException e) {
        throw new InputException("In the plan \"" + name + "\": " + e.getMessage(), e);
      }
    }
    return plans;
  }

  private static Plan plan(String name, Arguments arguments) {
    if (arguments.has(Option.OPEN_DAYS) && arguments.numbers(Option.OPEN_DAYS).isEmpty()) {
      throw new InputException(
          "open_days is empty. List the days, from 1 for Monday, or leave it out.");
    }
    return new Plan(
        name,
        arguments.whole(Option.ADD_SEEDS).orElse(0),
        optional(arguments.text(Option.COUPONS).map(Forecasting::coupons)),
        optional(arguments.whole(Option.DAILY_CAPACITY)),
        // A fraction becomes 0, which the plan refuses as no day of the week.
        arguments.numbers(Option.OPEN_DAYS).stream()
            .map(day -> CellText.isWhole(day) ? day.intValue() : 0)
            .collect(Collectors.toSet()),
        arguments.texts(Option.CLOSED_DAYS));
  }

  /** In a fit, this option can also name a column. */
  private static int coupons(String text) {
    try {
      return Integer.parseInt(text.strip());
    } catch (NumberFormatException e) {
      throw new InputException(
          "coupons must be a whole number in a forecast, not \"" + text + "\".", e);
    }
  }

  private static OptionalInt optional(Optional<Integer> value) {
    return value.map(OptionalInt::of).orElse(OptionalInt.empty());
  }
}
