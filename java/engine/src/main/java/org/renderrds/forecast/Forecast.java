package org.renderrds.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;
import org.renderrds.core.Workers;
import org.renderrds.estimate.Estimate;
import org.renderrds.estimate.Reconstruction;
import org.renderrds.forecast.Outlook.Course;
import org.renderrds.process.Fieldwork;
import org.renderrds.process.Histories;
import org.renderrds.result.CellText;
import org.renderrds.result.Lessons;
import org.renderrds.result.Result;
import org.renderrds.result.SavedProcess;
import org.renderrds.study.Timing;

/**
 * A study run on from the end of its fit. This holds the facts. {@link ForecastTables} and {@link
 * ForecastText} show them.
 *
 * @param past the total enrolled by the end of each day so far, up to day -1
 * @param outlooks one for each plan, in order
 */
public record Forecast(
    Request request, Days days, List<Integer> past, List<Outlook> outlooks, Basis basis) {
  public static final int DEFAULT_DAYS = 28;
  public static final int MOST_DAYS = 366;

  private static final int RUNS = 1000;
  private static final int MOST_PLANS = 8;

  /** In days. */
  private static final int LONGEST_STUDY = 3660;

  /** What is asked. */
  public record Request(int nDays, OptionalInt target, List<Plan> plans, long seed) {
    public Request {
      if (nDays < 1) {
        throw new InputException("days must be 1 or more, not " + nDays + ".");
      }
      if (nDays > MOST_DAYS) {
        throw new InputException(
            "days is "
                + CellText.rounded(nDays)
                + ", but a forecast reaches "
                + MOST_DAYS
                + " days at most. Over years, people and their ties change in ways that the"
                + " table cannot show. Ask for fewer days, and forecast again as the study goes on.");
      }
      if (target.orElse(1) < 1) {
        throw new InputException("target must be 1 or more, not " + target.getAsInt() + ".");
      }
      if (plans.isEmpty() || plans.size() > MOST_PLANS) {
        throw new InputException(
            "plans can hold "
                + (MOST_PLANS - 1)
                + " at most. Compare the others in a second call.");
      }
      plans = List.copyOf(plans);
    }
  }

  /** Why a fit cannot be run on, with the mend; empty if it can. */
  public static Optional<String> obstacle(Result fit) {
    if (!fit.hasTimes()) {
      return Optional.of(
          "A forecast needs the dates of the interviews, and this fit has no times. Fit again with"
              + " time set to their column.");
    }
    if (!fit.isPosterior()) {
      return Optional.of(
          "A forecast needs draws of the parameters, which annealing does not give. Fit again with"
              + " method \"posterior\".");
    }
    if ("open days".equals(fit.settings().get("time_unit"))) {
      return Optional.of(
          "This fit left closed days off its clock, so it has no calendar to run on. Fit again"
              + " without skip_closed_days: a forecast finds the closed days itself.");
    }
    if (fit.row("parameters", "idle_share")
        .filter(row -> !Double.isNaN(row.estimate()))
        .isEmpty()) {
      return Optional.of(
          "This study has too few recruitments to learn from: the fit found no waits that differ,"
              + " so a forecast would be nothing but its prior. Fit again when more recruits have"
              + " come, on different days.");
    }
    if (!SavedProcess.isIn(fit)) {
      return Optional.of(
          "This fit was saved by an earlier RENDER, without the coupons still out and the site's"
              + " clock, which a forecast starts from. Fit the study again.");
    }
    Timing calendar = SavedProcess.of(fit).histories().data.calendar();
    return calendar.end() - calendar.first() <= LONGEST_STUDY
        ? Optional.empty()
        : Optional.of(
            "A forecast counts in days, and by this fit's times the study has lasted over ten"
                + " years. Check end_time, and give the times as dates or as numbers of days.");
  }

  /** Refuses a fit that has an {@link #obstacle}. The result does not depend on the threads. */
  public static Forecast of(Result fit, Request request, Workers workers) {
    obstacle(fit)
        .ifPresent(
            reason -> {
              throw new InputException(reason);
            });
    SavedProcess process = SavedProcess.of(fit);
    Histories histories = process.histories();
    Fieldwork data = histories.data;
    Days days = new Days(data.calendar(), data.n, fit.frame("nodes").values("time"));
    Estimate population = population(fit, data.n);
    Futures futures = new Futures(process, days, population, workers.monitor());
    List<Plan> plans = request.plans();
    List<boolean[]> open =
        plans.stream().map(plan -> plan.open(days, MOST_DAYS, futures.past.opensOn)).toList();
    int target = request.target().orElse(0);
    double dayMet =
        target == 0
            ? Double.NaN
            : target > data.n
                ? Double.POSITIVE_INFINITY
                : days.dayOf(data.calendar().time(target - 1));
    Course[][] courses = new Course[plans.size()][RUNS];
    workers.forEach(
        RUNS,
        r -> {
          Future future = futures.draw(r, RUNS, Rng.stream(request.seed(), r));
          for (int p = 0; p < plans.size(); p++) {
            Run run = new Run(histories, future, plans.get(p));
            courses[p][r] = follow(run, open.get(p), request, data.n, dayMet, workers.monitor());
          }
        });
    return new Forecast(
        request,
        days,
        past(data, days),
        IntStream.range(0, plans.size())
            .mapToObj(p -> Outlook.of(plans.get(p), courses[p], courses[0]))
            .toList(),
        Basis.of(fit, histories, futures, population, Rng.stream(request.seed(), RUNS)));
  }

  /** A run goes on past the days asked for, until it has the day of the target. */
  private static Course follow(
      Run run, boolean[] open, Request request, int n, double dayMet, Monitor monitor) {
    int[] enrolled = new int[request.nDays()];
    boolean diedOut = false;
    double targetDay = dayMet;
    for (int day = 0; day < (Double.isInfinite(targetDay) ? MOST_DAYS : enrolled.length); day++) {
      monitor.checkCancelled();
      int total = n + run.nextDay(open[day]);
      if (Double.isInfinite(targetDay) && total >= request.target().orElseThrow()) {
        targetDay = day;
      }
      if (day < enrolled.length) {
        enrolled[day] = total;
      }
      if (day == enrolled.length - 1) {
        diedOut = run.hasDiedOut();
      }
    }
    return new Course(enrolled, diedOut, targetDay);
  }

  /** The number enrolled when the forecast starts. */
  public int enrolled() {
    return past.get(past.size() - 1);
  }

  public boolean isTargetMet() {
    return request.target().orElse(Integer.MAX_VALUE) <= enrolled();
  }

  private static List<Integer> past(Fieldwork data, Days days) {
    int[] totals = new int[-days.dayOf(data.calendar().time(0))];
    for (int j = 0; j < data.n; j++) {
      totals[totals.length + days.dayOf(data.calendar().time(j))]++;
    }
    Arrays.parallelPrefix(totals, Integer::sum);
    return Arrays.stream(totals).boxed().toList();
  }

  /** As the fit estimated or assumed it. Some priors of the network do neither. */
  private static Estimate population(Result fit, int n) {
    String name = Reconstruction.POPULATION_SIZE;
    // Stated priors: within a factor of two of a given size, and else of the order that fits
    // assume.
    Estimate otherwise =
        fit.settings().get(name) instanceof Number given
            ? new Estimate(
                name,
                given.doubleValue(),
                Math.max(given.doubleValue() / 2, n),
                2 * given.doubleValue())
            : new Estimate(name, 10.0 * n, 2.0 * n, 80.0 * n);
    return fit.row("parameters", name).or(() -> fit.row(Lessons.BEFORE, name)).orElse(otherwise);
  }
}
