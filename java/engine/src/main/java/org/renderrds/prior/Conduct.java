package org.renderrds.prior;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.jspecify.annotations.Nullable;
import org.renderrds.process.Fieldwork;
import org.renderrds.process.RoughFit;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Study;

/**
 * What each respondent did with their coupons, and when.
 *
 * <p>Unused coupons hint at contacts who were already in the study. As far as degree sets the
 * speed, the likelihood of the times says so itself, and it must not count twice. So the signs here
 * are scaled by 1 - exponent, and in full without times.
 */
final class Conduct {
  final boolean timed;

  /** As a {@link RoughFit} finds them; 0 without times. */
  final double exponent;

  final double idle;

  /** The share of later siblings who came on the day of the one before. */
  final double together;

  /** The share of respondents who entered earlier; without times, of those in earlier waves. */
  final double[] order;

  private final Study study;
  private final @Nullable RoughFit fit;

  private final double[] shortOfContacts;

  /** The first recruit of each respondent's hand-over. */
  private final int[] leader;

  Conduct(Study study) {
    this.study = study;
    Fieldwork data = new Fieldwork(study, Knowledge.NONE);
    timed = data.timed;
    fit = timed ? new RoughFit(data) : null;
    exponent = fit == null ? 0 : fit.exponent();
    idle = fit == null ? 0 : fit.idle();
    leader = IntStream.range(0, study.size()).toArray();
    double nLater = 0;
    double nAlong = 0;
    for (int j = 0; j < study.size() && fit != null; j++) {
      for (int i = 1; i < study.nRecruits(j); i++) {
        nLater++;
        if (fit.cameAlong(study.recruit(j, i))) {
          nAlong++;
          leader[study.recruit(j, i)] = leader[study.recruit(j, i - 1)];
        }
      }
    }
    together = nAlong / (nLater + 2);
    order = midRanks(study.size(), j -> timed ? data.timing.earliest(j) : study.wave(j));
    shortOfContacts = new double[study.size()];
    Arrays.setAll(shortOfContacts, j -> Math.max(stoppedShort(j), groupCutShort(j) ? together : 0));
  }

  /** Equal values share a rank, so that the order of a table's rows or ids changes nothing. */
  private static double[] midRanks(int n, IntToDoubleFunction value) {
    double[] ranks = new NaturalRanking().rank(IntStream.range(0, n).mapToDouble(value).toArray());
    return Arrays.stream(ranks).map(rank -> (rank - 0.5) / n).toArray();
  }

  double recruits(int j) {
    return (1 - exponent) * (Math.min(study.nRecruits(j), 3) - 1);
  }

  /** Recruited nobody, though there was time to. */
  double silent(int j) {
    return fit == null || study.nRecruits(j) > 0 ? 0 : (1 - exponent) * fit.opportunity(j);
  }

  /** Recruited someone, and then kept a coupon though there was time to use it. */
  double stoppedShort(int j) {
    if (study.nRecruits(j) == 0 || study.nRecruits(j) == study.coupons(j)) {
      return 0;
    }
    return fit == null ? 0.5 : (1 - exponent) * fit.laterOpportunity(j);
  }

  /** Brought a group last, and yet had a coupon left. */
  boolean groupCutShort(int j) {
    int m = study.nRecruits(j);
    return m > 1
        && m < study.coupons(j)
        && cameTogether(study.recruit(j, m - 2), study.recruit(j, m - 1));
  }

  /**
   * The share of j's contacts whom j recruited before k came. Had j known k, it could have been k.
   */
  double passedOver(int j, int k) {
    int count = 0;
    while (timed && count < study.nRecruits(j) && order[study.recruit(j, count)] < order[k]) {
      count++;
    }
    return (1 - exponent) * count / (study.degree(j) + 1.0);
  }

  /**
   * Someone who ran out of contacts had lost them all by then: above 0 if k fits that, else below.
   */
  double outOfReach(int j, int k) {
    if (!timed || shortOfContacts[j] == 0) {
      return 0;
    }
    double lastRecruit = order[study.recruit(j, study.nRecruits(j) - 1)];
    return shortOfContacts[j] * Math.max(-1, Math.min(1, 1 - 10 * (order[k] - lastRecruit)));
  }

  boolean cameTogether(int j, int k) {
    return leader[j] == leader[k];
  }
}
