package org.renderrds.posterior.answers;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.renderrds.core.Elementary;
import org.renderrds.core.Rng;
import org.renderrds.prior.Layer;
import org.renderrds.structure.Neighbours;
import org.renderrds.study.Study;

/**
 * Metropolis–Hastings moves on one layer's groups. A move takes a respondent, with all who stayed
 * with them down the tree, to another group. It is proposed from the prior, or from the groups of
 * their reported partners. For one thread.
 */
final class GroupMoves {
  private final Study study;
  private final Reports reports;
  private final int layer;
  private final int[] label;
  private final boolean[] stayed;
  private final Rng rng;

  /** The arrivals in each group, and in all. */
  private final int[] seats;

  private int nArrivals;

  /** The labels that no group has. */
  private final int[] spare;

  private int nSpare;

  /** Those who move together, each marked with the number of the move. */
  private final int[] movers;

  private int nMovers;
  private final int[] mark;
  private int move;

  /** The reported ties between movers and others, and those others. */
  private int[] crossing = new int[16];

  private int[] outsiders = new int[16];
  private int nCrossing;

  GroupMoves(Study study, Reports reports, int layer, Rng rng) {
    this.study = study;
    this.reports = reports;
    this.layer = layer;
    this.rng = rng;
    label = reports.groups[layer].label();
    stayed = reports.groups[layer].stayed();
    int n = study.size();
    seats = new int[n];
    spare = new int[n];
    movers = new int[n];
    mark = new int[n];
    for (int k = 0; k < n; k++) {
      seats[label[k]] += stayed[k] ? 0 : 1;
      nArrivals += stayed[k] ? 0 : 1;
    }
    IntStream.range(0, n).filter(g -> seats[g] == 0).forEach(g -> spare[nSpare++] = g);
  }

  /** The terms of the groups' log prior that hold the chances of staying. */
  double logOfStaying(Layer.Staying staying) {
    double sum = 0;
    for (int k = 0; k < label.length; k++) {
      sum += Elementary.log(stayed[k] ? staying.chance(k) : 1 - staying.chance(k));
    }
    return sum;
  }

  /** Those that hold the concentration: Ewens's formula. */
  double logOfSeating(double concentration) {
    int nGroups = label.length - nSpare;
    return nGroups * Math.log(concentration)
        + Gamma.logGamma(concentration)
        - Gamma.logGamma(concentration + nArrivals);
  }

  void sweep(AnswerLikelihood likelihood, Layer.Staying staying, double concentration) {
    for (int k = 0; k < label.length; k++) {
      tryMoving(k, likelihood, staying.chance(k), concentration);
    }
  }

  private void tryMoving(int k, AnswerLikelihood likelihood, double stay, double concentration) {
    gather(k);
    int from = label[k];
    if (!stayed[k]) {
      nArrivals--;
      if (--seats[from] == 0) {
        spare[nSpare++] = from;
      }
    }
    boolean guided = nCrossing > 0 && rng.nextInt(2) == 0;
    boolean stays = !guided && rng.nextDouble() < stay;
    int to =
        guided
            ? label[outsiders[rng.nextInt(nCrossing)]]
            : stays ? label[study.recruiter(k)] : seat(k, concentration);
    double arriving = (1 - stay) / (nArrivals + concentration);
    double logOdds =
        Elementary.log(overPrior(from, stayed[k], arriving) / overPrior(to, stays, arriving));
    if (to == from
        ? Elementary.log(rng.nextDouble()) < logOdds
        : moved(from, to, logOdds, likelihood)) {
      stayed[k] = stays;
    }
    if (!stayed[k]) {
      nArrivals++;
      // A new group is always the last spare one, and so is the old one if it was emptied.
      nSpare -= seats[label[k]]++ == 0 ? 1 : 0;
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

  /** The chance of proposing a place over its prior chance, up to a common factor. */
  private double overPrior(int group, boolean stays, double arriving) {
    int nThere = 0;
    for (int i = 0; i < nCrossing && !stays; i++) {
      nThere += label[outsiders[i]] == group ? 1 : 0;
    }
    return nThere == 0 ? 1 : 1 + nThere / (nCrossing * arriving * seats[group]);
  }

  /** The layers of the crossing ties are summed out for the move, and drawn again after it. */
  private boolean moved(int from, int to, double logOdds, AnswerLikelihood likelihood) {
    for (int i = 0; i < nCrossing; i++) {
      reports.inLayer[reports.layer[crossing[i]]]--;
    }
    double before = logLikelihood(likelihood);
    relabel(to, likelihood.people);
    boolean accepted =
        Elementary.log(rng.nextDouble()) < logOdds + logLikelihood(likelihood) - before;
    if (!accepted) {
      relabel(from, likelihood.people);
    }
    for (int i = 0; i < nCrossing; i++) {
      if (accepted) {
        likelihood.drawLayer(crossing[i], rng);
      } else {
        reports.inLayer[reports.layer[crossing[i]]]++;
      }
    }
    return accepted;
  }

  private double logLikelihood(AnswerLikelihood likelihood) {
    double sum = likelihood.unreportedTies(layer);
    sum -= reports.inLayer[layer] * Elementary.log(likelihood.people.total(layer));
    for (int i = 0; i < nCrossing; i++) {
      int tie = crossing[i];
      sum += Elementary.log(likelihood.rate(reports.ties.first(tie), reports.ties.second(tie)));
    }
    return sum;
  }

  private void relabel(int group, People people) {
    for (int i = 0; i < nMovers; i++) {
      int j = movers[i];
      people.all[layer].leave(j);
      people.unnamed[layer].leave(j);
      label[j] = group;
      people.all[layer].join(j);
      people.unnamed[layer].join(j);
    }
  }

  private void gather(int k) {
    move++;
    nMovers = 0;
    movers[nMovers++] = k;
    for (int at = 0; at < nMovers; at++) {
      int j = movers[at];
      mark[j] = move;
      for (int i = 0; i < study.nRecruits(j); i++) {
        if (stayed[study.recruit(j, i)]) {
          movers[nMovers++] = study.recruit(j, i);
        }
      }
    }
    nCrossing = 0;
    Neighbours partners = reports.partners;
    for (int i = 0; i < nMovers; i++) {
      for (int at = partners.start(movers[i]); at < partners.start(movers[i] + 1); at++) {
        if (mark[partners.other(at)] != move) {
          if (nCrossing == crossing.length) {
            crossing = Arrays.copyOf(crossing, 2 * nCrossing);
            outsiders = Arrays.copyOf(outsiders, 2 * nCrossing);
          }
          outsiders[nCrossing] = partners.other(at);
          crossing[nCrossing++] = partners.tie(at);
        }
      }
    }
  }
}
