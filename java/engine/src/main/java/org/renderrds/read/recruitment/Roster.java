package org.renderrds.read.recruitment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.renderrds.read.cells.CodeIndex;
import org.renderrds.read.cells.DateText;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.columns.ChosenColumns;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/**
 * The rows that are respondents, numbered in the order of their ids as text. All later steps use
 * these numbers, so none of them can depend on the order of the rows.
 */
public final class Roster {
  public static final int NOBODY = -1;

  /** Labels and footers are looked for in this many rows at the top and at the bottom. */
  private static final int MARGIN_ROWS = 4;

  private static final Pattern TOTAL = Pattern.compile("(grand|sub)?totals?|sum|average");

  private final IntUnaryOperator rowsInSource;
  private final int[] rows;
  private final String[] ids;
  private final CodeIndex codes = new CodeIndex();
  private final Map<String, Integer> numbers = new HashMap<>();
  private @Nullable Map<String, String> outlines;

  private record Entry(String id, int row) {}

  /** {@code rowsInSource} gives each row's place in the user's table, for messages. */
  public Roster(
      Table table,
      Column column,
      ChosenColumns chosen,
      IntUnaryOperator rowsInSource,
      Problems problems) {
    this.rowsInSource = rowsInSource;
    List<Entry> entries = entries(table, column, chosen, problems);
    entries.sort(Comparator.comparing(Entry::id));
    rows = new int[entries.size()];
    ids = new String[entries.size()];
    Map<String, String> repeated = new LinkedHashMap<>();
    for (int i = 0; i < rows.length; i++) {
      rows[i] = entries.get(i).row();
      ids[i] = entries.get(i).id();
      codes.add(ids[i], column);
      Integer first = numbers.putIfAbsent(ids[i], i);
      if (first != null) {
        repeated.putIfAbsent(
            ids[i],
            Words.quote(ids[i])
                + " (rows "
                + rowNumber(rows[first])
                + " and "
                + rowNumber(rows[i])
                + ")");
      }
    }
    if (!reportLostDigits(select(column), problems) && !repeated.isEmpty()) {
      boolean merged = repeated.keySet().stream().anyMatch(id -> CodeIndex.isFraction(id, column));
      String mend =
          column.type().isText()
              ? ""
              : " They are held as numbers, which merges ids such as 1.1 and 1.10, or 07 and 7. "
                  + CodeIndex.READ_AS_TEXT;
      problems.add(
          merged ? NoteCode.ERROR_CODES_MERGED : NoteCode.ERROR_ID_DUPLICATE,
          Words.column(column)
              + " has duplicate ids: "
              + Words.firstFew(repeated.values())
              + ". Each respondent needs one row and an id of their own."
              + (4 * repeated.size() > rows.length
                  ? " If the table stacks several studies, add a column that tells them apart, and pass it to reconstruct_each as by=."
                  : "")
              + mend);
    }
  }

  public int size() {
    return ids.length;
  }

  public String id(int i) {
    return ids[i];
  }

  public int row(int i) {
    return rows[i];
  }

  /** A column of the table, by these numbers. */
  public Column select(Column whole) {
    return whole.select(rows);
  }

  /** The respondent whose id a cell holds, or {@link #NOBODY}. */
  int find(String cell, Column source) {
    String id = codes.find(cell, source);
    return id == null ? NOBODY : numbers.getOrDefault(id, NOBODY);
  }

  boolean isAmbiguous(String cell, Column source) {
    return codes.isAmbiguous(cell, source);
  }

  /** An id that differs from the cell only in case, punctuation or leading zeros. */
  @Nullable String lookAlike(String cell) {
    if (outlines == null) {
      outlines = new HashMap<>();
      for (String id : ids) {
        outlines.putIfAbsent(CodeIndex.outline(id), id);
      }
    }
    return outlines.get(CodeIndex.outline(cell));
  }

