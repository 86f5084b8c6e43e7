package org.renderrds.posterior.parameters;

import java.util.Arrays;
import org.renderrds.core.Workers;
import org.renderrds.prior.GraphPrior;
import org.renderrds.prior.MeanField;
import org.renderrds.prior.PairWeights;
import org.renderrds.prior.Pairing;
import org.renderrds.process.Fieldwork;
import org.renderrds.study.Study;

/**
 * Where the prior expects each of a respondent's contacts to be, at any level: the odds, against
 * staying outside the sample, that the contact enters by way of someone else, and when.
 *
 * <p>The odds come from {@link MeanField} at whole levels. Divided by e^level they change slowly,
 * and are interpolated in that form. Immutable.
 */
public final class ContactOdds {
  /** Each respondent has these fields, in this order. The contact entered before them: */
  static final int BEFORE = 0;

  /** The contact enters while they hold a coupon. */
  static final int DURING = 1;

  /** The contact enters at any time. */
  static final int EVER = 2;

  /** The contact of this respondent's <em>recruiter</em> entered before this respondent. */
  static final int OF_RECRUITER = 3;

  /**
   * Two points in the coupon-holding time, as shares of it, that stand for the entries during it.
   * They are Gauss's for the square root of the share, since near contacts crowd in early.
   */
  static final int SOONER = 4;

  static final int LATER = 5;

  /** The weight of the first point. */
  static final int SHARE_SOONER = 6;

  static final int FIELDS = 7;

  private static final int FARTHEST_LEVEL = 3;

  private final int farthest;
  private final double[][] byLevel;

  /** Takes {@code byLevel[level + farthest][FIELDS · j + field]}, the odds divided by e^level. */
  ContactOdds(double[][] byLevel) {
    this.farthest = byLevel.length / 2;
    this.byLevel = byLevel;
  }

  public static ContactOdds of(Fieldwork data, GraphPrior prior, Workers workers) {
    int farthest = prior.levelSpread() > 0 ? FARTHEST_LEVEL : 0;
    // Before the times are seen, a contact who will be recruited is open to a tie like any other.
    int[] capacity = data.free.clone();
    if (prior.pairing() == Pairing.BY_CONTACT) {
      Arrays.setAll(capacity, j -> data.free[j] + data.study.nRecruits(j));
    }
    double[][] byLevel = new double[2 * farthest + 1][];
    // One task walks down from level 0 and one up from 1, each solution starting the next.
    workers.forEach(
        2,
        task -> {
          MeanField field = new MeanField(prior.pairing(), capacity, prior.weights().nListed());
          for (int level = task; Math.abs(level) <= farthest; level += 2 * task - 1) {
            field.solve(prior.weights(), level, workers.monitor());
            byLevel[level + farthest] = tabulate(data, prior.weights(), field, capacity, level);
          }
        });
    return new ContactOdds(byLevel);
  }

  /** Fills {@code odds[FIELDS · j + field]} for a level. */
  void fill(double level, double[] odds) {
    double place = Math.max(0, Math.min(2 * farthest, level + farthest));
    double[] below = byLevel[(int) place];
    double[] above = byLevel[Math.min((int) place + 1, 2 * farthest)];
    double share = place - (int) place;
    double scale = Math.exp(level);
    for (int at = 0; at < odds.length; at += FIELDS) {
      for (int field = 0; field < FIELDS; field++) {
        double value = below[at + field] + share * (above[at + field] - below[at + field]);
        odds[at + field] = field < SOONER ? value * scale : value;
      }
    }
  }

  private static double[] tabulate(
      Fieldwork data, PairWeights weights, MeanField field, int[] capacity, int level) {
    Tally tally = new Tally(data);
    double[] reach = new double[data.n];
    Arrays.setAll(reach, j -> field.reach(weights, j));
    for (int k = 0; k < data.n; k++) {
      for (int pair = weights.start(k), end = weights.start(k + 1); pair < end; pair++) {
        int j = weights.earlier(pair);
        tally.addPair(j, k, field.probability(pair) - reach[j] * reach[k]);
      }
    }
    tally.addBackground(reach);
    return tally.odds(capacity, Math.exp(-level));
  }

  /** Expected numbers of ties, by when the other end entered. */
  private static final class Tally {
    private final Study study;
    private final double[] time;
    private final double[] perWindow;

    /** The last respondent to enter while j held a coupon. */
    private final int[] lastDuring;

    /** Until {@link #odds}, the last three fields hold the first three moments of √place. */
    private final double[] sums;

