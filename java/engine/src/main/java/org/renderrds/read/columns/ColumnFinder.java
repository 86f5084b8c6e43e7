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
import org.jspecify.annotations.Nullable;
import org.renderrds.core.InputException;
import org.renderrds.read.cells.CodeIndex;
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

  private final Table table;
  private final Problems problems;
  private final Map<Column, String> unclaimedKeys = new LinkedHashMap<>();
  private final Set<Role> failed = new HashSet<>();

  ColumnFinder(Table table, Problems problems) {
    this.table = table;
    this.problems = problems;
    for (Column column : table.columns()) {
      unclaimedKeys.put(column, Words.key(column.name()));
    }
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
              + Words.names(table.columns())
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
    if (!allAgree(found)) {
      failAmbiguous(role, found);
      return null;
    }
    found.forEach(unclaimedKeys::remove);
    return found.isEmpty() ? null : found.get(0);
  }

  /** The numbered columns of coupons issued: coupon1, coupon2, or coupon_a, coupon_b. */
  List<Column> detectIssued(boolean surely) {
    if (hasFailed(Role.ISSUED)) {
      return List.of();
    }
    Map<String, List<Column>> families = new LinkedHashMap<>();
    unclaimedKeys.forEach(
        (column, key) -> {
          String stem = SLOT.matcher(key).replaceFirst("");
          if (stem.equals(key) && key.matches(".*(coupon|coup|cupon|cupom|voucher)[a-f]")) {
            stem = key.substring(0, key.length() - 1);
          }
          if (!stem.equals(key) && Role.ISSUED.isNamed(stem, surely)) {
            families.computeIfAbsent(stem, unused -> new ArrayList<>()).add(column);
          }
        });
    List<Column> found = new ArrayList<>();
    families.values().forEach(found::addAll);
    if (families.size() > 1) {
      failAmbiguous(Role.ISSUED, found);
      return List.of();
    }
    found.forEach(unclaimedKeys::remove);
    found.sort(Comparator.comparing(Column::name));
    return found;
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

  void failAmbiguous(Role role, List<Column> found) {
    fail(
        role,
        "More than one column could be the "
            + role.meaning
            + ": "
            + Words.names(found)
            + ". Pass "
            + role.option
            + "= to choose"
            + (role == Role.TIME ? ", or time=False to use no times." : "."));
  }

  private static boolean allAgree(List<Column> columns) {
    for (Column other : columns.subList(Math.min(1, columns.size()), columns.size())) {
      for (int row = 0; row < other.size(); row++) {
        if (!Objects.equals(comparable(columns.get(0), row), comparable(other, row))) {
          return false;
        }
      }
    }
    return true;
  }

  private static @Nullable String comparable(Column column, int row) {
    String cell = Cells.value(column, row);
    return cell == null ? null : CodeIndex.withoutFloatDress(cell);
  }
}
