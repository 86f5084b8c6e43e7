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
