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

  private final boolean[] taken;

  /** For each end, the odds that it is meant, if the two are tied. */
  private final double[] odds;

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
    taken = new boolean[matches.nHolders.length];
    odds = new double[meant.length];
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
      taken[matches.name[end]] = value;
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
   * Gives each name one candidate: the person whom it stands for, or else a random holder of its
   * hash. Given those, the matches are independent, and each is drawn anew as a tie or an accident.
   */
  void weigh(AnswerLikelihood likelihood) {
    int[] skip = new int[taken.length];
    Arrays.setAll(
        skip, name -> matches.nHolders[name] > 1 ? rng.nextInt(matches.nHolders[name]) : 0);
    for (int end = 0; end < odds.length; end++) {
      int name = matches.name[end];
      boolean candidate = name != Matches.NONE && (taken[name] ? meant[end] : skip[name]-- == 0);
      odds[end] = candidate ? matches.nHolders[name] * oddsIfTied(end, likelihood.people) : 0;
    }
    for (int match = 0; match < reports.evidence.length; match++) {
      int j = Math.min(person(2 * match), person(2 * match + 1));
      int k = Math.max(person(2 * match), person(2 * match + 1));
      int present = isHiddenTie(match, j, k) ? 1 : 0;
      reports.evidence[match] =
          answers.closed().holds(j, k) || oddsNamed(match) == 0
              ? 0
              : oddsNamed(match)
                  * likelihood.unreportedFactor(j, k)
                  * likelihood.chanceOfEnrolled(k, 1 - present)
                  / likelihood.chanceOfEnrolled(k, -present);
      likelihood.drawLayer(match, j, k, rng);
    }
  }

  /** That either end is meant, or both. */
  private double oddsNamed(int match) {
    return (1 + odds[2 * match]) * (1 + odds[2 * match + 1]) - 1;
  }

  /** Draws who named whom in each match that is a tie, and gives the hidden ones. */
  Pairs settle() {
    int[] first = new int[matches.pairs.size()];
    int[] second = new int[first.length];
    int count = 0;
    for (int match = 0; match < first.length; match++) {
      int j = Math.min(person(2 * match), person(2 * match + 1));
      int k = Math.max(person(2 * match), person(2 * match + 1));
      release(match);
      boolean hidden = reports.layer[match] != Reports.NO_TIE;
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
    double nStray = 0;
    double nAccidents = matches.nShared;
    for (int name = 0; name < taken.length; name++) {
      nStray += taken[name] ? 0 : 1;
      nAccidents += taken[name] ? 0 : matches.nHolders[name];
    }
    strayShare = (nStray + 1) / (taken.length + 1);
    collision =
        Math.min(1, rng.nextGamma(nAccidents + 0.5) / (ownPairs() + nStray * matches.nCoded));
  }
}
