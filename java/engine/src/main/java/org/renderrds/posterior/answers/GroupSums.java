package org.renderrds.posterior.answers;

import java.util.function.IntPredicate;
import org.renderrds.study.Study;

/**
 * The sums of a layer in which the pairs of one group have an affinity of 1. It shares the labels.
 */
final class GroupSums extends PairSums {
  private final Study study;
  private final int[] label;
  private final double[] sum;

  GroupSums(Study study, int[] label, double[] weight) {
    super(weight);
    this.study = study;
    this.label = label;

    sum = new double[weight.length];
    double pairs = 0;
    for (int k = 0; k < weight.length; k++) {
      int r = study.recruiter(k);
      pairs += weight[k] * (sum[label[k]] - (r >= 0 ? weightIfIn(label[k], r) : 0));
      sum[label[k]] += weight[k];
    }
    total = pairs;
  }

  /** With no branch, which could not be foretold. */
  private double weightIfIn(int group, int j) {
    return weight[j] * (((label[j] ^ group) - 1) >>> 31);
  }

  @Override
  double affinity(int j, int k) {
    return label[j] == label[k] ? 1 : 0;
  }

  @Override
  double others(int j) {
    double others = sum[label[j]] - weight[j];
    int r = study.recruiter(j);
    others -= r >= 0 ? weightIfIn(label[j], r) : 0;
    for (int i = 0; i < study.nRecruits(j); i++) {
      others -= weightIfIn(label[j], study.recruit(j, i));
    }
    return others;
  }

  @Override
  void setWeight(int j, double value) {
    double old = weight[j];
    super.setWeight(j, value);
    sum[label[j]] += value - old;
  }

  /**
   * The total, if some people of one group went to another.
   *
   * @param isMover tells those who stand first in {@code movers}, to the number {@code count}
   */
  double totalIfMoved(int[] movers, int count, IntPredicate isMover, int to) {
    int from = label[movers[0]];
    double moved = 0;
    double recruitments = 0;
    for (int at = 0; at < count; at++) {
      int j = movers[at];
      moved += weight[j];
      for (int i = at == 0 ? -1 : 0; i < study.nRecruits(j); i++) {
        // Only the first mover has a recruiter who is left behind.
        int k = i < 0 ? study.recruiter(j) : study.recruit(j, i);
        if (k >= 0 && (label[k] == to || (label[k] == from && !isMover.test(k)))) {
          recruitments += (label[k] == to ? 1 : -1) * weight[j] * weight[k];
        }
      }
    }
    return total + moved * (sum[to] - sum[from] + moved) - recruitments;
  }

  /** Call it before their labels change. */
  void move(int[] movers, int count, int to, double newTotal) {
    for (int at = 0; at < count; at++) {
      sum[label[movers[at]]] -= weight[movers[at]];
      sum[to] += weight[movers[at]];
    }
    total = newTotal;
  }
}
