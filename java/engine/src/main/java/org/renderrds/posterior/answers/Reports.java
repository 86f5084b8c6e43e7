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
  static final int NO_TIE = -1;

  final Groups[] groups = new Groups[NetworkPrior.LAYERS];

  /** Standard normal: log(true degree / expected degree), standardised. */
  final double[] degreeError;

  /** The row that holds each person's hashes, and the person whose hashes each row holds. */
  final int[] rowOf;

  final int[] personOf;

  /** The hidden ties that hashes name, known ones aside. */
  Pairs ties = Pairs.NONE;

  Neighbours partners;

  /** For each match of two rows: its odds of being a hidden tie, over that tie's rate. */
  final double[] evidence;

  /** The layer that each match lies in if it is such a tie, and the number in each layer. */
  final int[] layer;

  final int[] inLayer = new int[Answers.LAYERS];

  /**
   * For each person: those ties' partners whom they named, and all known partners who entered
   * before them.
   */
  final int[] nNamed;

  final int[] nEarlier;

  /** For each person: 1 if they named their recruiter, and the number of recruits they named. */
  final int[] namedRecruiter;

  final int[] namedRecruits;

  Reports(NetworkPrior prior, NetworkParameters at, Pairs known, int nMatches, Rng rng) {
    evidence = new double[nMatches];
    layer = new int[nMatches];
    Arrays.fill(layer, NO_TIE);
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

  void setLayer(int match, int value) {
    if (layer[match] != NO_TIE) {
      inLayer[layer[match]]--;
    }
    layer[match] = value;
    if (value != NO_TIE) {
      inLayer[value]++;
    }
  }

  boolean holds(int j, int k) {
    for (int at = partners.start(j); at < partners.start(j + 1); at++) {
      if (partners.other(at) == k) {
        return true;
      }
    }
    return false;
  }

  void setTies(Pairs reported) {
    ties = reported;
    partners = new Neighbours(rowOf.length, List.of(reported));
  }
}
