package org.renderrds.read.columns;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.renderrds.read.cells.CodeIndex;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.notes.Words;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/** Ranks columns for a role, by their values and by parts of their names. It only advises. */
final class Likeliest {
  private static final Pattern OF_ID = Pattern.compile("id|code|num|no$|serial");
  private static final Pattern OF_RECRUITER = Pattern.compile("rec|ref|par|invit|by|from");
  private static final Pattern OF_DEGREE =
      Pattern.compile(
          "net|de?gr|deg|know|size|contact|peer|friend|^p?ns\\d*$|gra[ud]|conoc|conhec");
  private static final Pattern NOT_OF_DEGREE =
      Pattern.compile("age|year|weight|income|wave|coup|date|time|household");
  private static final Pattern OF_TIME = Pattern.compile("int|visit|enrol|survey|today|start");

  /** No one recruits more, so a column whose values recur more often holds no recruiters. */
  private static final int MOST_RECRUITS = 12;

  private Likeliest() {}

  /** Those that could serve, best first. {@code ids} is the id column, or the likeliest. */
  static List<Column> rank(Role role, List<Column> columns, @Nullable Column ids) {
    Map<Column, Double> scores = new HashMap<>();
    columns.forEach(column -> scores.put(column, score(role, column, ids)));
    return columns.stream()
        .filter(column -> scores.getOrDefault(column, 0.0) > 0)
        .sorted(Comparator.comparingDouble(column -> -scores.getOrDefault(column, 0.0)))
        .toList();
  }

  private static double score(Role role, Column column, @Nullable Column ids) {
    String key = Words.key(column.name());
    return switch (role) {
      case ID -> Values.couldBeId(column) ? 1 + found(OF_ID, key) : 0;
      case DEGREE -> {
        double byValues = asDegree(column);
        yield byValues == 0
            ? 0
            : 2 + byValues + 3 * found(OF_DEGREE, key) - 2 * found(NOT_OF_DEGREE, key);
      }
      case RECRUITER ->
          ids == null || column.equals(ids) || !namesOthers(column, ids)
              ? 0
              : 1 + found(OF_RECRUITER, key);
      case TIME ->
          TimeLooks.isDateLike(column) && TimeLooks.couldBeTime(column)
              ? 1 + found(OF_TIME, key)
              : 0;
      default -> Values.areCodes(column) ? 1 : 0;
    };
  }

  private static int found(Pattern part, String key) {
    return part.matcher(key).find() ? 1 : 0;
  }

  /** From 0, for no counts, to about 2. Network sizes are skewed, and vary by large factors. */
  static double asDegree(Column column) {
    List<String> cells = Values.of(column);
    double[] counts =
        cells.stream()
            .mapToDouble(Numbers::parse)
            .filter(x -> x >= 0 && Cells.isWhole(x))
            .sorted()
            .toArray();
    if (column.type().isDate()
        || counts.length <= 0.8 * cells.size()
        || counts[counts.length / 2] > 1000) {
      return 0;
    }
    double median = counts[counts.length / 2];
    double spread = Math.log((counts[counts.length * 9 / 10] + 1) / (median + 1));
    long nDistinct = Arrays.stream(counts).distinct().count();
    return nDistinct < 2 || (nDistinct == counts.length && nDistinct > 30)
        ? 0
        : 0.1 + Math.min(spread, 1) + Math.min(nDistinct, 10) / 10.0;
  }

  /** Whether most rows hold another row's id, while some hold none, as seeds do. */
  static boolean namesOthers(Column column, Column ids) {
    Set<String> known = new HashSet<>(Values.of(ids));
    Map<String, Integer> nRecruits = new HashMap<>();
    int nFound = 0;
    for (int row = 0; row < column.size(); row++) {
      String cell = Values.at(column, row);
      if (cell != null && known.contains(cell) && !cell.equals(Values.at(ids, row))) {
        nFound++;
        if (nRecruits.merge(cell, 1, Integer::sum) > MOST_RECRUITS && !CodeIndex.isSeedMark(cell)) {
          return false;
        }
      }
    }
    return 2 * nFound >= column.size() && nFound < column.size();
  }

  /** A column that may be the network size in place of the one that was chosen by its name. */
  static @Nullable Column rivalOfDegree(Column chosen, List<Column> others) {
    boolean mayBeSchooling = Words.key(chosen.name()).equals("degree");
    double own = asDegree(chosen);
    double largest =
        Values.of(chosen).stream().mapToDouble(Numbers::parse).filter(x -> x < 77).max().orElse(0);
    for (Column other : others) {
      String key = Words.key(other.name());
      boolean byName = mayBeSchooling && key.matches(".*net(work|size).*|net|p?ns");
      if ((byName || (found(OF_DEGREE, key) > found(NOT_OF_DEGREE, key) && largest <= 10))
          && asDegree(other) > own + (byName ? 0 : 0.5)
          && !key.startsWith(Words.key(chosen.name()))
          && !key.contains("enrol")) {
        return other;
      }
    }
    return null;
  }
}
