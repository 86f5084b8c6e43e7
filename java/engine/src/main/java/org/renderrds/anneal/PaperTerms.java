package org.renderrds.anneal;

import java.util.Arrays;
import org.renderrds.core.Monitor;
import org.renderrds.likelihood.Exposure;
import org.renderrds.likelihood.Hazards;
import org.renderrds.study.Study;

/**
 * Theorem 3's recurrence. Entry i has the rate R_i = e^β_i = Σ_j I_j(i) B_ji, and adding the tie j
 * &lt; k lowers it by B_ji + B_ki for each i &gt; k. The change in Σ β_i is one logarithm of a
 * product of ratios.
 *
 * <p>Only ratios of rates matter, so each entry has its own unit, in which every B is a whole
 * number and R stays below 2^53. Sums of those are exact in doubles: the rates never drift, however
 * long the run, and a hazard 1e12 times the others can come and go without wiping them out.
 */
final class PaperTerms implements EventTerms {
  private static final double LARGEST_RATE = 0x1p51;

  /** A product outside this factor of 1 may have lost digits, or left the range of doubles. */
  private static final double SAFE_PRODUCT = 1e290;

  private final Study study;
  private final Exposure exposure;
  private final Monitor monitor;

  /** B_ji is hazard[j][i - j - 1], for as long as j holds a coupon. Zero where i is a seed. */
  private final double[][] hazard;

  /** R_i, and its inverse; 1 for a seed. */
  private final double[] rate;

  private final double[] inverseRate;

  /** Working space, zero between calls. */
  private final double[] rateChange;

  PaperTerms(Exposure exposure, Monitor monitor) {
    this.study = exposure.study();
    this.exposure = exposure;
    this.monitor = monitor;
    hazard = new double[study.size()][];
    for (int j = 0; j < study.size(); j++) {
      monitor.checkCancelled();
      hazard[j] = new double[exposure.lastEvent(j) - j];
    }
    rate = new double[study.size()];
    inverseRate = new double[study.size()];
    rateChange = new double[study.size()];
  }

  private PaperTerms(PaperTerms other) {
    study = other.study;
    exposure = other.exposure;
    monitor = other.monitor;
    hazard = other.hazard;
    rate = other.rate.clone();
    inverseRate = other.inverseRate.clone();
    rateChange = new double[rate.length];
  }

  /** The memory that the hazards of a study take. */
  static long bytes(Exposure exposure) {
    long count = 0;
    for (int j = 0; j < exposure.study().size(); j++) {
      count += exposure.lastEvent(j) - j;
    }
    return Double.BYTES * count;
  }

  @Override
  public void reset(Hazards hazards) {
    int n = study.size();
    int[] openTies = new int[n];
    int[] holders = new int[n];
    double[] scaled = new double[n];
    Arrays.fill(rate, 1);
    for (int i = 0; i < n; i++) {
      monitor.checkCancelled();
      openTies[i] = study.degree(i);
      if (!study.isSeed(i)) {
        int count = 0;
        for (int j = 0; j < i; j++) {
          if (exposure.lastEvent(j) >= i && openTies[j] > 0) {
            holders[count++] = j;
          }
        }
        hazards.atEntry(i, holders, count, scaled);
        setEntry(i, holders, count, scaled, openTies);
        openTies[i]--;
        openTies[study.recruiter(i)]--;
      }
    }
    Arrays.setAll(inverseRate, i -> 1 / rate[i]);
  }

  /** It shares the hazards, so it serves only until the next {@link #reset}. */
  @Override
  public EventTerms copy() {
    return new PaperTerms(this);
  }

  /** Sets B and R of an entry for the recruitments alone, where R is largest. */
  private void setEntry(int i, int[] holders, int count, double[] scaled, int[] openTies) {
    double total = 0;
    for (int h = 0; h < count; h++) {
      total += openTies[holders[h]] * scaled[h];
    }
    double unitsPerHazard = LARGEST_RATE / total;
    rate[i] = 0;
    for (int h = 0; h < count; h++) {
      int j = holders[h];
      // Rounding up keeps a tiny hazard apart from an impossible recruitment.
      double units = Math.ceil(scaled[h] * unitsPerHazard);
      hazard[j][i - j - 1] = units;
      rate[i] += openTies[j] * units;
    }
  }

