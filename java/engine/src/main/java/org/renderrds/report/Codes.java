package org.renderrds.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.notes.Words;
import org.renderrds.result.Field;
import org.renderrds.result.Frame;

/** A table's ids, coupons and hashes: those that the fit used, and those that only look so. */
final class Codes {
  /** A rule about a column holds in spite of a few slips. */
  static final double NEARLY_ALL = 0.9;

  private static final int MANY_VALUES = 20;
  private static final int SHORTEST_CODE = 3;
  private static final Pattern NO_DIGIT = Pattern.compile("\\D+");
  private static final Pattern BETWEEN_WORDS = Pattern.compile("(?U)[^\\w.-]+|\\W+(?!\\w)");

  private final List<List<String>> columns;
  private final Set<String> keys = new HashSet<>();
  private final List<IntUnaryOperator> relatives;

  /** Each column is its cells by row, empty where missing. */
  Codes(Frame nodes, List<List<String>> used, List<List<String>> otherTexts) {
    int[] recruiter = nodes.respondents("recruiter");
    int[] seed = nodes.respondents("seed");
    relatives = List.of(row -> row, row -> recruiter[row], row -> seed[row]);
    columns = new ArrayList<>(used);
    List<List<String>> uniform = otherTexts.stream().filter(Codes::haveOneLength).toList();
    List<Set<String>> values = uniform.stream().map(cells -> counts(cells).keySet()).toList();
    IntStream.range(0, uniform.size())
        .filter(i -> areMostlyOwn(uniform.get(i)) || recurElsewhere(values, i))
        .forEach(i -> columns.add(uniform.get(i)));
    // A small number can be anything, and a word that recurs is a filler such as "none".
    for (List<String> cells : columns) {
      counts(cells)
          .forEach(
              (code, count) -> {
                if (Words.key(code).length() >= SHORTEST_CODE
                    && Double.isNaN(Numbers.parse(code))
                    && (count == 1 || !NO_DIGIT.matcher(code).matches())) {
                  keys.add(Words.key(code));
                }
              });
    }
  }

  /** Whether a text is one of the codes, or has one among its words. */
  boolean areIn(String text) {
    return Stream.concat(Stream.of(text), BETWEEN_WORDS.splitAsStream(text))
        .anyMatch(word -> keys.contains(Words.key(word)));
  }

  /**
   * Whether a column repeats a code of each respondent, of their recruiter or of their seed. That
   * tells ids from ages where both are small numbers.
   */
  boolean areRepeatedBy(List<String> cells) {
    List<String> own = cells.stream().map(Codes::stem).toList();
    return columns.stream()
        .anyMatch(codes -> relatives.stream().anyMatch(whose -> agree(own, codes, whose)));
  }

  private static boolean agree(List<String> own, List<String> codes, IntUnaryOperator whose) {
    int[] known = IntStream.range(0, own.size()).filter(row -> !own.get(row).isEmpty()).toArray();
    List<String> matched = new ArrayList<>();
    int nCompared = 0;
    for (int row : known) {
      int other = whose.applyAsInt(row);
      if (other != Field.NOBODY && !codes.get(other).isEmpty()) {
        nCompared++;
        if (own.get(row).equals(stem(codes.get(other)))) {
          matched.add(own.get(row));
        }
      }
    }
    return 2 * nCompared >= known.length
        && matched.size() >= NEARLY_ALL * nCompared
        && Set.copyOf(matched).size() > 1;
  }

  /** What R007, r-7 and "seed 7" share. */
  private static String stem(String code) {
    String digits = NO_DIGIT.matcher(code).replaceAll("");
    return digits.isEmpty() ? Words.key(code) : digits.replaceFirst("^0+(?=.)", "");
  }

  /** Whether most people share their value with one other at most. */
  static boolean areMostlyOwn(List<String> cells) {
    Map<String, Long> counts = counts(cells);
    long nOwn = counts.values().stream().filter(count -> count <= 2).mapToLong(n -> n).sum();
    return counts.size() > Colouring.MOST_CLASSES && 2 * nOwn > nKnown(cells);
  }

  private static boolean haveOneLength(List<String> cells) {
    Map<String, Long> lengths =
        counts(cells.stream().map(cell -> cell.isEmpty() ? "" : "" + cell.length()).toList());
    return !lengths.isEmpty() && Collections.max(lengths.values()) >= NEARLY_ALL * nKnown(cells);
  }

  /** Short hashes are shared by many, but the same ones stand in several columns. */
  private static boolean recurElsewhere(List<Set<String>> values, int column) {
    Set<String> own = values.get(column);
    return own.size() > MANY_VALUES
        && IntStream.range(0, values.size())
            .filter(other -> other != column)
            .anyMatch(
                other -> 2 * own.stream().filter(values.get(other)::contains).count() > own.size());
  }

  static long nKnown(List<String> cells) {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  static Map<String, Long> counts(List<String> cells) {
    return cells.stream()
        .filter(cell -> !cell.isEmpty())
        .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
  }
}
