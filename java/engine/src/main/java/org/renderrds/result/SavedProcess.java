package org.renderrds.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.renderrds.core.InputException;
import org.renderrds.process.Fieldwork;
import org.renderrds.process.FittedProcess;
import org.renderrds.process.Histories;
import org.renderrds.process.Recruiters;
import org.renderrds.process.SiteClock;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Study;
import org.renderrds.study.Timing;
import org.renderrds.table.Column;
import org.renderrds.waiting.Families;
import org.renderrds.waiting.Family;

/**
 * The recruitment process as a fit keeps it: the study as the model saw it, the site's clock, and
 * the draws of the parameters, which are in the trace.
 *
 * @param median the process with each parameter at its estimate
 */
public record SavedProcess(Histories histories, FittedProcess median, List<FittedProcess> draws) {
  private static final String ENTRIES = "entries";
  private static final String CLOCK = "clock";
  private static final String FIELDWORK = "fieldwork";

  /** The tables to keep. {@code tiesInSample} is by order of entry, recruitments included. */
  static Map<String, Frame> tables(Fieldwork data, double[] tiesInSample) {
    Study study = data.study;
    Timing calendar = data.calendar();
    SiteClock clock = data.clock;
    Map<String, Frame> tables = new LinkedHashMap<>();
    tables.put(
        ENTRIES,
        Frame.of(
            column("recruiter", data.n, study::recruiter),
            column("degree", data.n, study::degree),
            column("coupons", data.n, study::coupons),
            column("time", data.n, calendar::time),
            column("earliest", data.n, calendar::earliest),
            column("latest", data.n, calendar::latest),
            column("ties_in_sample", data.n, j -> tiesInSample[j])));
    tables.put(CLOCK, Frame.of(column("pace", clock.nDays(), clock::pace)));
    tables.put(
        FIELDWORK,
        Frame.of(
            cell("origin", clock.start(0)),
            cell("day", clock.dayLength()),
            cell("steady", clock.isSteady() ? 1 : 0),
            cell("end", calendar.endStated() ? calendar.end() : Double.NaN),
            cell("coupon_expiry", calendar.couponExpiry())));
    return tables;
  }

  private static Field column(String name, int size, IntToDoubleFunction value) {
    return Field.numbers(name, IntStream.range(0, size).mapToDouble(value).toArray());
  }

  private static Field cell(String name, double value) {
    return Field.numbers(name, new double[] {value});
  }

  /** False for annealing, a fit without waits, and one that an earlier release saved. */
  public static boolean isIn(Result fit) {
    return fit.frames().containsKey(ENTRIES);
  }

  public static SavedProcess of(Result fit) {
    try {
      return read(fit);
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new InputException("This fit is damaged. Load it again, or fit again.", e);
    }
  }

  private static SavedProcess read(Result fit) {
    Frame entries = fit.frame(ENTRIES);
    ToDoubleFunction<String> fact = name -> fit.frame(FIELDWORK).values(name).number(0);
    Timing calendar =
        new Timing(
            numbers(entries, "time"),
            numbers(entries, "earliest"),
            numbers(entries, "latest"),
            fact.applyAsDouble("end"),
            fact.applyAsDouble("coupon_expiry"));
    Study study =
        new Study(
            wholes(entries, "recruiter"),
            wholes(entries, "degree"),
            wholes(entries, "coupons"),
            calendar);
    SiteClock clock =
        new SiteClock(
            fact.applyAsDouble("origin"),
            fact.applyAsDouble("day"),
            numbers(fit.frame(CLOCK), "pace"),
            fact.applyAsDouble("steady") == 1);
    Fieldwork data = new Fieldwork(study, Knowledge.NONE, clock);
    Family family = Families.named(String.valueOf(fit.settings().get("distribution")));

    // What the chains did not sample stays at its row. The drift has none, and is then 0.
    Map<String, Double> estimates = new LinkedHashMap<>();
    Map<String, double[]> sampled = new LinkedHashMap<>();
    Frame trace = fit.frame("trace");
    for (Field field : trace.fields()) {
      if (field instanceof Field.Values) {
        sampled.put(field.name(), numbers(trace, field.name()));
        estimates.put(field.name(), StatUtils.percentile(numbers(trace, field.name()), 50));
      }
    }
    if (trace.nRows() == 0) {
      throw new IllegalArgumentException("the trace is empty");
    }
    Frame rows = fit.frame("parameters");
    for (int row = 0; row < rows.nRows(); row++) {
      estimates.put(
          CellText.of(rows.values("parameter"), row), rows.values("estimate").number(row));
    }
    ToDoubleFunction<String> estimate = name -> estimates.getOrDefault(name, 0.0);
    FittedProcess median = process(data, family, estimate);
    List<FittedProcess> draws = new ArrayList<>();
    for (int row = 0; row < trace.nRows(); row++) {
      int draw = row;
      draws.add(
          process(
              data,
              family,
              name -> {
                double[] values = sampled.get(name);
                return values == null ? estimate.applyAsDouble(name) : values[draw];
              }));
    }
    return new SavedProcess(
        new Histories(data, numbers(entries, "ties_in_sample")), median, List.copyOf(draws));
  }

  private static FittedProcess process(
      Fieldwork data, Family family, ToDoubleFunction<String> value) {
    return new FittedProcess(
        data,
        family.with(
            family.parameters().stream().map(Family.Parameter::name).mapToDouble(value).toArray()),
        new Recruiters(
            value.applyAsDouble("idle_share"),
            value.applyAsDouble("recruiter_variance"),
            value.applyAsDouble("degree_exponent"),
            value.applyAsDouble("together_share"),
            value.applyAsDouble("pace_drift")));
  }

  private static double[] numbers(Frame table, String name) {
    Column column = table.values(name);
    return IntStream.range(0, column.size()).mapToDouble(column::number).toArray();
  }

  private static int[] wholes(Frame table, String name) {
    return Arrays.stream(numbers(table, name)).mapToInt(value -> (int) value).toArray();
  }
}