  /** The first few of these respondents, each with their cell of a selected column. */
  public String examples(List<Integer> respondents, Column selected) {
    List<String> examples = new ArrayList<>();
    for (int i : respondents) {
      examples.add(Words.quote(Cells.text(selected, i)) + " (id " + Words.quote(ids[i]) + ")");
    }
    return Words.firstFew(examples);
  }

  /** Reports the codes of a selected column that a float has cut short, and says if any was. */
  boolean reportLostDigits(Column selected, Problems problems) {
    List<String> places = new ArrayList<>();
    for (int i = 0; i < size(); i++) {
      String cell = Cells.text(selected, i);
      if (cell != null && CodeIndex.hasLostDigits(cell, selected)) {
        places.add(Words.quote(cell) + " (row " + rowNumber(rows[i]) + ")");
      }
    }
    if (!places.isEmpty()) {
      problems.add(
          NoteCode.ERROR_CODES_MERGED,
          Words.column(selected)
              + " has codes too long for a number, so they have lost digits and may have merged: "
              + Words.firstFew(places)
              + ". "
              + CodeIndex.READ_AS_TEXT);
    }
    return !places.isEmpty();
  }

  private String rowNumber(int row) {
    return Integer.toString(rowsInSource.applyAsInt(row) + 1);
  }

  private List<Entry> entries(Table table, Column column, ChosenColumns chosen, Problems problems) {
    List<Entry> entries = new ArrayList<>();
    List<String> withoutId = new ArrayList<>();
    List<Column> used = chosen.all();
    int nEmpty = 0;
    for (int row = 0; row < table.nRows(); row++) {
      String id = Cells.value(column, row);
      if (id == null && nFilled(table.columns(), row) == 0) {
        nEmpty++;
      } else if (isRepeatedHeader(used, row)
          || isSecondHeader(chosen, id, row)
          || isFooter(table, id, row)) {
        problems.add(
            NoteCode.ROW_SKIPPED,
            id,
            "A row that is a second header, a total or a remark was skipped.");
      } else if (id == null) {
        withoutId.add(rowNumber(row));
      } else {
        entries.add(new Entry(id, row));
      }
    }
    if (nEmpty > 0) {
      problems.add(NoteCode.ROWS_EMPTY, "Skipped " + Words.count(nEmpty, "empty row") + ".");
    }
    if (!withoutId.isEmpty()) {
      problems.add(
          NoteCode.ERROR_ID_MISSING,
          Words.column(column)
              + " has a missing id in row "
              + Words.firstFew(withoutId)
              + " (the first row below the header is 1). Fill it in, or remove the row.");
    }
    return entries;
  }

  private static boolean isRepeatedHeader(List<Column> used, int row) {
    for (Column column : used) {
      if (!column.name().strip().equals(Cells.text(column, row))) {
        return false;
      }
    }
    return true;
  }

  /** Questions or units below the names: words for the degree, and no number or date anywhere. */
  private static boolean isSecondHeader(ChosenColumns chosen, @Nullable String id, int row) {
    Column degree = chosen.degree;
    if (row >= MARGIN_ROWS
        || degree == null
        || Cells.value(degree, row) == null
        || (id != null && !id.matches("(?s).*[ {].*|\\p{Punct}+"))) {
      return false;
    }
    return chosen.all().stream()
        .map(column -> Cells.value(column, row))
        .noneMatch(
            cell -> cell != null && (!Double.isNaN(Numbers.parse(cell)) || DateText.isDate(cell)));
  }

  /** In the last rows: a line of totals, or a few words or a rule with nothing beside them. */
  private static boolean isFooter(Table table, @Nullable String id, int row) {
    if (id == null || row < table.nRows() - MARGIN_ROWS) {
      return false;
    }
    String key = Words.key(id);
    return TOTAL.matcher(key).matches()
        || ((id.contains(" ") || key.isEmpty()) && nFilled(table.columns(), row) == 1);
  }

  private static int nFilled(List<Column> columns, int row) {
    int nFilled = 0;
    for (Column column : columns) {
      nFilled += Cells.value(column, row) == null ? 0 : 1;
    }
    return nFilled;
  }
}
