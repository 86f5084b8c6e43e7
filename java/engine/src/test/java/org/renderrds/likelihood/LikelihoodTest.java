package org.renderrds.likelihood;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.renderrds.likelihood.Studies.assertRefused;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;
import org.renderrds.simulate.Simulation;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;
import org.renderrds.waiting.Families;
import org.renderrds.waiting.WaitingTime;

class LikelihoodTest {
  private static final Pairs THREE = new Pairs(new int[] {1, 2, 5}, new int[] {2, 4, 7});
  private static final WaitingTime EXPONENTIAL = Families.named("exponential").with(0.5);

  @ParameterizedTest
  @CsvSource({
    "exponential, 0.5, 0, -7.585899733, -4.851339337, -13.790457495, -10.689069784",
    "gamma, 1.5, 0.8, -7.099099911, -3.961445220, -12.909250722, -9.324797471",
    "weibull, 0.7, 2, -8.794271400, -6.464823995, -15.515117171, -12.929366241",
    "lognormal, 0.2, 0.9, -8.816341773, -4.850930086, -14.818854076, -10.495273612",
    "power_law, 2, 0.5, -11.049871848, -6.765505982, -16.389283827, -11.724044468",
  })
  void workedExample(
      String name,
      double first,
      double second,
      double paperTree,
      double paperThree,
      double recruiterTree,
      double recruiterThree) {
    WaitingTime waiting = Families.named(name).with(first, second);
    Study study = Studies.example();
    assertEquals(paperTree, value(Likelihood.PAPER, study, Pairs.NONE, waiting), 1e-8);
    assertEquals(paperThree, value(Likelihood.PAPER, study, THREE, waiting), 1e-8);
    assertEquals(recruiterTree, value(Likelihood.RECRUITER, study, Pairs.NONE, waiting), 1e-8);
    assertEquals(recruiterThree, value(Likelihood.RECRUITER, study, THREE, waiting), 1e-8);
  }

  @ParameterizedTest
  @EnumSource(Likelihood.class)
  void equalsTheDenseFormula(Likelihood form) {
    Rng rng = new Rng(1);
    for (int trial = 0; trial < 40; trial++) {
      Study study = Studies.random(1 + rng.nextInt(25), 4, rng);
      Pairs ties = Studies.randomTies(study, rng.nextDouble(), rng);
      for (WaitingTime waiting : Studies.waitingTimes()) {
        double dense = new DenseLikelihood(study, waiting).value(form, ties);
        assertEquals(dense, value(form, study, ties, waiting), 1e-9);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "gamma, shape, 0.01, rate, 0.01",
    "gamma, shape, 0.5, rate, 0.5",
    "gamma, shape, 100, rate, 100",
    "lognormal, meanlog, 0, sdlog, 0.2",
    "power_law, alpha, 2, xmin, 0.5"
  })
  void tablesKeepTheirError(String name, String a, double first, String b, double second) {
    Simulation simulation = Studies.simulated(250, name, Map.of(a, first, b, second), 1);
    GraphLikelihood likelihood =
        new GraphLikelihood(
            Likelihood.PAPER,
            new Exposure(simulation.study()),
            simulation.hiddenTies(),
            new Monitor());
    WaitingTime waiting = Families.named(name).with(first, second);
    assertTrue(Double.isFinite(likelihood.exact(waiting)));
    assertEquals(likelihood.exact(waiting), likelihood.approximate(waiting), 250 * 2e-8);
  }

  @ParameterizedTest
  @EnumSource(Likelihood.class)
  void hazardsBeyondTheRangeOfDoublesStayInLogs(Likelihood form) {
    Study study = Studies.exact(new int[] {-1, 0}, new int[] {2, 1}, 3, new double[] {0, 1e-6});
    WaitingTime waiting = Families.named("gamma").with(100, 1);
    double expected = Math.log(2) + 99 * Math.log(1e-6) - 1e-6 - 359.134205369575;
    assertEquals(expected, value(form, study, Pairs.NONE, waiting), 1e-8);
  }

  @ParameterizedTest
  @EnumSource(Likelihood.class)
  void aWaitOfZeroHasTheMeanHazardUpToTheShortestWait(Likelihood form) {
    Study study = Studies.exact(new int[] {-1, 0}, new int[] {3, 1}, 3, new double[] {5, 5});
    double shortest = study.timing().orElseThrow().shortestWait();
    WaitingTime waiting = Families.named("weibull").with(0.5, 1);
    double expected = Math.log(3 * Math.sqrt(shortest) / shortest);
    assertEquals(expected, value(form, study, Pairs.NONE, waiting), 1e-10);
  }

  @ParameterizedTest
  @EnumSource(Likelihood.class)
  void aWaitBelowTheThresholdIsImpossible(Likelihood form) {
    WaitingTime waiting = Families.named("power_law").with(2, 0.8);
    assertEquals(Double.NEGATIVE_INFINITY, value(form, Studies.example(), Pairs.NONE, waiting));
  }

  @Test
  void badInputIsRefused() {
    Study untimed = new Study(new int[] {-1}, new int[] {1}, new int[] {1}, null);
    assertRefused("has none", () -> value(Likelihood.PAPER, untimed, Pairs.NONE, EXPONENTIAL));
    assertRefused("paper or recruiter", () -> Likelihood.named("exact"));
  }

  private static double value(Likelihood form, Study study, Pairs ties, WaitingTime waiting) {
    return form.logLikelihood(study, ties, waiting, new Monitor());
  }
}
