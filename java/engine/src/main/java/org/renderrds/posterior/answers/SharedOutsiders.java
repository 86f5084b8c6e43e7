package org.renderrds.posterior.answers;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.renderrds.posterior.graph.ClosedPairs;
import org.renderrds.prior.IndependentOdds;
import org.renderrds.prior.NetworkPrior;
import org.renderrds.structure.Neighbours;
import org.renderrds.study.Pairs;

/**
 * The open pairs of respondents who name one hash that no respondent has. They probably have a
 * contact in common, so they are a further layer in which to meet. Immutable.
 *
 * <p>Stated prior: a pair's affinity is the square root of its prior odds of a tie, since far pairs
 * more often share a hash by accident. It falls with the root of the number of others who name that
 * hash, which is then a common one or a well-known person's.
 */
final class SharedOutsiders {
  /** A hash that more people name says next to nothing of any two of them. */
  private static final int MOST_NAMERS = 12;

  final Pairs pairs;
  private final double[] affinity;
  private final Neighbours ofPerson;

  SharedOutsiders(NetworkPrior prior, ClosedPairs closed, List<int[]> namers) {
    int n = prior.study().size();
    Map<Long, Double> strength = new TreeMap<>();
    for (int[] list : namers) {
      for (int b = 1; b < list.length && list.length <= MOST_NAMERS; b++) {
        for (int a = 0; a < b; a++) {
          if (!closed.holds(list[a], list[b])) {
            strength.merge(
                (long) list[a] * n + list[b], 1 / Math.sqrt(list.length - 1), Double::sum);
          }
        }
      }
    }
    pairs =
        new Pairs(
            strength.keySet().stream().mapToInt(key -> (int) (key / n)).toArray(),
            strength.keySet().stream().mapToInt(key -> (int) (key % n)).toArray());
    affinity = strength.values().stream().mapToDouble(x -> x).toArray();
    IndependentOdds odds = prior.independentOdds();
    Arrays.setAll(
        affinity, i -> affinity[i] * Math.exp(odds.logOdds(pairs.first(i), pairs.second(i)) / 2));
    ofPerson = new Neighbours(n, List.of(pairs));
  }

  final class Sums extends PairSums {
    Sums(double[] weight) {
      super(weight);
      for (int i = 0; i < pairs.size(); i++) {
        total += ofPair(i);
      }
    }

    double ofPair(int i) {
      return affinity[i] * weight[pairs.first(i)] * weight[pairs.second(i)];
    }

    @Override
    double affinity(int j, int k) {
      for (int at = ofPerson.start(j); at < ofPerson.start(j + 1); at++) {
        if (ofPerson.other(at) == k) {
          return affinity[ofPerson.tie(at)];
        }
      }
      return 0;
    }

    @Override
    double others(int j) {
      double sum = 0;
      for (int at = ofPerson.start(j); at < ofPerson.start(j + 1); at++) {
        sum += affinity[ofPerson.tie(at)] * weight[ofPerson.other(at)];
      }
      return sum;
    }
  }
}
