package org.renderrds.process;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.renderrds.Clinics;
import org.renderrds.core.Monitor;
import org.renderrds.simulate.ClusteredNetwork;
import org.renderrds.simulate.Habits;
import org.renderrds.simulate.Network;
import org.renderrds.simulate.Simulation;
import org.renderrds.simulate.SimulationSettings;
import org.renderrds.simulate.Site;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Study;
import org.renderrds.study.Timing;

class SiteCalendarTest {
  private static final Set<Integer> EVERY_DAY = Site.ALWAYS_OPEN.openDays();

  private static SiteClock clockOf(SimulationSettings.Builder design) {
    return Fieldwork.onSiteClock(Clinics.run(design).study(), Knowledge.NONE).clock;
  }

  /** At a rate of 1%, more than 3 in 40 would come for under 1 in 1,000 choices of seed. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void thePapersProcessKeepsASteadyClock(boolean dates) {
    long nWarped =
        IntStream.range(0, 40)
            .mapToObj(
                seed ->
                    SimulationSettings.builder(seed)
                        .n(100 + 10 * seed)
                        .distribution(seed % 5 == 0 ? "power_law" : "gamma")
                        .parameters(
                            seed % 5 == 0 ? Map.of() : Map.of("shape", Math.pow(3, seed % 5) / 5))
                        .habits(new Habits(dates ? 0.3 : 0, 0, 1, 0))
                        .roundToDays(dates))
            .filter(design -> !clockOf(design).isSteady())
            .count();
    assertTrue(nWarped <= 3, nWarped + " of 40");
  }

  /** The study grows fast, and is stopped just after its last date has begun. */
  @Test
  void aSampleThatFillsEarlyOnItsLastDateKeepsASteadyClock() {
    Network large = ClusteredNetwork.generate(30_000, 12, 0.05, 1, new Monitor());
    var design = SimulationSettings.builder(1).seeds(10).roundToDays(true);
    Timing longer = timingOf(Simulation.run(large, design.n(1500).build(), new Monitor()).study());
    int n = 3 + (int) IntStream.range(0, 1500).filter(j -> longer.latest(j) < longer.end()).count();
    Study study = Simulation.run(large, design.n(n).build(), new Monitor()).study();
    double lastDate = timingOf(study).earliest(n - 1);
    assertEquals(lastDate, timingOf(study).latest(n - 4));

    Fieldwork data = Fieldwork.onSiteClock(study, Knowledge.NONE);
    assertTrue(data.clock.isSteady());
    assertEquals(lastDate, data.timing.end(), 0.05);
  }

  @Test
  void theLastDateIsCutToThePaceOfTheOneBeforeUnlessTheEndIsStated() {
    double[] time = {0.125, 0.375, 0.625, 0.875, 3.25, 3.75};
    double[] earliest = {0, 0, 0, 0, 3, 3};
    double[] latest = {1, 1, 1, 1, 4, 4};
    double never = Double.POSITIVE_INFINITY;
    assertEquals(
        3.375, new Timing(time, earliest, latest, Double.NaN, never).withLastDateCutShort().end());
    assertEquals(3.75, new Timing(time, earliest, latest, 4, never).withLastDateCutShort().time(5));
    assertEquals(3.75, Timing.exact(time, Double.NaN).withLastDateCutShort().end());
  }

  private static Timing timingOf(Study study) {
    return study.timing().orElseThrow();
  }

  @Test
  void timeStandsStillOnWeekendsAndInAClosure() {
    SiteClock clock = clockOf(Clinics.design(1, 400));
    for (int day = 0; day < clock.nDays(); day++) {
      boolean closed = day % 7 >= 5 || (day >= 28 && day <= 41);
      assertEquals(closed, clock.pace(day) < 0.02, "day " + day);
    }
  }

  @Test
  void aQueueSlowsTheClockOfASiteThatNeverCloses() {
    SiteClock clock = clockOf(Clinics.design(2, 400).site(new Site(EVERY_DAY, 4, List.of())));
    int last = clock.nDays();
    assertTrue(clock.start(21) - clock.start(0) > 2 * (clock.start(last) - clock.start(last - 21)));
  }

  @Test
  void theClockKeepsTheOrderAndTheMeanWaitAndCanBeReadBack() {
    Study study = Clinics.run(Clinics.design(3, 300)).study();
    Fieldwork site = Fieldwork.onSiteClock(study, Knowledge.NONE);
    Fieldwork steady = new Fieldwork(study, Knowledge.NONE);
    assertFalse(site.clock.isSteady());
    assertEquals(
        StatUtils.mean(steady.waits(steady.startingTimes())),
        StatUtils.mean(site.waits(site.startingTimes())),
        1e-6);
    for (int j = 0; j < study.size(); j++) {
      assertEquals(steady.timing.time(j), site.clock.calendarTime(site.timing.time(j)), 1e-6);
      assertEquals(steady.givenDay(j), site.givenDay(j));
    }
  }

  /** The steps are events over exposure, so the expected hand-overs add up to those seen. */
  @Test
  void theRoughFitAccountsForEveryHandOver() {
    Fieldwork data =
        Fieldwork.onSiteClock(Clinics.run(Clinics.design(4, 300)).study(), Knowledge.NONE);
    RoughFit fit = new RoughFit(data);
    assertEquals((double) fit.handOvers().count(), StatUtils.sum(fit.expectedByDay()), 1e-6);
  }

  /** Standard errors are about 0.06 and 0.025, so each bound is a false alarm in 1 in 1,000. */
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.9})
  void theRoughFitFindsTheExponentAndTheIdle(double exponent) {
    Network large = ClusteredNetwork.generate(30_000, 12, 0.05, 1, new Monitor());
    var design =
        SimulationSettings.builder(5).n(2000).seeds(20).habits(new Habits(0.4, 0.5, exponent, 0));
    Study study = Simulation.run(large, design.build(), new Monitor()).study();
    RoughFit fit = new RoughFit(new Fieldwork(study, Knowledge.NONE));
    assertEquals(exponent, fit.exponent(), 0.2);
    assertEquals(0.4, fit.idle(), 0.085);
  }
}
