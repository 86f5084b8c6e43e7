package org.renderrds.posterior.parameters;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.renderrds.posterior.Tiny.GAMMA;
import static org.renderrds.posterior.Tiny.TIME;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;
import org.renderrds.core.Workers;
import org.renderrds.mcmc.Chains;
import org.renderrds.posterior.Tiny;
import org.renderrds.process.Fieldwork;
import org.renderrds.process.Recruiters;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Study;
import org.renderrds.study.Timing;

/**
 * The model of the times against enumeration of every respondent's contacts, with no closed form.
 */
@Tag("slow")
class ParameterStageTest {
  private static final int N = TIME.length;
  private static final ProcessParameter.Normal LOST = new ProcessParameter.Normal(0, 1.1);

  /** The share of a respondent's contacts who entered before them, in the graphs. */
  private static double before(int j) {
    return 0.08 * j;
  }

  /** How far into a respondent's time with coupons each step of the losses lies. */
  private static final double[] SPREAD_OUT = {0.1, 0.3, 0.45, 0.8};

  /**
   * Up to about six in ten contacts are lost. Where recruits come together, or the exponent is
   * below 1, the likelihood leaves out that contacts can run out, and is close only while some are
   * left.
   */
  private static double someLeft(Rng rng) {
    return -3 * rng.nextDouble();
  }

  /** The contacts lost, as the documented density has them. */
  @SuppressWarnings("ArrayRecordComponent") // never changed or compared
  private record Losses(Fieldwork data, double during, double[] places, boolean clustered) {
    double entry(int j, int step, double[] time) {
      return time[j] + places[step] * (data.stop(j, time) - time[j]);
    }

    ContactLosses forTheModel() {
      double[] duringWait = new double[N];
      for (int k = 0; k < N; k++) {
        int r = data.study.recruiter(k);
        for (int step = 0; r >= 0 && step < places.length; step++) {
          duringWait[k] += entry(r, step, TIME) < TIME[k] ? during / places.length : 0;
        }
      }
      double[][] place = new double[N][ContactLosses.STEPS];
      for (double[] row : place) {
        Arrays.setAll(row, step -> places[step * places.length / row.length]);
      }
      return new ContactLosses(
          data,
          IntStream.range(0, N).mapToDouble(ParameterStageTest::before).toArray(),
          IntStream.range(0, N).mapToDouble(j -> during).toArray(),
          duringWait,
          place,
          clustered);
    }

    /** Each respondent's factor: a sum over both frailties, and over all that could be lost. */
    double[] enumerated(double[] time, Unknowns u) {
      double spread = clustered ? u.get(ProcessParameter.LOSS_SPREAD) : 0;
      double[] frailties =
          clustered ? new double[] {Math.exp(-spread), Math.exp(spread)} : new double[] {1};
      double lambda = lambda(u.get(ProcessParameter.LOST), frailties);
      double[] factors = new double[N];
      for (int j = 0; j < N; j++) {
        for (double frailty : frailties) {
          double[] hazards = new double[1 + places.length];
          Arrays.fill(
              hazards, lambda * frailty * Math.exp(spread * spread) * during / places.length);
          hazards[0] = lambda * frailty * before(j);
          factors[j] += sumOverLosses(j, time, u, hazards, 0, new double[0]) / frailties.length;
        }
      }
      return factors;
    }

    /** At each turn, any of the contacts who are neither lost nor recruited may be lost. */
    private double sumOverLosses(
        int j, double[] time, Unknowns u, double[] hazards, int turn, double[] partners) {
      Study study = data.study;
      if (turn == hazards.length) {
        return Tiny.recruiterFactor(study, j, time, partners, u);
      }
      double entry = turn == 0 ? -1 : entry(j, turn - 1, time);
      int free = study.freeDegree(j) - partners.length;
      int atRisk = free;
      for (int i = 0; i < study.nRecruits(j); i++) {
        atRisk += time[study.recruit(j, i)] < entry ? 0 : 1;
      }
      double sum = 0;
      for (int lost = 0; lost <= (hazards[turn] > 0 ? free : 0); lost++) {
        double[] more = Arrays.copyOf(partners, partners.length + lost);
        Arrays.fill(more, partners.length, more.length, entry);
        sum +=
            binomial(atRisk, lost, -Math.expm1(-hazards[turn]))
                * sumOverLosses(j, time, u, hazards, turn + 1, more);
      }
      return sum;
    }

