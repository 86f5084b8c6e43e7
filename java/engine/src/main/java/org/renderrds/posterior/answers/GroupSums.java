package org.renderrds.posterior.answers;

import org.renderrds.study.Study;

/**
 * Σ weight_j · weight_k over the pairs in one group, recruitments aside, kept up as weights and
 * groups change. The labels are shared with the caller.
 */
final class GroupSums {
  private final Study study;
  private final int[] label;
  private final double[] sum;
  final double[] weight;
  double total;

  GroupSums(Study study, int[] label, double[] weight) {
    this.study = study;
    this.label = label;
    this.weight = weight;
    sum = new double[weight.length];
    double pairs = 0;
    for (int k = 0; k < weight.length; k++) {
      int r = study.recruiter(k);
      pairs += weight[k] * (sum[label[k]] - (r >= 0 && label[r] == label[k] ? weight[r] : 0));
      sum[label[k]] += weight[k];
    }
    total = pairs;
  }

  /** The weights of all who could be tied to j in this layer. */
  private double others(int j) {
    double others = sum[label[j]] - weight[j];
    int r = study.recruiter(j);
    others -= r >= 0 && label[r] == label[j] ? weight[r] : 0;
    for (int i = 0; i < study.nRecruits(j); i++) {
      int k = study.recruit(j, i);
      others -= label[k] == label[j] ? weight[k] : 0;
    }
    return others;
  }

  void setWeight(int j, double value) {
    total += (value - weight[j]) * others(j);
    sum[label[j]] += value - weight[j];
    weight[j] = value;
  }

  /** Call it before j's label changes, and {@link #join} after. */
  void leave(int j) {
    total -= weight[j] * others(j);
    sum[label[j]] -= weight[j];
  }

  void join(int j) {
    sum[label[j]] += weight[j];
    total += weight[j] * others(j);
  }
}
