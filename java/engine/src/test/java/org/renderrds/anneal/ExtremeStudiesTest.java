package org.renderrds.anneal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.renderrds.core.Rng;
import org.renderrds.core.Workers;
import org.renderrds.estimate.Reconstruction;
import org.renderrds.likelihood.Likelihood;
import org.renderrds.likelihood.Studies;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Study;
import org.renderrds.study.Timing;
import org.renderrds.waiting.Families;
import org.renderrds.waiting.Family;

/** The time limits catch a search that never ends; they do not measure speed. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ExtremeStudiesTest {
  private static final double[] UNITS = {1, 1e-9, 1e9, 1e-200, 1e200};

  @Test
  void equalTimesAndExtremeUnitsGiveAFiniteResult() {
    Rng rng = new Rng(5);
    for (int trial = 0; trial < 150; trial++) {
      Study study = withExtremeTimes(Studies.random(2 + rng.nextInt(10), 3, rng), rng);
      Family family = Families.all().get(trial % Families.all().size());
      Likelihood form = trial % 2 == 0 ? Likelihood.PAPER : Likelihood.RECRUITER;
      Reconstruction found = run(study, family, form, Map.of());
      double objective = found.figures().get(Reconstruction.OBJECTIVE);
      assertTrue(Double.isFinite(objective), "trial " + trial);
      assertTrue(objective > found.figures().get(Annealing.BARE_OBJECTIVE) - 0.1, "trial " + trial);
      assertTrue(
          new Enumeration(study, Knowledge.NONE)
              .isCompatible(Enumeration.listed(found.inferred().pairs())));
    }
  }

  @Test
  void absurdInitialValuesAreLeftBehind() {
    Study study = Studies.simulated(40, "gamma", Map.of(), 1).study();
    Reconstruction found =
        run(study, Families.named("gamma"), Likelihood.RECRUITER, Map.of("rate", 1e-300));
    assertEquals(-1, Math.log10(found.parameters().get(1).estimate()), 1.5);
  }

  private static Study withExtremeTimes(Study study, Rng rng) {
    int n = study.size();
    double unit = UNITS[rng.nextInt(UNITS.length)];
    int pattern = rng.nextInt(4);
    double[] time = new double[n];
    time[0] = rng.nextInt(3) == 0 ? 1.7e9 : 0;
    for (int k = 1; k < n; k++) {
      double[] gaps = {0, 1, rng.nextInt(2), rng.nextGamma(0.02)};
      time[k] = time[k - 1] + unit * gaps[pattern];
    }
    return new Study(
        IntStream.range(0, n).map(study::recruiter).toArray(),
        IntStream.range(0, n).map(study::degree).toArray(),
        IntStream.range(0, n).map(study::coupons).toArray(),
        Timing.exact(time, Double.NaN));
  }

  private static Reconstruction run(
      Study study, Family family, Likelihood form, Map<String, Double> initial) {
    AnnealSettings settings =
        new AnnealSettings(
            family,
            Map.of(),
            initial,
            form,
            OptionalInt.of(3),
            OptionalLong.of(200),
            Cooling.GEOMETRIC,
            1);
    return Annealing.run(study, Knowledge.NONE, (j, k) -> 0, settings, Workers.alone());
  }
}
