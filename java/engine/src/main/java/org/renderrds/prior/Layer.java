package org.renderrds.prior;

import org.apache.commons.math3.stat.StatUtils;
import org.renderrds.core.Elementary;
import org.renderrds.study.Study;

/**
 * One layer of ties. Two people in one of its groups are tied at a rate that is proportional to the
 * product of their sociabilities. Immutable.
 *
 * <p>A recruit stays in their recruiter's group with a chance of their own. Otherwise, like a seed,
 * they <em>arrive</em> in a group by the Chinese restaurant process: in a new one with a weight
 * called the concentration, or in that of an earlier arrival with a weight of 1 for each.
 */
public final class Layer {
  private final Study study;
  private final double[] sociability;
  private final double[] logStay;

  Layer(Study study, double[] sociability, double[] logStay) {
    this.study = study;
    this.sociability = sociability;
    this.logStay = logStay;
  }

  public double sociability(int j) {
    return sociability[j];
  }

  /** The layer at one turnover. */
  public final class Staying {
    private final double[] chance = new double[study.size()];

    /** Σ sociability_j · sociability_k · P(all stay along their path), over the open pairs. */
    private final double near;

    /** The same sum for the complement of that chance. */
    private final double far;

    Staying(double turnover) {
      double power = Math.exp(turnover);
      double[] below = sociability.clone();
      double sum = 0;
      double recruitments = 0;
      for (int k = study.size() - 1; k >= 0; k--) {
        int r = study.recruiter(k);
        if (r != Study.NO_RECRUITER) {
          double direct = sociability[k] * sociability[r];
          chance[k] = Elementary.exp(power * logStay[k]);
          sum += chance[k] * (below[k] * below[r] - direct);
          recruitments += direct;
          below[r] += chance[k] * below[k];
        }
      }
      double total = StatUtils.sum(sociability);
      double all = (total * total - StatUtils.sumSq(sociability)) / 2 - recruitments;
      near = Math.max(sum, 0) + 1e-9;
      far = Math.max(all - sum, 0) + 1e-9;
    }

    public double chance(int k) {
      return chance[k];
    }

    /**
     * Two arrivals meet with the chance 1 / (1 + concentration). Where they seldom do, this one
     * gives the asked ratio.
     */
    double concentration(double nearOverFar) {
      return Math.max(1e-6, Math.min(nearOverFar * far / near, 1e9));
    }

    /** A pair's share of the layer's rates, with the groups averaged out. */
    double meanShare(int j, int k, double concentration) {
      double stayed = study.seed(j) == study.seed(k) ? 1 : 0;
      // The later of two respondents is no ancestor of the other, so its recruiter is on the path.
      for (int low = j, high = k; low != high && stayed > 1e-9; ) {
        int later = Math.max(low, high);
        low = Math.min(low, high);
        stayed *= chance[later];
        high = study.recruiter(later);
      }
      double meet = 1 / (1 + concentration);
      return sociability[j] * sociability[k] * (stayed + (1 - stayed) * meet) / (near + far * meet);
    }
  }
}
