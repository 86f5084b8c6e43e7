package org.renderrds.read.answers;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.renderrds.read.cells.CodeIndex;
import org.renderrds.read.cells.CodeLists;
import org.renderrds.read.cells.MissingValues;
import org.renderrds.read.cells.NumberColumn;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.notes.Words;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/**
 * A survey with hashes often asks for the degree twice: among all contacts, and among those who
 * could be named, such as those in one's phone. The hashes are a sample of the second, so with the
 * first the population would come out too large.
 */
public final class NameableContacts {
  private static final Pattern IN_NAME =
      Pattern.compile(
          "pns|phone|fono|fone|mobil|movil|cel[lu]|(?<![a-z])tel|hash|nam(e|ing)|nomin|nomm|listed");

  private static final double MOST = 0.9;

  private NameableContacts() {}

  /**
   * The column that counts some of the contacts in {@code all}, and no fewer than were named.
   *
   * @param hashes the columns of the contacts' hashes
   * @param byValues whether a column may be chosen for going up and down with {@code all}, whatever
   *     its name
   */
  public static Optional<Column> among(
      List<Column> candidates, Column all, List<Column> hashes, boolean byValues) {
    if (hashes.isEmpty()) {
      return Optional.empty();
    }
    double[] wide = numbers(all);
    int[] nNamed = new int[wide.length];
    for (Column column : hashes) {
      for (int row = 0; row < nNamed.length; row++) {
        String cell = Cells.value(column, row);
        nNamed[row] +=
            cell == null || CodeIndex.isFiller(cell) ? 0 : CodeLists.split(cell, false).size();
      }
    }
    return candidates.stream()
        .filter(column -> isNamedSo(column) || (byValues && goTogether(numbers(column), wide)))
        .filter(
            column ->
                !Words.key(column.name()).contains("enrol")
                    && liesBetween(nNamed, numbers(column), wide))
        .max(Comparator.comparing(NameableContacts::isNamedSo))
        .filter(column -> isNamedSo(column) || !isNamedSo(all));
  }

  public static String reason(Column nameable, Column all) {
    return Words.column(nameable)
        + " seems to count the contacts who could be named by a hash, and "
        + Words.quote(all.name())
        + " all contacts. With hashes the degree must be the first: the other makes the population far too large.";
  }

  private static boolean isNamedSo(Column column) {
    return IN_NAME.matcher(column.name().toLowerCase(Locale.ROOT)).find();
  }

  private static double[] numbers(Column column) {
    return new NumberColumn(column, MissingValues.NONE).values;
  }

  /** It must differ from both bounds in some rows, or it is a copy of one. */
  private static boolean liesBetween(int[] nNamed, double[] narrow, double[] wide) {
    int[] rows = known(narrow, wide);
    return rows.length > wide.length / 2
        && Arrays.stream(rows).filter(i -> nNamed[i] <= narrow[i] && narrow[i] <= wide[i]).count()
            >= MOST * rows.length
        && Arrays.stream(rows).filter(i -> nNamed[i] < narrow[i] && narrow[i] < wide[i]).count()
            > (1 - MOST) * rows.length;
  }

  /** Whether the two are on the same side of their medians in two rows of three. */
  private static boolean goTogether(double[] first, double[] second) {
    double firstMedian = Numbers.median(first, 0);
    double secondMedian = Numbers.median(second, 0);
    int[] rows = known(first, second);
    return 3
            * Arrays.stream(rows)
                .filter(i -> (first[i] > firstMedian) == (second[i] > secondMedian))
                .count()
        > 2L * rows.length;
  }

  private static int[] known(double[] first, double[] second) {
    return IntStream.range(0, first.length)
        .filter(i -> !Double.isNaN(first[i] + second[i]))
        .toArray();
  }
}
