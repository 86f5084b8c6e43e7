package org.renderrds.posterior;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.core.Note;
import org.renderrds.estimate.Estimate;
import org.renderrds.estimate.Reconstruction;
import org.renderrds.simulate.ClusteredNetwork;
import org.renderrds.simulate.Habits;
import org.renderrds.simulate.Network;
import org.renderrds.simulate.Simulation;
import org.renderrds.simulate.SimulationSettings;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;
import org.renderrds.study.Timing;
import org.renderrds.waiting.Families;

@Tag("slow")
class PosteriorTest {
  private static final Network NETWORK = ClusteredNetwork.generate(2000, 8, 0.25, 1, new Monitor());

  /** The most log(upper / lower) for 120 respondents. A time scale shares the level's doubt. */
  private static final Map<String, Double> WIDEST = Map.of("rate", 1.2, "scale", 0.9);

  private static Simulation simulate(SimulationSettings.Builder design) {
    return Simulation.run(NETWORK, design.build(), new Monitor());
  }

  private static Reconstruction fit(Study study, PosteriorSettings settings) {
    return Posterior.run(study, Knowledge.NONE, settings, new Monitor());
  }

  private static Estimate estimate(Reconstruction fit, String name) {
    return fit.parameters().stream().filter(e -> e.name().equals(name)).findFirst().orElseThrow();
  }

  private static List<String> warnings(Reconstruction fit) {
    return fit.warnings().stream().map(Note::code).toList();
  }

  private static boolean holds(Pairs pairs, int j, int k) {
    return IntStream.range(0, pairs.size())
        .anyMatch(i -> pairs.first(i) == j && pairs.second(i) == k);
  }

  private static void assertCompatible(Study study, Pairs ties) {
    int[] used = new int[study.size()];
    for (int i = 0; i < ties.size(); i++) {
      assertFalse(study.isRecruitment(ties.first(i), ties.second(i)));
      assertTrue(++used[ties.first(i)] <= study.freeDegree(ties.first(i)));
      assertTrue(++used[ties.second(i)] <= study.freeDegree(ties.second(i)));
    }
    assertEquals(
        ties.size(),
        IntStream.range(0, ties.size())
            .map(i -> ties.first(i) * study.size() + ties.second(i))
            .distinct()
            .count());
  }

  /** An interval doubled in width misses the truth in about 1 study in 10,000. */
  @ParameterizedTest
  @ValueSource(strings = {"gamma", "exponential", "weibull", "lognormal", "power_law"})
  void eachDistributionIsRecoveredFromDates(String name) {
    SimulationSettings.Builder design =
        SimulationSettings.builder(2).n(120).distribution(name).roundToDays(true);
    Study study = simulate(design).study();
    Reconstruction fit =
        fit(study, Tiny.settings(Families.named(name), Map.of(), "local", 8000, 20));
    assertEquals(List.of(), warnings(fit));
    design
        .build()
        .parameters()
        .forEach(
            (parameter, truth) -> {
              Estimate found = estimate(fit, parameter);
              assertTrue(
                  2 * found.lower() - found.estimate() < truth
                      && truth < 2 * found.upper() - found.estimate(),
                  found + " against " + truth);
              double width = Math.log(found.upper() / found.lower());
              assertTrue(width < WIDEST.getOrDefault(parameter, 0.7), found + " is too wide");
            });
    assertCompatible(study, fit.inferred().pairs());
    assertEquals(20, fit.draws().size());
    assertEquals(estimate(fit, "hidden_ties").estimate(), fit.inferred().pairs().size());
    double listed = Arrays.stream(fit.pairs().probability()).sum();
    double byRespondent = Arrays.stream(fit.tiesInSample()).sum() / 2 - study.nRecruitments();
    assertEquals(1, listed / byRespondent, 0.08);
  }

  @Test
  void idleRecruitersAndNoisyDegreesAreFound() {
    Study study =
        simulate(
                SimulationSettings.builder(3)
                    .n(400)
                    .seeds(10)
                    .habits(new Habits(0.3, 0, 1, 0))
                    .degreeNoise(0.6))
            .study();
    Reconstruction fit = fit(study, Tiny.settings(Tiny.GAMMA, Map.of(), "local", 100, 0));
    assertEquals(0.3, estimate(fit, "idle_share").estimate(), 0.15);
    assertTrue(estimate(fit, "degree_exponent").estimate() < 0.8);
  }

