package org.renderrds.read;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.renderrds.core.InputException;
import org.renderrds.core.Note;
import org.renderrds.read.columns.ChosenColumns;
import org.renderrds.read.columns.ReadOptions;
import org.renderrds.read.columns.Values;
import org.renderrds.read.file.TableFiles;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** Turns a recruitment table into a study. */
public final class StudyReader {
  private StudyReader() {}

  /**
   * Reads a table, and repairs what can be repaired. A table with the attribute {@code header} set
   * to {@code unknown} is a spreadsheet's bare cells: see {@link TableFiles#fromSheet}.
   *
   * @throws InputException with every problem that cannot be repaired
   */
  public static Reading read(Table table, ReadOptions options) {
    Checked checked = inspect(table, options);
    new Problems(checked.notes()).throwErrors();
    return checked.reading().orElseThrow();
  }

  /**
   * What one pass finds.
   *
   * @param notes all of the table's problems; those that {@link #read} would throw come first
   * @param reading empty if there is such a problem
   */
  public record Checked(List<Note> notes, Optional<Reading> reading) {}

  public static Checked inspect(Table given, ReadOptions options) {
    Excerpt source = Excerpt.whole(withHeader(given, false));
    TablePass pass = new TablePass(source, options);
    if (pass.reading() == null) {
      Table table = source.table();
      Optional<Excerpt> merged = pass.chosen().flatMap(chosen -> FormRows.merge(table, chosen));
      if (merged.isPresent()) {
        source = merged.get();
        pass = new TablePass(source, options);
      }
    }
    // One cause may lie behind all the problems found, and then they would only mislead.
    Optional<Note> cause = cause(pass, options);
    Problems problems = cause.isEmpty() ? pass.problems() : new Problems(source.table().notes());
    cause.ifPresent(note -> problems.add(NoteCode.of(note), note.message()));
    if (!pass.open().isEmpty()) {
      String sheet = given.attributes().get(Workbook.SHEET);
      problems.add(
          NoteCode.ERROR_COLUMN,
          (sheet == null
                  ? ""
                  : "The sheet " + Words.quote(sheet) + " was read; sheet= names another.\n")
              + Advice.on(source, options, pass.open()));
    }
    return new Checked(
        problems.notes(), Optional.ofNullable(cause.isEmpty() ? pass.reading() : null));
  }

  /** The ids in a table, whatever else is wrong with it. None if it has no such column. */
  public static Set<String> ids(Table table, ReadOptions options) {
    Column id = new ChosenColumns(table, options, new Problems(List.of())).id;
    return id == null ? Set.of() : Set.copyOf(Values.of(id));
  }

  static Table withHeader(Table given, boolean stacked) {
    return "unknown".equals(given.attributes().get("header"))
        ? TableFiles.fromSheet(given, stacked)
        : given;
  }

  private static Optional<Note> cause(TablePass pass, ReadOptions options) {
    return pass.chosen()
        .flatMap(
            chosen ->
                RestartedCodes.explain(chosen, pass.problems(), options)
                    .or(() -> RoundedCodes.explain(chosen, pass.problems())));
  }
}
