package org.renderrds.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.renderrds.core.Note;
import org.renderrds.read.columns.ChosenColumns;
import org.renderrds.read.columns.Values;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Words;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/**
 * REDCap gives a respondent one row for each event, and one for each instance of a repeating form.
 * This makes one row of them: that of the event which says most about recruitment. A column that is
 * empty throughout that event belongs to another, and is taken from there.
 */
final class FormRows {
  private static final Pattern MARKER =
      Pattern.compile("(redcap)?(eventname|repeatinstrument|repeatinstance)|redcapevent");

  private final Table table;
  private final ChosenColumns chosen;
  private final List<Column> markers;

  /** The columns with a role, but for the id. */
  private final List<Column> roles;

  /**
   * Each row's event, form and instance. With no such columns, whether it is blank in each role.
   */
  private final List<String> kinds;

  private FormRows(Table table, ChosenColumns chosen) {
    this.table = table;
    this.chosen = chosen;
    markers = markers(table);
    roles = chosen.all().stream().filter(column -> !column.equals(chosen.id)).toList();
    kinds = IntStream.range(0, table.nRows()).mapToObj(this::kind).toList();
  }

  /** Empty unless the table has such rows. */
  static Optional<Excerpt> merge(Table table, ChosenColumns chosen) {
    FormRows forms = new FormRows(table, chosen);
    return Stream.concat(recordIds(table).stream(), Stream.ofNullable(chosen.id))
        .flatMap(ids -> forms.rowsByRecord(ids).stream())
        .findFirst()
        .map(forms::merge);
  }

  /** REDCap's own id stands just before the columns that it adds. */
  static Optional<Column> recordIds(Table table) {
    return markers(table).stream()
        .findFirst()
        .map(table.columns()::indexOf)
        .filter(place -> place > 0)
        .map(place -> table.columns().get(place - 1));
  }

  private static List<Column> markers(Table table) {
    return table.columns().stream()
        .filter(column -> MARKER.matcher(Words.key(column.name())).matches())
        .toList();
  }

  private String kind(int row) {
    return markers.isEmpty()
        ? (nFilled(row) > 0 ? "main" : "row " + row)
        : markers.stream().map(column -> Values.at(column, row)).toList().toString();
  }

  private long nFilled(int row) {
    return roles.stream().filter(column -> Cells.value(column, row) != null).count();
  }

  /** Each record's rows, the main one first. Empty if none has two, or one is two people. */
  private Optional<Collection<List<Integer>>> rowsByRecord(Column ids) {
    Map<String, List<Integer>> records = new LinkedHashMap<>();
    Map<String, Long> weights = new LinkedHashMap<>();
    for (int row = 0; row < table.nRows(); row++) {
      String id = Values.at(ids, row);
      // A row without an id stays, to be skipped or refused as it would be anywhere.
      records.computeIfAbsent(id == null ? "\0" + row : id, unused -> new ArrayList<>()).add(row);
      weights.merge(kinds.get(row), nFilled(row), Long::sum);
    }
    Map<String, Integer> firstSeen = new HashMap<>();
    weights.keySet().forEach(kind -> firstSeen.put(kind, firstSeen.size()));
    Comparator<String> likelierMain =
        Comparator.<String>comparingLong(kind -> -weights.getOrDefault(kind, 0L))
            .thenComparingInt(kind -> firstSeen.getOrDefault(kind, 0));
    records.values().forEach(rows -> rows.sort(Comparator.comparing(kinds::get, likelierMain)));
    return records.size() < table.nRows() && records.values().stream().allMatch(this::isOnePerson)
        ? Optional.of(records.values())
        : Optional.empty();
  }

  private boolean isOnePerson(List<Integer> rows) {
    return rows.stream().map(kinds::get).distinct().count() == rows.size()
        && Stream.concat(Stream.ofNullable(chosen.recruiter), Stream.ofNullable(chosen.redeemed))
            .allMatch(
                column -> Values.of(column.select(array(rows))).stream().distinct().count() < 2);
  }

  private Excerpt merge(Collection<List<Integer>> unordered) {
    List<List<Integer>> records =
        unordered.stream().sorted(Comparator.comparing(rows -> rows.get(0))).toList();
    int[] main = records.stream().mapToInt(rows -> rows.get(0)).toArray();
    String mainKind = commonestKind(main);
    int[] ofMainKind = Arrays.stream(main).filter(row -> kinds.get(row).equals(mainKind)).toArray();
    List<Column> columns = new ArrayList<>();
    List<Column> filled = new ArrayList<>();
    for (Column column : table.columns()) {
      boolean isElsewhere =
          !markers.contains(column)
              && !Cells.isEmpty(column)
              && Cells.isEmpty(column.select(ofMainKind));
      if (isElsewhere) {
        filled.add(column);
      }
      columns.add(
          column.select(
              isElsewhere
                  ? records.stream().mapToInt(rows -> firstWithValue(rows, column)).toArray()
                  : main));
    }
    List<Note> notes = new ArrayList<>(table.notes());
    notes.add(
        NoteCode.ROWS_MERGED.note(
            "The table has "
                + Words.count(table.nRows() - main.length, "row")
                + " of repeating forms or other events"
                + (markers.isEmpty() ? "" : " (see " + Words.names(markers) + ")")
                + ". Each respondent was read from the one row that says most about their recruitment"
                + (filled.isEmpty()
                    ? "."
                    : ", but for "
                        + Words.names(filled)
                        + ", from the first other row with a value.")));
    return new Excerpt(
        new Table(columns, table.attributes(), notes),
        main,
        filled.stream().map(Column::name).collect(Collectors.toSet()));
  }

  private String commonestKind(int[] rows) {
    Map<String, Integer> counts = new TreeMap<>();
    Arrays.stream(rows).forEach(row -> counts.merge(kinds.get(row), 1, Integer::sum));
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private static int firstWithValue(List<Integer> rows, Column column) {
    return rows.stream()
        .filter(row -> Cells.value(column, row) != null)
        .min(Comparator.naturalOrder())
        .orElse(rows.get(0));
  }

  private static int[] array(List<Integer> rows) {
    return rows.stream().mapToInt(Integer::intValue).toArray();
  }
}