    /**
     * By bisection: the odds of the mean share lost before entry are exp(lost) times the graphs'.
     */
    private static double lambda(double lost, double[] frailties) {
      double inGraphs = before(N - 1) / 2;
      double odds = Math.exp(lost) * inGraphs / (1 - inGraphs);
      double low = -40;
      double high = Math.log(1e4);
      while (high - low > 1e-9) {
        double middle = (low + high) / 2;
        double share = 0;
        for (int j = 0; j < N; j++) {
          for (double frailty : frailties) {
            share -= Math.expm1(-Math.exp(middle) * frailty * before(j)) / N / frailties.length;
          }
        }
        if (share < odds / (1 + odds)) {
          low = middle;
        } else {
          high = middle;
        }
      }
      return Math.exp(low);
    }
  }

  private static double binomial(int n, int k, double p) {
    double ways = 1;
    for (int i = 0; i < k; i++) {
      ways *= (n - i) / (i + 1.0);
    }
    return ways * Math.pow(p, k) * Math.pow(1 - p, n - k);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachFactorIsTheLikelihoodAveragedOverContacts(boolean dates) {
    Study study = dates ? Tiny.study(Tiny.dates()) : Tiny.study();
    // Equal recruiters need no quadrature, and leave only the hazard table's error.
    ToDoubleFunction<Rng> lost = dates ? ParameterStageTest::someLeft : Rng::nextGaussian;
    compareFactors(study, rng -> 1e-5, rng -> 1, lost, dates ? 0.1 : 1e-4);
    compareFactors(
        study, rng -> Math.exp(rng.nextGaussian() - 1), rng -> 1, lost, dates ? 0.1 : 0.03);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 1.2})
  void contactsWhoAreLostTogetherAreASumOverTheFrailties(double spread) {
    Fieldwork data = new Fieldwork(Tiny.study(), Knowledge.NONE);
    Unknowns apart = Tiny.unknowns(new double[] {1.4, 0.3}, 0.2, new Recruiters(0.1, 1e-5, 1));
    Unknowns u =
        Unknowns.of(apart.theta(), p -> p == ProcessParameter.LOSS_SPREAD ? spread : apart.get(p));
    Losses losses = new Losses(data, 0.3, SPREAD_OUT, true);
    MarginalLikelihood likelihood = new MarginalLikelihood(data, GAMMA, losses.forTheModel(), u);
    double[] factors = losses.enumerated(TIME, u);
    for (int j = 0; j < N; j++) {
      assertEquals(Math.log(factors[j]), likelihood.logFactor(j, TIME), 1e-4, "respondent " + j);
    }
  }

  @Test
  void withNoContactLostAnyExponentAndHandOverIsExact() {
    compareFactors(
        Tiny.study(Tiny.dates()), rng -> rng.nextGamma(1), Rng::nextDouble, rng -> -30, 1e-4);
  }

  /**
   * Below an exponent of 1, the average leaves out that contacts can run out, as here they seldom
   * do.
   */
  @Test
  void withManyContactsAnyExponentIsClose() {
    Study few = Tiny.study(Tiny.dates());
    Study many =
        new Study(
            IntStream.range(0, N).map(few::recruiter).toArray(),
            IntStream.range(0, N).map(j -> 5 * few.degree(j)).toArray(),
            IntStream.range(0, N).map(few::coupons).toArray(),
            Tiny.dates());
    compareFactors(
        many,
        rng -> Math.exp(rng.nextGaussian() - 1),
        Rng::nextDouble,
        ParameterStageTest::someLeft,
        0.1);
  }

  private static void compareFactors(
      Study study,
      ToDoubleFunction<Rng> variance,
      ToDoubleFunction<Rng> exponent,
      ToDoubleFunction<Rng> lost,
      double tolerance) {
    Fieldwork data = new Fieldwork(study, Knowledge.NONE);
    // With many contacts, all four steps would make too many cases to enumerate.
    Losses losses =
        new Losses(data, 0.3, study.degree(0) > 10 ? new double[] {0.45} : SPREAD_OUT, false);
    Rng rng = new Rng(1);
    for (int trial = 0; trial < 100; trial++) {
      double[] theta = {0.4 + 2 * rng.nextDouble(), (0.2 + 2 * rng.nextDouble()) / study.degree(0)};
      Recruiters recruiters =
          new Recruiters(
              rng.nextDouble() / 2,
              variance.applyAsDouble(rng),
              exponent.applyAsDouble(rng),
              rng.nextDouble(),
              0);
      Unknowns u = Tiny.unknowns(theta, lost.applyAsDouble(rng), recruiters);
      MarginalLikelihood likelihood = new MarginalLikelihood(data, GAMMA, losses.forTheModel(), u);
      double[] factors = losses.enumerated(TIME, u);
      for (int j = 0; j < N; j++) {
        assertEquals(
            Math.log(factors[j]),
            likelihood.logFactor(j, TIME),
            tolerance,
            "respondent " + j + " in trial " + trial);
      }
    }
  }

