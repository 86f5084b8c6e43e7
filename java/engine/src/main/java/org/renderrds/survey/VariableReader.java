package org.renderrds.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.InputException;
import org.renderrds.core.Note;
import org.renderrds.read.cells.NumberColumn;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.notes.Words;
import org.renderrds.result.Result;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/** Reads a fit's columns as outcomes and as groups, and says why where one can be neither. */
final class VariableReader {
  private static final int MOST_LEVELS = 50;
  private static final int MOST_GROUPS = 30;

  /** So few different values say nothing of what kind of column this is. */
  private static final int FEW_VALUES = 10;

  /** A number with no more whole values than this may well be a coded answer. */
  private static final int MOST_CODES = 3;

  private static final Pattern ID_NAME =
      Pattern.compile("(?i)(.*[\\W_])?(id|uid|code|serial|phone)([\\W_].*)?|(?-i).*[a-z]I[Dd]");

  /** What was doubtful in the columns read so far. */
  final List<Note> notes = new ArrayList<>();

  private final SurveyColumns columns;
  private final int[] rows;

  VariableReader(Result fit, Forest forest) {
    columns = new SurveyColumns(fit);
    rows = forest.rows();
  }

  /** Text, categories, true and false, and 0 and 1 are categories. Other numbers are numbers. */
  Variable outcome(String name) {
    Column column = column(name, "outcomes");
    List<String> values = distinctValues(column);
    if (values.size() == 1) {
      throw new InputException(
          Words.column(column)
              + " is "
              + Words.quote(values.get(0))
              + " for everyone who has a value, so there is nothing to estimate. Report the count,"
              + " and leave it out of outcomes.");
    }
    if (column.type() == Column.Type.CATEGORY || column.type() == Column.Type.BOOLEAN) {
      return category(column, values);
    }
    NumberColumn numbers = new NumberColumn(column, columns.missing);
    if (numbers.unreadable.isEmpty() && !numbers.isGuessed()) {
      double[] distinct = Numbers.distinct(numbers.values);
      // Text that a fit did not take for numbers, such as 01 and 02, is codes.
      boolean areCodes = column.type().isText() && !holdsMissingCodes(column);
      return Arrays.equals(distinct, new double[] {0, 1})
              || (areCodes && isCategory(column, values))
          ? category(column, values)
          : number(column, numbers, distinct);
    }
    if (values.size() > FEW_VALUES && numbers.nRead() > numbers.unreadable.size()) {
      throw mixture(column, numbers);
    }
    return category(column, values);
  }

  /** The combinations of the columns' values. Someone who lacks any of them is in no group. */
  Variable groups(List<String> names) {
    Variable groups = group(names.get(0));
    for (String name : names.subList(1, names.size())) {
      groups = crossed(groups, group(name));
    }
    if (groups.levels().size() > MOST_GROUPS || groups.levels().isEmpty()) {
      throw new InputException(
          "by makes "
              + Words.count(groups.levels().size(), "group")
              + " of "
              + Words.quote(groups.name())
              + ", and can take 1 to "
              + MOST_GROUPS
              + ". Add a column with a few classes to the table, and fit again.");
    }
    return groups;
  }

  private Variable group(String name) {
    Column column = column(name, "by");
    List<String> values = distinctValues(column);
    return column.type().isText() ? category(column, values) : withLevels(column, values);
  }

  private static Variable crossed(Variable first, Variable second) {
    int width = second.levels().size();
    double[] cells = new double[first.cells().length];
    Arrays.setAll(cells, j -> first.cells()[j] * width + second.cells()[j]);
    double[] seen = Numbers.distinct(cells);
    List<String> levels =
        Arrays.stream(seen)
            .mapToInt(cell -> (int) cell)
            .mapToObj(i -> first.levels().get(i / width) + ", " + second.levels().get(i % width))
            .toList();
    Arrays.setAll(
        cells, j -> Double.isNaN(cells[j]) ? Double.NaN : Arrays.binarySearch(seen, cells[j]));
    return new Variable(first.name() + ", " + second.name(), levels, cells);
  }

  private Column column(String name, String option) {
    Column column = columns.require(name, option).select(rows);
    if (column.type().isDate()) {
      throw new InputException(
          Words.column(column)
              + " holds dates. Add a column of numbers or classes to the table, such as an age or a"
              + " month, and fit again.");
    }
    return column;
  }

  private List<@Nullable String> cells(Column column) {
    List<@Nullable String> cells = new ArrayList<>();
    IntStream.range(0, column.size()).forEach(j -> cells.add(columns.text(column, j)));
    return cells;
  }

