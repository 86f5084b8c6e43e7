package org.renderrds.posterior.checks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.renderrds.process.Fieldwork;
import org.renderrds.process.SiteClock;

/**
 * Something that can be counted in a study and in its reruns alike.
 *
 * @param items the name of each count
 * @param step what one more case would add to a value, in the study itself
 * @param isShare whether values are at most 1
 * @param complaint what a failure means, and which results it touches
 */
record Feature(
    String name,
    List<String> items,
    Function<Outcome, double[]> measure,
    double step,
    boolean isShare,
    String complaint) {

  private static final int MOST_RECRUITS_APART = 3;
  private static final double[] WAIT_QUANTILES = {0.25, 0.5, 0.75, 0.9};
  private static final int MOST_PERIODS = 120;

  /** Those that this study has anything to count for. */
  static List<Feature> of(Fieldwork data, Outcome observed) {
    List<Feature> features = new ArrayList<>();
    double nPairs = siblingPairs(data.clock, observed)[0];
    if (nPairs > 0) {
      features.add(siblings(data.clock, nPairs));
    }
    Collections.addAll(features, recruits(data), waits(data, observed), enrolment(data));
    return features;
  }

  private static Feature siblings(SiteClock clock, double nPairs) {
    return new Feature(
        "siblings",
        List.of("same day"),
        outcome -> {
          double[] pairs = siblingPairs(clock, outcome);
          return new double[] {pairs[1] / Math.max(pairs[0], 1)};
        },
        1 / nPairs,
        true,
        "The model does not match how often one person's recruits come on the same day. That"
            + " touches together_share, recruiter_variance and the waiting times.");
  }

  /** All pairs with one recruiter, and those of them who came on one day. */
  private static double[] siblingPairs(SiteClock clock, Outcome outcome) {
    double[] pairs = new double[2];
    for (double[] entries : outcome.recruits()) {
      for (int i = 1, run = 0; i < entries.length; i++) {
        run = clock.dayOf(entries[i]) == clock.dayOf(entries[i - 1]) ? run + 1 : 0;
        pairs[0] += i;
        pairs[1] += run;
      }
    }
    return pairs;
  }

  private static Feature recruits(Fieldwork data) {
    int coupons = IntStream.range(0, data.n).map(data.study::coupons).max().orElseThrow();
    int last = Math.min(coupons, MOST_RECRUITS_APART);
    return new Feature(
        "recruits",
        IntStream.rangeClosed(0, last)
            .mapToObj(m -> m + (m == last && coupons > last ? " or more" : ""))
            .toList(),
        outcome -> {
          double[] shares = new double[last + 1];
          for (double[] entries : outcome.recruits()) {
            shares[Math.min(entries.length, last)] += 1.0 / data.n;
          }
          return shares;
        },
        1.0 / data.n,
        true,
        "The model does not match how many people each respondent recruited. That touches"
            + " idle_share, recruiter_variance and the number of hidden ties. Make sure that"
            + " coupons and coupon_expiry are right.");
  }

  private static Feature waits(Fieldwork data, Outcome observed) {
    double[] seen = calendarWaits(data, observed);
    Arrays.sort(seen);
    double[] cuts =
        Arrays.stream(WAIT_QUANTILES)
            .map(share -> seen[(int) (share * (seen.length - 1))])
            .map(wait -> new BigDecimal(wait).round(new MathContext(3)).doubleValue())
            .distinct()
            .toArray();
    List<String> items = new ArrayList<>();
    for (int band = 0; band <= cuts.length; band++) {
      String over = band == 0 ? "" : "over " + plain(cuts[band - 1]);
      String upTo = band == cuts.length ? "" : "up to " + plain(cuts[band]);
      items.add(over + (over.isEmpty() || upTo.isEmpty() ? "" : ", ") + upTo);
    }
    return new Feature(
        "waits",
        items,
        outcome -> {
          double[] waits = calendarWaits(data, outcome);
          double[] shares = new double[cuts.length + 1];
          for (double wait : waits) {
            int found = Arrays.binarySearch(cuts, wait);
            shares[found >= 0 ? found : -found - 1] += 1.0 / waits.length;
          }
          return shares;
        },
        1.0 / seen.length,
        true,
        "The model does not match how long recruits took to come. That touches the waiting-time"
            + " parameters and idle_share, and hardly the ties. "
            + (Double.isFinite(data.timing.couponExpiry())
                ? "Try"
                : "If coupons expire, give coupon_expiry. If not, try")
            + " compare_distributions."
            + (data.clock.isSteady() ? "" : " A long queue at the site can also cause it."));
  }

  /** Where the table has no exact times, from day to day. */
  private static double[] calendarWaits(Fieldwork data, Outcome outcome) {
    SiteClock clock = data.clock;
    DoubleUnaryOperator shown =
        data.inexact.length > 0
            ? time -> clock.dayOf(time) * clock.dayLength()
            : clock::calendarTime;
    DoubleStream.Builder waits = DoubleStream.builder();
    for (int j = 0; j < data.n; j++) {
      for (double entry : outcome.recruits()[j]) {
        waits.add(shown.applyAsDouble(entry) - shown.applyAsDouble(outcome.entry()[j]));
      }
    }
    return waits.build().toArray();
  }

  private static String plain(double number) {
    return number > 1e-6 || number == 0
        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
        : Double.toString(number);
  }

  private static Feature enrolment(Fieldwork data) {
    SiteClock clock = data.clock;
    int usual = clock.dayLength() == 7 || clock.nDays() <= 14 ? 1 : 7;
    int nDaysEach = usual * (1 + (clock.nDays() - 1) / (usual * MOST_PERIODS));
    int nPeriods = (clock.nDays() + nDaysEach - 1) / nDaysEach;
    String period = Math.abs(nDaysEach * clock.dayLength() - 7) < 0.05 ? "week " : "period ";
    return new Feature(
        "enrolment",
        IntStream.rangeClosed(1, nPeriods).mapToObj(number -> period + number).toList(),
        outcome -> {
          double[] counts = new double[nPeriods];
          for (double[] entries : outcome.recruits()) {
            for (double entry : entries) {
              counts[clock.dayOf(entry) / nDaysEach]++;
            }
          }
          return counts;
        },
        1,
        false,
        "The model does not match when recruits were enrolled. That touches the waiting times,"
            + " and the number of hidden ties as far as the times moved it. Compare with time set"
            + " to false.");
  }
}
