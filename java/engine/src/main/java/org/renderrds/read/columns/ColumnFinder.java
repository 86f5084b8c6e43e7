package org.renderrds.read.columns;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.InputException;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** Finds columns by the name that the user gave, or by their own names. Each serves one role. */
public final class ColumnFinder {
  /** What pandas, R and a merge add to the second column of one name. */
  private static final Pattern COPY_SUFFIX =
      Pattern.compile("(\\.\\d{1,3}|\\.\\.\\.\\d{1,4}|[._][xy])$");

  private static final Pattern SLOT = Pattern.compile("(\\d{1,3}|one|two|three|four|five|six)");

  private static final Pattern LETTERED =
      Pattern.compile(".*(coupon|coup|cupon|cupom|voucher|pon)[a-f]");

  private final Table table;
  private final Problems problems;
  private final Map<Column, String> unclaimedKeys = new LinkedHashMap<>();
  private final Set<Role> failed = new HashSet<>();
  private final List<OpenRole> open = new ArrayList<>();

  ColumnFinder(Table table, Problems problems) {
    this.table = table;
    this.problems = problems;
    unclaimedKeys.putAll(GroupedNames.keys(table.columns()));
  }

  /** The column of exactly this name, else the only one that differs in case or punctuation. */
  public static Column lookUp(Table table, String name, String option) {
    List<Column> found =
        table.columns().stream().filter(column -> column.name().equals(name)).toList();
    String key = Words.key(name);
    if (found.isEmpty() && !key.isEmpty()) {
      found =
          table.columns().stream().filter(column -> Words.key(column.name()).equals(key)).toList();
    }
    if (found.isEmpty()) {
      throw new InputException(
          option
              + " names "
              + Words.quote(name)
              + ", which is not a column. The columns are: "
              + Words.names(nearestFirst(table.columns(), key))
              + ".");
    }
    if (!allAgree(found)) {
      throw new InputException(
          option
              + " names "
              + Words.quote(name)
              + ", which fits columns that differ: "
              + Words.names(found)
              + ". Give each a name of its own.");
    }
    return found.get(0);
  }

  /** A long list is cut short, so the names that share most letters with the key go first. */
  private static List<Column> nearestFirst(List<Column> columns, String key) {
    return columns.size() <= Words.COLUMNS_LISTED
        ? columns
        : columns.stream()
            .sorted(
                Comparator.comparingLong(column -> -nSharedPairs(Words.key(column.name()), key)))
            .toList();
  }

  private static long nSharedPairs(String first, String second) {
    return IntStream.range(1, second.length())
        .filter(i -> first.contains(second.substring(i - 1, i + 1)))
        .count();
  }

  /** The column that the option names. Null if it is not given, or names none. */
  @Nullable Column named(Role role, @Nullable String name) {
    if (name == null) {
      return null;
    }
    try {
      Column column = lookUp(table, name, role.option);
      unclaimedKeys.remove(column);
      return column;
    } catch (InputException e) {
      fail(role, String.valueOf(e.getMessage()));
      return null;
    }
  }

  /** The column that the table's attributes name, if it is still there. */
  @Nullable Column declared(Role role) {
    for (String attribute : role.attributes) {
      String name = table.attributes().get(attribute);
      if (name != null && table.column(name).isPresent()) {
        return named(role, name);
      }
    }
    return null;
  }

  @Nullable Column detect(Role role, boolean surely) {
    return detect(role, surely, column -> true);
  }

  /** The unclaimed column with one of the role's names. Two that differ are an error. */
  @Nullable Column detect(Role role, boolean surely, Predicate<Column> fits) {
    if (hasFailed(role)) {
      return null;
    }
    List<Column> found = new ArrayList<>();
    unclaimedKeys.forEach(
        (column, key) -> {
          String original = COPY_SUFFIX.matcher(column.name()).replaceFirst("");
          boolean isCopy =
              surely
                  && original.length() < column.name().length()
                  && role.isNamed(Words.key(original), true);
          if ((role.isNamed(key, surely) || isCopy) && fits.test(column)) {
            found.add(column);
          }
        });
    if (found.size() > 1 && !found.stream().allMatch(Cells::isEmpty)) {
      found.removeIf(Cells::isEmpty);
    }
    if (!found.stream().allMatch(this::isGrouped)) {
      found.removeIf(this::isGrouped);
    }
    if (!allAgree(found)) {
      failAmbiguous(role, found);
      return null;
    }
    found.forEach(unclaimedKeys::remove);
    return found.isEmpty() ? null : found.get(0);
  }

