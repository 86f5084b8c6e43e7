package org.renderrds.posterior;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.renderrds.posterior.ContactOdds.FIELDS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;
import org.renderrds.core.Workers;
import org.renderrds.inference.Reconstruction;
import org.renderrds.prior.GraphPrior;
import org.renderrds.prior.Priors;
import org.renderrds.simulate.Network;
import org.renderrds.simulate.Simulation;
import org.renderrds.simulate.SimulationSettings;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;
import org.renderrds.study.Timing;
import org.renderrds.waiting.Families;
import org.renderrds.waiting.WaitingTime;

/**
 * Simulation-based calibration (Talts, Betancourt, Simpson, Vehtari and Gelman 2018): where the
 * truth is drawn from the prior and the data from the model, the truth's rank among the posterior
 * draws is uniform. Each of the seven checks is at 0.1%, so the false-alarm rate is 0.7%.
 */
class CalibrationTest {
  private static final double FALSE_ALARM = 0.001;
  private static final double END = 8;
  private static final int SEEDS = 15;
  private static final int COUPONS = 2;
  private static final Level LEVEL = new Level(1, 0);

  /** Half of all contacts would have entered before, at level 0. */
  private static final double ODDS_BEFORE = 1;

  private record Entry(double time, int recruiter, int degree) {}

  @Test
  void theFirstStageIsCalibratedOnDates() {
    List<ToDoubleFunction<Unknowns>> quantities =
        List.of(
            u -> u.theta()[0],
            u -> u.theta()[1],
            Unknowns::level,
            Unknowns::idle,
            Unknowns::variance,
            Unknowns::dilution);
    int replicates = 100;
    double[][] ranks = new double[quantities.size()][replicates];
    new Workers(2, new Monitor())
        .forEach(
            replicates,
            replicate -> {
              Rng rng = Rng.stream(3, replicate);
              Unknowns truth;
              List<Entry> entries;
              // Choosing studies by their data leaves the posterior, and so the ranks, as they are.
              do {
                double shape = Math.exp(Coordinates.SHAPE_SPREAD * rng.nextGaussian());
                double[] theta = {shape, PriorDraws.rate(END, rng)};
                truth = PriorDraws.unknowns(theta, rng.nextGaussian(), rng);
                entries = recruit(truth, rng);
              } while (entries.size() < SEEDS + 12 || entries.size() > 70 || !spreadOut(entries));
              List<State> draws = posterior(entries, replicate);
              for (int q = 0; q < quantities.size(); q++) {
                ToDoubleFunction<Unknowns> quantity = quantities.get(q);
                double[] values =
                    draws.stream().map(State::unknowns).mapToDouble(quantity).toArray();
                ranks[q][replicate] = rank(quantity.applyAsDouble(truth), values, rng);
              }
            });
    for (int q = 0; q < ranks.length; q++) {
      assertUniform(ranks[q], "quantity " + q);
    }
  }

  /** Studies in which most recruits come at once need longer chains than a test can afford. */
  private static boolean spreadOut(List<Entry> entries) {
    return entries.stream()
            .filter(e -> e.recruiter() >= 0)
            .filter(e -> Math.floor(e.time()) > Math.floor(entries.get(e.recruiter()).time()))
            .count()
        > (entries.size() - SEEDS) / 2;
  }

  private static List<Entry> recruit(Unknowns truth, Rng rng) {
    WaitingTime wait = Tiny.GAMMA.with(truth.theta());
    double odds = ODDS_BEFORE * Math.exp(truth.level());
    PriorityQueue<Entry> due = new PriorityQueue<>(Comparator.comparingDouble(Entry::time));
    for (int i = 0; i < SEEDS; i++) {
      due.add(new Entry(rng.nextDouble(), -1, i % 2 == 0 ? 4 : 9));
    }
    List<Entry> entries = new ArrayList<>();
    while (!due.isEmpty() && entries.size() <= 70) {
      Entry entry = due.remove();
      entries.add(entry);
      double pace = truth.variance() * rng.nextGamma(1 / truth.variance());
      pace *=
          rng.nextDouble() < truth.idle() ? 0 : Math.pow(entry.degree() / 6.0, -truth.dilution());
      List<Double> times = new ArrayList<>();
      for (int contact = entry.recruiter() < 0 ? 0 : 1; contact < entry.degree(); contact++) {
        double hazard = -Math.log(rng.nextDouble()) / pace;
        if (rng.nextDouble() > odds / (1 + odds)
            && hazard < wait.cumulativeHazard(END - entry.time())) {
          times.add(entry.time() + waitAt(wait, hazard));
        }
      }
      times.sort(null);
      for (double time : times.subList(0, Math.min(COUPONS, times.size()))) {
        due.add(new Entry(time, entries.size() - 1, rng.nextInt(2) == 0 ? 4 : 9));
      }
    }
    return entries;
  }

