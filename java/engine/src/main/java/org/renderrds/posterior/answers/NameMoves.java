package org.renderrds.posterior.answers;

import java.util.Arrays;
import org.renderrds.core.Elementary;
import org.renderrds.core.Rng;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;

/**
 * Gibbs steps on which matches of hashes are ties and which are accidents, and on the chance that
 * two people share a hash. A name stands for one person at most. For one thread.
 */
final class NameMoves {
  private final Study study;
  private final Answers answers;
  private final Matches matches;
  private final Reports reports;
  private final Rng rng;

  /** For each end of each match, whether its name stands for the person at the other end. */
  private final boolean[] meant;

  /** For each name, the end at which it is meant, if there is one. */
  private final int[] meantAt;

  /** For each end, the odds that it is meant, if the two are tied. */
  private final double[] odds;

  /** The matches at which a name may be meant in this sweep, and their numbers as candidates. */
  private final int[] open;

  private final int[] candidateOf;
  private int nOpen;

  /** The chance that two given people share a hash. */
  double collision;

  /** The share of names that stand for no respondent. */
  private double strayShare = 1;

  NameMoves(Answers answers, Matches matches, Reports reports, Rng rng) {
    this.answers = answers;
    this.matches = matches;
    this.reports = reports;
    this.rng = rng;
    study = answers.prior().study();
    meant = new boolean[matches.name.length];
    meantAt = new int[matches.nNames];
    Arrays.fill(meantAt, Matches.NONE);
    odds = new double[meant.length];
    open = new int[matches.pairs.size()];
    candidateOf = new int[open.length];
    collision = (matches.nShared + 0.5) / (ownPairs() + 1);
  }

  private double ownPairs() {
    return matches.nCoded * (matches.nCoded - 1.0) / 2;
  }

  private int person(int end) {
    return reports.personOf[matches.row(end)];
  }

  /**
   * The odds that the name at an end stands for the person at the other, given that they are tied.
   */
  private double oddsIfTied(int end, People people) {
    if (matches.name[end] == Matches.NONE) {
      return 0;
    }
    double named = people.names(person(end), person(end ^ 1));
    double byAccident =
        matches.codes.nNamed(matches.row(end))
            * strayShare
            * collision
            * matches.commonness[matches.row(end ^ 1)];
    return named / ((1 - named) * byAccident);
  }

  /** The odds of a tie that nothing reports: 1 for a sure tie, which is there in any case. */
  private double tieOdds(int j, int k, AnswerLikelihood likelihood) {
    if (answers.closed().holds(j, k)) {
      return answers.isSureTie(j, k) ? 1 : 0;
    }
    return likelihood.rate(j, k) * likelihood.unreportedFactor(j, k);
  }

  /** The likelihood of a match with its tie summed out, over that of an accident. */
  double logRatio(int match, AnswerLikelihood likelihood) {
    int one = person(2 * match);
    int other = person(2 * match + 1);
    double forth = oddsIfTied(2 * match, likelihood.people);
    double back = oddsIfTied(2 * match + 1, likelihood.people);
    double tie = tieOdds(Math.min(one, other), Math.max(one, other), likelihood);
    return Elementary.log(1 + tie * (forth + back + forth * back));
  }

  /** Makes a match an accident. Do so before either of its rows goes to another person. */
  void release(int match) {
    int j = Math.min(person(2 * match), person(2 * match + 1));
    int k = Math.max(person(2 * match), person(2 * match + 1));
    if (isHiddenTie(match, j, k)) {
      reports.nEarlier[k]--;
    }
    set(2 * match, false);
    set(2 * match + 1, false);
  }

  private boolean isHiddenTie(int match, int j, int k) {
    return (meant[2 * match] || meant[2 * match + 1]) && !answers.closed().holds(j, k);
  }

  private void set(int end, boolean value) {
    if (meant[end] != value) {
      meant[end] = value;
      meantAt[matches.name[end]] = value ? end : Matches.NONE;
      int j = person(end);
      int k = person(end ^ 1);
      int[] count =
          study.recruiter(j) == k
              ? reports.namedRecruiter
              : study.recruiter(k) == j ? reports.namedRecruits : reports.nNamed;
      boolean known =
          count == reports.nNamed && answers.closed().holds(Math.min(j, k), Math.max(j, k));
      count[j] += known ? 0 : value ? 1 : -1;
    }
  }

