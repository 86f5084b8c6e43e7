package org.renderrds.likelihood;

import java.util.Arrays;
import org.renderrds.core.Monitor;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;
import org.renderrds.waiting.WaitingTime;

/**
 * The log-likelihood of one graph, as a function of the waiting time.
 *
 * <pre>
 * paper:      l = Σ_k log[ Σ_j I_j(k) h(t_k - t_j) ] - Σ_j X_j
 * recruiter:  l = Σ_k log[ I_r(k) h(t_k - t_r) ]     - Σ_j X_j
 * X_j = (d_j - ties of j) Λ(e_j - t_j) + Σ_{k &gt; j, tied to j} Λ(min(t_k, e_j) - t_j)
 * </pre>
 *
 * <p>Here k runs over the recruits, r is k's recruiter, and the inner j runs over those who hold a
 * coupon just before k enters. I_j(k) is j's degree d_j less j's ties to those who entered before
 * k. Theorem 1's conditional survival terms telescope into X_j.
 */
public final class GraphLikelihood {
  /** From this many hazards an evaluation, tables of them pay for themselves. */
  private static final long LEAST_TO_TABULATE = 10_000;

  private final Likelihood form;
  private final Exposure exposure;
  private final Study study;
  private final Monitor monitor;
  private final Pairs hidden;

  /** Everyone's ties, recruitments included, in order of entry. */
  private final int[][] neighbours;

  private final long nHazards;

  public GraphLikelihood(Likelihood form, Exposure exposure, Pairs ties, Monitor monitor) {
    this.form = form;
    this.exposure = exposure;
    this.study = exposure.study();
    this.monitor = monitor;
    hidden = ties;
    neighbours = neighbours(study, hidden);
    long count = hidden.size() + 3L * study.size();
    for (int j = 0; form == Likelihood.PAPER && j < study.size(); j++) {
      count += exposure.lastEvent(j) - j;
    }
    nHazards = count;
  }

  public double exact(WaitingTime waiting) {
    return value(Hazards.exact(waiting, exposure.timing()));
  }

  /** For searches: each hazard may have the error of {@link Hazards#tabulated}. */
  public double approximate(WaitingTime waiting) {
    return nHazards < LEAST_TO_TABULATE
        ? exact(waiting)
        : value(Hazards.tabulated(waiting, exposure.timing()));
  }

  Likelihood form() {
    return form;
  }

  GraphLikelihood inForm(Likelihood otherForm) {
    return new GraphLikelihood(otherForm, exposure, hidden, monitor);
  }

  Exposure exposure() {
    return exposure;
  }

  /** Σ_j X_j. */
  double totalExposure(Hazards hazards) {
    double total = 0;
    for (int j = 0; j < study.size(); j++) {
      monitor.checkCancelled();
      int outside = study.degree(j) - neighbours[j].length;
      if (outside > 0) {
        total += outside * hazards.cumulative(exposure.duration(j));
      }
      for (int k : neighbours[j]) {
        if (k > j) {
          total += hazards.cumulative(exposure.duration(j, k));
        }
      }
    }
    return total;
  }

  private double value(Hazards hazards) {
    double events = form == Likelihood.PAPER ? paperEvents(hazards) : recruiterEvents(hazards);
    double value = events - totalExposure(hazards);
    // A hazard that overflows has an exposure that overflows faster.
    return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
  }

  private double recruiterEvents(Hazards hazards) {
    double sum = 0;
    for (int k = 0; k < study.size(); k++) {
      if (!study.isSeed(k)) {
        int r = study.recruiter(k);
        int openTies = study.degree(r) - Arrays.binarySearch(neighbours[r], k);
        sum += Math.log(openTies) + hazards.log(exposure.gap(r, k));
      }
    }
    return sum;
  }

  /** Walks through the entries, keeping I and the list of those with a coupon and an open tie. */
  private double paperEvents(Hazards hazards) {
    int n = study.size();
    int[] openTies = new int[n];
    Arrays.setAll(openTies, study::degree);
    int[] holders = new int[n];
    int nHolders = 0;
    double[] scaled = new double[n];
    double sum = 0;
    for (int k = 0; k < n; k++) {
      monitor.checkCancelled();
      if (!study.isSeed(k)) {
        nHolders = keepActive(holders, nHolders, k, openTies);
        double logScale = hazards.atEntry(k, holders, nHolders, scaled);
        double rate = 0;
        for (int i = 0; i < nHolders; i++) {
          rate += openTies[holders[i]] * scaled[i];
        }
        sum += logScale + Math.log(rate);
      }
      for (int j : neighbours[k]) {
        openTies[j]--;
      }
      holders[nHolders++] = k;
    }
    return sum;
  }

  private int keepActive(int[] holders, int count, int entry, int[] openTies) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int j = holders[i];
      if (openTies[j] > 0 && exposure.lastEvent(j) >= entry) {
        holders[kept++] = j;
      }
    }
    return kept;
  }

  private static int[][] neighbours(Study study, Pairs hidden) {
    int[] unfilled = new int[study.size()];
    Arrays.setAll(unfilled, study::treeDegree);
    for (int i = 0; i < hidden.size(); i++) {
      unfilled[hidden.first(i)]++;
      unfilled[hidden.second(i)]++;
    }
    int[][] neighbours = new int[study.size()][];
    Arrays.setAll(neighbours, j -> new int[unfilled[j]]);
    for (int i = 0; i < hidden.size(); i++) {
      link(neighbours, unfilled, hidden.first(i), hidden.second(i));
    }
    for (int k = 0; k < study.size(); k++) {
      if (!study.isSeed(k)) {
        link(neighbours, unfilled, study.recruiter(k), k);
      }
    }
    for (int[] list : neighbours) {
      Arrays.sort(list);
    }
    return neighbours;
  }

  private static void link(int[][] neighbours, int[] unfilled, int j, int k) {
    neighbours[j][--unfilled[j]] = k;
    neighbours[k][--unfilled[k]] = j;
  }
}
