package org.renderrds.tools;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;
import org.renderrds.core.Workers;
import org.renderrds.posterior.Posterior;
import org.renderrds.posterior.PosteriorSettings;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.waiting.Families;

/**
 * The shipped default, with times and a rough size, on fresh networks and fieldwork. No theorem
 * makes these ranks uniform, so it is held to the manual's claim that nine intervals in ten hold.
 */
@Tag("slow")
class FieldworkCoverageTest {
  private static final int STUDIES = 60;
  private static final double CLAIMED = 0.9;
  private static final double FALSE_ALARM = 0.001;

  @Test
  void theDrawsHoldTheNumberOfTiesAsOftenAsClaimed() {
    double[] held = new double[STUDIES];
    new Workers(2, new Monitor()).forEach(STUDIES, i -> held[i] = holds(Rng.stream(77, i)) ? 1 : 0);
    int fewest =
        new BinomialDistribution(null, STUDIES, CLAIMED).inverseCumulativeProbability(FALSE_ALARM);
    assertTrue(StatUtils.sum(held) >= fewest, StatUtils.sum(held) + " held");
  }

  private static boolean holds(Rng rng) {
    TrainingStudy truth = TrainingStudy.draw(SyntheticNetworks.draw(rng), 100, rng).orElseThrow();
    double size = truth.populationSize() * Math.exp(0.35 * rng.nextGaussian());
    Knowledge knowledge = new Knowledge(OptionalDouble.of(size), List.of(), Pairs.NONE, Pairs.NONE);
    PosteriorSettings brief =
        new PosteriorSettings(
            Families.named("gamma"),
            Map.of(),
            "local",
            OptionalDouble.empty(),
            1,
            1,
            2,
            1,
            100,
            OptionalInt.empty());
    double[] drawn =
        Posterior.run(truth.study(), knowledge, brief, new Monitor()).draws().stream()
            .mapToDouble(Pairs::size)
            .toArray();
    int count = truth.hiddenTies().size();
    return StatUtils.percentile(drawn, 2.5) <= count && count <= StatUtils.percentile(drawn, 97.5);
  }
}
