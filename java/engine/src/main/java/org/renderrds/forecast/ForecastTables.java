package org.renderrds.forecast;

import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.renderrds.estimate.Estimate;
import org.renderrds.result.ResultTables;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** A forecast as the user's tables, which docs/reference/results.md describes. */
public record ForecastTables(Forecast forecast) {
  /** A row for each day, one plan after another. */
  public Table byDay() {
    int nDays = forecast.request().nDays();
    List<Outlook> outlooks = forecast.outlooks();
    List<Estimate> totals = outlooks.stream().flatMap(each -> each.enrolled().stream()).toList();
    return Table.of(
        forecast
            .days()
            .column(
                "time", IntStream.range(0, totals.size()).mapToDouble(i -> i % nDays).toArray()),
        counts("estimate", totals, Estimate::estimate),
        counts("lower", totals, Estimate::lower),
        counts("upper", totals, Estimate::upper),
        Column.ofText(
            "plan",
            outlooks.stream()
                .flatMap(each -> Collections.nCopies(nDays, each.plan().name()).stream())
                .toList()));
  }

  /** A row for each plan. */
  public Table plans() {
    List<Outlook> outlooks = forecast.outlooks();
    return Table.of(
        Column.ofText("plan", outlooks.stream().map(each -> each.plan().name()).toList()),
        counts("estimate", outlooks, each -> each.total().estimate()),
        counts("lower", outlooks, each -> each.total().lower()),
        counts("upper", outlooks, each -> each.total().upper()),
        ResultTables.numbers("dies_out", outlooks, Outlook::diesOut),
        ResultTables.numbers("chance", outlooks, Outlook::chance),
        dates("date", Estimate::estimate),
        dates("date_lower", Estimate::lower),
        dates("date_upper", Estimate::upper),
        counts("gain", outlooks, each -> each.gain().estimate()),
        counts("gain_lower", outlooks, each -> each.gain().lower()),
        counts("gain_upper", outlooks, each -> each.gain().upper()));
  }

  /** A row for each day so far. */
  public Table past() {
    List<Integer> past = forecast.past();
    return Table.of(
        forecast.days().column("time", IntStream.range(-past.size(), 0).asDoubleStream().toArray()),
        counts("enrolled", past, total -> total));
  }

  private Column dates(String name, ToDoubleFunction<Estimate> end) {
    return forecast
        .days()
        .column(
            name,
            forecast.outlooks().stream()
                .map(Outlook::targetDay)
                .mapToDouble(end)
                .map(day -> Double.isFinite(day) ? day : Double.NaN)
                .toArray());
  }

  private static <T> Column counts(String name, List<T> items, ToDoubleFunction<T> count) {
    return Column.ofNumbers(name, Column.Type.INTEGER, items.stream().mapToDouble(count).toArray());
  }
}
