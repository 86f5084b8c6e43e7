package org.renderrds.survey;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.renderrds.result.CellText;
import org.renderrds.result.Field;
import org.renderrds.result.Frame;
import org.renderrds.result.Result;
import org.renderrds.table.Column;

/**
 * A fit's recruitment trees. Respondents are numbered by time, then wave, then id, so each comes
 * after their recruiter, and nothing depends on the order of the table's rows.
 */
final class Forest {
  private final int[] rows;
  private final int[] recruiter;
  private final int[] wave;
  private final int[] tree;
  private final int nTrees;

  Forest(Result fit) {
    Frame nodes = fit.frame("nodes");
    int[] recruiterRow = nodes.respondents("recruiter");
    int[] waveOfRow = nodes.counts("wave");
    rows = inOrderOfEntry(fit.ids(), nodes.values("time"), recruiterRow, waveOfRow);
    int[] place = new int[rows.length];
    recruiter = new int[rows.length];
    wave = new int[rows.length];
    tree = new int[rows.length];
    int nSeeds = 0;
    for (int j = 0; j < rows.length; j++) {
      place[rows[j]] = j;
      int above = recruiterRow[rows[j]];
      recruiter[j] = above == Field.NOBODY ? Field.NOBODY : place[above];
      wave[j] = waveOfRow[rows[j]];
      tree[j] = above == Field.NOBODY ? nSeeds++ : tree[recruiter[j]];
    }
    nTrees = nSeeds;
  }

  /** A time that is missing, or before the recruiter's, counts as the recruiter's. */
  private static int[] inOrderOfEntry(Column ids, Column times, int[] recruiter, int[] wave) {
    Integer[] order = IntStream.range(0, wave.length).boxed().toArray(Integer[]::new);
    Arrays.sort(
        order,
        Comparator.<Integer>comparingInt(row -> wave[row])
            .thenComparing(row -> CellText.of(ids, row)));
    double[] entry = new double[wave.length];
    for (int row : order) {
      double earliest =
          recruiter[row] == Field.NOBODY ? Double.NEGATIVE_INFINITY : entry[recruiter[row]];
      entry[row] = times.isMissing(row) ? earliest : Math.max(earliest, times.number(row));
    }
    Arrays.sort(order, Comparator.comparingDouble(row -> entry[row]));
    return Arrays.stream(order).mapToInt(Integer::intValue).toArray();
  }

  int size() {
    return rows.length;
  }

  /** Each respondent's row of {@code nodes}. */
  int[] rows() {
    return rows.clone();
  }

  boolean isSeed(int j) {
    return recruiter[j] == Field.NOBODY;
  }

  int recruiter(int j) {
    return recruiter[j];
  }

  int wave(int j) {
    return wave[j];
  }

  /** Trees are numbered from 0, in their seeds' order of entry. */
  int tree(int j) {
    return tree[j];
  }

  int nTrees() {
    return nTrees;
  }

  /**
   * For each j, the sum of values[k] · decay^distance(j, k) over the others k of j's tree. One pass
   * gathers each subtree, and a second hands down what lies outside it.
   */
  double[] decayedSums(double[] values, double decay) {
    double[] sums = values.clone();
    for (int j = sums.length - 1; j >= 0; j--) {
      if (!isSeed(j)) {
        sums[recruiter[j]] += decay * sums[j];
      }
    }
    for (int j = 0; j < sums.length; j++) {
      if (!isSeed(j)) {
        sums[j] += decay * (sums[recruiter[j]] - decay * sums[j]);
      }
    }
    for (int j = 0; j < sums.length; j++) {
      sums[j] -= values[j];
    }
    return sums;
  }
}
