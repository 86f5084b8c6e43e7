package org.renderrds.posterior.graph;

import java.util.Arrays;
import org.renderrds.core.Elementary;
import org.renderrds.core.Rng;
import org.renderrds.prior.NetworkParameters;
import org.renderrds.prior.NetworkPrior;
import org.renderrds.study.Pairs;

/**
 * All that a graph is drawn from beside the parameters. The answers <em>report</em> some ties, and
 * scale the rates of the others by the chance that they would have gone unreported.
 *
 * @param labels each layer's groups
 * @param factor on the rate of each respondent's ties: their true degree over the expected one,
 *     times the chance that they did not name the contact
 * @param factorAsLater a further factor on their ties to earlier entrants
 * @param reported sorted, and without the known ties. Those through a shared outsider are drawn
 *     with the answers, and so stand here too.
 * @param closure see {@link Closure}
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
public record Latent(
    int[][] labels, float[] factor, float[] factorAsLater, Pairs reported, double closure) {
  /** Draws from the prior. */
  public static Latent draw(NetworkPrior prior, NetworkParameters at, Rng rng) {
    int[][] labels = new int[NetworkPrior.LAYERS][];
    Arrays.setAll(labels, layer -> Groups.draw(prior, layer, at, rng).label());
    float[] factor = new float[prior.study().size()];
    float[] ones = new float[factor.length];
    double noise = at.degreeNoise();
    for (int j = 0; j < factor.length; j++) {
      factor[j] = (float) Elementary.exp(noise * rng.nextGaussian());
      ones[j] = 1;
    }
    return new Latent(labels, factor, ones, Pairs.NONE, 0);
  }
}