  private static double waitAt(WaitingTime wait, double cumulativeHazard) {
    double low = 0;
    double high = END;
    while (high - low > 1e-9) {
      double middle = (low + high) / 2;
      if (wait.cumulativeHazard(middle) < cumulativeHazard) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /** The fit sees the days alone: its starting times are spread over them in order of entry. */
  private static List<State> posterior(List<Entry> entries, long seed) {
    int n = entries.size();
    double[] day = entries.stream().mapToDouble(e -> Math.floor(e.time())).toArray();
    double[] start = IntStream.range(0, n).mapToDouble(j -> day[j] + (j + 0.5) / n).toArray();
    double[] next = Arrays.stream(day).map(x -> x + 1).toArray();
    Study study =
        new Study(
            entries.stream().mapToInt(Entry::recruiter).toArray(),
            entries.stream().mapToInt(Entry::degree).toArray(),
            IntStream.range(0, n).map(j -> COUPONS).toArray(),
            new Timing(start, day, next, END, Double.POSITIVE_INFINITY));
    double[] odds = new double[FIELDS * n];
    for (int j = 0; j < n; j++) {
      odds[FIELDS * j + ContactOdds.BEFORE] = ODDS_BEFORE;
      odds[FIELDS * j + ContactOdds.EVER] = ODDS_BEFORE;
      odds[FIELDS * j + ContactOdds.OF_RECRUITER] = ODDS_BEFORE;
    }
    Model model =
        new Model(
            new Fieldwork(study, Knowledge.NONE),
            Tiny.GAMMA,
            new double[] {Double.NaN, Double.NaN},
            new ContactOdds(new double[][] {odds}, 0),
            LEVEL);
    PosteriorSettings settings =
        new PosteriorSettings(
            Tiny.GAMMA, Map.of(), "local", OptionalDouble.empty(), 0, seed, 2, 1, 150, 0);
    return new ParameterSampler(
            model, Peak.find(model.newTarget(new Monitor())), settings, Workers.alone(), done -> {})
        .run().stream().flatMap(List::stream).toList();
  }

  /** The whole method, on populations whose size differs from the stated one as the prior says. */
  @Test
  void theNumberOfHiddenTiesIsCalibratedOnRandomNetworks() {
    double[] ranks = new double[50];
    new Workers(2, new Monitor())
        .forEach(ranks.length, i -> ranks[i] = rankOfCount(Rng.stream(4, i)));
    assertUniform(ranks, "hidden ties");
  }

  private static double rankOfCount(Rng rng) {
    int n = 60;
    int outside = 300;
    Knowledge knowledge =
        new Knowledge(OptionalDouble.of(n + outside), List.of(), Pairs.NONE, Pairs.NONE);
    Network network = randomNetwork(n + (int) (outside * Math.exp(0.35 * rng.nextGaussian())), rng);
    SimulationSettings design =
        SimulationSettings.builder(rng.nextInt(1 << 30)).n(n).distribution("exponential").build();
    Simulation truth = Simulation.run(network, design, new Monitor());
    Workers workers = Workers.alone();
    GraphPrior prior =
        Priors.overGraphs(
            "configuration", truth.study(), knowledge, OptionalDouble.empty(), workers);
    Reconstruction fit =
        Posterior.run(
            new Fieldwork(truth.study(), knowledge),
            prior,
            new Level(prior.levelSpread(), 0),
            Tiny.settings(Families.named("exponential"), Map.of(), "configuration", 50, 200),
            workers);
    return rank(
        truth.hiddenTies().size(), fit.draws().stream().mapToDouble(Pairs::size).toArray(), rng);
  }

  /** Contacts matched at random, with degrees from 4 to 12. */
  private static Network randomNetwork(int size, Rng rng) {
    int[] ends =
        IntStream.range(0, size).flatMap(v -> IntStream.range(0, 4 + v % 9).map(i -> v)).toArray();
    for (int i = ends.length - 1; i > 0; i--) {
      int other = rng.nextInt(i + 1);
      int kept = ends[i];
      ends[i] = ends[other];
      ends[other] = kept;
    }
    int half = ends.length / 2;
    return Network.of(Arrays.copyOf(ends, half), Arrays.copyOfRange(ends, half, 2 * half));
  }

  /** Equal values are ordered at random. */
  private static double rank(double truth, double[] draws, Rng rng) {
    double below = (double) Arrays.stream(draws).filter(x -> x < truth).count();
    double equal = (double) Arrays.stream(draws).filter(x -> x == truth).count();
    return (below + rng.nextDouble() * (equal + 1)) / (draws.length + 1);
  }

  private static void assertUniform(double[] ranks, String what) {
    double p =
        new KolmogorovSmirnovTest().kolmogorovSmirnovTest(new UniformRealDistribution(), ranks);
    assertTrue(p > FALSE_ALARM, what + ": p = " + p);
  }
}
