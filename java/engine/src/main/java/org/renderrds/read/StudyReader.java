package org.renderrds.read;

import java.util.List;
import java.util.Objects;
import org.renderrds.core.InputException;
import org.renderrds.core.Note;
import org.renderrds.read.columns.ReadOptions;
import org.renderrds.read.file.TableFiles;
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
    TablePass pass = new TablePass(withHeader(table), options);
    pass.problems().throwErrors();
    return Objects.requireNonNull(pass.reading());
  }

  /** All of a table's problems in one pass. Those that {@link #read} would throw come first. */
  public static List<Note> check(Table table, ReadOptions options) {
    return new TablePass(withHeader(table), options).problems().notes();
  }

  private static Table withHeader(Table table) {
    return "unknown".equals(table.attributes().get("header")) ? TableFiles.fromSheet(table) : table;
  }
}
