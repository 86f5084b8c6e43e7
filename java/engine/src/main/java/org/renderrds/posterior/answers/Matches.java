package org.renderrds.posterior.answers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.renderrds.structure.Neighbours;
import org.renderrds.study.ContactCodes;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;

/**
 * The pairs of rows in which one names the other's hash. Rows are numbered as the respondents in
 * whose row they stand, and names on from row to row. Immutable.
 */
final class Matches {
  static final int NONE = -1;

  /** Stated prior: hashes' frequencies are gamma, and that of one which is held has this shape. */
  private static final double SHAPE = 3;

  /** The chance that hashes with no bearing on the ties are used. */
  private static final double FALSE_ALARM = 0.001;

  final ContactCodes codes;
  final Pairs pairs;

  /** The pairs of each row. */
  final Neighbours ofRow;

  /** At 2i, the name in pair i's first row that matches its second; at 2i + 1, the reverse. */
  final int[] name;

  /** For each name that matches some row, its ends: one for each row that has that hash. */
  final int[][] endsOfName;

  /** All names, whether they match or not. */
  final int nNames;

  private final int[] rowAtEnd;

  /** The frequency of each row's own hash, over the mean of those that are held. */
  final double[] commonness;

  final int longestList;
  final int nCoded;

  /** The pairs of rows with one own hash. */
  final double nShared;

  Matches(ContactCodes codes) {
    this.codes = codes;
    int n = codes.size();
    pairs = codes.matches();
    ofRow = new Neighbours(n, List.of(pairs));
    int[] firstName = new int[n + 1];
    for (int row = 0; row < n; row++) {
      firstName[row + 1] = firstName[row] + codes.nNamed(row);
    }
    name = new int[2 * pairs.size()];
    nNames = firstName[n];
    rowAtEnd = new int[name.length];
    Arrays.setAll(rowAtEnd, end -> end % 2 == 0 ? pairs.first(end / 2) : pairs.second(end / 2));
    Map<Integer, List<Integer>> ends = new TreeMap<>();
    for (int end = 0; end < name.length; end++) {
      int slot = codes.slot(row(end), row(end ^ 1));
      name[end] = slot == ContactCodes.NONE ? NONE : firstName[row(end)] + slot;
      if (name[end] != NONE) {
        ends.computeIfAbsent(name[end], none -> new ArrayList<>()).add(end);
      }
    }
    endsOfName =
        ends.values().stream()
            .map(list -> list.stream().mapToInt(end -> end).toArray())
            .toArray(int[][]::new);
    longestList = IntStream.range(0, n).map(codes::nNamed).max().orElse(0);
    nCoded = (int) IntStream.range(0, n).filter(codes::hasCode).count();
    nShared = IntStream.range(0, n).map(row -> Math.max(codes.nHolders(row) - 1, 0)).sum() / 2.0;
    commonness = new double[n];
    Arrays.setAll(
        commonness, row -> (SHAPE + codes.nHolders(row) - 1) / (SHAPE + 2 * nShared / nCoded));
  }

  /** The row at an end of a pair. */
  int row(int end) {
    return rowAtEnd[end];
  }

  /**
   * Whether recruiters and recruits name each other more often than any two respondents. Without
   * that, nothing ties the hashes to these rows.
   */
  boolean fitTheRecruitments(Study study) {
    double nLists =
        (double) IntStream.range(0, study.size()).filter(j -> codes.nNamed(j) > 0).count();
    double byChance = 0;
    double found = 0;
    for (int end = 0; end < name.length; end++) {
      if (name[end] != NONE) {
        byChance += study.treeDegree(row(end ^ 1)) / nLists;
        found += study.isRecruitment(row(end), row(end ^ 1)) ? 1 : 0;
      }
    }
    // A Poisson count reaches m with the chance P(m, mean). Matches may come in mutual pairs.
    return found > 0 && Gamma.regularizedGammaP(found / 2, byChance / 2) < FALSE_ALARM;
  }
}
