package org.renderrds.evaluate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.renderrds.core.InputException;
import org.renderrds.read.columns.EdgeList;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/**
 * What a fit says about each pair, read from the fit's own tables. Respondents are numbered by
 * their rows in {@code nodes}, and a pair is held as one {@link #key}.
 */
final class Prediction {
  private final Map<String, Integer> respondents = new HashMap<>();
  private final double[] degrees;
  private final Set<Long> recruitments = new HashSet<>();
  private final Set<Long> known = new HashSet<>();
  private final Set<Long> inferred = new HashSet<>();
  private final long[] listed;
  private final Column probabilities;

  Prediction(Table nodes, Table edges, Table pairs) {
    Column names = column(nodes, "nodes", "name");
    for (int row = 0; row < names.size(); row++) {
      String name = names.idText(row);
      if (name == null || respondents.putIfAbsent(name, row) != null) {
        throw altered("row " + (row + 1) + " of its nodes has no name of its own");
      }
    }
    Column degree = numbers(nodes, "nodes", "degree");
    degrees = IntStream.range(0, size()).mapToDouble(degree::number).toArray();
    long[] ties = keys(edges, "edges");
    Column types = column(edges, "edges", "type");
    for (int row = 0; row < ties.length; row++) {
      String type = String.valueOf(types.idText(row));
      switch (type) {
        case "recruitment" -> recruitments.add(ties[row]);
        case "known" -> known.add(ties[row]);
        case "inferred" -> inferred.add(ties[row]);
        default -> throw altered("its edges have the type \"" + type + "\"");
      }
    }
    listed = keys(pairs, "pairs");
    long[] sorted = listed.clone();
    Arrays.sort(sorted);
    if (IntStream.range(1, sorted.length).anyMatch(i -> sorted[i] == sorted[i - 1])) {
      throw altered("its pairs list a pair twice");
    }
    probabilities = numbers(pairs, "pairs", "probability");
  }

  /** One number for an unordered pair. */
  long key(int j, int k) {
    return (long) Math.min(j, k) * size() + Math.max(j, k);
  }

  int first(long key) {
    return (int) (key / size());
  }

  int second(long key) {
    return (int) (key % size());
  }

  int size() {
    return respondents.size();
  }

  long nPairs() {
    return (long) size() * (size() - 1) / 2;
  }

  /** The respondent with an id, or -1. */
  int respondent(String id) {
    return respondents.getOrDefault(id, -1);
  }

  double degree(int j) {
    return degrees[j];
  }

  Set<Long> recruitments() {
    return recruitments;
  }

  Set<Long> known() {
    return known;
  }

  Set<Long> inferred() {
    return inferred;
  }

  /** Whether the fit was told of the tie, so that finding it earns nothing. */
  boolean isGiven(long key) {
    return recruitments.contains(key) || known.contains(key);
  }

  int nListed() {
    return listed.length;
  }

  long listed(int row) {
    return listed[row];
  }

  /** NaN for annealing. */
  double probability(int row) {
    return probabilities.isMissing(row) ? Double.NaN : probabilities.number(row);
  }

  private long[] keys(Table table, String name) {
    EdgeList ends = new EdgeList(table, "The fit's " + name);
    long[] keys = new long[table.nRows()];
    for (int row = 0; row < keys.length; row++) {
      int j = respondent(ends.from(row));
      int k = respondent(ends.to(row));
      if (j < 0 || k < 0 || j == k) {
        throw altered("row " + (row + 1) + " of its " + name + " does not join two of its nodes");
      }
      keys[row] = key(j, k);
    }
    return keys;
  }

  private static Column numbers(Table table, String tableName, String name) {
    Column column = column(table, tableName, name);
    if (column.type().isText() && !IntStream.range(0, column.size()).allMatch(column::isMissing)) {
      throw altered("the column \"" + name + "\" of its " + tableName + " is text");
    }
    return column;
  }

  private static Column column(Table table, String tableName, String name) {
    return table
        .column(name)
        .orElseThrow(() -> altered("its " + tableName + " have no column \"" + name + "\""));
  }

  private static InputException altered(String how) {
    return new InputException(
        "The fit cannot be evaluated: " + how + ". Pass it as reconstruct or load returned it.");
  }
}
