package org.renderrds.read;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.renderrds.core.InputException;
import org.renderrds.core.Note;
import org.renderrds.read.columns.ChosenColumns;
import org.renderrds.read.columns.ReadOptions;
import org.renderrds.read.file.TableFiles;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
import org.renderrds.table.Table;

/**
 * A workbook's sheets that hold anything, as bare cells. Their attributes are "sheet", the name;
 * "place", from 1; and "hidden", if they are.
 */
public record Workbook(List<Table> sheets) {
  public static final String SHEET = "sheet";

  /** An id, a degree, and who recruited whom. */
  private static final int ROLES_OF_A_STUDY = 3;

  /** The sheet of this name, or else at this place. */
  public Table named(String name) {
    return find(SHEET, name)
        .or(
            () ->
                sheets.stream()
                    .filter(sheet -> Words.key(name(sheet)).equals(Words.key(name)))
                    .findFirst())
        .or(() -> find("place", name))
        .orElseThrow(
            () ->
                new InputException(
                    "The workbook has no sheet "
                        + Words.quote(name)
                        + " with data. Pass sheet= with one of: "
                        + names(sheets)
                        + "."));
  }

  /** The first visible sheet that holds a study; failing that, the one that comes nearest. */
  public Table withStudy(ReadOptions options) {
    List<Table> visible = visible();
    if (visible.size() == 1) {
      return visible.get(0);
    }
    int[] nRoles = visible.stream().mapToInt(sheet -> nRoles(sheet, options)).toArray();
    List<Table> studies =
        IntStream.range(0, nRoles.length)
            .filter(i -> nRoles[i] == ROLES_OF_A_STUDY)
            .mapToObj(visible::get)
            .toList();
    if (studies.size() > 1) {
      Table first = studies.get(0);
      Note note =
          NoteCode.SEVERAL_SHEETS.note(
              "The workbook has "
                  + studies.size()
                  + " sheets with a study, and the first, "
                  + Words.quote(name(first))
                  + ", was read. Pass sheet= to confirm it, or to read "
                  + names(studies.subList(1, studies.size()))
                  + ".");
      return new Table(first.columns(), first.attributes(), List.of(note));
    }
    Comparator<Integer> likelier =
        Comparator.<Integer>comparingInt(i -> nRoles[i])
            .thenComparingInt(i -> visible.get(i).nRows());
    return visible.get(IntStream.range(0, nRoles.length).boxed().max(likelier).orElseThrow());
  }

  /** All of them, if none is. */
  public List<Table> visible() {
    List<Table> shown =
        sheets.stream().filter(sheet -> !sheet.attributes().containsKey("hidden")).toList();
    return shown.isEmpty() ? sheets : shown;
  }

  private static int nRoles(Table sheet, ReadOptions options) {
    try {
      return new ChosenColumns(
              TableFiles.fromSheet(sheet, true), options, new Problems(new ArrayList<>()))
          .nEssential();
    } catch (InputException noTable) {
      return 0;
    }
  }

  private Optional<Table> find(String attribute, String value) {
    return sheets.stream()
        .filter(sheet -> value.equals(sheet.attributes().get(attribute)))
        .findFirst();
  }

  private static String name(Table sheet) {
    return sheet.attributes().getOrDefault(SHEET, "");
  }

  private static String names(List<Table> some) {
    return String.join(", ", some.stream().map(sheet -> Words.quote(name(sheet))).toList());
  }
}
