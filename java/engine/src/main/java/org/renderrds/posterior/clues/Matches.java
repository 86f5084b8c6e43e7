package org.renderrds.posterior.clues;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.renderrds.prior.MeanField;
import org.renderrds.prior.PairWeights;
import org.renderrds.process.Fieldwork;
import org.renderrds.study.ContactCodes;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;

/**
 * The likelihood of the codes, with the hidden ties averaged out. Matches are rare, so they are
 * taken as Poisson events of two kinds: accidents, and ties that were named. With u = 1 - recall ·
 * s for each end, a the chance of an accident, and p the pair's prior probability,
 *
 * <pre>
 *   log L = Σ_matched pairs log(1 + p · (f · f' - u · u')) - Σ_all pairs p · (1 - u · u')
 * </pre>
 *
 * where f = u + recall · s / a if that end named the other, and u if not. A name that fits a sure
 * tie is explained, and is left out. Immutable.
 */
final class Matches {
  /** The pairs that may be tied, and whose codes match. */
  final Pairs pairs;

  final ContactCodes codes;
  final Naming naming;
  final Collisions collisions;

  /** For each end of each pair, a over the collision rate; 0 if it did not name the other. */
  private final double[] byAccident;

  /** For each name in each list, how many recruitments and known ties have that code. */
  final int[][] explained;

  Matches(Fieldwork data, ContactCodes codes, Naming naming) {
    this.codes = codes;
    this.naming = naming;
    collisions = Collisions.among(codes);
    explained = explainedNames(data, codes);
    Pairs all = codes.matches();
    IntStream.Builder firsts = IntStream.builder();
    IntStream.Builder seconds = IntStream.builder();
    double[] ends = new double[2 * all.size()];
    int count = 0;
    for (int i = 0; i < all.size(); i++) {
      int j = all.first(i);
      int k = all.second(i);
      ends[2 * count] = isOpenName(j, k) ? accident(j, k) : 0;
      ends[2 * count + 1] = isOpenName(k, j) ? accident(k, j) : 0;
      if (ends[2 * count] + ends[2 * count + 1] > 0) {
        firsts.add(j);
        seconds.add(k);
        count++;
      }
    }
    pairs = new Pairs(firsts.build().toArray(), seconds.build().toArray());
    byAccident = Arrays.copyOf(ends, 2 * count);
  }

  private static int[][] explainedNames(Fieldwork data, ContactCodes codes) {
    Study study = data.study;
    int[][] count = new int[data.n][];
    for (int j = 0; j < data.n; j++) {
      int namer = j;
      count[j] = new int[codes.nNamed(j)];
      IntStream recruits = IntStream.range(0, study.nRecruits(j)).map(i -> study.recruit(namer, i));
      IntStream recruiter = study.isSeed(j) ? IntStream.empty() : IntStream.of(study.recruiter(j));
      IntStream.concat(IntStream.concat(recruits, recruiter), IntStream.of(data.knownPartners[j]))
          .filter(k -> codes.names(namer, k))
          .forEach(k -> count[namer][codes.slot(namer, k)]++);
    }
    return count;
  }

  int nOpenNames(int j) {
    return (int) Arrays.stream(explained[j]).filter(nTies -> nTies == 0).count();
  }

  private boolean isOpenName(int j, int k) {
    return codes.names(j, k) && explained[j][codes.slot(j, k)] == 0;
  }

  /** The chance that j's list holds k's code by accident, over the collision rate. */
  double accident(int j, int k) {
    return codes.nNamed(j) * collisions.commonness(codes.nHolders(k));
  }

  /** The share s with which j could name k. */
  double share(int j, int k) {
    return codes.hasCode(k) ? naming.share(j) : 0;
  }

  /** The chance 1 - u · u' that a tie shows as a match. */
  double shown(int j, int k, double recall) {
    return 1 - (1 - recall * share(j, k)) * (1 - recall * share(k, j));
  }

  /** f · f' - u · u', for a matched pair. */
  double lift(int i, double recall, double rate) {
    double forth = recall * share(pairs.first(i), pairs.second(i));
    double back = recall * share(pairs.second(i), pairs.first(i));
    double gainForth = byAccident[2 * i] > 0 ? forth / (rate * byAccident[2 * i]) : 0;
    double gainBack = byAccident[2 * i + 1] > 0 ? back / (rate * byAccident[2 * i + 1]) : 0;
    return gainForth * (1 - back) + gainBack * (1 - forth) + gainForth * gainBack;
  }

  /** How many of a matched pair's ends named the other. */
  int nNames(int i) {
    return (byAccident[2 * i] > 0 ? 1 : 0) + (byAccident[2 * i + 1] > 0 ? 1 : 0);
  }

  /** The matched pairs' probabilities, then Σ p · (s + s') and Σ p · s · s' over all pairs. */
  double[] expectations(PairWeights weights, MeanField field) {
    int size = pairs.size();
    double[] found = new double[size + 2];
    for (int i = 0; i < size; i++) {
      found[i] = field.probabilityOf(weights, pairs.first(i), pairs.second(i));
    }
    field.forEachPair(
        weights,
        (j, k, pair, ties) -> {
          found[size] += ties * (share(j, k) + share(k, j));
          found[size + 1] += ties * share(j, k) * share(k, j);
        });
    return found;
  }

  /** That log-likelihood, given such {@link #expectations}. */
  double logLikelihood(double[] expected, double recall, double rate) {
    int size = pairs.size();
    double sum = -recall * (expected[size] - recall * expected[size + 1]);
    double product = 1;
    for (int i = 0; i < size; i++) {
      product *= 1 + expected[i] * lift(i, recall, rate);
      if (product > 1e200) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return sum + Math.log(product);
  }
}
