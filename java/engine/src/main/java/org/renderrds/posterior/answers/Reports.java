package org.renderrds.posterior.answers;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.renderrds.core.Rng;
import org.renderrds.posterior.graph.Groups;
import org.renderrds.prior.NetworkParameters;
import org.renderrds.prior.NetworkPrior;
import org.renderrds.structure.Neighbours;
import org.renderrds.study.Pairs;

/**
 * What a chain holds beside its {@link Point}: the groups, each person's error in degree, whose row
 * is whose, and the ties that the answers report.
 */
final class Reports {
  final Groups[] groups = new Groups[NetworkPrior.LAYERS];

  /** Standard normal: log(true degree / expected degree), standardised. */
  final double[] degreeError;

  /** The row that holds each person's hashes, and the person whose hashes each row holds. */
  final int[] rowOf;

  final int[] personOf;

  /** The hidden ties that hashes name, known ones aside. */
  Pairs ties = Pairs.NONE;

  Neighbours partners;

  /** The layer that each of those ties lies in, and the number in each layer. */
  int[] layer = new int[0];

  final int[] inLayer = new int[NetworkPrior.LAYERS];

  /**
   * For each person: those ties' partners whom they named, and all known partners who entered
   * before them.
   */
  final int[] nNamed;

  final int[] nEarlier;

  /** For each person: 1 if they named their recruiter, and the number of recruits they named. */
  final int[] namedRecruiter;

  final int[] namedRecruits;

  Reports(NetworkPrior prior, NetworkParameters at, Pairs known, Rng rng) {
    int n = prior.study().size();
    Arrays.setAll(groups, layer -> Groups.draw(prior, layer, at, rng));
    degreeError = new double[n];
    Arrays.setAll(degreeError, j -> rng.nextGaussian());
    rowOf = IntStream.range(0, n).toArray();
    personOf = rowOf.clone();
    partners = new Neighbours(n, List.of());
    nNamed = new int[n];
    nEarlier = new int[n];
    for (int i = 0; i < known.size(); i++) {
      nEarlier[known.second(i)]++;
    }
    namedRecruiter = new int[n];
    namedRecruits = new int[n];
  }

  void setTies(Pairs reported) {
    ties = reported;
    partners = new Neighbours(rowOf.length, List.of(reported));
    layer = new int[reported.size()];
  }
}
