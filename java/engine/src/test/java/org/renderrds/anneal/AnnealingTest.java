package org.renderrds.anneal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.renderrds.anneal.Enumeration.UNEVEN_PRIOR;
import static org.renderrds.anneal.Enumeration.listed;
import static org.renderrds.likelihood.Studies.assertRefused;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.renderrds.core.Monitor;
import org.renderrds.core.Note;
import org.renderrds.core.Rng;
import org.renderrds.core.Workers;
import org.renderrds.estimate.Reconstruction;
import org.renderrds.likelihood.DenseLikelihood;
import org.renderrds.likelihood.Exposure;
import org.renderrds.likelihood.Likelihood;
import org.renderrds.likelihood.ParameterFit;
import org.renderrds.likelihood.Studies;
import org.renderrds.prior.IndependentOdds;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;
import org.renderrds.waiting.Families;
import org.renderrds.waiting.Family;

class AnnealingTest {
  private static final Family GAMMA = Families.named("gamma");
  private static final IndependentOdds UNIFORM = (j, k) -> 0;
  private static final Map<String, Double> VALUES = Map.of("shape", 1.5, "rate", 0.8);

  @ParameterizedTest
  @CsvSource({"PAPER, GEOMETRIC", "RECRUITER, GEOMETRIC", "PAPER, LINEAR", "PAPER, LOGARITHMIC"})
  void findsTheBestGraph(Likelihood form, Cooling cooling) {
    Rng rng = new Rng(2);
    for (int trial = 0; trial < 12; trial++) {
      Enumeration all = Enumeration.withRandomKnowledge(Studies.random(8, 3, rng), rng);
      IndependentOdds prior = trial % 2 == 0 ? UNIFORM : UNEVEN_PRIOR;
      DenseLikelihood dense = new DenseLikelihood(all.study(), GAMMA.with(1.5, 0.8));
      double best =
          all.graphs().stream()
              .mapToDouble(ties -> all.objective(dense, form, prior, ties))
              .max()
              .orElseThrow();
      AnnealSettings settings =
          new AnnealSettings(
              GAMMA,
              VALUES,
              Map.of(),
              form,
              OptionalInt.of(4),
              OptionalLong.empty(),
              cooling,
              trial);
      Reconstruction found =
          Annealing.run(all.study(), all.knowledge(), prior, settings, Workers.alone());
      List<Integer> ties = listed(found.inferred().pairs());
      assertTrue(all.isCompatible(ties));
      assertEquals(best, all.objective(dense, form, prior, ties), 1e-6);
      assertEquals(best, objective(found), 1e-6);
      assertEquals(all.hidden(ties).size(), found.parameters().get(2).estimate());
    }
  }

  @ParameterizedTest
  @EnumSource(Likelihood.class)
  void findsTheBestGraphAndRateTogether(Likelihood form) {
    Study study = Studies.example();
    Family family = Families.named("exponential");
    Enumeration all = new Enumeration(study, Knowledge.NONE);
    // l(rate) = c + 6 log(rate) - rate · X, so two values give X and the maximum.
    DenseLikelihood atOne = new DenseLikelihood(study, family.with(1));
    DenseLikelihood atTwo = new DenseLikelihood(study, family.with(2));
    double best = Double.NEGATIVE_INFINITY;
    for (List<Integer> ties : all.graphs()) {
      double one = atOne.value(form, all.hidden(ties));
      double exposure = one - atTwo.value(form, all.hidden(ties)) + 6 * Math.log(2);
      best = Math.max(best, one + exposure + 6 * Math.log(6 / exposure) - 6);
    }
    assertEquals(best, objective(run(study, settings(family, form, 16))), 1e-6);
  }

  @ParameterizedTest
  @CsvSource({
    "gamma, shape, 0.01, rate, 0.01",
    "gamma, shape, 100, rate, 100",
    "weibull, shape, 0.7, scale, 2",
    "lognormal, meanlog, 0, sdlog, 1",
    "power_law, alpha, 2, xmin, 0.5"
  })
  void theResultAgreesWithItself(String name, String a, double first, String b, double second) {
    Study study = Studies.simulated(50, name, Map.of(a, first, b, second), 1).study();
    Family family = Families.named(name);
    for (Likelihood form : Likelihood.values()) {
      Reconstruction found = run(study, settings(family, form, 6));
      Pairs ties = found.inferred().pairs();
      ParameterFit refit =
          ParameterFit.estimate(form, study, ties, family, Map.of(), new Monitor());
      assertEquals(refit.logLikelihood(), objective(found), 1e-4);
      assertTrue(objective(found) > found.figures().get(Annealing.BARE_OBJECTIVE));
      double[] trace = found.trace().values()[0][0];
      assertEquals(6, trace.length);
      for (int i = 1; i < trace.length; i++) {
        assertTrue(trace[i] >= trace[i - 1] - 1e-6);
      }
      assertEquals(
          2.0 * (ties.size() + study.nRecruitments()), Arrays.stream(found.tiesInSample()).sum());
    }
  }

  @Test
  void aSeedRepeatsARunOnAnyNumberOfThreads() {
    Study study = Studies.simulated(60, "gamma", Map.of(), 1).study();
    Reconstruction first = run(study, AnnealSettings.defaults(GAMMA, 7));
    Reconstruction again =
        Annealing.run(
            study,
            Knowledge.NONE,
            UNIFORM,
            AnnealSettings.defaults(GAMMA, 7),
            new Workers(3, new Monitor()));
    Reconstruction other = run(study, AnnealSettings.defaults(GAMMA, 8));
    assertEquals(listed(first.inferred().pairs()), listed(again.inferred().pairs()));
    assertArrayEquals(first.trace().values(), again.trace().values());
    assertNotEquals(listed(first.inferred().pairs()), listed(other.inferred().pairs()));
    assertEquals(List.of(), first.warnings());
  }