  @Override
  public double change(int j, int k, int sign) {
    int endOfJ = Math.max(exposure.lastEvent(j), k) + 1;
    int endOfK = exposure.lastEvent(k) + 1;
    int endOfBoth = Math.min(endOfJ, endOfK);
    double product =
        ratioOfBoth(j, k, sign, endOfBoth)
            * ratioOfOne(endOfJ > endOfK ? j : k, sign, endOfBoth, Math.max(endOfJ, endOfK));
    return product > 1 / SAFE_PRODUCT && product < SAFE_PRODUCT
        ? Math.log(product)
        : sumOfLogs(j, k, sign);
  }

  @Override
  public double change(int[] who, int[] from, int[] to, int count) {
    int first = rate.length;
    int last = 0;
    for (int c = 0; c < count; c++) {
      int j = who[c];
      int start = Math.min(from[c], to[c]) + 1;
      int end = Math.min(Math.max(from[c], to[c]), exposure.lastEvent(j)) + 1;
      if (start < end) {
        double sign = to[c] > from[c] ? 1 : -1;
        double[] ofJ = hazard[j];
        for (int i = start; i < end; i++) {
          rateChange[i] += sign * ofJ[i - j - 1];
        }
        first = Math.min(first, start);
        last = Math.max(last, end);
      }
    }
    double sum = 0;
    double product = 1;
    for (int i = first; i < last; i++) {
      product *= (rate[i] + rateChange[i]) * inverseRate[i];
      rateChange[i] = 0;
      if (product < 1 / SAFE_PRODUCT || product > SAFE_PRODUCT) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return sum + Math.log(product);
  }

  @Override
  public void closingCosts(int j, double[] cost) {
    Arrays.fill(cost, exposure.lastEvent(j), cost.length, 0);
    double[] ofJ = hazard[j];
    double sum = 0;
    for (int i = exposure.lastEvent(j); i > j; i--) {
      sum += ofJ[i - j - 1] * inverseRate[i];
      cost[i - 1] = sum;
    }
  }

  /** Π R'_i / R_i while both hold coupons. Two running products keep the multiplier busy. */
  private double ratioOfBoth(int j, int k, double sign, int end) {
    double[] ofJ = hazard[j];
    double[] ofK = hazard[k];
    double even = 1;
    double odd = 1;
    int i = k + 1;
    for (; i < end - 1; i += 2) {
      even *= (rate[i] - sign * (ofJ[i - j - 1] + ofK[i - k - 1])) * inverseRate[i];
      odd *= (rate[i + 1] - sign * (ofJ[i - j] + ofK[i - k])) * inverseRate[i + 1];
    }
    if (i < end) {
      even *= (rate[i] - sign * (ofJ[i - j - 1] + ofK[i - k - 1])) * inverseRate[i];
    }
    return even * odd;
  }

  /** Π R'_i / R_i while only j holds a coupon. */
  private double ratioOfOne(int j, double sign, int start, int end) {
    double[] ofJ = hazard[j];
    double even = 1;
    double odd = 1;
    int i = start;
    for (; i < end - 1; i += 2) {
      even *= (rate[i] - sign * ofJ[i - j - 1]) * inverseRate[i];
      odd *= (rate[i + 1] - sign * ofJ[i - j]) * inverseRate[i + 1];
    }
    if (i < end) {
      even *= (rate[i] - sign * ofJ[i - j - 1]) * inverseRate[i];
    }
    return even * odd;
  }

  private double sumOfLogs(int j, int k, int sign) {
    double sum = 0;
    for (int i = k + 1; i < rate.length; i++) {
      sum += Math.log((rate[i] - sign * (hazardAt(j, i) + hazardAt(k, i))) / rate[i]);
    }
    return sum;
  }

  private double hazardAt(int j, int i) {
    return i <= exposure.lastEvent(j) ? hazard[j][i - j - 1] : 0;
  }

  @Override
  public void make(int j, int k, int sign) {
    monitor.checkCancelled();
    shift(j, k + 1, sign);
    shift(k, k + 1, sign);
    int end = Math.max(exposure.lastEvent(j), exposure.lastEvent(k)) + 1;
    for (int i = k + 1; i < end; i++) {
      inverseRate[i] = 1 / rate[i];
    }
  }

  private void shift(int j, int start, double sign) {
    double[] ofJ = hazard[j];
    int end = exposure.lastEvent(j) + 1;
    for (int i = start; i < end; i++) {
      rate[i] -= sign * ofJ[i - j - 1];
    }
  }
}