  /**
   * Gives each name one holder: the person whom it stands for, or else a random holder of its hash.
   * Given those, the matches are independent, and each is drawn anew as a tie or an accident.
   */
  void weigh(AnswerLikelihood likelihood) {
    Arrays.fill(odds, 0);
    nOpen = 0;
    for (int[] ends : matches.endsOfName) {
      int end = meantAt[matches.name[ends[0]]];
      end = end == Matches.NONE ? ends[rng.nextInt(ends.length)] : end;
      odds[end] = ends.length * oddsIfTied(end, likelihood.people);
      if (odds[end ^ 1] == 0 && odds[end] > 0) {
        open[nOpen++] = end / 2;
      }
    }
    int[] first = new int[nOpen];
    int[] second = new int[nOpen];
    double[] evidence = new double[nOpen];
    int count = 0;
    for (int i = 0; i < nOpen; i++) {
      int match = open[i];
      int j = Math.min(person(2 * match), person(2 * match + 1));
      int k = Math.max(person(2 * match), person(2 * match + 1));
      candidateOf[i] = Matches.NONE;
      if (!answers.closed().holds(j, k)) {
        int present = isHiddenTie(match, j, k) ? 1 : 0;
        first[count] = j;
        second[count] = k;
        evidence[count] =
            oddsNamed(match)
                * likelihood.unreportedFactor(j, k)
                * likelihood.chanceOfEnrolled(k, 1 - present)
                / likelihood.chanceOfEnrolled(k, -present);
        candidateOf[i] = count++;
      }
    }
    reports.setCandidates(
        new Pairs(Arrays.copyOf(first, count), Arrays.copyOf(second, count)), evidence);
    for (int candidate = 0; candidate < count; candidate++) {
      likelihood.drawLayer(candidate, rng);
    }
  }

  /** That either end is meant, or both. */
  private double oddsNamed(int match) {
    return (1 + odds[2 * match]) * (1 + odds[2 * match + 1]) - 1;
  }

  /** Draws who named whom in each match that is a tie, and gives the hidden ones. */
  Pairs settle() {
    int[] first = new int[nOpen];
    int[] second = new int[nOpen];
    int count = 0;
    for (int i = 0; i < nOpen; i++) {
      int match = open[i];
      int j = Math.min(person(2 * match), person(2 * match + 1));
      int k = Math.max(person(2 * match), person(2 * match + 1));
      release(match);
      boolean hidden =
          candidateOf[i] != Matches.NONE && reports.layer[candidateOf[i]] != Reports.NO_TIE;
      if (hidden || answers.isSureTie(j, k)) {
        double forth = odds[2 * match];
        double lot = rng.nextDouble() * (oddsNamed(match) + (hidden ? 0 : 1));
        set(2 * match, lot < forth * (1 + odds[2 * match + 1]));
        set(2 * match + 1, lot >= forth && lot < oddsNamed(match));
      }
      if (hidden) {
        reports.nEarlier[k]++;
        first[count] = j;
        second[count++] = k;
      }
    }
    drawCollision();
    return new Pairs(Arrays.copyOf(first, count), Arrays.copyOf(second, count));
  }

  /**
   * Own hashes that are shared, and stray names that match, are Poisson. The prior is Jeffreys's.
   */
  private void drawCollision() {
    double nStray = matches.nNames;
    double nAccidents = matches.nShared;
    for (int[] ends : matches.endsOfName) {
      boolean taken = meantAt[matches.name[ends[0]]] != Matches.NONE;
      nStray -= taken ? 1 : 0;
      nAccidents += taken ? 0 : ends.length;
    }
    strayShare = (nStray + 1) / (matches.nNames + 1);
    collision =
        Math.min(1, rng.nextGamma(nAccidents + 0.5) / (ownPairs() + nStray * matches.nCoded));
  }
}
