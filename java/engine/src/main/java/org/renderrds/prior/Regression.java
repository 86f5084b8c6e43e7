package org.renderrds.prior;

import java.util.Arrays;
import org.renderrds.core.Elementary;

/**
 * A fitted regression with two-piece Student's errors. Each array has an intercept, then slopes.
 *
 * @param skew the log of the scale above the median, over the mean scale
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
record Regression(double[] location, double[] logScale, double skew, double degrees) {

  /** The regression on the other predictors, with the first ones held at these values. */
  Regression given(double[] first) {
    return new Regression(given(location, first), given(logScale, first), skew, degrees);
  }

  /** The outcome's distribution. Values beyond the number of predictors are not read. */
  Law.Student at(double... predictors) {
    double scale = predicted(logScale, predictors, logScale.length - 1);
    return new Law.Student(
        predicted(location, predictors, location.length - 1),
        Elementary.exp(scale - skew),
        Elementary.exp(scale + skew),
        degrees);
  }

  private static double[] given(double[] slopes, double[] first) {
    double[] rest = Arrays.copyOfRange(slopes, first.length, slopes.length);
    rest[0] = predicted(slopes, first, first.length);
    return rest;
  }

  private static double predicted(double[] slopes, double[] predictors, int count) {
    double sum = slopes[0];
    for (int i = 0; i < count; i++) {
      sum += slopes[i + 1] * predictors[i];
    }
    return sum;
  }
}
