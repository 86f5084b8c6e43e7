package org.renderrds.forecast;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.renderrds.core.Rng;
import org.renderrds.process.Fieldwork;
import org.renderrds.process.Histories;
import org.renderrds.process.Recruiters;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Study;
import org.renderrds.study.Timing;
import org.renderrds.waiting.Families;
import org.renderrds.waiting.HazardTable;
import org.renderrds.waiting.InverseTable;
import org.renderrds.waiting.WaitingTime;

/**
 * Runs beside branching processes whose answers are known. Each of the eight means must lie within
 * four standard errors, so a right simulator fails on about one seed in 2,000.
 */
class RunTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** Of hand-overs, for an active recruiter. */
  private static final double RATE = 0.2;

  /** The seeds have brought nobody for so many days. */
  private static final double AGE = 3;

  private int nRuns = 4000;
  private int nSeeds = 4;
  private int contacts = 20;
  private int coupons = 2;
  private double pace = 1;
  private double life = NONE;
  private double outsiders = NONE;
  private Recruiters recruiters = new Recruiters(0, 1e-9, 0, 0, 0);

  /**
   * An active recruiter is replaced by two recruits, each active with the chance a. That is a
   * birth-death process with the rates b = λa² and d = λ(1 - a)², which has died out by t with the
   * chance d (e^rt - 1) / (b e^rt - d), where r = b - d (Kendall 1948).
   */
  @Test
  void growsAndDiesOutAsABirthDeathProcess() {
    double a = 0.7;
    recruiters = new Recruiters(1 - a, 1e-9, 0, 1, 0);
    pace = 1.5;
    int days = 14;
    double unseen = a * Math.exp(-RATE * AGE);
    double seedActive = unseen / (1 - a + unseen);
    double birth = RATE * a * a;
    double death = RATE * (1 - a) * (1 - a);
    double growth = Math.exp((birth - death) * pace * days);
    double mean = 2 * RATE * nSeeds * seedActive * (growth - 1) / (birth - death);
    double lineEnds = death * (growth - 1) / (birth * growth - death);
    assertMean(mean, Plan.UNCHANGED, run -> total(run, days));
    assertMean(
        Math.pow(1 - seedActive + seedActive * lineEnds, nSeeds),
        Plan.UNCHANGED,
        run -> total(run, days) >= 0 && run.hasDiedOut() ? 1 : 0);
  }

  /** With coupons to spare, each line is a Yule process, whose size is geometric with mean e^λt. */
  @Test
  void newSeedsStartYuleProcesses() {
    coupons = 0;
    double mean = Math.exp(RATE * 8);
    Plan plan = plan(3, OptionalInt.of(20), OptionalInt.empty());
    assertMean(3 * mean, plan, run -> total(run, 8));
    assertMean(3 * mean * (mean - 1), plan, run -> Math.pow(total(run, 8) - 3 * mean, 2));
  }

  /** Its people are halved three times on the way. */
  @Test
  void aLargeStudyKeepsItsMean() {
    nRuns = 200;
    coupons = 0;
    assertMean(
        400 * Math.exp(RATE * 16),
        plan(400, OptionalInt.of(20), OptionalInt.empty()),
        run -> total(run, 16));
    Run full = new Run(histories(), future(0), plan(400, OptionalInt.of(20), OptionalInt.of(101)));
    assertEquals(101 * 90, total(full, 90));
  }

  /** With a gamma ν of variance v, a holder has brought nobody with the chance (1 + vλt)^(-1/v). */
  @Test
  void unequalHoldersRecruitUntilTheirCouponsExpire() {
    recruiters = new Recruiters(0, 2, 0, 0, 0);
    coupons = 1;
    life = 10;
    double nobody = Math.sqrt((1 + 2 * RATE * AGE) / (1 + 2 * RATE * life));
    assertMean(nSeeds * (1 - nobody), noMoreCoupons(), run -> total(run, 60));
  }

  /** Each holder knows one of the outsiders, at random: the occupancy problem. */
  @Test
  void contactsRunOut() {
    nSeeds = 30;
    contacts = 1;
    outsiders = 20;
    double occupied = outsiders * (1 - Math.pow(1 - 1 / outsiders, nSeeds));
    assertMean(occupied, noMoreCoupons(), run -> total(run, 100));
  }

  /** In the paper's process each tie has a wait of its own. */
  @Test
  void aRecruiterSlowsAsTheirContactsComeIn() {
    recruiters = new Recruiters(0, 1e-9, 1, 0, 0);
    contacts = 3;
    coupons = 3;
    double recruited = 1 - Math.exp(-RATE / contacts * 12);
    assertMean(nSeeds * contacts * recruited, noMoreCoupons(), run -> total(run, 12));
  }

  @Test
  void aQueueIsSeenAtTheCapacityOnOpenDays() {
    coupons = 0;
    Run run = new Run(histories(), future(0), plan(10, OptionalInt.of(0), OptionalInt.of(3)));
    int[] totals = IntStream.range(0, 6).map(day -> run.nextDay(day != 1)).toArray();
    assertArrayEquals(new int[] {3, 3, 6, 9, 10, 10}, totals);
  }

  private void assertMean(double expected, Plan plan, ToDoubleFunction<Run> measure) {
    Histories histories = histories();
    double[] values =
        IntStream.range(0, nRuns)
            .mapToDouble(r -> measure.applyAsDouble(new Run(histories, future(r), plan)))
            .toArray();
    assertEquals(
        expected, StatUtils.mean(values), 4 * Math.sqrt(StatUtils.variance(values) / nRuns));
  }

  private static int total(Run run, int days) {
    return IntStream.range(0, days).map(day -> run.nextDay(true)).max().orElseThrow();
  }

  private static Plan noMoreCoupons() {
    return plan(0, OptionalInt.of(0), OptionalInt.empty());
  }

  private static Plan plan(int seeds, OptionalInt coupons, OptionalInt capacity) {
    return new Plan("", seeds, coupons, capacity, Set.of(), List.of());
  }

  private Histories histories() {
    Timing timing = Timing.exact(new double[nSeeds], AGE);
    Study study = new Study(each(Study.NO_RECRUITER), each(contacts), each(coupons), timing);
    return new Histories(new Fieldwork(study, Knowledge.NONE), new double[nSeeds]);
  }

  private int[] each(int value) {
    return IntStream.range(0, nSeeds).map(j -> value).toArray();
  }

  private Future future(int number) {
    double[] paces = new double[Future.DAYS];
    Arrays.fill(paces, pace);
    double[] places = new double[Future.DAYS];
    Arrays.fill(places, NONE);
    WaitingTime waiting = Families.named("exponential").with(RATE / contacts);
    return new Future(
        recruiters,
        new HazardTable(waiting, AGE),
        new InverseTable(waiting, 1000),
        new FutureClock(paces),
        places,
        life,
        outsiders,
        Rng.stream(1, number).nextLong());
  }
}
