package org.renderrds.likelihood;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.renderrds.likelihood.Studies.assertRefused;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.renderrds.core.Monitor;
import org.renderrds.core.Note;
import org.renderrds.estimate.Estimate;
import org.renderrds.simulate.Simulation;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;
import org.renderrds.study.Timing;
import org.renderrds.waiting.Families;
import org.renderrds.waiting.Family;

class ParameterFitTest {
  /** The example's ties are exposed for this long in all: Σ X_j at a rate of 1. */
  private static final double EXAMPLE_EXPOSURE = 2.9 + 8.1 + 8.1 + 3.4 + 5.7 + 2.4 + 0.8;

  @ParameterizedTest
  @EnumSource(Likelihood.class)
  void theExponentialHasAClosedForm(Likelihood form) {
    Estimate rate = fit(form, Studies.example(), "exponential", Map.of()).parameters().get(0);
    double expected = 6 / EXAMPLE_EXPOSURE;
    assertEquals(expected, rate.estimate(), 1e-6);
    assertEquals(expected * Math.exp(-1.959964 / Math.sqrt(6)), rate.lower(), 1e-5);
    assertEquals(expected * Math.exp(1.959964 / Math.sqrt(6)), rate.upper(), 1e-5);
  }

  @Test
  void aFixedValueStaysAndHasNoInterval() {
    List<Estimate> found =
        fit(Likelihood.PAPER, Studies.example(), "gamma", Map.of("shape", 1.0)).parameters();
    assertEquals(new Estimate("shape", 1, Double.NaN, Double.NaN), found.get(0));
    assertEquals(6 / EXAMPLE_EXPOSURE, found.get(1).estimate(), 1e-6);
  }

  @ParameterizedTest
  @EnumSource(Likelihood.class)
  void theThresholdIsTheShortestWait(Likelihood form) {
    Estimate xmin = fit(form, Studies.example(), "power_law", Map.of()).parameters().get(1);
    assertEquals(0.7, xmin.estimate());
    assertEquals(0.7, xmin.upper());
    assertTrue(xmin.lower() > 0 && xmin.lower() < 0.7);
  }

  @ParameterizedTest
  @CsvSource({"gamma", "weibull", "lognormal"})
  void noNearbyValueIsLikelier(String name) {
    Simulation simulation = Studies.simulated(200, name, Map.of(), 3);
    Family family = Families.named(name);
    for (Likelihood form : Likelihood.values()) {
      ParameterFit fit = fit(form, simulation, name);
      for (int direction = 0; direction < 8; direction++) {
        double first = fit.parameters().get(0).estimate() * (1 + 1e-3 * Math.cos(direction));
        double second = fit.parameters().get(1).estimate() * (1 + 1e-3 * Math.sin(direction));
        double nearby =
            form.logLikelihood(
                simulation.study(),
                simulation.hiddenTies(),
                family.with(first, second),
                new Monitor());
        assertTrue(nearby < fit.logLikelihood());
      }
    }
  }

  /** Small studies are where the paper's form has two peaks. */
  @Test
  void thePapersMaximumIsNoLowerThanAtTheRecruiterEstimate() {
    for (int seed = 0; seed < 60; seed++) {
      Simulation simulation = Studies.simulated(20, "gamma", Map.of("shape", 0.5), seed);
      double[] values =
          fit(Likelihood.RECRUITER, simulation, "gamma").parameters().stream()
              .mapToDouble(Estimate::estimate)
              .toArray();
      double there =
          Likelihood.PAPER.logLikelihood(
              simulation.study(),
              simulation.hiddenTies(),
              Families.named("gamma").with(values),
              new Monitor());
      assertTrue(fit(Likelihood.PAPER, simulation, "gamma").logLikelihood() > there - 1e-6);
    }
  }

