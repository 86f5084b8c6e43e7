package org.renderrds.posterior.answers;

/**
 * One layer's Σ weight_j · weight_k · affinity_jk over its open pairs, kept up as weights change.
 */
abstract class PairSums {
  final double[] weight;
  double total;

  PairSums(double[] weight) {
    this.weight = weight;
  }

  abstract double affinity(int j, int k);

  /** Σ weight_k · affinity_jk, over all who could be tied to j in this layer. */
  abstract double others(int j);

  void setWeight(int j, double value) {
    total += (value - weight[j]) * others(j);
    weight[j] = value;
  }
}
