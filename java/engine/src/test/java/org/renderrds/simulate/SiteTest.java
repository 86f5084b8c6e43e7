package org.renderrds.simulate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.renderrds.simulate.Fixtures.complete;
import static org.renderrds.simulate.Fixtures.numbers;
import static org.renderrds.simulate.Fixtures.run;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.renderrds.Clinics;
import org.renderrds.core.Monitor;
import org.renderrds.likelihood.Studies;
import org.renderrds.operation.Language;
import org.renderrds.operation.Operation;
import org.renderrds.study.Study;

/** Hand-overs and the site. Each statistical check has a false alarm in about 1 in 10,000. */
class SiteTest {
  @Test
  void nobodyIsSeenOnAClosedDayOrBeyondTheCapacity() {
    Study study = Clinics.run(Clinics.design(1, 400)).study();
    Map<Integer, Integer> seen = new HashMap<>();
    for (int j = 0; j < study.size(); j++) {
      seen.merge((int) study.timing().orElseThrow().earliest(j), 1, Integer::sum);
    }
    assertEquals(400, study.size());
    assertEquals(8, Collections.max(seen.values()));
    assertTrue(seen.keySet().stream().allMatch(day -> day % 7 < 5 && (day < 28 || day > 41)));
    assertTrue(seen.containsKey(42));
  }

  @Test
  void aGroupLargerThanTheCapacityComesOverSeveralDays() {
    var design =
        SimulationSettings.builder(1)
            .n(7)
            .seeds(1)
            .coupons(6)
            .habits(new Habits(1, 1, 1, 0))
            .site(new Site(Clinics.WEEKDAYS, 2, List.of()));
    double[] time = numbers(run(complete(10), design).table(), "time");
    assertEquals(3, Arrays.stream(time).skip(1).map(Math::floor).distinct().count());
  }

  @Test
  void togetherIsTheChanceThatAHandOverPassesAllCoupons() {
    int runs = 2000;
    double nTogether = 0;
    Network network = complete(6);
    for (int seed = 0; seed < runs; seed++) {
      var design = SimulationSettings.builder(seed).n(4).seeds(1).habits(new Habits(1, 0.7, 1, 0));
      double[] time = numbers(run(network, design).table(), "time");
      nTogether += time[1] == time[3] ? 1 : 0;
    }
    assertEquals(0.7, nTogether / runs, 3.9 * Math.sqrt(0.21 / runs));
  }

  /**
   * With k of N in, each has N - k open contacts, and a gap has rate λ k (N - k)^e (N - 1)^(1 - e).
   */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.4})
  void speedFollowsTheOpenContactsToTheExponent(double exponent) {
    Network network = complete(12);
    DoubleStream.Builder scaled = DoubleStream.builder();
    for (int seed = 0; seed < 150; seed++) {
      var design = SimulationSettings.builder(seed).n(12).seeds(1).coupons(12);
      design.distribution("exponential").parameters(Map.of("rate", 0.7));
      double[] time =
          numbers(run(network, design.habits(new Habits(0, 0, exponent, 0))).table(), "time");
      for (int k = 1; k < 12; k++) {
        scaled.add((time[k] - time[k - 1]) * 0.7 * k * 11 * Math.pow((12 - k) / 11.0, exponent));
      }
    }
    double p =
        new KolmogorovSmirnovTest()
            .kolmogorovSmirnovTest(new ExponentialDistribution(1), scaled.build().toArray());
    assertTrue(p > 1e-4, "p = " + p);
  }

  @Test
  void lateSeedsFillAStudyThatWouldDieOut() {
    var design = SimulationSettings.builder(1).n(60).seeds(2).habits(new Habits(1, 0, 1, 0));
    assertTrue(Clinics.run(design).diedOut());
    Study study = Clinics.run(design.lateSeeds(true)).study();
    assertEquals(60, study.size());
    assertTrue(study.nSeeds() >= 15);
  }

  @Test
  void aCouponThatNeverComesBackIsSpent() {
    var design = SimulationSettings.builder(1).n(10).seeds(2).habits(new Habits(0, 0, 1, 1));
    assertEquals(2, run(complete(20), design).study().size());
  }

  @Test
  void coarseHeapingGrowsWithTheDegree() {
    assertEquals(
        List.of(7, 10, 25, 30, 70, 100, 250),
        DoubleStream.of(7, 8, 24, 26, 74, 80, 240).mapToObj(Heaping.COARSE::rounded).toList());
  }

  @Test
  void impossibleSettingsAreRefusedByName() {
    Map<String, Object> bad =
        Map.of(
            "idle", 30,
            "together", -1,
            "degree_exponent", 2,
            "open_days", List.of(0, 1.5),
            "daily_capacity", 0,
            "closures", List.of(9, 3));
    bad.forEach(
        (option, value) ->
            Studies.assertRefused(
                option,
                () -> Operation.SIMULATE.run(Map.of(option, value), Language.JAVA, new Monitor())));
  }
}
