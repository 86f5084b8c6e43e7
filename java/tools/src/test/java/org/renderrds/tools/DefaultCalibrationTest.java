package org.renderrds.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;
import org.renderrds.core.Workers;
import org.renderrds.estimate.Reconstruction;
import org.renderrds.estimate.Trace;
import org.renderrds.posterior.Posterior;
import org.renderrds.posterior.PosteriorSettings;
import org.renderrds.simulate.Network;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.waiting.Families;

/**
 * The shipped default, prior and all, on fresh networks and fieldwork of the kinds that it was
 * fitted for. If a posterior is right, (truth - mean) / sd has a root mean square of 1. These 60
 * studies give 1.3: small samples of made networks stray further than those of real ones. The
 * bounds 0.7 and 1.45 refuse a posterior half or twice as wide, and a right one in 1 in 1,000.
 */
@Tag("slow")
class DefaultCalibrationTest {
  private static final int NETWORKS = 30;
  private static final int STUDIES_EACH = 2;

  private static boolean widthIsRight(double[] scores) {
    double size = Math.sqrt(StatUtils.sumSq(scores) / scores.length);
    return size > 0.7 && size < 1.45;
  }

  @Test
  void theNumberOfTiesIsAsUncertainAsItIsSaidToBe() {
    double[] scores = new double[NETWORKS * STUDIES_EACH];
    new Workers(2, new Monitor())
        .forEach(
            NETWORKS,
            i -> {
              Rng rng = Rng.stream(77, i);
              Network network = SyntheticNetworks.draw(rng);
              for (int s = 0; s < STUDIES_EACH; s++) {
                scores[i * STUDIES_EACH + s] =
                    score(TrainingStudy.draw(network, 70, rng).orElseThrow());
              }
            });
    assertTrue(widthIsRight(scores), Arrays.toString(scores));
    assertEquals(0, StatUtils.mean(scores), 0.7);
    assertFalse(widthIsRight(Arrays.stream(scores).map(z -> 2 * z).toArray()), "half as wide");
    assertFalse(widthIsRight(Arrays.stream(scores).map(z -> z / 2).toArray()), "twice as wide");
  }

  private static double score(TrainingStudy truth) {
    Knowledge knowledge = new Knowledge(truth.populationSize, List.of(), Pairs.NONE, Pairs.NONE);
    PosteriorSettings brief =
        new PosteriorSettings(
            Families.named("gamma"), Map.of(), "local", OptionalDouble.empty(), 1, 1, 2, 1, 250, 0);
    Trace trace = Posterior.run(truth.study, knowledge, brief, new Monitor()).trace();
    double[] drawn =
        Arrays.stream(trace.values()[trace.quantities().indexOf(Reconstruction.HIDDEN_TIES)])
            .flatMapToDouble(Arrays::stream)
            .map(Math::log1p)
            .toArray();
    return (Math.log(truth.nTies() + 1) - StatUtils.mean(drawn))
        / Math.sqrt(StatUtils.variance(drawn));
  }
}
