package org.renderrds.posterior.parameters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.renderrds.Ranks;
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
import org.renderrds.waiting.WaitingTime;

/**
 * Simulation-based calibration (Talts, Betancourt, Simpson, Vehtari and Gelman 2018): where the
 * truth is drawn from the prior and the data from the model, the truth's rank among the posterior
 * draws is uniform. Six quantities give a false-alarm rate of 1.2%.
 *
 * <p>Below an exponent of 1, the model leaves out that contacts can run out, as here they often do.
 * So the exponent is held all but at 1. ParameterStageTest bounds the error at other exponents.
 */
@Tag("slow")
class CalibrationTest {
  private static final double END = 8;
  private static final int SEEDS = 15;
  private static final int COUPONS = 2;
  private static final int THINNING = 10;
  private static final ProcessParameter.Normal LOST = new ProcessParameter.Normal(0, 1);

  /** Half of all contacts would have entered before, with no factor. */
  private static final double ODDS_BEFORE = 1;

  private static final ProcessParameter.Normal NEARLY_ONE = new ProcessParameter.Normal(12, 1);

  private record Entry(double time, int recruiter, int degree) {}

  @Test
  void theModelOfTheTimesIsCalibratedOnDates() {
    List<ToDoubleFunction<Unknowns>> quantities =
        List.of(
            u -> u.theta()[0],
            u -> u.theta()[1],
            u -> u.get(ProcessParameter.LOST),
            u -> u.get(ProcessParameter.IDLE),
            u -> u.get(ProcessParameter.VARIANCE),
            u -> u.get(ProcessParameter.TOGETHER));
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
              List<ProcessState> draws = posterior(entries, replicate);
              for (int q = 0; q < quantities.size(); q++) {
                ToDoubleFunction<Unknowns> quantity = quantities.get(q);
                double[] values =
                    draws.stream().map(ProcessState::unknowns).mapToDouble(quantity).toArray();

                ranks[q][replicate] = Ranks.rank(quantity.applyAsDouble(truth), values, rng);
              }
            });
    for (int q = 0; q < ranks.length; q++) {
      Ranks.assertUniform(ranks[q], "quantity " + q);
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
    Recruiters recruiters = truth.recruiters();
    double odds = ODDS_BEFORE * Math.exp(truth.get(ProcessParameter.LOST));
    PriorityQueue<Entry> due = new PriorityQueue<>(Comparator.comparingDouble(Entry::time));
    for (int i = 0; i < SEEDS; i++) {
      due.add(new Entry(rng.nextDouble(), -1, i % 2 == 0 ? 4 : 9));
    }
    List<Entry> entries = new ArrayList<>();
    while (!due.isEmpty() && entries.size() <= 70) {
      Entry entry = due.remove();
      entries.add(entry);
      int contacts = entry.degree() - (entry.recruiter() < 0 ? 0 : 1);
      long open =
          IntStream.range(0, contacts).filter(i -> rng.nextDouble() > odds / (1 + odds)).count();
      double pace = recruiters.variance() * rng.nextGamma(1 / recruiters.variance());
      pace *= rng.nextDouble() < recruiters.idle() ? 0 : 1;
      double now = entry.time();
      for (int m = 0; m < COUPONS && m <= open && pace > 0; m++) {
        double speed = pace * (double) Math.max(open - m, 1);
        double hazard =
            wait.cumulativeHazard(now - entry.time()) - Math.log(rng.nextDouble()) / speed;
        double next = entry.time() + waitAt(wait, hazard);
        // As in the model, someone can come along even if no contact is open.
        next = m < open ? next : END;
        if (m > 0 && rng.nextDouble() < recruiters.together()) {
          next = Math.min(next, now + rng.nextDouble() * (Math.floor(now) + 1 - now));
        }
        now = next;
        if (now >= END) {
          break;
        }
        due.add(new Entry(now, entries.size() - 1, rng.nextInt(2) == 0 ? 4 : 9));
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
  private static List<ProcessState> posterior(List<Entry> entries, long seed) {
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
    Fieldwork data = new Fieldwork(study, Knowledge.NONE);
    double[] before = new double[n];
    Arrays.fill(before, ODDS_BEFORE / (1 + ODDS_BEFORE));
    double[][] place = new double[n][ContactLosses.STEPS];
    ContactLosses contacts =
        new ContactLosses(data, before, new double[n], new double[n], place, false);
    Coordinates coordinates =
        new Coordinates(
            Tiny.GAMMA,
            new double[] {Double.NaN, Double.NaN},
            data,
            other ->
                other == ProcessParameter.EXPONENT ? NEARLY_ONE : other.prior(true, LOST, false));
    TimesModel model = new TimesModel(data, Tiny.GAMMA, contacts, coordinates);
    Chains settings = new Chains(seed, 2, 2000, 0);
    List<ProcessState> all =
        new ParameterSampler(
                model,
                Mode.find(model.newTarget(new Monitor())),
                settings,
                Workers.alone(),
                done -> {})
            .run().stream().flatMap(List::stream).toList();
    // Ranks are uniform only among draws that are nearly independent.
    return IntStream.range(0, all.size() / THINNING).mapToObj(i -> all.get(THINNING * i)).toList();
  }
}
