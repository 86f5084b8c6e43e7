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
 * those whose hashes match theirs. For one thread.
 */
final class GroupMoves {
  /** A sweep moves at most so many people for each respondent, on average. */
  private static final double MOVERS_EACH = 1.5;

  private final Study study;
  private final Neighbours matchesOfRow;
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

  /** The matches between movers and others, those movers, and those others. */
  private int[] crossing = new int[16];

  private int[] insiders = new int[16];
  private int[] others = new int[16];
  private int nCrossing;

  GroupMoves(Study study, Neighbours matchesOfRow, Reports reports, int layer, Rng rng) {
    this.study = study;
    this.matchesOfRow = matchesOfRow;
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
    for (int k = 0; k < label.length; k++) {
      if (gatherMovers(k, MOVERS_EACH / rng.nextDouble())) {
        gatherMatches();
        tryMoving(k, likelihood, staying.chance(k), concentration);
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
    boolean guided = nCrossing > 0 && rng.nextInt(2) == 0;
    boolean stays = !guided && rng.nextDouble() < stay;
    int to =
        guided
            ? label[others[rng.nextInt(nCrossing)]]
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
      nThere += label[others[i]] == group ? 1 : 0;
    }
    return nThere == 0 ? 1 : 1 + nThere / (nCrossing * arriving * seats[group]);
  }

  /**
   * Only the matches with people of the two groups change their rates. Whether those are ties, and
   * in which layer, is summed out for the move and drawn again after it.
   */
  private boolean moved(int from, int to, double logOdds, AnswerLikelihood likelihood) {
    GroupSums all = likelihood.people.all[layer];
    GroupSums unnamed = likelihood.people.unnamed[layer];
    double allAfter = all.totalIfMoved(movers, nMovers, this::isMover, to);
    double unnamedAfter = unnamed.totalIfMoved(movers, nMovers, this::isMover, to);
    double before = People.floored(all.total);
    double after = People.floored(allAfter);
    double ties = likelihood.ties(layer);
    double logRatio =
        ties
            * likelihood.unknown()
            * (People.unnamedShare(unnamedAfter, allAfter)
                - People.unnamedShare(unnamed.total, all.total));
    int nStaying = reports.inLayer[layer];
    for (int i = 0; i < nCrossing; i++) {
      int group = label[others[i]];
      if (group == from || group == to) {
        double evidence = reports.evidence[crossing[i]];
        double here = ties * all.weight[insiders[i]] * all.weight[others[i]];
        double elsewhere = 1 / evidence + likelihood.rateOutside(layer, insiders[i], others[i]);
        logRatio +=
            group == to
                ? Elementary.log(1 + here / (after * elsewhere))
                : -Elementary.log(1 + here / (before * elsewhere));
        nStaying -= reports.layer[crossing[i]] == layer ? 1 : 0;
      }
    }
    if (!(Elementary.log(rng.nextDouble())
        < logOdds + logRatio + nStaying * Elementary.log(before / after))) {
      return false;
    }
    all.move(movers, nMovers, to, allAfter);
    unnamed.move(movers, nMovers, to, unnamedAfter);
    for (int i = 0; i < nMovers; i++) {
      label[movers[i]] = to;
    }
    for (int i = 0; i < nCrossing; i++) {
      if (label[others[i]] == from || label[others[i]] == to) {
        likelihood.drawLayer(crossing[i], insiders[i], others[i], rng);
      }
    }
    return true;
  }

  private boolean isMover(int j) {
    return mark[j] == move;
  }

  /** Gives up if they are more than so many. */
  private boolean gatherMovers(int k, double most) {
    move++;
    nMovers = 0;
    movers[nMovers++] = k;
    for (int at = 0; at < nMovers && nMovers <= most; at++) {
      int j = movers[at];
      mark[j] = move;
      for (int i = 0; i < study.nRecruits(j); i++) {
        if (stayed[study.recruit(j, i)]) {
          movers[nMovers++] = study.recruit(j, i);
        }
      }
    }
    return nMovers <= most;
  }

  private void gatherMatches() {
    nCrossing = 0;
    for (int i = 0; i < nMovers; i++) {
      int row = reports.rowOf[movers[i]];
      for (int at = matchesOfRow.start(row); at < matchesOfRow.start(row + 1); at++) {
        int other = reports.personOf[matchesOfRow.other(at)];
        if (!isMover(other) && reports.evidence[matchesOfRow.tie(at)] > 0) {
          if (nCrossing == crossing.length) {
            crossing = Arrays.copyOf(crossing, 2 * nCrossing);
            insiders = Arrays.copyOf(insiders, 2 * nCrossing);
            others = Arrays.copyOf(others, 2 * nCrossing);
          }
          insiders[nCrossing] = movers[i];
          others[nCrossing] = other;
          crossing[nCrossing++] = matchesOfRow.tie(at);
        }
      }
    }
  }
}