  /** Of 40 true 95% intervals, fewer than 32 hold the truth with chance 1.3e-4; 0.2% in all. */
  @ParameterizedTest
  @CsvSource({
    "gamma, shape, 0.1, rate, 0.1",
    "gamma, shape, 1.5, rate, 1.5",
    "gamma, shape, 100, rate, 100",
    "weibull, shape, 0.7, scale, 2000",
    "lognormal, meanlog, -3, sdlog, 0.9",
    "power_law, alpha, 2, xmin, 0.5"
  })
  void intervalsHoldTheTruth(String name, String a, double first, String b, double second) {
    Map<String, Double> truth = Map.of(a, first, b, second);
    int[] held = new int[2];
    for (int seed = 0; seed < 40; seed++) {
      ParameterFit fit = fit(Likelihood.RECRUITER, Studies.simulated(100, name, truth, seed), name);
      for (int p = 0; p < 2; p++) {
        Estimate estimate = fit.parameters().get(p);
        double value = truth.get(estimate.name());
        held[p] += estimate.lower() <= value && value <= estimate.upper() ? 1 : 0;
      }
    }
    assertTrue(held[0] >= 32 && held[1] >= 32, held[0] + " and " + held[1] + " of 40");
  }

  @Test
  void waitsOfZeroStillGiveEstimatesAndAWarning() {
    Study study =
        Studies.exact(
            new int[] {-1, 0, 0, 1, 2}, new int[] {4, 4, 4, 4, 4}, 3, new double[] {0, 1, 3, 3, 3});
    for (Family family : Families.all()) {
      ParameterFit fit = fit(Likelihood.RECRUITER, study, family.name(), Map.of());
      assertTrue(Double.isFinite(fit.logLikelihood()), family.name());
      assertTrue(codes(fit).contains("zero_waits"));
    }
  }

  @Test
  void oneWaitCannotDetermineAShape() {
    Study study = Studies.exact(new int[] {-1, 0}, new int[] {1, 1}, 3, new double[] {0, 2});
    for (String name : List.of("gamma", "weibull", "lognormal", "power_law")) {
      ParameterFit fit = fit(Likelihood.PAPER, study, name, Map.of());
      assertEquals(List.of("parameters_undetermined"), codes(fit), name);
      assertTrue(fit.parameters().stream().allMatch(p -> Double.isNaN(p.lower())));
    }
  }

  @Test
  void roundedTimesGetAWarning() {
    Timing days =
        new Timing(
            new double[] {0.5, 2.5},
            new double[] {0, 2},
            new double[] {1, 3},
            Double.NaN,
            Double.POSITIVE_INFINITY);
    Study study = new Study(new int[] {-1, 0}, new int[] {3, 1}, new int[] {3, 3}, days);
    ParameterFit fit = fit(Likelihood.PAPER, study, "exponential", Map.of());
    assertEquals(List.of("times_as_points"), codes(fit));
  }

  @Test
  void hopelessFitsAreRefused() {
    Study seeds = Studies.exact(new int[] {-1, -1}, new int[] {2, 2}, 3, new double[] {0, 1});
    assertRefused("no wait", () -> fit(Likelihood.PAPER, seeds, "gamma", Map.of()));
    assertRefused(
        "one recruitment took 0.7",
        () -> fit(Likelihood.RECRUITER, Studies.example(), "power_law", Map.of("xmin", 1.0)));
  }

  private static ParameterFit fit(
      Likelihood form, Study study, String name, Map<String, Double> fixed) {
    return ParameterFit.estimate(
        form, study, Pairs.NONE, Families.named(name), fixed, new Monitor());
  }

  private static ParameterFit fit(Likelihood form, Simulation simulation, String name) {
    return ParameterFit.estimate(
        form,
        simulation.study(),
        simulation.hiddenTies(),
        Families.named(name),
        Map.of(),
        new Monitor());
  }

  private static List<String> codes(ParameterFit fit) {
    return fit.warnings().stream().map(Note::code).toList();
  }
}