  private boolean isGrouped(Column column) {
    return !Words.key(column.name()).equals(unclaimedKeys.get(column));
  }

  /** The numbered columns of coupons issued: coupon1, coupon2, or coupon_a, coupon_b. */
  List<Column> detectIssued(boolean surely) {
    if (hasFailed(Role.ISSUED)) {
      return List.of();
    }
    List<List<Column>> families = families(stem -> Role.ISSUED.isNamed(stem, surely));
    if (families.size() > 1) {
      List<Column> all = families.stream().flatMap(List::stream).toList();
      leaveOpen(Role.ISSUED, ambiguity(Role.ISSUED, all), families.get(0));
      return List.of();
    }
    return families.isEmpty() ? List.of() : claim(families.get(0));
  }

  /** The unclaimed columns whose names differ only in a number, by their stems. */
  List<List<Column>> families(Predicate<String> stems) {
    Map<String, List<Column>> families = new LinkedHashMap<>();
    unclaimedKeys.forEach(
        (column, key) -> {
          String stem = stem(key);
          if (!stem.equals(key) && stems.test(stem)) {
            families.computeIfAbsent(stem, unused -> new ArrayList<>()).add(column);
          }
        });
    families.values().forEach(family -> family.sort(Comparator.comparing(Column::name)));
    return List.copyOf(families.values());
  }

  /** The key without the number or letter that tells columns of coupons apart. */
  static String stem(String key) {
    String stem = SLOT.matcher(key).replaceFirst("");
    return stem.equals(key) && LETTERED.matcher(key).matches()
        ? key.substring(0, key.length() - 1)
        : stem;
  }

  List<Column> claim(List<Column> columns) {
    columns.forEach(unclaimedKeys::remove);
    return columns;
  }

  /** The unclaimed columns that have one of the role's names. */
  List<Column> namedLike(Role role, boolean surely) {
    return unclaimed().stream()
        .filter(column -> role.isNamed(unclaimedKeys.getOrDefault(column, ""), surely))
        .toList();
  }

  List<Column> unclaimed() {
    return List.copyOf(unclaimedKeys.keySet());
  }

  boolean hasFailed(Role role) {
    return failed.contains(role);
  }

  void fail(Role role, String message) {
    failed.add(role);
    problems.add(NoteCode.ERROR_COLUMN, message);
  }

  List<OpenRole> open() {
    return open;
  }

  /** For a role that the user can settle by naming one of these columns. */
  void leaveOpen(Role role, String problem, List<Column> likeliest) {
    failed.add(role);
    open.add(new OpenRole(role, problem, likeliest));
  }

  void failAmbiguous(Role role, List<Column> found) {
    List<Column> ranked =
        Stream.concat(Likeliest.rank(role, found, null).stream(), found.stream())
            .distinct()
            .toList();
    leaveOpen(role, ambiguity(role, ranked), ranked);
  }

  private static String ambiguity(Role role, List<Column> found) {
    return "More than one column could be the "
        + role.meaning
        + ": "
        + Words.names(found)
        + ". Pass "
        + role.option
        + "= to choose"
        + (role == Role.TIME ? ", or time=False to use no times." : ".");
  }

  private static boolean allAgree(List<Column> columns) {
    for (Column other : columns.subList(Math.min(1, columns.size()), columns.size())) {
      for (int row = 0; row < other.size(); row++) {
        if (!Objects.equals(Values.at(columns.get(0), row), Values.at(other, row))) {
          return false;
        }
      }
    }
    return true;
  }
}
