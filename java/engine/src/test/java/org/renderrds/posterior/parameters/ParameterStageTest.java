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
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;
import org.renderrds.study.Timing;

/**
 * The model of the times against enumeration of every respondent's contacts, with no closed form.
 */
@Tag("slow")
class ParameterStageTest {
  private static final int N = TIME.length;
  private static final ProcessParameter.Normal LOST = new ProcessParameter.Normal(0, 1.1);

  /**
   * With no factor, a contact's odds of having entered before, and of entering after the coupons.
   */
  private static double before(int j) {
    return 0.15 * j;
  }

  private static final double AFTER = 0.2;

  /** Contacts who enter during the coupons do so this far into that time. */
  private static final double PLACE = 0.45;

  private static ContactOdds contacts(Fieldwork data, double during) {
    return contacts(data, during, false);
  }

  private static ContactOdds contacts(Fieldwork data, double during, boolean clustered) {
    ContactOdds odds = new ContactOdds(data, List.of(Pairs.NONE), clustered);
    for (int j = 0; j < N; j++) {
      odds.before[j] = before(j);
      odds.during[j] = during;
      odds.after[j] = AFTER;
      odds.sooner[j] = PLACE;
      odds.later[j] = PLACE;
      odds.shareSooner[j] = 0.3;
      int r = data.study.recruiter(j);
      odds.duringWait[j] = r >= 0 && entryDuring(data, r, TIME) < TIME[j] ? during : 0;
    }
    return odds;
  }

  private static double entryDuring(Fieldwork data, int j, double[] time) {
    return time[j] + PLACE * (data.stop(j, time) - time[j]);
  }

  /**
   * Sums over how many of j's contacts enter before them, and how many are due to enter during
   * their coupons. One who is due may be recruited by j first, and is then no hidden tie.
   */
  private static double enumerated(
      Fieldwork data, int j, double[] time, Unknowns u, double during) {
    Study study = data.study;
    double scale = Math.exp(u.get(ProcessParameter.LOST));
    double total = 1 + scale * (before(j) + during + AFTER);
    double[] chance = {scale * before(j) / total, scale * during / total};
    double entry = entryDuring(data, j, time);
    int contacts = study.freeDegree(j) + study.nRecruits(j);
    long recruitedFirst =
        IntStream.range(0, study.nRecruits(j))
            .filter(i -> time[study.recruit(j, i)] < entry)
            .count();
    double sum = 0;
    for (int early = 0; early <= study.freeDegree(j); early++) {
      for (int mid = 0; early + mid <= study.freeDegree(j); mid++) {
        double[] partners = new double[early + mid];
        Arrays.fill(partners, 0, early, -1);
        Arrays.fill(partners, early, early + mid, entry);
        sum +=
            binomial(contacts, early, chance[0])
                * binomial(
                    contacts - early - (int) recruitedFirst, mid, chance[1] / (1 - chance[0]))
                * Tiny.recruiterFactor(study, j, time, partners, u);
      }
    }
    return sum;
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
    compareFactors(study, rng -> 1e-5, rng -> 1, 0, dates ? 0.1 : 1e-4);
    compareFactors(study, rng -> Math.exp(rng.nextGaussian() - 1), rng -> 1, 0, dates ? 0.1 : 0.03);
  }

  @Test
  void contactsWhoShareOneFateAreASumOverTheFates() {
    Study study = Tiny.study();
    Fieldwork data = new Fieldwork(study, Knowledge.NONE);
    Unknowns apart = Tiny.unknowns(new double[] {1.4, 0.3}, 0, new Recruiters(0.1, 0.4, 1));
    Unknowns u =
        Unknowns.of(apart.theta(), p -> p == ProcessParameter.CORRELATION ? 1 : apart.get(p));
    MarginalLikelihood likelihood =
        new MarginalLikelihood(data, GAMMA, contacts(data, 0.3, true), u);
    for (int j = 0; j < N; j++) {
      int recruiter = j;
      double last =
          IntStream.range(0, study.nRecruits(j))
              .mapToDouble(i -> TIME[study.recruit(recruiter, i)])
              .max()
              .orElse(-2);
      // They all entered before j, or during the coupons, or neither. No recruit came after that.
      double[] entry = {-1, entryDuring(data, j, TIME), Double.POSITIVE_INFINITY};
      double[] odds = {before(j), 0.3, 1 + AFTER};
      double sum = 0;

      for (int fate = 0; fate < entry.length; fate++) {
        double[] partners = new double[study.freeDegree(j)];
        Arrays.fill(partners, entry[fate]);
        double chance = entry[fate] < last ? 0 : odds[fate] / (before(j) + 1.3 + AFTER);
        sum += chance == 0 ? 0 : chance * Tiny.recruiterFactor(study, j, TIME, partners, u);
      }
      assertEquals(Math.log(sum), likelihood.logFactor(j, TIME), 1e-4, "respondent " + j);
    }
  }

  @Test
  void withNoContactLostAnyExponentAndHandOverIsExact() {
    compareFactors(Tiny.study(Tiny.dates()), rng -> rng.nextGamma(1), Rng::nextDouble, -30, 1e-4);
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
    compareFactors(many, rng -> Math.exp(rng.nextGaussian() - 1), Rng::nextDouble, -1, 0.1);
  }

  private static void compareFactors(
      Study study,
      ToDoubleFunction<Rng> variance,
      ToDoubleFunction<Rng> exponent,
      double meanLevel,
      double tolerance) {
    Fieldwork data = new Fieldwork(study, Knowledge.NONE);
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
      Unknowns u = Tiny.unknowns(theta, meanLevel + rng.nextGaussian(), recruiters);
      MarginalLikelihood likelihood = new MarginalLikelihood(data, GAMMA, contacts(data, 0.3), u);
      for (int j = 0; j < N; j++) {
        assertEquals(
            Math.log(enumerated(data, j, TIME, u, 0.3)),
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
        new TimesModel(data, GAMMA, new double[] {0.8, Double.NaN}, contacts(data, 0), LOST);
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

  private static double likelihood(Fieldwork data, ProcessState state) {
    double likelihood = 1;
    for (int j = 0; j < N; j++) {
      if (!data.study.isSeed(j) && state.time()[j] <= state.time()[data.study.recruiter(j)]) {
        return 0;
      }
    }
    for (int j = 0; j < N; j++) {
      likelihood *= enumerated(data, j, state.time(), state.unknowns(), 0);
    }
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
