package org.renderrds.posterior.answers;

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

  /** The products of some movers' weight with the others' of a group, recruitments included. */
  double products(double moved, int from, int group) {
    return moved * (sum[group] - (group == from ? moved : 0));
  }

  /** The part of the total that joins some movers to the others of a group, were they in it. */
  double between(Movers movers, int group) {
    double pairs = products(movers.sum(weight), label[movers.get(0)], group);
    for (int i = 0; i < movers.nCut(); i++) {
      pairs -= weight[movers.insideOfCut(i)] * weightIfIn(group, movers.outsideOfCut(i));
    }
    return pairs;
  }

  /** Call it before their labels change. */
  void move(Movers movers, int to, double newTotal) {
    double moved = movers.sum(weight);
    sum[label[movers.get(0)]] -= moved;
    sum[to] += moved;
    total = newTotal;
  }
}
