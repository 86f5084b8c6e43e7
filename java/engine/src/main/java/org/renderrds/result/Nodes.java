package org.renderrds.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.Note;
import org.renderrds.read.Reading;
import org.renderrds.read.columns.UsedColumns;
import org.renderrds.read.file.NaturalTypes;
import org.renderrds.study.Study;
import org.renderrds.table.Column;

/** The {@code nodes} table, in the input's row order, and each respondent's row in it. */
final class Nodes {
  private final Reading reading;
  private final int[] respondentAt;
  private final int[] rowOf;
  private final int[] origin;
  private final List<Field> fields = new ArrayList<>();
  private final List<Integer> sources = new ArrayList<>();
  private final List<Note> notes = new ArrayList<>();

  Nodes(Reading reading, double[] tiesInSample) {
    this.reading = reading;
    int n = reading.study().size();
    int[] atInputRow = new int[reading.table().nRows()];
    Arrays.fill(atInputRow, Field.NOBODY);
    for (int j = 0; j < n; j++) {
      atInputRow[reading.row(j)] = j;
    }
    respondentAt = Arrays.stream(atInputRow).filter(j -> j != Field.NOBODY).toArray();
    rowOf = new int[n];
    for (int row = 0; row < n; row++) {
      rowOf[respondentAt[row]] = row;
    }
    origin = byRow(reading::row);
    addOurColumns(reading.study(), tiesInSample);

    addOtherColumns();
  }

  /** The row of the respondent who entered j-th. */
  int row(int j) {
    return rowOf[j];
  }

  Frame table() {
    return new Frame(fields);
  }

  Frame origin() {
    return Frame.of(
        new Field.Counts("row", Arrays.stream(origin).map(reading::givenRow).toArray()));
  }

  List<Integer> sources() {
    return sources;
  }

  /** One for each column that had to take another name. */
  List<Note> notes() {
    return notes;
  }

  Map<String, Integer> rowOfId() {
    Map<String, Integer> rows = new HashMap<>();
    for (int j = 0; j < rowOf.length; j++) {
      rows.put(reading.id(j), rowOf[j]);
    }
    return rows;
  }

  private void addOurColumns(Study study, double[] tiesInSample) {
    int id = indexOf(reading.columns().id());
    Column given = reading.table().columns().get(id);
    // A frame's ids must join back onto that frame; a file's are better without stray spaces.
    Column name =
        given.isFromFile()
            ? Column.ofText("name", Arrays.stream(respondentAt).mapToObj(reading::id).toList())
            : Field.select(given, origin).renamed("name");
    add(new Field.Values(name), id);
    add(
        new Field.Respondents(
            "recruiter", byRow(j -> study.isSeed(j) ? Field.NOBODY : rowOf[study.recruiter(j)])));
    add(new Field.Values(times()));
    add(new Field.Counts("degree", byRow(study::degree)));
    add(new Field.Counts("wave", byRow(study::wave)));
    add(new Field.Respondents("seed", byRow(j -> rowOf[study.seed(j)])));
    add(
        Field.numbers(
            "ties_in_sample",
            Arrays.stream(respondentAt).mapToDouble(j -> tiesInSample[j]).toArray()));
  }

  private Column times() {
    if (reading.times().isPresent()) {
      return Field.select(reading.times().get(), origin).renamed("time");
    }
    double[] missing = new double[origin.length];
    Arrays.fill(missing, Double.NaN);
    return Column.ofNumbers("time", Column.Type.NUMBER, missing);
  }

  private void addOtherColumns() {
    UsedColumns used = reading.columns();
    Set<Integer> shown = new HashSet<>();
    for (String name : Arrays.asList(used.id(), used.recruiter(), used.time(), used.degree())) {
      shown.add(indexOf(name));
    }
    Set<String> codes = new HashSet<>(used.issued());
    codes.add(used.redeemed());
    codes.addAll(used.hashes());
    List<Column> columns = reading.table().columns();
    Set<String> taken = new HashSet<>(fields.stream().map(Field::name).toList());
    Set<String> theirs = new HashSet<>(columns.stream().map(Column::name).toList());
    for (int index = 0; index < columns.size(); index++) {
      if (!shown.contains(index)) {
        Column column = columns.get(index);
        if (column.isFromFile() && !codes.contains(column.name())) {
          column = NaturalTypes.of(column);
        }
        String name = freeName(column.name(), index, taken, theirs);
        taken.add(name);
        add(new Field.Values(Field.select(column, origin).renamed(name)), index);
      }
    }
  }

  private String freeName(String name, int index, Set<String> taken, Set<String> theirs) {
    if (!name.isBlank() && !taken.contains(name)) {
      return name;
    }
    String stem = name.isBlank() ? "column_" + (index + 1) : name + "_input";
    String free = stem;
    for (int copy = 2; taken.contains(free) || theirs.contains(free); copy++) {
      free = stem + "_" + copy;
    }
    String reason =
        name.isBlank()
            ? "Column " + (index + 1) + " needs a name in nodes"
            : "The nodes table already has a column \"" + name + "\"";
    notes.add(Note.aboutStudy("column_renamed", reason + ", so yours is \"" + free + "\" there."));
    return free;
  }

  private int indexOf(@Nullable String name) {
    List<Column> columns = reading.table().columns();
    for (int index = 0; index < columns.size(); index++) {
      if (columns.get(index).name().equals(name)) {
        return index;
      }
    }
    return Result.COMPUTED;
  }

  private int[] byRow(IntUnaryOperator ofRespondent) {
    return Arrays.stream(respondentAt).map(ofRespondent).toArray();
  }

  private void add(Field field) {
    add(field, Result.COMPUTED);
  }

  private void add(Field field, int source) {
    fields.add(field);
    boolean copies =
        source != Result.COMPUTED
            && reading.isAsGiven(reading.table().columns().get(source).name());
    sources.add(copies ? source : Result.COMPUTED);
  }
}
