package org.renderrds.posterior;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.renderrds.Clinics;
import org.renderrds.Ranks;
import org.renderrds.core.Elementary;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;
import org.renderrds.core.Workers;
import org.renderrds.posterior.graph.ClosedPairs;
import org.renderrds.posterior.graph.Graphs;
import org.renderrds.posterior.graph.NetworkState;
import org.renderrds.prior.NetworkParameters;
import org.renderrds.prior.NetworkPrior;
import org.renderrds.structure.Neighbours;
import org.renderrds.structure.Triangles;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.study.Questionnaire;
import org.renderrds.study.Study;

/**
 * Simulation-based calibration of the shipped default, on the draws that users get. The truth is a
 * graph of the prior, and the fit learns of it from checked pairs or from the contacts enrolled.
 * Three sets of ranks give a false-alarm rate of 0.6%.
 *
 * <p>Known ties do not inform the groups, so beside them the draws have too few triangles, as the
 * manual says. Only their count is held to this test.
 */
@Tag("slow")
class DefaultCalibrationTest {
  private static final int REPLICATES = 100;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theDrawsAreCalibrated(boolean byCheckedPairs) {
    double[][] ranks = new double[2][REPLICATES];
    new Workers(2, new Monitor())
        .forEach(
            REPLICATES,
            i -> {
              Rng rng = Rng.stream(1, i);
              Study study = Clinics.run(Clinics.design(i, 60)).study().withoutTimes();
              NetworkPrior prior = Tiny.prior("local", study, Knowledge.NONE);
              NetworkParameters at = prior.draw(rng);
              NetworkState state = new NetworkState(at, 0, at.layerShares(), null);
              Pairs truth = Graphs.draw(prior, new ClosedPairs(study, Knowledge.NONE), state, rng);
              PosteriorSettings settings = Tiny.settings(Tiny.GAMMA, Map.of(), "local", 100, 50);
              Knowledge evidence =
                  byCheckedPairs ? found(study, truth, rng) : asked(study, truth, rng);
              List<Pairs> draws = Posterior.run(study, evidence, settings, new Monitor()).draws();
              List<ToDoubleFunction<Pairs>> quantities =
                  List.of(
                      Pairs::size,
                      ties ->
                          new Triangles(new Neighbours(60, List.of(ties, study.recruitments())))
                              .transitivity());
              for (int q = 0; q < ranks.length; q++) {
                double[] values = draws.stream().mapToDouble(quantities.get(q)).toArray();
                ranks[q][i] = Ranks.rank(quantities.get(q).applyAsDouble(truth), values, rng);
              }
            });
    Ranks.assertUniform(ranks[0], "hidden ties");
    if (!byCheckedPairs) {
      Ranks.assertUniform(ranks[1], "transitivity");
    }
  }

  /** Each knows of a share of their ties to earlier entrants, and adds a few guesses. */
  private static Knowledge asked(Study study, Pairs truth, Rng rng) {
    double awareness = Elementary.logistic(0.5 + 0.75 * rng.nextGaussian());
    int[] answers = IntStream.range(0, study.size()).map(k -> rng.nextPoisson(0.2)).toArray();
    for (int i = 0; i < truth.size(); i++) {
      answers[truth.second(i)] += rng.nextDouble() < awareness ? 1 : 0;
    }
    Questionnaire asked =
        new Questionnaire(Optional.empty(), IntStream.of(answers).boxed().toList());
    return new Knowledge(
        OptionalDouble.empty(), List.of(), Pairs.NONE, Pairs.NONE, Optional.empty(), asked);
  }

  /** A tenth of the pairs are checked blindly. The reader allows no known tie beyond a degree. */
  private static Knowledge found(Study study, Pairs truth, Rng rng) {
    int n = study.size();
    boolean[][] tied = new boolean[n][n];
    for (int i = 0; i < truth.size(); i++) {
      tied[truth.first(i)][truth.second(i)] = true;
    }
    int[] free = Knowledge.NONE.freeDegrees(study);
    IntStream.Builder ties = IntStream.builder();
    IntStream.Builder nonTies = IntStream.builder();
    for (int k = 0; k < n; k++) {
      for (int j = 0; j < k; j++) {
        if (!study.isRecruitment(j, k) && free[j] > 0 && free[k] > 0 && rng.nextInt(10) == 0) {
          (tied[j][k] ? ties : nonTies).add(j).add(k);
          free[j] -= tied[j][k] ? 1 : 0;
          free[k] -= tied[j][k] ? 1 : 0;
        }
      }
    }
    return new Knowledge(
        OptionalDouble.empty(),
        List.of(),
        Tiny.pairs(ties.build().toArray()),
        Tiny.pairs(nonTies.build().toArray()));
  }
}