  @Test
  void thetaAndTheLostShareMatchEnumerationWithExactTimes() {
    compare(Timing.exact(TIME, Tiny.END));
  }

  @Test
  void thetaAndTheLostShareMatchEnumerationWithDates() {
    compare(Tiny.dates());
  }

  /**
   * The reference weighs draws from the prior by the enumerated likelihood. Both sides have
   * standard errors near 0.01, so 0.05 gives a false alarm in under 1 in 100 choices of seed.
   */
  private static void compare(Timing timing) {
    Fieldwork data = new Fieldwork(Tiny.study(timing), Knowledge.NONE);
    List<ToDoubleFunction<ProcessState>> events =
        List.of(
            s -> s.unknowns().theta()[1] < 0.35 ? 1 : 0,
            s -> s.unknowns().theta()[1] < 0.7 ? 1 : 0,
            s -> s.unknowns().get(ProcessParameter.LOST) < -0.7 ? 1 : 0,
            s -> s.unknowns().get(ProcessParameter.LOST) < 0 ? 1 : 0,
            s -> s.unknowns().get(ProcessParameter.LOST) < 0.7 ? 1 : 0,
            s -> s.unknowns().recruiters().idle() < 0.03 ? 1 : 0,
            s -> s.time()[1] - s.time()[0] < 0.2 ? 1 : 0,
            s -> s.unknowns().recruiters().together() < 0.05 ? 1 : 0,
            s -> s.time()[4] < 1.5 ? 1 : 0);
    double[] reference = new double[events.size()];
    double evidence = 0;
    int draws = 60_000;
    Rng rng = new Rng(2);
    for (int draw = 0; draw < draws; draw++) {
      ProcessState state = fromPrior(data, rng);
      double weight = likelihood(data, state);
      evidence += weight;
      for (int e = 0; e < reference.length; e++) {
        reference[e] += weight * events.get(e).applyAsDouble(state);
      }
    }

    TimesModel model =
        new TimesModel(
            data, GAMMA, new double[] {0.8, Double.NaN}, onlyBefore(data).forTheModel(), LOST);
    Chains settings = new Chains(7, 4, 3000, 12_000);
    ParameterSampler sampler =
        new ParameterSampler(
            model,
            Mode.find(model.newTarget(new Monitor())),
            settings,
            Workers.alone(),
            done -> {});
    List<List<ProcessState>> chains = sampler.run();
    List<ProcessState> states = chains.stream().flatMap(List::stream).toList();
    for (int e = 0; e < reference.length; e++) {
      double sampled = states.stream().mapToDouble(events.get(e)).average().orElseThrow();
      assertEquals(reference[e] / evidence, sampled, 0.05, "event " + e);
    }
    assertEquals(
        Math.log(evidence / draws),
        model.logEvidence(chains, sampler.approximation(), 1, new Monitor()),
        0.3,
        "log evidence");
  }

  private static Losses onlyBefore(Fieldwork data) {
    return new Losses(data, 0, new double[] {0.45}, false);
  }

  private static double likelihood(Fieldwork data, ProcessState state) {
    for (int j = 0; j < N; j++) {
      if (!data.study.isSeed(j) && state.time()[j] <= state.time()[data.study.recruiter(j)]) {
        return 0;
      }
    }
    double likelihood =
        Arrays.stream(onlyBefore(data).enumerated(state.time(), state.unknowns()))
            .reduce(1, (a, b) -> a * b);
    return Double.isNaN(likelihood) ? 0 : likelihood;
  }

  private static ProcessState fromPrior(Fieldwork data, Rng rng) {
    double lost = LOST.spread() * rng.nextGaussian();
    double[] time = new double[N];
    Arrays.setAll(
        time,
        j ->
            data.timing.earliest(j)
                + (data.latest(j) - data.timing.earliest(j)) * rng.nextDouble());
    double[] theta = {0.8, PriorDraws.rate(data.duration, rng)};
    return new ProcessState(PriorDraws.unknowns(theta, lost, rng), time);
  }
}
