package org.renderrds.posterior.graph;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.Rng;
import org.renderrds.mcmc.Chains;
import org.renderrds.mcmc.RandomStream;
import org.renderrds.prior.NetworkParameters;
import org.renderrds.prior.NetworkPrior;

/**
 * One draw of the network but for its unreported ties.
 *
 * @param nReported the ties that are known or that the answers report
 * @param unreported for each layer, its mean number of other ties over the mean number of all ties
 * @param latent null where it follows the prior, or where no graph will be drawn from the state
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
public record NetworkState(
    NetworkParameters parameters, int nReported, double[] unreported, @Nullable Latent latent) {

  /** Independent draws, for a study with no answers, as {@code [chain][state]}. */
  public static List<List<NetworkState>> fromPrior(NetworkPrior prior, int nKnown, Chains chains) {
    int each = chains.statesEach();
    List<NetworkState> states =
        prior.draw(chains.count() * each, RandomStream.NETWORK.of(chains.seed(), 0)).stream()
            .map(at -> new NetworkState(at, nKnown, at.layerShares(), null))
            .toList();
    return chains.split(states);
  }

  public NetworkState with(NetworkParameters other) {
    return new NetworkState(other, nReported, unreported, latent);
  }

  /** No change to a state without its latent part. */
  public NetworkState withClosure(double share) {
    return latent == null
        ? this
        : new NetworkState(
            parameters,
            nReported,
            unreported,
            new Latent(
                latent.labels(),
                latent.factor(),
                latent.factorAsLater(),
                latent.reported(),
                share));
  }

  public double expectedTies(NetworkPrior prior) {
    return nReported + expectedUnreported(prior);
  }

  double expectedUnreported(NetworkPrior prior) {
    return prior.expectedTies(parameters) * StatUtils.sum(unreported);
  }

  Latent latentOrDrawn(NetworkPrior prior, Rng rng) {
    return latent != null ? latent : Latent.draw(prior, parameters, rng);
  }
}