  @Test
  void theResultDoesNotDependOnTheThreads() {
    Study study = simulate(SimulationSettings.builder(4).n(70).roundToDays(true)).study();
    Reconstruction one = fit(study, PosteriorSettings.of(Tiny.GAMMA, 7));
    Reconstruction three =
        fit(
            study,
            new PosteriorSettings(
                Tiny.GAMMA,
                Map.of(),
                "local",
                OptionalDouble.empty(),
                0.001,
                7,
                4,
                3,
                8000,
                OptionalInt.empty()));
    assertEquals(one.parameters(), three.parameters());
    assertArrayEquals(one.pairs().probability(), three.pairs().probability());
    assertArrayEquals(one.tiesInSample(), three.tiesInSample());
  }

  @Test
  void timesThatContradictThePriorDrawAWarning() {
    Network small = ClusteredNetwork.generate(220, 8, 0.1, 1, new Monitor());
    Study study =
        Simulation.run(small, SimulationSettings.builder(1).n(200).build(), new Monitor()).study();
    Reconstruction fit = fit(study, Tiny.settings(Tiny.GAMMA, Map.of(), "configuration", 8000, 0));
    assertEquals("times_against_prior", warnings(fit).get(0));
    PosteriorSettings brief = Tiny.settings(Tiny.GAMMA, Map.of(), "configuration", 30, 0);
    assertTrue(
        DistributionComparison.run(study, Knowledge.NONE, brief, new Monitor()).warnings().stream()
            .anyMatch(note -> note.code().equals("times_against_prior")));
  }

  /** The median of 1,000 graphs has an error of 4%, so 15% is a false alarm in 1 in 1,000. */
  @ParameterizedTest
  @ValueSource(strings = {"local", "configuration"})
  void theCountWithoutTimesIsThatOfAFitWithoutThem(String prior) {
    Study study = simulate(SimulationSettings.builder(7).n(450).seeds(8)).study();
    double stated =
        fit(study, Tiny.settings(Tiny.GAMMA, Map.of(), prior, 10, 0))
            .figures()
            .get(Reconstruction.UNTIMED_HIDDEN_TIES);
    Reconstruction untimed =
        fit(study.withoutTimes(), Tiny.settings(Tiny.GAMMA, Map.of(), prior, 250, 0));
    assertEquals(1, stated / estimate(untimed, "hidden_ties").estimate(), 0.15);
  }

  @Test
  void aShortRunSaysWhatToRaise() {
    Reconstruction fit = fit(Tiny.study(), Tiny.settings(Tiny.GAMMA, Map.of(), "local", 20, 10));
    assertEquals(List.of("not_converged"), warnings(fit));
    assertTrue(fit.warnings().get(0).message().contains("raise sweeps"));
  }

  @Test
  void fixedParametersStayFixedAndImpossibleOnesAreRefused() {
    Reconstruction fit =
        fit(
            Tiny.study(),
            Tiny.settings(Tiny.GAMMA, Map.of("shape", 2.0, "rate", 0.5), "local", 8000, 0));
    assertEquals(new Estimate("rate", 0.5, 0.5, 0.5), estimate(fit, "rate"));
    assertFalse(fit.trace().quantities().contains("rate"));
    PosteriorSettings tooLate =
        Tiny.settings(Families.named("power_law"), Map.of("xmin", 1.0), "local", 100, 0);
    assertThrows(InputException.class, () -> fit(Tiny.study(), tooLate));
  }

  @Test
  void knownPairsAreRespected() {
    Knowledge known =
        new Knowledge(OptionalDouble.empty(), List.of(), Tiny.pairs(2, 5), Tiny.pairs(1, 2));
    Reconstruction fit =
        Posterior.run(
            Tiny.study(),
            known,
            Tiny.settings(Tiny.GAMMA, Map.of(), "uniform", 250, 100),
            new Monitor());
    for (Pairs draw : fit.draws()) {
      assertTrue(holds(draw, 2, 5) && !holds(draw, 1, 2));
      assertCompatible(Tiny.study(), draw);
    }
    assertFalse(holds(fit.pairs().pairs(), 2, 5) || holds(fit.pairs().pairs(), 1, 2));
    assertTrue(holds(fit.pairs().pairs(), 2, 4));
  }

