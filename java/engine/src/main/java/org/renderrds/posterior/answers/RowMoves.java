package org.renderrds.posterior.answers;

import org.apache.commons.math3.special.Gamma;
import org.renderrds.core.Elementary;
import org.renderrds.core.Rng;
import org.renderrds.study.Study;

/**
 * Metropolis–Hastings moves on whose hashes each row holds. A move swaps two people's rows. It is
 * proposed to put a row next in the forest to one that it matches, or to send a row home.
 *
 * <p>Each row is wrong with one chance, which is beta, and the wrong ones are deranged at random.
 * For one thread.
 */
final class RowMoves {
  /** Stated prior: the beta's parameters, for a mean of one row in a hundred and a long tail. */
  private static final double WRONG = 0.3;

  private static final double RIGHT = 30;

  /** About the log odds that one matching recruitment gives. It bears on speed alone. */
  private static final double ROUGH_WEIGHT = 4;

  private final Study study;
  private final Matches matches;
  private final Reports reports;
  private final NameMoves names;
  private final Rng rng;
  private int nWrong;

  RowMoves(Study study, Matches matches, Reports reports, NameMoves names, Rng rng) {
    this.study = study;
    this.matches = matches;
    this.reports = reports;
    this.names = names;
    this.rng = rng;
  }

  void sweep(AnswerLikelihood likelihood) {
    for (int i = 0; i < study.size() / 8 + 8; i++) {
      int end = rng.nextInt(matches.name.length);
      int partner = reports.personOf[matches.row(end ^ 1)];
      if (study.treeDegree(partner) > 0) {
        int beside = neighbour(partner, rng.nextInt(study.treeDegree(partner)));
        trySwapping(reports.personOf[matches.row(end)], beside, likelihood);
      }
      int row = rng.nextInt(study.size());
      trySwapping(reports.personOf[row], row, likelihood);
    }
  }

  private int neighbour(int j, int i) {
    return i < study.nRecruits(j) ? study.recruit(j, i) : study.recruiter(j);
  }

  private void trySwapping(int one, int other, AnswerLikelihood likelihood) {
    // Delayed acceptance (Christen and Fox 2005): a cheap guess at the ratio rejects most swaps.
    double guess =
        ROUGH_WEIGHT
            * (roughFit(one, reports.rowOf[other])
                + roughFit(other, reports.rowOf[one])
                - roughFit(one, reports.rowOf[one])
                - roughFit(other, reports.rowOf[other]));
    if (one == other || Elementary.log(rng.nextDouble()) > guess) {
      return;
    }
    double before = logDensity(one, other, likelihood) + Math.log(proposal(one, other));
    swap(one, other, likelihood.people);
    double after = logDensity(one, other, likelihood) + Math.log(proposal(one, other));
    swap(one, other, likelihood.people);
    if (Math.log(rng.nextDouble()) < after - before - guess) {
      for (int row : new int[] {reports.rowOf[one], reports.rowOf[other]}) {
        for (int at = matches.ofRow.start(row); at < matches.ofRow.start(row + 1); at++) {
          names.release(matches.ofRow.tie(at));
        }
      }
      swap(one, other, likelihood.people);
    }
  }

  /** The person's recruiter and recruits who match a row, and 1 more if it is their own. */
  private int roughFit(int person, int row) {
    int count = row == person ? 1 : 0;
    for (int at = matches.ofRow.start(row); at < matches.ofRow.start(row + 1); at++) {
      count += study.isRecruitment(person, reports.personOf[matches.ofRow.other(at)]) ? 1 : 0;
    }
    return count;
  }

  private void swap(int one, int other, People people) {
    int row = reports.rowOf[one];
    place(one, reports.rowOf[other], people);
    place(other, row, people);
  }

  private void place(int person, int row, People people) {
    nWrong += (row == person ? 0 : 1) - (reports.rowOf[person] == person ? 0 : 1);
    reports.rowOf[person] = row;
    reports.personOf[row] = person;
    people.update(person);
  }

  /** The chance that this swap is proposed, by either route and from either side. */
  private double proposal(int one, int other) {
    return towards(one, other) + towards(other, one);
  }

  private double towards(int from, int to) {
    int row = reports.rowOf[from];
    double chance = row == to ? 1.0 / study.size() : 0;
    for (int at = matches.ofRow.start(row); at < matches.ofRow.start(row + 1); at++) {
      int partner = reports.personOf[matches.ofRow.other(at)];
      if (study.isRecruitment(partner, to)) {
        chance += 1.0 / ((double) matches.name.length * study.treeDegree(partner));
      }
    }
    return chance;
  }

  /** The terms that a swap changes, with the ties of the two rows' matches summed out. */
  private double logDensity(int one, int other, AnswerLikelihood likelihood) {
    // A beta-binomial count of wrong rows, over about nWrong! / e ways to derange them.
    double logPrior =
        Gamma.logGamma(nWrong + WRONG)
            + Gamma.logGamma(study.size() - nWrong + RIGHT)
            - (nWrong == 0 ? 0 : Gamma.logGamma(nWrong + 1.0) - 1);
    return logPrior
        + likelihood.logExposure()
        + logOfRow(one, likelihood)
        + logOfRow(other, likelihood);
  }

  private double logOfRow(int person, AnswerLikelihood likelihood) {
    int row = reports.rowOf[person];
    double sum = 0;
    for (int i = 0; i < study.treeDegree(person); i++) {
      sum += Elementary.log(1 - likelihood.people.names(person, neighbour(person, i)));
    }
    for (int at = matches.ofRow.start(row); at < matches.ofRow.start(row + 1); at++) {
      sum += names.logRatio(matches.ofRow.tie(at), likelihood);
    }
    return sum;
  }
}
