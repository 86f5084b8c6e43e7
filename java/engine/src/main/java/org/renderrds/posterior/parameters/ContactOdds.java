package org.renderrds.posterior.parameters;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.renderrds.process.Fieldwork;
import org.renderrds.study.Pairs;

/**
 * Where each respondent's contacts are, over some drawn graphs: the odds, against staying outside
 * the sample, that a contact enters by way of someone else, and when. The likelihood scales them by
 * {@link ProcessParameter#LOST}. Immutable.
 */
public final class ContactOdds {
  /** However many ties the graphs give someone, this share of their contacts stays outside. */
  private static final double LEAST_OUTSIDE = 0.1;

  /** Whether contacts lie in groups, and so are lost together. */
  final boolean clustered;

  /** The contact entered before the respondent. */
  final double[] before;

  /** The contact enters while the respondent holds a coupon. */
  final double[] during;

  final double[] after;

  /** For a recruit: the part of their recruiter's {@link #during} that came before them. */
  final double[] duringWait;

  /**
   * Two points in the coupon-holding time, as shares of it, that stand for the entries during it.
   * They are Gauss's for the square root of the share, since near contacts crowd in early.
   */
  final double[] sooner;

  final double[] later;

  /** The weight of the first point. */
  final double[] shareSooner;

  private final double lostShare;

  /** The graphs hold no known tie. */
  public ContactOdds(Fieldwork data, List<Pairs> graphs, boolean clustered) {
    this.clustered = clustered;
    int n = data.n;
    before = new double[n];
    during = new double[n];
    after = new double[n];
    duringWait = new double[n];
    sooner = new double[n];
    later = new double[n];
    shareSooner = new double[n];
    double[][] moments = tally(data, graphs);
    double lost = 0.2;
    int nWithContacts = 1;
    for (int j = 0; j < n; j++) {
      placeEntries(j, moments[j]);
      int own = j;
      long nKnown = Arrays.stream(data.knownPartners[j]).filter(k -> k < own).count();
      if (data.nContacts(j) > 0) {
        lost += Math.min(1, (before[j] + nKnown) / data.nContacts(j));
        nWithContacts++;
      }
      double contacts = Math.max(data.free[j] + data.study.nRecruits(j), 1);
      double outside =
          Math.max(contacts - before[j] - during[j] - after[j], LEAST_OUTSIDE * contacts);
      before[j] /= outside;
      during[j] /= outside;
      after[j] /= outside;
      for (int i = 0; i < data.study.nRecruits(j); i++) {
        duringWait[data.study.recruit(j, i)] /= outside;
      }
    }
    lostShare = Math.log(lost / (nWithContacts - lost));
  }

  /** The log odds of the mean share of contacts who entered before a respondent, in the graphs. */
  public double lostShare() {
    return lostShare;
  }

  /** Counts the ties in a mean graph, and gives each respondent's first three moments of √place. */
  private double[][] tally(Fieldwork data, List<Pairs> graphs) {
    double[] time = data.startingTimes();
    double[] stop = IntStream.range(0, data.n).mapToDouble(j -> data.stop(j, time)).toArray();
    double[][] moments = new double[data.n][3];
    double weight = 1.0 / graphs.size();
    for (Pairs ties : graphs) {
      for (int tie = 0; tie < ties.size(); tie++) {
        int j = ties.first(tie);
        int k = ties.second(tie);
        before[k] += weight;
        if (time[k] > stop[j]) {
          after[j] += weight;
          continue;
        }
        during[j] += weight;
        double root =
            Math.sqrt((time[k] - time[j]) / Math.max(stop[j] - time[j], data.shortestWait));
        moments[j][0] += weight * root;
        moments[j][1] += weight * root * root;
        moments[j][2] += weight * root * root * root;
        for (int i = data.study.nRecruits(j) - 1; i >= 0 && data.study.recruit(j, i) > k; i--) {
          duringWait[data.study.recruit(j, i)] += weight;
        }
      }
    }
    return moments;
  }

  /** The two-point distribution with the mean, variance and skewness of √place. */
  private void placeEntries(int j, double[] moments) {
    double mean = during[j] > 0 ? moments[0] / during[j] : 0.5;
    double variance = during[j] > 0 ? moments[1] / during[j] - mean * mean : 0;
    double spread = Math.sqrt(Math.max(variance, 0));
    double third = moments[2] / during[j] - 3 * mean * variance - mean * mean * mean;
    double skewness = spread > 1e-3 ? third / (spread * variance) : 0;
    shareSooner[j] = (1 + skewness / Math.sqrt(4 + skewness * skewness)) / 2;
    double ratio = Math.sqrt(shareSooner[j] / Math.max(1 - shareSooner[j], 1e-9));
    sooner[j] = Math.pow(Math.max(0, Math.min(1, mean - spread / (ratio + 1e-9))), 2);
    later[j] = Math.pow(Math.max(0, Math.min(1, mean + spread * ratio)), 2);
  }
}
