package org.renderrds.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.renderrds.result.Result;

/** Each respondent's wave and tree, by row of {@code nodes}. Trees are numbered by size, from 0. */
final class Respondents {
  final int[] wave;
  final int[] tree;
  final int[] treeSizes;

  Respondents(Result fit) {
    wave = fit.frame("nodes").counts("wave");
    int[] seed = fit.frame("nodes").respondents("seed");
    int[] sizeAtSeed = new int[seed.length];
    Arrays.stream(seed).forEach(row -> sizeAtSeed[row]++);
    int[] seeds =
        Arrays.stream(seed)
            .distinct()
            .sorted()
            .boxed()
            .sorted(Comparator.comparingInt(row -> -sizeAtSeed[row]))
            .mapToInt(row -> row)
            .toArray();
    int[] rank = new int[seed.length];
    IntStream.range(0, seeds.length).forEach(i -> rank[seeds[i]] = i);
    tree = Arrays.stream(seed).map(row -> rank[row]).toArray();
    treeSizes = Arrays.stream(seeds).map(row -> sizeAtSeed[row]).toArray();
  }

  int size() {
    return wave.length;
  }

  int lastWave() {
    return Arrays.stream(wave).max().orElse(0);
  }

  /** The rows of the largest trees, and of the first waves of the next, up to so many. */
  int[] first(int count) {
    return IntStream.range(0, size())
        .boxed()
        .sorted(
            Comparator.<Integer>comparingInt(row -> tree[row]).thenComparingInt(row -> wave[row]))
        .limit(count)
        .mapToInt(row -> row)
        .toArray();
  }
}
