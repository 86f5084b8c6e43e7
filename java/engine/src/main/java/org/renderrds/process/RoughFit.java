package org.renderrds.process;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.renderrds.study.Study;

/**
 * A quick fit of the hand-overs that needs no prior and no distribution. The site's calendar and
 * the prior's features are read from it. Recruits of one recruiter on one day count as one
 * hand-over.
 *
 * <p>An active respondent's hazard is contacts^exponent times a step function of the wait: one up
 * to the first hand-over, and another after it. The idle share comes from the EM algorithm, and the
 * exponent from Newton's method on first hand-overs, which coming together does not blur.
 */
public final class RoughFit {
  private static final int STEPS = 8;
  private static final int ROUNDS = 20;

  /** The exponent's prior is normal, and matters only in a very small study. */
  private static final double EXPONENT_CENTRE = 0.6;

  private static final double EXPONENT_PRECISION = 6;

  private final Fieldwork data;
  private final double[] time;

  /** Whether a respondent is the first of a hand-over. */
  private final boolean[] leads;

  /** Step s holds the waits from edge[s] to edge[s + 1]. Outside them the hazard is 0. */
  private final double[] edge;

  /** As {@code [respondent][stage]}: the waits at which the two stages begin, and the last ends. */
  private final double[][] span;

  private final double[][] hazard = new double[2][STEPS];

  /** contacts^exponent, times the chance of being active. */
  private final double[] weight;

  private final double[] active;
  private double exponent = EXPONENT_CENTRE;
  private double idle = 0.4;

  /** The study must be {@link Fieldwork#timed}. */
  public RoughFit(Fieldwork data) {
    this.data = data;
    Study study = data.study;
    time = data.startingTimes();
    leads = new boolean[data.n];
    span = new double[data.n][];
    for (int j = 0; j < data.n; j++) {
      for (int i = 0; i < study.nRecruits(j); i++) {
        int k = study.recruit(j, i);
        leads[k] = i == 0 || !data.sharesDay(j, i, time);
      }
      int m = study.nRecruits(j);
      double end = data.window(j, time);
      span[j] = new double[] {0, m == 0 ? end : data.waitOf(study.recruit(j, 0), time), end};
    }
    double[] waits = handOvers().mapToDouble(k -> data.waitOf(k, time)).sorted().toArray();
    edge = new double[STEPS + 1];
    Arrays.setAll(edge, s -> waits[(waits.length - 1) * s / STEPS]);
    edge[0] *= 0.9;
    weight = new double[data.n];
    active = new double[data.n];
    Arrays.fill(active, 1);
    for (int round = 0; round < ROUNDS; round++) {
      fitSteps();
      fitRecruiters();
    }
    fitSteps();
  }

  /** The first recruit of each hand-over. */
  IntStream handOvers() {
    return IntStream.range(0, data.n).filter(k -> leads[k]);
  }

  /** Whether k, who is no seed, came on the day of the sibling before them. */
  public boolean cameAlong(int k) {
    return !leads[k];
  }

  /** From 0 to 1. */
  public double exponent() {
    return Math.max(0, Math.min(1, exponent));
  }

  public double idle() {
    return idle;
  }

  /** The chance that j would have made a hand-over in their time with coupons, if active. */
  public double opportunity(int j) {
    return -Math.expm1(-byContacts(j) * cumulative(0, span[j][2]));
  }

  /** The same, in the time that they held a coupon after their last recruit. */
  public double laterOpportunity(int j) {
    int m = data.study.nRecruits(j);
    double last = m == 0 ? 0 : data.waitOf(data.study.recruit(j, m - 1), time);
    return -Math.expm1(-byContacts(j) * (cumulative(0, span[j][2]) - cumulative(0, last)));
  }

