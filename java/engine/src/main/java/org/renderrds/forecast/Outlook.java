package org.renderrds.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.renderrds.estimate.Estimate;

/**
 * What comes of one plan. Each estimate is the median of the runs, with their middle 95%.
 *
 * @param enrolled the total by the end of each day
 * @param gain that on the last day, less the first plan's in the same run
 * @param diesOut the chance that nobody comes after the last day
 * @param chance that of reaching the target by the last day; NaN without a target
 * @param targetDay the day on which it is reached, from 0 for the forecast's first. It is negative
 *     if that is past, infinite if it is not within {@link Forecast#MOST_DAYS}, and NaN without a
 *     target.
 */
public record Outlook(
    Plan plan,
    List<Estimate> enrolled,
    Estimate gain,
    double diesOut,
    double chance,
    Estimate targetDay) {

  /** What one run gave. */
  @SuppressWarnings("ArrayRecordComponent") // never changed or compared
  record Course(int[] enrolled, boolean diedOut, double targetDay) {
    int last() {
      return enrolled[enrolled.length - 1];
    }
  }

  /** {@code first} has the same runs under the first plan. */
  static Outlook of(Plan plan, Course[] runs, Course[] first) {
    int nDays = runs[0].enrolled().length;
    ToDoubleFunction<Course> inTime =
        run -> Double.isNaN(run.targetDay()) ? Double.NaN : run.targetDay() < nDays ? 1 : 0;
    return new Outlook(
        plan,
        IntStream.range(0, nDays)
            .mapToObj(
                day ->
                    middle(Arrays.stream(runs).mapToDouble(run -> run.enrolled()[day]).toArray()))
            .toList(),
        middle(
            IntStream.range(0, runs.length)
                .mapToDouble(r -> runs[r].last() - first[r].last())
                .toArray()),
        (double) Arrays.stream(runs).filter(Course::diedOut).count() / runs.length,
        Arrays.stream(runs).mapToDouble(inTime).sum() / runs.length,
        middle(Arrays.stream(runs).mapToDouble(Course::targetDay).toArray()));
  }

  public Estimate total() {
    return enrolled.get(enrolled.size() - 1);
  }

  /** Order statistics, so that counts stay whole and an infinite day spoils nothing. Sorts. */
  static Estimate middle(double[] values) {
    Arrays.sort(values);
    int tail = (values.length - 1) / 40;
    return new Estimate(
        "", values[values.length / 2], values[tail], values[values.length - 1 - tail]);
  }
}
