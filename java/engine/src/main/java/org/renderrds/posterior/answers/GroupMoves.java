package org.renderrds.posterior.answers;

import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.renderrds.core.Elementary;
import org.renderrds.core.LogProduct;
import org.renderrds.core.Rng;
import org.renderrds.prior.Layer;
import org.renderrds.structure.Neighbours;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;

/**
 * Metropolis–Hastings moves on one layer's groups. A move takes some {@link Movers} to another
 * group. Each group is proposed with its prior chance times 1 + pull, where the pull is about the
 * likelihood ratio of a group that holds matches of theirs, and 0 for any other. It does not depend
 * on where the movers are, so this is an independence sampler, and nearly a Gibbs step. For one
 * thread.
 */
final class GroupMoves {
  /** A sweep moves at most so many people for each respondent, on average. */
  private static final double MOVERS_EACH = 1.5;

  private static final double LARGEST_PULL = 1e200;

  private final Study study;
  private final Reports reports;
  private final int layer;
  private final int[] label;
  private final boolean[] stayed;
  private final Movers movers;
  private final Rng rng;

  /** The arrivals in each group, and in all. */
  private final int[] seats;

  private int nArrivals;

  /** The labels that no group has. */
  private final int[] spare;

  private int nSpare;

  /** A candidate within a group multiplies the likelihood by 1 + this / the layer's total. */
  private double[] strength = {};

  /** The candidates between movers and others, and the groups of those others. */
  private int[] crossing = {};

  private int[] ofOther = {};
  private int nCrossing;

  /** The layer's named ties, but for those among these candidates. */
  private int nOtherTies;

  /** By group, and the groups for which it was set. */
  private final double[] pull;

  private final int[] pulling;
  private int nPulling;

  GroupMoves(Study study, Reports reports, int layer, Rng rng) {
    this.study = study;
    this.reports = reports;
    this.layer = layer;
    this.rng = rng;
    label = reports.groups[layer].label();
    stayed = reports.groups[layer].stayed();
    movers = new Movers(study, stayed);
    int n = study.size();
    seats = new int[n];
    spare = new int[n];
    pull = new double[n];
    pulling = new int[n];
    for (int k = 0; k < n; k++) {
      seats[label[k]] += stayed[k] ? 0 : 1;
      nArrivals += stayed[k] ? 0 : 1;
    }
    IntStream.range(0, n).filter(g -> seats[g] == 0).forEach(g -> spare[nSpare++] = g);
  }

  /** The terms of the groups' log prior that hold the chances of staying. */
  double logOfStaying(Layer.Staying staying) {
    LogProduct chances = new LogProduct();
    for (int k = 0; k < label.length; k++) {
      chances.times(Math.abs((stayed[k] ? 0 : 1) - staying.chance(k)));
    }
    return chances.log();
  }

  /** Those that hold the concentration: Ewens's formula. */
  double logOfSeating(double concentration) {
    int nGroups = label.length - nSpare;
    return nGroups * Math.log(concentration)
        + Gamma.logGamma(concentration)
        - Gamma.logGamma(concentration + nArrivals);
  }

  /**
   * A move is tried with a chance that falls with its cost, the number of movers. That number is
   * the same after it, so the posterior stays as it is.
   */
  void sweep(AnswerLikelihood likelihood, Layer.Staying staying, double concentration) {
    weighCandidates(likelihood);
    for (int k = 0; k < label.length; k++) {
      if (movers.gather(k, MOVERS_EACH / rng.nextDouble())) {
        gatherCandidates();
        tryMoving(k, likelihood, staying.chance(k), concentration);
      }
    }
  }

  /** Whether a candidate is a tie, and in which layer, is summed out. */
  private void weighCandidates(AnswerLikelihood likelihood) {
    Pairs candidates = reports.candidates;
    if (strength.length < candidates.size()) {
      strength = new double[2 * candidates.size()];
      crossing = new int[strength.length];
      ofOther = new int[strength.length];
    }
    double[] weight = likelihood.people.all[layer].weight;
    for (int i = 0; i < candidates.size(); i++) {
      int j = candidates.first(i);
      int k = candidates.second(i);
      double otherwise = 1 / reports.evidence[i] + likelihood.rateOutside(layer, j, k);
      strength[i] = likelihood.ties(layer) * weight[j] * weight[k] / otherwise;
    }
  }

  private void gatherCandidates() {
    Neighbours candidates = reports.candidatesOf;
    nCrossing = 0;
    nOtherTies = reports.inLayer[layer];
    for (int i = 0; i < movers.size(); i++) {
      int j = movers.get(i);
      for (int at = candidates.start(j); at < candidates.start(j + 1); at++) {
        if (!movers.include(candidates.other(at))) {
          ofOther[nCrossing] = label[candidates.other(at)];
          crossing[nCrossing++] = candidates.tie(at);
          nOtherTies -= reports.layer[candidates.tie(at)] == layer ? 1 : 0;
        }
      }
    }
  }

