package org.renderrds.posterior.parameters;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.renderrds.core.Elementary;
import org.renderrds.process.Fieldwork;
import org.renderrds.study.Pairs;

/**
 * How each respondent loses contacts, who enter the sample by way of someone else. In some drawn
 * graphs, the share b of j's contacts entered before j, and the share c(t) in the wait t after. The
 * hazard of a loss is proportional to these, so a contact is still outside with the chance
 *
 * <pre>exp(-λ ω · (b + exp(σ²) · c(t)))</pre>
 *
 * Contacts in one group are lost together, so all of j's share a frailty ω, which is exp(σ) or
 * exp(-σ) with even chances. People mostly enter while their group is recruiting fast: exp(σ²) is
 * the size bias of a lognormal frailty. λ follows from {@link ProcessParameter#LOST}. Immutable.
 */
public final class ContactLosses {
  /** c(t) rises in so many equal steps. */
  static final int STEPS = 4;

  /** λ is found from the means of so many equal classes of b. */
  private static final int CLASSES = 16;

  private static final double LARGEST_SHARE = 0.99;
  private static final double LARGEST_FACTOR = 1e4;

  /** Whether contacts lie in groups. If not, σ is 0. */
  final boolean clustered;

  /** b. */
  final double[] before;

  /** c(t) when the respondent's last coupon is spent or lapses. */
  final double[] during;

  /** For a recruit: their recruiter's c(t) when they came. */
  final double[] duringWait;

  /** For each respondent, the time of each step, as a share of their time with coupons. */
  final double[][] place;

  private final double[] classMean;
  private final double[] classShare;
  private final double meanBefore;
  private final double lostShare;

  /** One value of the frailty: the factors λω on b, and λω exp(σ²) on c(t). */
  record Frailty(double before, double during) {}

  ContactLosses(
      Fieldwork data,
      double[] before,
      double[] during,
      double[] duringWait,
      double[][] place,
      boolean clustered) {
    this.before = before;
    this.during = during;
    this.duringWait = duringWait;
    this.place = place;
    this.clustered = clustered;
    int[] withContacts = IntStream.range(0, data.n).filter(j -> data.nContacts(j) > 0).toArray();
    double[] sorted = IntStream.of(withContacts).mapToDouble(j -> before[j]).sorted().toArray();
    classMean = new double[Math.min(CLASSES, sorted.length)];
    classShare = new double[classMean.length];
    for (int i = 0; i < classMean.length; i++) {
      int first = i * sorted.length / classMean.length;
      int count = (i + 1) * sorted.length / classMean.length - first;
      classMean[i] = StatUtils.mean(sorted, first, count);
      classShare[i] = (double) count / sorted.length;
    }
    meanBefore = DoubleStream.of(sorted).map(b -> Math.min(b, LARGEST_SHARE)).average().orElse(0);

    // As the prior's training measures it, with the known ties and a fifth of a contact.
    double lost = 0.2;
    for (int j : withContacts) {
      long nKnown = Arrays.stream(data.knownPartners[j]).filter(k -> k < j).count();
      lost += Math.min(1, before[j] + (double) nKnown / data.nContacts(j));
    }
    lostShare = Math.log(lost / (withContacts.length + 1 - lost));
  }

  /** The graphs hold no known tie. */
  public static ContactLosses count(Fieldwork data, List<Pairs> graphs, boolean clustered) {
    int n = data.n;
    double[] time = data.startingTimes();
    double[] stop = IntStream.range(0, n).mapToDouble(j -> data.stop(j, time)).toArray();
    double[] each = new double[n];
    Arrays.setAll(
        each, j -> 1.0 / graphs.size() / Math.max(data.free[j] + data.study.nRecruits(j), 1));
    double[] before = new double[n];
    double[] during = new double[n];
    double[] duringWait = new double[n];
    DoubleStream.Builder[] places = new DoubleStream.Builder[n];
    Arrays.setAll(places, j -> DoubleStream.builder());
    for (Pairs ties : graphs) {
      for (int tie = 0; tie < ties.size(); tie++) {
        int j = ties.first(tie);
        int k = ties.second(tie);
        before[k] += each[k];
        if (time[k] <= stop[j]) {
          during[j] += each[j];
          places[j].add((time[k] - time[j]) / Math.max(stop[j] - time[j], data.shortestWait));
          for (int i = data.study.nRecruits(j) - 1; i >= 0 && data.study.recruit(j, i) > k; i--) {
            duringWait[data.study.recruit(j, i)] += each[j];
          }
        }
      }
    }
    double[][] place = new double[n][];
    Arrays.setAll(place, j -> steps(places[j].build().toArray()));
    return new ContactLosses(data, before, during, duringWait, place, clustered);
  }

  /** The mean of each equal part of some places, in order. */
  private static double[] steps(double[] places) {
    Arrays.sort(places);
    double[] means = new double[STEPS];
    for (int step = 0; step < STEPS && places.length > 0; step++) {
      int first = step * places.length / STEPS;
      int end = Math.max(first + 1, (step + 1) * places.length / STEPS);
      means[step] = Arrays.stream(places, first, end).sum() / (end - first);
    }
    return means;
  }

  /** The log odds of the mean share of contacts who entered before a respondent, in the graphs. */
  public double lostShare() {
    return lostShare;
  }

  /**
   * The equally likely frailties. With them, the odds of the mean share of contacts who entered
   * before a respondent are exp(lost) times those in the graphs.
   */
  Frailty[] frailties(double lost, double spread) {
    double[] omega =
        spread == 0 ? new double[] {1} : new double[] {Math.exp(-spread), Math.exp(spread)};
    double outside = 1 / (1 + Math.exp(lost) * meanBefore / (1 - meanBefore));
    // The share outside is convex in λ, so Newton's method from 0 rises to the root.
    double factor = 0;
    for (double step = 1; step > 1e-9 * factor && factor < LARGEST_FACTOR; factor += step) {
      double gap = -outside;
      double slope = Double.MIN_NORMAL;
      for (int i = 0; i < classMean.length; i++) {
        for (double value : omega) {
          double left = Elementary.exp(-factor * value * classMean[i]);
          gap += classShare[i] / omega.length * left;
          slope += classShare[i] / omega.length * left * value * classMean[i];
        }
      }
      step = Math.max(0, Math.min(gap / slope, LARGEST_FACTOR - factor));
    }
    Frailty[] frailties = new Frailty[omega.length];
    for (int i = 0; i < omega.length; i++) {
      frailties[i] = new Frailty(factor * omega[i], factor * omega[i] * Math.exp(spread * spread));
    }
    return frailties;
  }
}