  /** 1,000 graphs give a standard error of 0.01, so 0.045 is a false alarm in 1 in 1,000. */
  @Test
  void withoutTimesTheUniformPriorCountsCompatibleGraphs() {
    Study study = Tiny.study(null);
    List<List<int[]>> graphs = Tiny.graphs(study);
    Reconstruction fit = fit(study, Tiny.settings(Tiny.GAMMA, Map.of(), "uniform", 8000, 0));
    assertEquals(List.of("hidden_ties"), fit.parameters().stream().map(Estimate::name).toList());
    Pairs pairs = fit.pairs().pairs();
    assertEquals(16, pairs.size());
    for (int i = 0; i < pairs.size(); i++) {
      int j = pairs.first(i);
      int k = pairs.second(i);
      double share =
          graphs.stream().filter(g -> Tiny.holds(g, j, k)).count() / (double) graphs.size();
      assertEquals(share, fit.pairs().probability()[i], 0.045);
    }
  }

  @Test
  void studiesWithNothingToInferEndWithAResult() {
    Study alone =
        new Study(
            new int[] {-1}, new int[] {5}, new int[] {3}, Timing.exact(new double[1], Double.NaN));
    Study full =
        new Study(
            new int[] {-1, 0, 1},
            new int[] {1, 2, 1},
            new int[] {3, 3, 3},
            Timing.exact(new double[] {0, 1, 3}, Double.NaN));
    for (Study study : List.of(alone, full)) {
      Reconstruction fit = fit(study, PosteriorSettings.of(Tiny.GAMMA, 1));
      assertEquals(new Estimate("hidden_ties", 0, 0, 0), estimate(fit, "hidden_ties"));
      assertEquals(0, fit.pairs().pairs().size());
    }
    Study seeds =
        new Study(
            new int[] {-1, -1},
            new int[] {9, 9},
            new int[] {3, 3},
            Timing.exact(new double[] {0, 1}, Double.NaN));
    Reconstruction fit = fit(seeds, PosteriorSettings.of(Tiny.GAMMA, 1));
    assertEquals(List.of("times_uninformative"), warnings(fit));
    assertEquals(estimate(fit, "hidden_ties").estimate(), fit.inferred().pairs().size());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 100})
  void extremeShapesAreFitted(double shape) {
    Study study =
        simulate(
                SimulationSettings.builder(5)
                    .n(60)
                    .parameters(Map.of("shape", shape, "rate", shape)))
            .study();
    Reconstruction fit = fit(study, Tiny.settings(Tiny.GAMMA, Map.of(), "local", 250, 5));
    assertEquals(0, Math.log(estimate(fit, "shape").estimate() / shape), 1.5);
    assertTrue(Arrays.stream(fit.pairs().probability()).allMatch(p -> p > 0 && p <= 1));
    assertEquals(shape < 1, warnings(fit).contains("instant_recruits"));
  }

  @Test
  void cancellingStopsTheRun() {
    Monitor monitor = new Monitor();
    monitor.cancel();
    assertThrows(
        CancellationException.class,
        () ->
            Posterior.run(
                Tiny.study(), Knowledge.NONE, PosteriorSettings.of(Tiny.GAMMA, 1), monitor));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lognormal", "power_law"})
  void theComparisonPutsTheTrueDistributionFirst(String name) {
    Study study =
        simulate(SimulationSettings.builder(6).n(250).distribution(name).roundToDays(true)).study();
    List<DistributionComparison.Row> rows =
        DistributionComparison.run(
                study,
                Knowledge.NONE,
                Tiny.settings(Tiny.GAMMA, Map.of(), "local", 50, 0),
                new Monitor())
            .rows();
    assertEquals(name, rows.get(0).distribution());
    assertEquals(1, rows.stream().mapToDouble(DistributionComparison.Row::weight).sum(), 1e-12);
  }
}