  private void tryMoving(int k, AnswerLikelihood likelihood, double stay, double concentration) {
    int from = label[k];
    if (!stayed[k]) {
      nArrivals--;
      if (--seats[from] == 0) {
        spare[nSpare++] = from;
      }
    }
    GroupSums all = likelihood.people.all[layer];
    double apart = all.total - all.between(movers, from);
    findPulls(all, from, People.floored(apart));

    int ofRecruiter = study.isSeed(k) ? -1 : label[study.recruiter(k)];
    double arriving = (1 - stay) / (nArrivals + concentration);
    double total = 1;
    for (int i = 0; i < nPulling; i++) {
      int group = pulling[i];
      total += pull[group] * (arriving * seats[group] + (group == ofRecruiter ? stay : 0));
    }
    double lot = rng.nextDouble() * total;
    int to = -1;
    boolean stays = false;
    for (int i = 0; i < nPulling && to < 0; i++) {
      int group = pulling[i];
      lot -= group == ofRecruiter ? pull[group] * stay : 0;
      stays = lot < 0;
      lot -= pull[group] * arriving * seats[group];
      to = lot < 0 ? group : -1;
    }
    if (to < 0) {
      stays = rng.nextDouble() < stay;
      to = stays ? ofRecruiter : seat(k, concentration);
    }
    if (to == from || moved(from, to, apart, likelihood)) {
      stayed[k] = stays;
    }
    if (!stayed[k]) {
      nArrivals++;
      // A new group is always the last spare one, and so is the old one if it was emptied.
      nSpare -= seats[label[k]]++ == 0 ? 1 : 0;
    }
  }

  /** A group's matches draw the movers in, and its size, which thins all rates, keeps them out. */
  private void findPulls(GroupSums all, int from, double apart) {
    for (; nPulling > 0; nPulling--) {
      pull[pulling[nPulling - 1]] = 0;
    }
    double moved = movers.sum(all.weight);
    for (int i = 0; i < nCrossing; i++) {
      int group = ofOther[i];
      if (pull[group] == 0) {
        pulling[nPulling++] = group;
        pull[group] = 1;
      }
      double added = all.products(moved, from, group);
      double product = pull[group] * (1 + strength[crossing[i]] / (apart + added));
      pull[group] = product < LARGEST_PULL ? product : LARGEST_PULL;
    }
    for (int i = 0; i < nPulling; i++) {
      int group = pulling[i];
      double added = all.products(moved, from, group);
      pull[group] *= Elementary.exp(-nOtherTies * added / (apart + added));
    }
  }

  /** A draw of the Chinese restaurant process, without k. */
  private int seat(int k, double concentration) {
    if (rng.nextDouble() * (nArrivals + concentration) >= nArrivals) {
      return spare[nSpare - 1];
    }
    while (true) {
      int other = rng.nextInt(label.length);
      if (other != k && !stayed[other]) {
        return label[other];
      }
    }
  }

  /**
   * Only the matches with people of the two groups change their rates, and their layers are drawn
   * again after a move.
   *
   * @param apart the layer's total, were the movers in a group of their own
   */
  private boolean moved(int from, int to, double apart, AnswerLikelihood likelihood) {
    GroupSums all = likelihood.people.all[layer];
    GroupSums unnamed = likelihood.people.unnamed[layer];
    double allAfter = apart + all.between(movers, to);
    double unnamedAfter =
        unnamed.total - unnamed.between(movers, from) + unnamed.between(movers, to);
    double before = People.floored(all.total);
    double after = People.floored(allAfter);
    LogProduct ratio = new LogProduct();
    ratio.times((1 + pull[from]) / (1 + pull[to]));
    for (int i = 0; i < nCrossing; i++) {
      if (ofOther[i] == to) {
        ratio.times(1 + strength[crossing[i]] / after);
      } else if (ofOther[i] == from) {
        ratio.times(before / (before + strength[crossing[i]]));
      }
    }
    double logRatio =
        ratio.log()
            + nOtherTies * Elementary.log(before / after)
            + likelihood.ties(layer)
                * likelihood.unknown()
                * (People.unnamedShare(unnamedAfter, allAfter)
                    - People.unnamedShare(unnamed.total, all.total));
    if (!(Elementary.log(rng.nextDouble()) < logRatio)) {
      return false;
    }
    all.move(movers, to, allAfter);
    unnamed.move(movers, to, unnamedAfter);
    for (int i = 0; i < movers.size(); i++) {
      label[movers.get(i)] = to;
    }
    for (int i = 0; i < nCrossing; i++) {
      if (ofOther[i] == from || ofOther[i] == to) {
        likelihood.drawLayer(crossing[i], rng);
      }
    }
    return true;
  }
}
