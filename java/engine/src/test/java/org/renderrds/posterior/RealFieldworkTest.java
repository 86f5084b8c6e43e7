package org.renderrds.posterior;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.renderrds.Clinics;
import org.renderrds.core.Monitor;
import org.renderrds.estimate.Check;
import org.renderrds.estimate.Reconstruction;
import org.renderrds.simulate.Habits;
import org.renderrds.simulate.SimulationSettings;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Study;
import org.renderrds.waiting.Families;

/** The default method on studies that are not the paper's process, and its checks of the model. */
@Tag("slow")
class RealFieldworkTest {
  private static Reconstruction fit(Study study, String family, int sweeps) {
    PosteriorSettings settings =
        Tiny.settings(Families.named(family), Map.of(), "local", sweeps, 0);
    return Posterior.run(study, Knowledge.NONE, settings, new Monitor());
  }

  private static double estimate(Reconstruction fit, String name) {
    return fit.parameters().stream()
        .filter(e -> e.name().equals(name))
        .findFirst()
        .orElseThrow()
        .estimate();
  }

  private static Set<String> failed(Reconstruction fit) {
    return fit.checks().stream()
        .filter(row -> !row.passed())
        .map(Check::name)
        .collect(Collectors.toSet());
  }

  /** Each bound is over three standard errors: a false alarm in about 1 in 200 in all. */
  @Test
  void aSitesHabitsAreLearntAndItsTimesLeaveTheCountAlone() {
    Study study = Clinics.run(Clinics.design(1, 400)).study();
    Reconstruction fit = fit(study, "gamma", 100);
    assertEquals(Clinics.HABITS.idle(), estimate(fit, "idle_share"), 0.14);
    assertEquals(Clinics.HABITS.together(), estimate(fit, "together_share"), 0.14);
    assertTrue(estimate(fit, "degree_exponent") < 0.45);
    assertEquals(0, estimate(fit, "level"), 0.02);
    assertEquals(Map.of(), fit.figures());
    assertTrue(Collections.disjoint(failed(fit), Set.of("siblings", "recruits", "enrolment")));
  }

  @Test
  void thePapersProcessIsASpecialCaseAndPassesEveryCheck() {
    Study study = Clinics.run(SimulationSettings.builder(2).n(300).roundToDays(true)).study();
    Reconstruction fit = fit(study, "gamma", 100);
    assertTrue(estimate(fit, "together_share") < 0.05 && estimate(fit, "idle_share") < 0.08);
    assertTrue(estimate(fit, "degree_exponent") > 0.8);
    assertEquals(
        List.of("siblings", "recruits", "waits", "enrolment"),
        fit.checks().stream().map(Check::name).distinct().toList());
    assertEquals(Set.of(), failed(fit));
    double enrolled =
        fit.checks().stream()
            .filter(row -> row.name().equals("enrolment"))
            .mapToDouble(Check::observed)
            .sum();
    assertEquals(study.nRecruitments(), enrolled);
  }

  @Test
  void aWrongDistributionFailsTheCheckOfWaitsAndSaysWhatItTouches() {
    var regular =
        SimulationSettings.builder(3).n(200).parameters(Map.of("shape", 12.0, "rate", 1.0));
    Reconstruction fit = fit(Clinics.run(regular).study(), "exponential", 60);
    assertTrue(failed(fit).contains("waits"));
    assertTrue(
        fit.warnings().stream()
            .filter(note -> note.code().equals("check_failed"))
            .anyMatch(note -> note.message().contains("touches the waiting-time parameters")));
  }

  /** Two coupons were given out, where the table claims five. */
  @Test
  void aWrongNumberOfCouponsFailsTheCheckOfRecruits() {
    Study study = Clinics.run(SimulationSettings.builder(4).n(300).coupons(2)).study();
    int n = study.size();
    Study overstated =
        new Study(
            IntStream.range(0, n).map(study::recruiter).toArray(),
            IntStream.range(0, n).map(study::degree).toArray(),
            IntStream.range(0, n).map(j -> 5).toArray(),
            study.timing().orElseThrow());
    assertTrue(failed(fit(overstated, "gamma", 60)).contains("recruits"));
  }

  /** The level is measured from the prior's median. */
  @Test
  void datesThatHideMostWaitsLeaveTheCountAloneAndWarn() {
    var hasty =
        SimulationSettings.builder(5)
            .n(200)
            .parameters(Map.of("shape", 1.0, "rate", 0.4))
            .habits(new Habits(0.3, 0, 1, 0))
            .degreeNoise(0.4)
            .roundToDays(true);
    Study study = Clinics.run(hasty).study();
    Reconstruction fit = fit(study, "gamma", 100);
    assertTrue(fit.warnings().stream().anyMatch(note -> note.code().equals("times_coarse")));
    assertEquals(0, estimate(fit, "level"), 0.02);
    assertEquals(Map.of(), fit.figures());
  }

  @Test
  void aStudyWithoutTimesHasNoChecks() {
    assertEquals(List.of(), fit(Tiny.study().withoutTimes(), "gamma", 20).checks());
  }
}
