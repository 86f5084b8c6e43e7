package org.renderrds.posterior.answers;

import org.renderrds.prior.IndependentOdds;
import org.renderrds.prior.NetworkPrior;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;

/**
 * The prior of the share of all ties that are known. Only their number is evidence, since nothing
 * says how they were chosen. Immutable.
 *
 * <p>Ties alone were picked for being tied, and their log share is flat, so they are only a floor
 * under the count. Beside non-ties they were checked blindly, and the share is that which the prior
 * gives the checked pairs. They may still have been picked, with a small stated chance.
 */
final class KnownPairs {
  private static final double PICKED_THOUGH_CHECKED = 0.001;

  /** The standard deviation of the log share of a blind check, about the prior's. */
  private static final double SPREAD = 0.05;

  /** The flat prior of a log share reaches so far below 0. */
  private static final double RANGE = 12;

  final Pairs ties;
  private final double chanceBlind;
  private final double blindShare;

  KnownPairs(NetworkPrior prior, Knowledge knowledge) {
    ties = knowledge.ties().sorted(prior.study().size());
    chanceBlind = knowledge.nonTies().size() > 0 ? 1 - PICKED_THOUGH_CHECKED : 0;
    IndependentOdds odds = prior.independentOdds();
    Pairs checked = ties.and(knowledge.nonTies());
    double sum = Double.MIN_NORMAL;
    for (int i = 0; i < checked.size() && ties.size() > 0; i++) {
      sum += Math.exp(odds.logOdds(checked.first(i), checked.second(i)));
    }
    blindShare = Math.min(Math.log(sum / prior.expectedTies(prior.centre())), 0);
  }

  double logPrior(double logShare) {
    return logShare < 0 && logShare > -RANGE
        ? Math.log(ifBlind(logShare) + ifPicked())
        : Double.NEGATIVE_INFINITY;
  }

  /** A log share to start from, for a prior that expects so many ties. */
  double start(double expectedTies) {
    return Math.log(Math.min(0.9, (ties.size() + 0.5) / expectedTies));
  }

  boolean wereChecked() {
    return chanceBlind > 0;
  }

  /** For j &lt; k. */
  boolean holdsTie(int j, int k) {
    for (int i = ties.startOf(j); i < ties.size() && ties.first(i) == j; i++) {
      if (ties.second(i) == k) {
        return true;
      }
    }
    return false;
  }

  /** Whether pairs that were given as checked look picked, at this share. */
  boolean lookPicked(double logShare) {
    return chanceBlind > 0 && ifBlind(logShare) < ifPicked();
  }

  private double ifBlind(double logShare) {
    double score = (logShare - blindShare) / SPREAD;
    return chanceBlind * Math.exp(-score * score / 2) / (SPREAD * Math.sqrt(2 * Math.PI));
  }

  private double ifPicked() {
    return (1 - chanceBlind) / RANGE;
  }
}
