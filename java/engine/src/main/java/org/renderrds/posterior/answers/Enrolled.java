package org.renderrds.posterior.answers;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.renderrds.core.Elementary;
import org.renderrds.core.Rng;
import org.renderrds.posterior.graph.Latent;
import org.renderrds.posterior.graph.LayerRates;
import org.renderrds.prior.NetworkParameters;
import org.renderrds.prior.NetworkPrior;

/**
 * The likelihood of the answers on contacts enrolled. Immutable.
 *
 * <p>An answer is negative binomial. Its mean is the awareness times the respondent's ties to
 * earlier entrants, plus some guesses. Those ties are the reported ones, and the mean of the others
 * with the groups averaged out. Some answers are unrelated to the ties.
 */
final class Enrolled {
  /** Stated priors. The shape allows for luck in the groups, and for people's unequal awareness. */
  private static final double SHAPE = 3;

  private static final double GUESSES = 0.2;
  private static final int DRAWS_OF_GROUPS = 100;

  private final int[] answer;

  /** The log of the negative binomial's coefficient, and the chance if the answer is unrelated. */
  private final double[] logCoefficient;

  private final double[] ifUnrelated;

  /** Under the prior, the share of all ties that have each respondent for their later end. */
  final double[] asLater;

  Enrolled(NetworkPrior prior, List<Integer> answers, Rng rng) {
    answer = answers.stream().mapToInt(a -> a).toArray();
    int n = answer.length;
    logCoefficient = new double[n];
    ifUnrelated = new double[n];
    // Unrelated answers are like the study's others: a Lomax distribution, with their typical size.
    double logs =
        IntStream.of(answer).filter(a -> a >= 0).mapToDouble(Math::log1p).average().orElse(0);
    double scale = SHAPE * (Math.expm1(logs) + 1);
    for (int k = 0; k < n; k++) {
      int a = Math.max(answer[k], 0);
      logCoefficient[k] =
          Gamma.logGamma(a + SHAPE) - Gamma.logGamma(SHAPE) - Gamma.logGamma(a + 1.0);
      ifUnrelated[k] = Math.pow(1 + a / scale, -SHAPE) - Math.pow(1 + (a + 1.0) / scale, -SHAPE);
    }
    asLater = new double[n];
    for (int draw = 0; draw < DRAWS_OF_GROUPS; draw++) {
      NetworkParameters at = prior.draw(rng);
      Latent latent = Latent.draw(prior, at, rng);
      double[] shares = at.layerShares();
      for (int layer = 0; layer < NetworkPrior.LAYERS; layer++) {
        LayerRates.Sampler rates =
            new LayerRates(prior, layer, latent.labels()[layer], latent).new Sampler();
        for (int k = 0; k < n && rates.total() > 0; k++) {
          asLater[k] += shares[layer] * rates.asLater(k) / (rates.total() * DRAWS_OF_GROUPS);
        }
      }
    }
  }

  /** The likelihood at one awareness and one share of unrelated answers. */
  final class Given {
    private final double awareness;
    private final double unrelated;

    Given(Point point) {
      awareness = Math.exp(point.get(AnswerParameter.AWARENESS));
      unrelated = Elementary.logistic(point.get(AnswerParameter.UNRELATED));
    }

    /** Of k's answer, if they have so many ties to earlier entrants on average. */
    double chance(int k, double ties) {
      return answer[k] < 0 ? 1 : ifRelated(k, ties) + unrelated * ifUnrelated[k];
    }

    private double ifRelated(int k, double ties) {
      double mean = awareness * ties + GUESSES;
      double rest = SHAPE / (SHAPE + mean);
      double power = Elementary.exp(logCoefficient[k] + answer[k] * Elementary.log(1 - rest));
      return (1 - unrelated) * power * rest * rest * rest;
    }

    /**
     * The mean number of k's unreported ties to earlier entrants given their answer, over that
     * before it. They are those that the answer counts, and those that k is unaware of.
     */
    double factor(int k, double reported, double unreported) {
      if (answer[k] < 0) {
        return 1;
      }
      double mean = awareness * (reported + unreported) + GUESSES;
      double luck = (SHAPE + answer[k]) / (SHAPE + mean);
      double ifRelated = awareness * answer[k] / mean + (1 - awareness) * luck;
      double related = ifRelated(k, reported + unreported) / chance(k, reported + unreported);
      return related * ifRelated + 1 - related;
    }
  }
}