  @Test
  void theFirstGraphStepUsesTheInitialValues() {
    Study study = Studies.simulated(60, "gamma", VALUES, 1).study();
    Reconstruction slow =
        run(study, settings(Map.of(), Map.of("shape", 1.0, "rate", 1e-6), 1, 4000));
    Reconstruction fast =
        run(study, settings(Map.of(), Map.of("shape", 1.0, "rate", 1e3), 1, 4000));
    assertTrue(fast.inferred().pairs().size() > 2 * slow.inferred().pairs().size());
  }

  @Test
  void aShortRunSaysSo() {
    Study study = Studies.simulated(60, "gamma", VALUES, 1).study();
    Reconstruction found = run(study, settings(Map.of(), Map.of(), 12, 12));
    assertEquals(List.of("anneal_unfinished"), found.warnings().stream().map(Note::code).toList());
  }

  @ParameterizedTest
  @CsvSource({"4000, 16", "6, 32"})
  void aRunOfNoGivenLengthGoesOnWhileItRises(long steps, int iterations) {
    Study study = Studies.simulated(60, "gamma", VALUES, 1).study();
    AnnealSettings settings =
        new AnnealSettings(
            GAMMA,
            VALUES,
            Map.of(),
            Likelihood.PAPER,
            OptionalInt.empty(),
            OptionalLong.of(steps),
            Cooling.GEOMETRIC,
            1);
    assertEquals(iterations, run(study, settings).trace().values()[0][0].length);
  }

  @Test
  void aStudyWithoutLegalMovesEndsAtOnce() {
    Study study =
        Studies.exact(new int[] {-1, 0, 1}, new int[] {1, 2, 5}, 3, new double[] {0, 1, 3});
    Reconstruction found =
        run(study, settings(Map.of("shape", 1.0), Map.of(), 100, Long.MAX_VALUE));
    assertEquals(0, found.inferred().pairs().size());
    assertEquals(2.0 / 3, found.parameters().get(1).estimate(), 1e-4);
  }

  @Test
  void seedsAloneNeedFixedParameters() {
    Study one = Studies.exact(new int[] {-1}, new int[] {3}, 3, new double[] {0});
    Study seeds =
        Studies.exact(new int[] {-1, -1, -1}, new int[] {1, 1, 0}, 3, new double[] {0, 1, 2});
    assertRefused("no wait", () -> run(one, AnnealSettings.defaults(GAMMA, 1)));
    assertRefused("no wait", () -> run(seeds, AnnealSettings.defaults(GAMMA, 1)));
    assertEquals(0, objective(run(one, settings(VALUES, Map.of(), 2, 100))));
    assertEquals(1, run(seeds, settings(VALUES, Map.of(), 2, 100)).inferred().pairs().size());
  }

  @Test
  void cancellingStopsAnEndlessRun() {
    Monitor monitor = new Monitor();
    IndependentOdds cancelsWhenUsed =
        (j, k) -> {
          monitor.cancel();
          return 0;
        };
    AnnealSettings endless = settings(VALUES, Map.of(), 1, Long.MAX_VALUE);
    assertThrows(
        CancellationException.class,
        () ->
            Annealing.run(
                Studies.example(),
                Knowledge.NONE,
                cancelsWhenUsed,
                endless,
                new Workers(2, monitor)));
  }

  @Test
  void badInputIsRefused() {
    Study untimed = new Study(new int[] {-1, 0}, new int[] {2, 2}, new int[] {1, 1}, null);
    Exposure large = new Exposure(Studies.random(1000, 3, new Rng(1)));
    assertRefused("\"posterior\"", () -> run(untimed, AnnealSettings.defaults(GAMMA, 1)));
    assertRefused("-Xmx", () -> GraphStep.checkMemory(large, Likelihood.PAPER, 4 << 20));
    assertRefused("iterations", () -> settings(Map.of(), Map.of(), 0, 1));
    assertRefused("anneal_steps", () -> settings(Map.of(), Map.of(), 1, 0));
    assertRefused("holds rate fixed", () -> settings(VALUES, Map.of("rate", 2.0), 1, 1));
    assertRefused("geometric, linear", () -> Cooling.named("fast"));
  }

  @ParameterizedTest
  @EnumSource(Cooling.class)
  void coolingFallsFromTheFirstTemperatureToTheLast(Cooling cooling) {
    assertEquals(2, cooling.temperature(2, 0.01, 0), 1e-12);
    assertTrue(cooling.temperature(2, 0.01, 0.3) > cooling.temperature(2, 0.01, 0.6));
    assertEquals(0.01, cooling.temperature(2, 0.01, 1), 1e-12);
  }

  private static AnnealSettings settings(Family family, Likelihood form, int iterations) {
    return new AnnealSettings(
        family,
        Map.of(),
        Map.of(),
        form,
        OptionalInt.of(iterations),
        OptionalLong.empty(),
        Cooling.GEOMETRIC,
        1);
  }

  private static AnnealSettings settings(
      Map<String, Double> fixed, Map<String, Double> initial, int iterations, long steps) {
    return new AnnealSettings(
        GAMMA,
        fixed,
        initial,
        Likelihood.PAPER,
        OptionalInt.of(iterations),
        OptionalLong.of(steps),
        Cooling.GEOMETRIC,
        1);
  }

  private static Reconstruction run(Study study, AnnealSettings settings) {
    return Annealing.run(study, Knowledge.NONE, UNIFORM, settings, Workers.alone());
  }

  private static double objective(Reconstruction found) {
    return found.figures().get(Reconstruction.OBJECTIVE);
  }
}
