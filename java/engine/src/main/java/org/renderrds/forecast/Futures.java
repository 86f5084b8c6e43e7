package org.renderrds.forecast;

import java.util.Arrays;
import java.util.Optional;
import org.renderrds.core.Elementary;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;
import org.renderrds.estimate.Estimate;
import org.renderrds.process.CouponLife;
import org.renderrds.process.Fieldwork;
import org.renderrds.process.FittedProcess;
import org.renderrds.result.SavedProcess;
import org.renderrds.waiting.HazardTable;
import org.renderrds.waiting.InverseTable;

/** The distribution of the {@link Future}, given a fit. Immutable. */
final class Futures {
  /** Stated prior: the chance of an expiry that the user has not stated. Its days are lognormal. */
  private static final double CHANCE_OF_EXPIRY = 1.0 / 3;

  private static final double USUAL_LIFE = 30;
  private static final double LIFE_SPREAD = 0.5;
  private static final int LONGEST_LIFE = 365;

  /** Stated prior: a site's log capacity moves each week by this share of its daily spread. */
  private static final double WEEKLY_CHANGE = 0.7;

  private static final int MOST_IN_SAMPLE = 200;
  private static final double[] ALL_AGES = {0, Double.POSITIVE_INFINITY};
  private static final double NORMAL_95 = 1.96;

  final PastDays past;
  final SitePosterior sites;
  final Optional<CouponLife.Expiry> expiryShown;

  private final SavedProcess process;
  private final Fieldwork data;
  private final Days days;
  private final Estimate size;
  private final double nExpectedAtMedian;

  /** The running sum of the posterior of a life of 1, 2 and more days, and then of none. */
  private final double[] lives = new double[LONGEST_LIFE + 1];

  /** {@code size} is the population's, with its 95% interval. */
  Futures(SavedProcess process, Days days, Estimate size, Monitor monitor) {
    this.process = process;
    this.days = days;
    this.size = size;
    data = process.histories().data;
    FittedProcess median = process.median();
    CouponLife life = new CouponLife(process.histories(), median);
    expiryShown = life.shown();
    double lifeSoFar = expiryShown.map(CouponLife.Expiry::days).orElse(Double.POSITIVE_INFINITY);
    past = new PastDays(process.histories(), median, days, lifeSoFar);
    sites = new SitePosterior(past, days, monitor);
    nExpectedAtMedian = nExpected(median, new HazardTable(median.waiting(), data.duration));
    for (int d = 1; d <= LONGEST_LIFE; d++) {
      double z = Math.log(d / USUAL_LIFE) / LIFE_SPREAD;
      double logDensity = -z * z / 2 - Math.log(Math.sqrt(2 * Math.PI) * LIFE_SPREAD * d);
      lives[d - 1] = Math.log(CHANCE_OF_EXPIRY) + logDensity + life.logBayesFactor(d);
    }
    lives[LONGEST_LIFE] = Math.log(1 - CHANCE_OF_EXPIRY);
    double highest = Arrays.stream(lives).max().orElseThrow();
    Arrays.setAll(lives, i -> (i == 0 ? 0 : lives[i - 1]) + Math.exp(lives[i] - highest));
  }

  /** One of {@code count} futures, which spread evenly over the fit's draws. */
  Future draw(int number, int count, Rng rng) {
    FittedProcess drawn =
        process.draws().get((int) ((long) number * process.draws().size() / count));
    HazardTable hazard = new HazardTable(drawn.waiting(), data.duration);
    SitePosterior.Site site = sites.draw(rng);
    // The pace was learnt at the fit's estimates, and is already in doubt. So a draw's own doubt
    // about the overall speed is taken out, or it would count twice.
    double pace = Math.exp(site.logPace()) * nExpectedAtMedian / nExpected(drawn, hazard);
    double capacity = site.capacity();
    double spread = site.limit().spread();
    double[] week = new double[Days.WEEK];
    Arrays.setAll(week, day -> past.weekdayPace(days.weekday(day)));
    double[] paces = new double[Future.DAYS];
    double[] places = new double[Future.DAYS];
    for (int day = 0; day < Future.DAYS; day++) {
      if (day % Days.WEEK == 0) {
        pace *= Elementary.exp(SitePosterior.WEEKLY_STEP * rng.nextGaussian());
        capacity *= Elementary.exp(WEEKLY_CHANGE * spread * rng.nextGaussian());
      }
      paces[day] = pace * week[day % Days.WEEK];
      double uniform = rng.nextDouble();
      double luck = Elementary.exp(spread * Elementary.log(uniform / (1 - uniform)));
      boolean holiday = rng.nextDouble() < site.limit().holiday() && past.daily;
      places[day] = holiday ? 0 : capacity * luck;
    }
    FutureClock clock = new FutureClock(paces);
    InverseTable waits = new InverseTable(drawn.waiting(), clock.end() + data.duration);
    return new Future(
        drawn.recruiters(),
        hazard,
        waits,
        clock,
        places,
        life(rng),
        outsiders(rng),
        rng.nextLong());
  }

  /** The hand-overs that a process expects so far, of a sample of the respondents. */
  private double nExpected(FittedProcess drawn, HazardTable hazard) {
    double sum = 1e-9;
    for (int j = 0; j < data.n; j += 1 + data.n / MOST_IN_SAMPLE) {
      sum += process.histories().expected(j, ALL_AGES, drawn.recruiters(), hazard)[0];
    }
    return sum;
  }

  private double life(Rng rng) {
    int index = pick(lives, rng);
    double stated = data.timing.couponExpiry();
    return Double.isFinite(stated) || index == LONGEST_LIFE ? stated : index + 1;
  }

  /** Their logarithm is normal on either side of the estimate, out to the interval's end. */
  private double outsiders(Rng rng) {
    double score = rng.nextGaussian();
    double middle = Math.max(size.estimate() - data.n, 1);
    double end = Math.max((score < 0 ? size.lower() : size.upper()) - data.n, 1);
    return middle * Math.pow(end / middle, Math.abs(score) / NORMAL_95);
  }

  /** An index, drawn by the running sum of the weights. */
  static int pick(double[] cumulative, Rng rng) {
    int found =
        Arrays.binarySearch(cumulative, rng.nextDouble() * cumulative[cumulative.length - 1]);
    return found >= 0 ? found : -found - 1;
  }
}
