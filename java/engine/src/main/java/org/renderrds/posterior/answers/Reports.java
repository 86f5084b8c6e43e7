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

  /** The pairs of people whose hashes match, and who may be a hidden tie in this sweep. */
  Pairs candidates = Pairs.NONE;

  Neighbours candidatesOf;

  /** For each candidate: its odds of being a hidden tie, over that tie's rate. */
  double[] evidence = {};

  /** The layer that each candidate lies in if it is such a tie, and the number in each layer. */
  int[] layer = {};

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

  Reports(NetworkPrior prior, NetworkParameters at, Pairs known, Rng rng) {
    int n = prior.study().size();
    Arrays.setAll(groups, layer -> Groups.draw(prior, layer, at, rng));
    degreeError = new double[n];
    Arrays.setAll(degreeError, j -> rng.nextGaussian());
    rowOf = IntStream.range(0, n).toArray();
    personOf = rowOf.clone();
    partners = new Neighbours(n, List.of());
    candidatesOf = partners;
    nNamed = new int[n];
    nEarlier = new int[n];
    for (int i = 0; i < known.size(); i++) {
      nEarlier[known.second(i)]++;
    }
    namedRecruiter = new int[n];
    namedRecruits = new int[n];
  }

  /** None of them is a tie until its layer is set. */
  void setCandidates(Pairs pairs, double[] theirEvidence) {
    candidates = pairs;
    candidatesOf = new Neighbours(rowOf.length, List.of(pairs));
    evidence = theirEvidence;
    layer = new int[pairs.size()];
    Arrays.fill(layer, NO_TIE);
    Arrays.fill(inLayer, 0);
  }

  void setLayer(int candidate, int value) {
    if (layer[candidate] != NO_TIE) {
      inLayer[layer[candidate]]--;
    }
    layer[candidate] = value;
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
