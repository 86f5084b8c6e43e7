package org.renderrds.posterior.answers;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.Elementary;
import org.renderrds.core.Rng;
import org.renderrds.prior.NetworkParameters;
import org.renderrds.prior.NetworkPrior;

/** The terms of the answers' likelihood at one {@link Point}. See the package's formula. */
final class AnswerLikelihood {
  final People people;
  private final Answers answers;
  private final Reports reports;

  /** The mean number of ties in each layer. */
  private final double[] ties;

  private final double logTies;
  private final double logKnown;

  /** The share of ties that are not known. */
  private final double unknown;

  private final Enrolled.@Nullable Given enrolled;

  /** The mean number of unreported ties, over the mean of a person's factor on them. */
  private final double unreportedScale;

  AnswerLikelihood(Answers answers, Reports reports, Point point, People people) {
    this.answers = answers;
    this.reports = reports;
    this.people = people;
    NetworkParameters at = point.network();
    double total = answers.prior().expectedTies(at);
    ties = at.layerShares();
    Arrays.setAll(ties, layer -> ties[layer] * total);
    logKnown = point.get(AnswerParameter.KNOWN_SHARE);
    logTies = Math.log(total + Double.MIN_NORMAL);
    unknown = answers.known().ties.size() > 0 ? 1 - Math.exp(logKnown) : 1;
    enrolled = answers.enrolled() == null ? null : answers.enrolled().new Given(point);
    unreportedScale = total * unknown * Math.exp(-at.degreeNoise() * at.degreeNoise() / 2);
  }

  double rate(int layer, int j, int k) {
    return ties[layer] * people.share(layer, j, k);
  }

  double rate(int j, int k) {
    double rate = Double.MIN_NORMAL;
    for (int layer = 0; layer < NetworkPrior.LAYERS; layer++) {
      rate += rate(layer, j, k);
    }
    return rate;
  }

  /** The rate at which j and k are tied without anyone's knowing or naming it. */
  double unreportedRate(int j, int k) {
    double silence = unknown * (1 - people.names(j)) * (1 - people.names(k));
    return rate(j, k) * silence * answers.prior().homophily().factor(j, k);
  }

  double unreportedTies(int layer) {
    return ties[layer] * unknown * (people.hasPairs(layer) ? people.unnamedShare(layer) : 1);
  }

  /** Minus the mean number of reported ties. */
  double logExposure() {
    double sum = 0;
    for (int layer = 0; layer < NetworkPrior.LAYERS; layer++) {
      sum += unreportedTies(layer) - ties[layer];
    }
    return sum;
  }

  /** The terms that hold the layers' totals, given the layer of each reported tie. */
  double logOfTotals() {
    double sum = logExposure();
    for (int layer = 0; layer < NetworkPrior.LAYERS; layer++) {
      sum -= reports.inLayer[layer] * Elementary.log(people.total(layer));
    }
    return sum;
  }

  /** The mean number of k's unreported ties to earlier entrants, if they name as k does. */
  private double unreportedEarlier(int k) {
    double silence = 1 - people.names(k);
    double share = answers.enrolled() == null ? 0 : answers.enrolled().asLater[k];
    return unreportedScale * share * people.factor[k] * silence * silence;
  }

  /** The chance of k's answer on contacts enrolled, had they so many more reported ties. */
  double chanceOfEnrolled(int k, int more) {
    return enrolled == null
        ? 1
        : enrolled.chance(k, reports.nEarlier[k] + more + unreportedEarlier(k));
  }

  /** What that answer multiplies the rates of k's unreported ties to earlier entrants by. */
  double factorAsLater(int k) {
    return enrolled == null ? 1 : enrolled.factor(k, reports.nEarlier[k], unreportedEarlier(k));
  }

  /** The mean of that factor over all unreported ties. */
  double meanFactorAsLater() {
    double before = Double.MIN_NORMAL;
    double after = Double.MIN_NORMAL;
    for (int k = 0; enrolled != null && k < people.factor.length; k++) {
      before += unreportedEarlier(k);
      after += unreportedEarlier(k) * factorAsLater(k);
    }
    return after / before;
  }

  /** All that hangs on one person's error in degree, but for the totals. */
  double logOfPerson(int j) {
    double ofRates = reports.partners.degree(j) * Elementary.log(people.factor[j]);
    return ofRates
        + people.logNaming(j)
        + (enrolled == null ? 0 : Elementary.log(chanceOfEnrolled(j, 0)));
  }

  double logNaming() {
    double sum = 0;
    for (int j = 0; j < people.factor.length; j++) {
      sum += people.logNaming(j);
    }
    return sum;
  }

  /** The whole log-likelihood but for {@link #logNaming}, with the ties' layers summed out. */
  double logOfRest() {
    int nKnown = answers.known().ties.size();
    double sum =
        logExposure() + nKnown * (logKnown + logTies) + reports.ties.size() * Math.log(unknown);
    for (int i = 0; i < reports.ties.size(); i++) {
      sum += Elementary.log(rate(reports.ties.first(i), reports.ties.second(i)));
    }
    for (int k = 0; enrolled != null && k < people.factor.length; k++) {
      sum += Elementary.log(chanceOfEnrolled(k, 0));
    }
    return sum;
  }

  /** Draws the layer of a reported tie, which must not be counted in one. */
  void drawLayer(int tie, Rng rng) {
    int j = reports.ties.first(tie);
    int k = reports.ties.second(tie);
    double left = rng.nextDouble() * rate(j, k);
    int layer = 0;
    while (layer < NetworkPrior.GROUPED && (left -= rate(layer, j, k)) > 0) {
      layer++;
    }
    reports.layer[tie] = layer;
    reports.inLayer[layer]++;
  }
}
