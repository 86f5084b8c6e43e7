package org.renderrds.posterior.answers;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.renderrds.core.Rng;
import org.renderrds.prior.Mixing;
import org.renderrds.prior.NetworkPrior;
import org.renderrds.prior.SizeGivenNames;
import org.renderrds.study.ContactCodes;

/** Draws the population's size for each state of the chains, from the contacts that hashes name. */
final class HashedSize {
  private final SizeGivenNames size;

  /** The pairs of names from different trees that are one hash. */
  private final double nSame;

  /** The mean and the variance of the number of them that stand for two different people. */
  private final double accidents;

  private final double variance;

  /**
   * @param personOf the person whose hashes a row holds
   * @param collisions draws of the chance that two people share a hash
   */
  HashedSize(
      NetworkPrior prior, ContactCodes codes, IntUnaryOperator personOf, double[] collisions) {
    size = new SizeGivenNames(prior);
    Mixing mixing = new Mixing(prior.study());
    List<int[]> namers =
        codes.namers().stream().map(rows -> IntStream.of(rows).map(personOf).toArray()).toList();
    int[] everyName = namers.stream().flatMapToInt(IntStream::of).toArray();
    double nPairs = mixing.pairsBetweenTrees(List.<int[]>of(everyName));
    nSame = mixing.pairsBetweenTrees(namers);
    accidents = nPairs * StatUtils.mean(collisions);
    // One accident joins all who name the one person with all who name the other.
    double clump = 1 + 2 * Math.max(nSame - accidents, 0) / everyName.length;
    variance = 1 + accidents * clump * clump + nPairs * nPairs * StatUtils.variance(collisions);
  }

  /** The log of the number of people outside the sample. */
  double draw(Mixing.Seen seen, Rng rng) {
    return size.draw(seen, this::logLikelihood, rng);
  }

  private double logLikelihood(double shared) {
    return -Math.pow(nSame - shared - accidents, 2) / (2 * variance);
  }
}
