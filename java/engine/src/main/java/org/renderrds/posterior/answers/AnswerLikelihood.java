package org.renderrds.posterior.answers;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.Elementary;
import org.renderrds.core.Rng;
import org.renderrds.prior.NetworkParameters;
import org.renderrds.study.Pairs;

/** The terms of the answers' likelihood at one {@link Point}. See the package's formula. */
final class AnswerLikelihood {
  final People people;
  private final Answers answers;
  private final Reports reports;

  /** The mean number of ties in each layer. */
  private final double[] ties;

  private final double logTies;
  private final double logKnown;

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
    // The outsiders' layer takes nearly its pairs times their rate, and never all of the ties.
    double asked =
        answers.outsiders().pairs.size() * Math.exp(point.get(AnswerParameter.THROUGH_OUTSIDER));
    double taken = total * asked / (total + asked + Double.MIN_NORMAL);
    ties = Arrays.copyOf(at.layerShares(), Answers.LAYERS);
    Arrays.setAll(ties, layer -> ties[layer] * (total - taken));
    ties[Answers.OUTSIDER_LAYER] = taken;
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
    return rateOutside(Reports.NO_TIE, j, k);
  }

  /** In all layers but one. */
  double rateOutside(int leftOut, int j, int k) {
    double rate = Double.MIN_NORMAL;
    for (int layer = 0; layer < Answers.LAYERS; layer++) {
      rate += layer == leftOut ? 0 : rate(layer, j, k);
    }
    return rate;
  }

  double ties(int layer) {
    return ties[layer];
  }

  /** The factor on a pair's rate that gives its rate of ties that nobody knows of or names. */
  double unreportedFactor(int j, int k) {
    double silence = unknown * (1 - people.names(j)) * (1 - people.names(k));
    return silence * answers.prior().homophily().factor(j, k);
  }

  /** The share of all ties that are not known. */
  double unknown() {
    return unknown;
  }

  double unreportedTies(int layer) {
    return ties[layer] * unknown * people.unnamedShare(layer);
  }

  /** Minus the mean number of reported ties. */
  double logExposure() {
    double sum = 0;
    for (int layer = 0; layer < Answers.LAYERS; layer++) {
      sum += unreportedTies(layer) - ties[layer];
    }
    return sum;
  }

  /** The terms that hold the layers' totals, given the layer of each reported tie. */
  double logOfTotals() {
    double sum = logExposure();
    for (int layer = 0; layer < Answers.LAYERS; layer++) {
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
    return people.logOf(j) + (enrolled == null ? 0 : Elementary.log(chanceOfEnrolled(j, 0)));
  }

  /** The whole log-likelihood but for {@link People#logOfAll}, given each reported tie's layer. */
  double logOfRest() {
    int nKnown = answers.known().ties.size();
    double sum =
        logOfTotals() + nKnown * (logKnown + logTies) + reports.ties.size() * Math.log(unknown);
    for (int layer = 0; layer < Answers.LAYERS; layer++) {
      sum += reports.inLayer[layer] * Elementary.log(ties[layer] + Double.MIN_NORMAL);
    }
    for (int k = 0; enrolled != null && k < people.factor.length; k++) {
      sum += Elementary.log(chanceOfEnrolled(k, 0));
    }
    return sum;
  }

  /** Draws the ties of the outsiders' layer that nothing reports. */
  Pairs drawThroughOutsiders(Rng rng) {
    Pairs pairs = answers.outsiders().pairs;
    double scale = ties[Answers.OUTSIDER_LAYER] * unknown / people.total(Answers.OUTSIDER_LAYER);
    return pairs.where(
        i -> {
          double rate = scale * people.unnamedThroughOutsiders.ofPair(i);
          return rng.nextDouble() * (1 + rate) < rate
              && !reports.holds(pairs.first(i), pairs.second(i));
        });
  }

  /** Draws whether a candidate is a tie, and if so its layer. */
  void drawLayer(int candidate, Rng rng) {
    int j = reports.candidates.first(candidate);
    int k = reports.candidates.second(candidate);
    double total = 1 / reports.evidence[candidate];
    int drawn = Reports.NO_TIE;
    for (int layer = 0; layer < Answers.LAYERS; layer++) {
      double rate = rate(layer, j, k);
      total += rate;
      drawn = rate > 0 && rng.nextDouble() * total < rate ? layer : drawn;
    }
    reports.setLayer(candidate, drawn);
  }
}
