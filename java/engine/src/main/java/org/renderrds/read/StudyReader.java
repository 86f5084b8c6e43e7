package org.renderrds.read;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.renderrds.core.InputException;
import org.renderrds.core.Note;
import org.renderrds.read.columns.ReadOptions;
import org.renderrds.read.file.TableFiles;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Words;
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
    TablePass pass = pass(table, options);
    pass.problems().throwErrors();
    return Objects.requireNonNull(pass.reading());
  }

  /**
   * What one pass finds.
   *
   * @param notes all of the table's problems; those that {@link #read} would throw come first
   * @param reading empty if there is such a problem
   */
  public record Checked(List<Note> notes, Optional<Reading> reading) {}

  public static Checked inspect(Table table, ReadOptions options) {
    TablePass pass = pass(table, options);
    return new Checked(pass.problems().notes(), Optional.ofNullable(pass.reading()));
  }

  private static TablePass pass(Table given, ReadOptions options) {
    Table table =
        "unknown".equals(given.attributes().get("header")) ? TableFiles.fromSheet(given) : given;
    TablePass pass = new TablePass(table, options);
    if (!pass.open().isEmpty()) {
      String sheet = table.attributes().get(Workbook.SHEET);
      pass.problems()
          .add(
              NoteCode.ERROR_COLUMN,
              (sheet == null
                      ? ""
                      : "The sheet " + Words.quote(sheet) + " was read; sheet= names another.\n")
                  + Advice.on(table, options, pass.open()));
    }
    return pass;
  }
}