  /** The hand-overs to expect on each day, from those who then held coupons. */
  double[] expectedByDay() {
    SiteClock clock = data.clock;
    double[] expected = new double[clock.nDays()];
    double[] rateChange = new double[clock.nDays() + 1];
    for (int j = 0; j < data.n; j++) {
      for (int stage = 0; stage < 2; stage++) {
        for (int s = 0; s < STEPS; s++) {
          double from = Math.max(span[j][stage], edge[s]);
          double to = Math.min(span[j][stage + 1], edge[s + 1]);
          if (to > from) {
            addRate(time[j] + from, to - from, weight[j] * hazard[stage][s], expected, rateChange);
          }
        }
      }
    }
    double rate = 0;
    for (int day = 0; day < expected.length; day++) {
      rate += rateChange[day];
      expected[day] += Math.max(rate, 0) * (clock.start(day + 1) - clock.start(day));
    }
    return expected;
  }

  /** The two part days are added at once, and the whole days between by a running sum. */
  private void addRate(
      double from, double length, double rate, double[] expected, double[] rateChange) {
    SiteClock clock = data.clock;
    int first = clock.dayOf(from);
    int last = clock.dayOf(from + length);
    if (first == last) {
      expected[first] += rate * length;
      return;
    }
    expected[first] += rate * (clock.start(first + 1) - from);
    expected[last] += rate * (from + length - clock.start(last));
    if (last > first + 1) {
      rateChange[first + 1] += rate;
      rateChange[last] -= rate;
    }
  }

  private void fitSteps() {
    double[][] events = new double[2][STEPS];
    double[][] exposure = new double[2][STEPS];
    for (int j = 0; j < data.n; j++) {
      weight[j] = active[j] * byContacts(j);
      for (int stage = 0; stage < 2; stage++) {
        for (int s = 0; s < STEPS; s++) {
          exposure[stage][s] += weight[j] * overlap(s, span[j][stage], span[j][stage + 1]);
        }
      }
      if (leads[j]) {
        int s = 0;
        while (data.waitOf(j, time) > edge[s + 1]) {
          s++;
        }
        events[data.study.recruit(data.study.recruiter(j), 0) == j ? 0 : 1][s]++;
      }
    }
    for (int stage = 0; stage < 2; stage++) {
      for (int s = 0; s < STEPS; s++) {
        hazard[stage][s] = exposure[stage][s] > 0 ? events[stage][s] / exposure[stage][s] : 0;
      }
    }
  }

  private void fitRecruiters() {
    double nIdle = 0;
    double nCounted = 0;
    double score = 0;
    double[] moment = new double[3];
    for (int j = 0; j < data.n; j++) {
      double exposure = byContacts(j) * cumulative(0, span[j][1]);
      int recruited = Math.min(data.study.nRecruits(j), 1);
      active[j] = new Recruiters(idle, 0, 1).expectedMultiplier(recruited, exposure);
      nIdle += exposure > 0 ? 1 - active[j] : 0;
      nCounted += exposure > 0 ? 1 : 0;
      double x = logContacts(j);
      score += x * (recruited - active[j] * exposure);
      moment[0] += active[j] * exposure;
      moment[1] += active[j] * exposure * x;
      moment[2] += active[j] * exposure * x * x;
    }
    idle = (nIdle + 0.2) / (nCounted + 1);
    double information = moment[2] - moment[1] * moment[1] / (moment[0] + 1e-9);
    double step =
        (score - EXPONENT_PRECISION * (exponent - EXPONENT_CENTRE))
            / (information + EXPONENT_PRECISION);
    exponent = Math.max(-1, Math.min(2, exponent + step));
  }

  private double logContacts(int j) {
    return Math.log(Math.max(data.nContacts(j), 1));
  }

  private double byContacts(int j) {
    return Math.exp(exponent * logContacts(j));
  }

  private double cumulative(int stage, double wait) {
    double sum = 0;
    for (int s = 0; s < STEPS; s++) {
      sum += hazard[stage][s] * overlap(s, 0, wait);
    }
    return sum;
  }

  private double overlap(int s, double from, double to) {
    return Math.max(0, Math.min(to, edge[s + 1]) - Math.max(from, edge[s]));
  }
}