  /** In order: numbers by size, then words. */
  private List<String> distinctValues(Column column) {
    Map<String, Double> sizes = new TreeMap<>();
    for (String cell : cells(column)) {
      if (cell != null) {
        sizes.computeIfAbsent(cell, Numbers::parse);
      }
    }
    if (sizes.isEmpty()) {
      throw new InputException(Words.column(column) + " is missing for everyone. Leave it out.");
    }
    return sizes.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Comparator.naturalOrder()))
        .map(Map.Entry::getKey)
        .toList();
  }

  private boolean holdsMissingCodes(Column column) {
    return IntStream.range(0, column.size())
        .anyMatch(j -> Cells.value(column, j) != null && columns.text(column, j) == null);
  }

  /** Whether the values are few, and shared among people. */
  private boolean isCategory(Column column, List<String> values) {
    long nKnown = cells(column).stream().filter(Objects::nonNull).count();
    return values.size() <= Math.max(FEW_VALUES, Math.min(MOST_LEVELS, nKnown / 2));
  }

  private Variable category(Column column, List<String> values) {
    if (!isCategory(column, values)) {
      throw new InputException(
          Words.column(column)
              + " has "
              + Words.count(values.size(), "different value")
              + ", so it looks like ids or free text. Leave it out, or code it into a few"
              + " categories and fit again.");
    }
    values.stream()
        .collect(
            Collectors.groupingBy(
                value -> value.toLowerCase(Locale.ROOT),
                TreeMap::new,
                Collectors.mapping(Words::quote, Collectors.toList())))
        .values()
        .stream()
        .filter(spellings -> spellings.size() > 1)
        .findFirst()
        .ifPresent(
            spellings ->
                note(
                    "outcome_spellings",
                    Words.column(column)
                        + " has the values "
                        + Words.firstFew(spellings)
                        + ", which were kept apart. If they are one, spell them alike and fit"
                        + " again."));
    return withLevels(column, values);
  }

  private Variable withLevels(Column column, List<String> values) {
    Map<String, Double> places = new HashMap<>();
    values.forEach(value -> places.put(value, (double) places.size()));
    return new Variable(
        column.name(),
        values,
        cells(column).stream()
            .mapToDouble(cell -> places.getOrDefault(cell, Double.NaN))
            .toArray());
  }

  private Variable number(Column column, NumberColumn numbers, double[] distinct) {
    if (!Double.isFinite(Math.pow(distinct[distinct.length - 1] - distinct[0], 4))) {
      throw new InputException(
          Words.column(column)
              + " has a value that is infinite, or too large to average. Correct it, and fit again.");
    }
    boolean allWhole = Arrays.stream(distinct).allMatch(Cells::isWhole);
    if (allWhole && distinct.length == numbers.nRead() && looksLikeIds(column, distinct)) {
      throw new InputException(
          Words.column(column)
              + " has another whole number for each respondent, so it looks like ids. Leave it out"
              + " of outcomes.");
    }
    List<String> codes = codesForMissing(distinct);
    if (allWhole && distinct.length <= MOST_CODES) {
      note(
          "outcome_codes",
          Words.column(column)
              + " has only the values "
              + Words.firstFew(Arrays.stream(distinct).mapToObj(Cells::text).toList())
              + ", and was averaged as a number. If they are codes, make them words or 0 and 1, and"
              + " fit again.");
    } else if (!codes.isEmpty()) {
      note(
          "outcome_codes",
          Words.column(column)
              + " has "
              + Words.firstFew(codes)
              + ", far from its other values, and they were averaged in. If that is a code for"
              + " missing, fit again with it in na_values.");
    }
    return new Variable(column.name(), List.of(), numbers.values);
  }

  /**
   * Of distinct whole numbers: they run in a series, or are long and of one length, or so named.
   */
  private static boolean looksLikeIds(Column column, double[] distinct) {
    double least = distinct[0];
    double most = distinct[distinct.length - 1];
    boolean ofOneLength = least >= 1e5 && Cells.text(least).length() == Cells.text(most).length();
    return distinct.length > 2 * FEW_VALUES
        && (most - least < 3 * distinct.length
            || ofOneLength
            || ID_NAME.matcher(column.name()).matches());
  }

  /** Such as 999 among ages, or −9 among counts. */
  private static List<String> codesForMissing(double[] distinct) {
    double[] plain = Arrays.stream(distinct).filter(x -> !isCode(x)).toArray();
    return Arrays.stream(distinct)
        .filter(x -> isCode(x) && plain.length > 0)
        .filter(x -> x < 0 ? plain[0] >= 0 : x > 1.25 * plain[plain.length - 1])
        .mapToObj(Cells::text)
        .toList();
  }

  private static boolean isCode(double x) {
    return Numbers.looksLikeCode(x) || (x <= -7 && x >= -9 && Cells.isWhole(x));
  }

  private InputException mixture(Column column, NumberColumn numbers) {
    if (numbers.unreadable.isEmpty()) {
      return new InputException(
          Words.column(column)
              + " has numbers such as 1,234, which can be read in two ways. Write them without"
              + " marks for thousands, and fit again.");
    }
    return new InputException(
        Words.column(column)
            + " holds numbers, and also "
            + Words.quote(columns.text(column, numbers.unreadable.get(0)))
            + ". Correct that, or put it in na_values, and fit again.");
  }

  private void note(String code, String message) {
    notes.add(Note.aboutStudy(code, message));
  }
}