    Tally(Fieldwork data) {
      study = data.study;
      time = data.startingTimes();
      perWindow = new double[data.n];
      lastDuring = new int[data.n];
      sums = new double[FIELDS * data.n];
      for (int j = 0; j < data.n; j++) {
        double stop = data.stop(j, time);
        int found = Arrays.binarySearch(time, stop);
        lastDuring[j] = stop > time[j] ? (found >= 0 ? found : -found - 2) : j;
        perWindow[j] = 1 / Math.max(stop - time[j], data.shortestWait);
        if (study.nRecruits(j) > 0) {
          lastDuring[j] = Math.max(lastDuring[j], study.recruit(j, study.nRecruits(j) - 1));
        }
      }
    }

    void addPair(int j, int k, double probability) {
      sums[FIELDS * k + BEFORE] += probability;
      sums[FIELDS * j + EVER] += probability;
      if (k <= lastDuring[j]) {
        double root = Math.sqrt((time[k] - time[j]) * perWindow[j]);
        sums[FIELDS * j + DURING] += probability;
        sums[FIELDS * j + SOONER] += probability * root;
        sums[FIELDS * j + LATER] += probability * root * root;
        sums[FIELDS * j + SHARE_SOONER] += probability * root * root * root;
        for (int i = study.nRecruits(j) - 1; i >= 0 && study.recruit(j, i) > k; i--) {
          sums[FIELDS * study.recruit(j, i) + OF_RECRUITER] += probability;
        }
      }
    }

    /** Adds reach[j] · reach[k] for all pairs, taking entries to be even in time. */
    void addBackground(double[] reach) {
      int n = reach.length;
      double[] below = new double[n + 1];
      for (int j = 0; j < n; j++) {
        below[j + 1] = below[j] + reach[j];
      }
      for (int j = 0; j < n; j++) {
        double during = reach[j] * (below[lastDuring[j] + 1] - below[j + 1]);
        sums[FIELDS * j + BEFORE] += reach[j] * below[j];
        sums[FIELDS * j + EVER] += reach[j] * (below[n] - below[j + 1]);
        sums[FIELDS * j + DURING] += during;
        sums[FIELDS * j + SOONER] += during * 2 / 3;
        sums[FIELDS * j + LATER] += during / 2;
        sums[FIELDS * j + SHARE_SOONER] += during * 2 / 5;
        for (int i = 0; i < study.nRecruits(j); i++) {
          int k = study.recruit(j, i);
          sums[FIELDS * k + OF_RECRUITER] += reach[j] * (below[k] - below[j + 1]);
        }
      }
    }

    double[] odds(int[] capacity, double scale) {
      double[] odds = new double[sums.length];
      for (int j = 0; j < capacity.length; j++) {
        int at = FIELDS * j;
        double before = Math.max(sums[at + BEFORE], 0);
        double during = Math.max(sums[at + DURING], 0);
        double ever = before + Math.max(sums[at + EVER], during);
        double perOutside = scale / Math.max(capacity[j] - ever, 1e-3 * Math.max(capacity[j], 1));
        odds[at + BEFORE] = before * perOutside;
        odds[at + DURING] = during * perOutside;
        odds[at + EVER] = ever * perOutside;
        for (int i = 0; i < study.nRecruits(j); i++) {
          int of = FIELDS * study.recruit(j, i) + OF_RECRUITER;
          odds[of] = (before + Math.min(Math.max(sums[of], 0), during)) * perOutside;
        }
        placeEntries(at, during, odds);
      }
      return odds;
    }

    /** The two-point distribution with the mean, variance and skewness of √place. */
    private void placeEntries(int at, double during, double[] odds) {
      boolean any = during > 1e-12;
      double mean = any ? sums[at + SOONER] / during : 0.5;
      double variance = any ? sums[at + LATER] / during - mean * mean : 0;
      double spread = Math.sqrt(Math.max(variance, 0));
      double third = sums[at + SHARE_SOONER] / during - 3 * mean * variance - mean * mean * mean;
      double skewness = spread > 1e-3 ? third / (spread * variance) : 0;
      double share = (1 + skewness / Math.sqrt(4 + skewness * skewness)) / 2;
      double ratio = Math.sqrt(share / Math.max(1 - share, 1e-9));
      odds[at + SOONER] = Math.pow(Math.max(0, Math.min(1, mean - spread / (ratio + 1e-9))), 2);
      odds[at + LATER] = Math.pow(Math.max(0, Math.min(1, mean + spread * ratio)), 2);
      odds[at + SHARE_SOONER] = share;
    }
  }
}
