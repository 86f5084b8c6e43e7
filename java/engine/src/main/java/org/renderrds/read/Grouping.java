package org.renderrds.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.columns.Values;
import org.renderrds.read.notes.Words;
import org.renderrds.table.Column;

/** A table's rows, parted by the values of some columns. */
final class Grouping {
  static final int NONE = -1;

  /** A group of fewer rows is no study. */
  static final int FEWEST_ROWS = 8;

  /** Words for a place, a round or a population, in English, Spanish, Portuguese and French. */
  private static final Pattern OF_STUDY =
      Pattern.compile(
          "(study|survey)?(city|site|town|district|region|province|country|location|round|year|population|cohort)(id|code|name|no)?"
              + "|study|survey|state|kp|ciudad|cidade|ville|sitio|municipio|pais|pays|ronda|rodada|ano|annee|poblacion|populacao");

  /** These also part the rows of one study, by its trees or by its visits. */
  private static final Pattern OF_ONE_STUDY =
      Pattern.compile(
          ".*(seed|semilla|semente|graine|visit|event|instance|followup|timepoint).*|sid");

  final List<Column> columns;

  /** Each row's group, numbered as they first appear; NONE if it lacks a value. */
  final int[] groups;

  final int[] sizes;

  /** Each group's first row. */
  final int[] firstRows;

  Grouping(List<Column> columns, int nRows) {
    this.columns = columns;
    groups = new int[nRows];
    Map<List<@Nullable String>, Integer> numbers = new HashMap<>();
    for (int row = 0; row < nRows; row++) {
      List<@Nullable String> key = key(row);
      groups[row] =
          key.contains(null) ? NONE : numbers.computeIfAbsent(key, unused -> numbers.size());
    }
    sizes = new int[numbers.size()];
    firstRows = new int[numbers.size()];
    for (int row = 0; row < nRows; row++) {
      if (groups[row] != NONE && sizes[groups[row]]++ == 0) {
        firstRows[groups[row]] = row;
      }
    }
  }

  /** The single columns that could part studies: those named so first, then the finer ones. */
  static List<Grouping> candidates(List<Column> columns) {
    return columns.stream()
        .filter(
            column ->
                !OF_ONE_STUDY.matcher(Words.key(column.name())).matches()
                    || isNamedLikeStudy(column))
        .map(column -> new Grouping(List.of(column), column.size()))
        .filter(Grouping::hasSeveralLarge)
        .sorted(
            Comparator.comparing((Grouping each) -> !each.isNamedLikeStudy())
                .thenComparingInt(each -> -each.nLarge())
                .thenComparing(each -> !Double.isNaN(Numbers.parse(each.label(0))))
                .thenComparing(each -> each.columns.get(0).name()))
        .toList();
  }

  private static boolean isNamedLikeStudy(Column column) {
    return Arrays.stream(column.name().split("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})", -1))
        .anyMatch(word -> OF_STUDY.matcher(Words.key(word)).matches());
  }

  boolean isNamedLikeStudy() {
    return columns.stream().allMatch(Grouping::isNamedLikeStudy);
  }

  Grouping and(Grouping other) {
    return new Grouping(
        Stream.concat(columns.stream(), other.columns.stream()).toList(), groups.length);
  }

  int nLarge() {
    return (int) Arrays.stream(sizes).filter(size -> size >= FEWEST_ROWS).count();
  }

  /** Whether two or more groups could be studies, and hold most rows. */
  boolean hasSeveralLarge() {
    return nLarge() > 1
        && Arrays.stream(sizes).filter(size -> size >= FEWEST_ROWS).sum() >= 0.8 * groups.length;
  }

  /** Such as "Lagos, 2023". */
  String label(int group) {
    return String.join(", ", key(firstRows[group]));
  }

  /** The columns' names, and the first few groups with their sizes. */
  String describe() {
    List<String> each =
        IntStream.range(0, sizes.length)
            .mapToObj(
                group -> Words.quote(label(group)) + " (" + Words.count(sizes[group], "row") + ")")
            .sorted()
            .toList();
    return Words.names(columns) + ": " + Words.firstFew(each);
  }

  /** As the option {@code by}. */
  Map<String, Object> asOption() {
    List<String> names = columns.stream().map(Column::name).toList();
    return Map.of("by", names.size() == 1 ? names.get(0) : names);
  }

  private List<@Nullable String> key(int row) {
    List<@Nullable String> key = new ArrayList<>(columns.size());
    for (Column column : columns) {
      key.add(Values.at(column, row));
    }
    return key;
  }
}
