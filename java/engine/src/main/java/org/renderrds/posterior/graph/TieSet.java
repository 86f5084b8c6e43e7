package org.renderrds.posterior.graph;

import java.util.Arrays;
import java.util.BitSet;
import org.renderrds.posterior.graph.TieProposal.Candidate;
import org.renderrds.study.Pairs;

/** A chain's hidden ties, known ones aside, numbered from 0 so that one can be drawn at once. */
public final class TieSet {
  private final BitSet listed;
  private final LongSet unlisted = new LongSet();
  private final int n;
  private final int[] free;
  private int[] from = new int[64];
  private int[] to = new int[64];
  private int[] pair = new int[64];
  private double[] ratio = new double[64];
  private int size;

  TieSet(int[] freeDegrees, int nListed) {
    n = freeDegrees.length;
    free = freeDegrees.clone();
    listed = new BitSet(nListed);
  }

  int size() {
    return size;
  }

  /** How many of j's contacts no tie has taken. */
  int nFree(int j) {
    return free[j];
  }

  /** Apart from adding and removing, so that a chain can ask how things stand without a tie. */
  void takeContacts(int j, int k, int gained) {
    free[j] -= gained;
    free[k] -= gained;
  }

  int from(int tie) {
    return from[tie];
  }

  int to(int tie) {
    return to[tie];
  }

  boolean isListed(int tie) {
    return pair[tie] != TieProposal.UNLISTED;
  }

  /** See {@link Candidate#ratio}. */
  double ratio(int tie) {
    return ratio[tie];
  }

  boolean holdsListed(int listedPair) {
    return listed.get(listedPair);
  }

  boolean holds(Candidate candidate) {
    return candidate.pair == TieProposal.UNLISTED
        ? unlisted.contains(key(candidate.from, candidate.to))
        : listed.get(candidate.pair);
  }

  void add(Candidate candidate) {
    if (size == from.length) {
      from = Arrays.copyOf(from, 2 * size);
      to = Arrays.copyOf(to, 2 * size);
      pair = Arrays.copyOf(pair, 2 * size);
      ratio = Arrays.copyOf(ratio, 2 * size);
    }
    from[size] = candidate.from;
    to[size] = candidate.to;
    pair[size] = candidate.pair;
    ratio[size++] = candidate.ratio;
    if (candidate.pair == TieProposal.UNLISTED) {
      unlisted.add(key(candidate.from, candidate.to));
    } else {
      listed.set(candidate.pair);
    }
  }

  /** The last tie takes the number of the removed one. */
  void remove(int tie) {
    if (isListed(tie)) {
      listed.clear(pair[tie]);
    } else {
      unlisted.remove(key(from[tie], to[tie]));
    }
    size--;
    from[tie] = from[size];
    to[tie] = to[size];
    pair[tie] = pair[size];
    ratio[tie] = ratio[size];
  }

  /** These ties and some others, sorted. */
  Pairs togetherWith(Pairs others) {
    int[] ones = Arrays.copyOf(from, size + others.size());
    int[] twos = Arrays.copyOf(to, ones.length);
    for (int i = 0; i < others.size(); i++) {
      ones[size + i] = others.first(i);
      twos[size + i] = others.second(i);
    }
    return new Pairs(ones, twos).sorted(n);
  }

  private long key(int j, int k) {
    return (long) Math.min(j, k) * n + Math.max(j, k);
  }
}
