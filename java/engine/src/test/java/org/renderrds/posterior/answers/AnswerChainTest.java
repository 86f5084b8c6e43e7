package org.renderrds.posterior.answers;

import java.util.Arrays;
import org.renderrds.posterior.graph.ClosedPairs;
import org.apache.commons.math3.special.Gamma;
import java.util.stream.IntStream;
import org.renderrds.study.Knowledge;
import org.renderrds.posterior.graph.Latent;
import org.renderrds.prior.Layer;
import java.util.List;
import org.renderrds.prior.NetworkParameters;
import org.renderrds.prior.NetworkPrior;
import org.renderrds.posterior.graph.NetworkState;
import java.util.OptionalDouble;
import org.renderrds.study.Pairs;
import org.renderrds.core.Rng;
import org.apache.commons.math3.stat.StatUtils;
import org.renderrds.study.Study;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.renderrds.posterior.Tiny;
import static org.junit.jupiter.api.Assertions.assertEquals;
/** The chain against draws of the prior, weighed by the documented likelihood on dense rates. */
@Tag("slow")
class AnswerChainTest {
  private static final Study STUDY = Tiny.study(null).withDegrees(j -> 5 + j % 3);
  private static final Pairs KNOWN = Tiny.pairs(1, 2, 2, 4, 2, 6, 0, 5);
  private static final Knowledge KNOWLEDGE = new Knowledge(OptionalDouble.empty(), List.of(), KNOWN, Pairs.NONE);
  private static final NetworkPrior PRIOR = Tiny.prior("local", STUDY, KNOWLEDGE);

  private static double[] events(NetworkParameters at, Latent latent) {
    NetworkParameters centre = PRIOR.centre();
    boolean[] holds = {
      at.get(NetworkParameters.LEVEL) > centre.get(NetworkParameters.LEVEL),
      at.get(NetworkParameters.NEAR_SHARE) > centre.get(NetworkParameters.NEAR_SHARE),
      at.get(NetworkParameters.COHESION) > centre.get(NetworkParameters.COHESION),
      latent.labels()[0][1] == latent.labels()[0][2],
      latent.labels()[0][0] == latent.labels()[0][5],
      latent.labels()[1][2] == latent.labels()[1][6],
      latent.labels()[1][3] == latent.labels()[1][5],
      latent.factor()[2] > latent.factor()[3]
    };
    return IntStream.range(0, holds.length).mapToDouble(e -> holds[e] ? 1 : 0).toArray();
  }

  /** Π rate · ∫ q^K exp(-q Σ rates) dq / q, for the share q of ties that are known. */
  private static double likelihood(NetworkParameters at, Latent latent) {
    int n = STUDY.size();
    double[][] rate = new double[n][n];
    double ties = 0;
    for (int layer = 0; layer < NetworkPrior.LAYERS; layer++) {
      double[][] own = new double[n][n];
      for (int k = 0; k < n; k++) {
        for (int j = 0; j < k; j++) {
          if (!STUDY.isRecruitment(j, k) && latent.labels()[layer][j] == latent.labels()[layer][k]) {
            Layer people = PRIOR.layers().get(layer);
            own[j][k] = people.sociability(j) * latent.factor()[j] * people.sociability(k) * latent.factor()[k];
          }
        }
      }
      double total = Arrays.stream(own).mapToDouble(StatUtils::sum).sum();
      double due = PRIOR.expectedTies(at) * at.layerShares()[layer];
      ties += total > 0 ? due : 0;
      for (int i = 0; i < KNOWN.size() && total > 0; i++) {
        rate[KNOWN.first(i)][KNOWN.second(i)] += due * own[KNOWN.first(i)][KNOWN.second(i)] / total;
      }
    }
    double product = Gamma.regularizedGammaP(KNOWN.size(), ties);
    for (int i = 0; i < KNOWN.size(); i++) {
      product *= rate[KNOWN.first(i)][KNOWN.second(i)] / ties;
    }
    return product;
  }

  /** Both sides have standard errors below 0.01, so 0.045 is a false alarm in about 1 in 100. */
  @Test
  void knownTiesInformTheLevelTheGroupsAndTheDegrees() {
    Rng rng = new Rng(1);
    double[] reference = new double[8];
    double evidence = 0;
    for (int draw = 0; draw < 100_000; draw++) {
      NetworkParameters at = PRIOR.draw(rng);
      Latent latent = Latent.draw(PRIOR, at, rng);
      double weight = likelihood(at, latent);
      double[] events = events(at, latent);
      evidence += weight;
      Arrays.setAll(reference, e -> reference[e] + weight * events[e]);
    }
    Answers answers = new Answers(PRIOR, new ClosedPairs(STUDY, KNOWLEDGE), new KnownPairs(PRIOR, KNOWLEDGE), null, null);
    AnswerChain chain = new AnswerChain(answers, rng);
    IntStream.range(0, 300).forEach(sweep -> chain.sweep(true));
    double[] sampled = new double[reference.length];
    int sweeps = 60_000;
    for (int sweep = 0; sweep < sweeps; sweep++) {
      chain.sweep(false);
      NetworkState state = chain.keep(true).network();
      double[] events = events(state.parameters(), state.latent());
      Arrays.setAll(sampled, e -> sampled[e] + events[e] / sweeps);
    }
    for (int e = 0; e < reference.length; e++) {
      assertEquals(reference[e] / evidence, sampled[e], 0.045, "event " + e);
    }
  }
}
