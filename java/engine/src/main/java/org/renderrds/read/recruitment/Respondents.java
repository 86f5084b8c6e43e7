package org.renderrds.read.recruitment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.renderrds.core.InputException;
import org.renderrds.read.cells.CodeIndex;
import org.renderrds.read.columns.PairColumns;
import org.renderrds.read.notes.Words;
import org.renderrds.study.Pairs;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** The roster in order of entry: finds a study's respondents by their ids. */
public final class Respondents {
  private final Roster roster;
  private final int[] order;
  private final int[] entry;

  public Respondents(Roster roster, int[] order) {
    this.roster = roster;
    this.order = order;
    entry = new int[order.length];
    for (int j = 0; j < order.length; j++) {
      entry[order[j]] = j;
    }
  }

  /** The place in the order of entry of one of the roster's numbers. */
  public int entry(int number) {
    return entry[number];
  }

  public String id(int j) {
    return roster.id(order[j]);
  }

  public int row(int j) {
    return roster.row(order[j]);
  }

  /** A column of the table, in order of entry. */
  public Column select(Column whole) {
    return roster.select(whole).select(order);
  }

  public String pair(int j, int k) {
    return Words.quote(id(j)) + " and " + Words.quote(id(k));
  }

  /** The distinct pairs of a table of ids, sorted by order of entry. */
  public Pairs pairs(Table table, String option) {
    if (table.nRows() == 0) {
      return Pairs.NONE;
    }
    PairColumns ends = PairColumns.of(table, option);
    int[] from = find(ends.from(), option);
    int[] to = find(ends.to(), option);
    long[] keys = new long[from.length];
    List<String> loops = new ArrayList<>();
    for (int i = 0; i < keys.length; i++) {
      keys[i] = key(from[i], to[i]);
      if (from[i] == to[i]) {
        loops.add(Words.quote(id(from[i])));
      }
    }
    if (!loops.isEmpty()) {
      throw new InputException(
          option
              + " pairs a respondent with themselves: id "
              + Words.firstFew(loops)
              + ". Remove those rows.");
    }
    return pairs(Arrays.stream(keys).sorted().distinct().toArray());
  }

  /** One number for an unordered pair, which sorts by the earlier respondent, then the later. */
  public static long key(int j, int k) {
    return ((long) Math.min(j, k) << Integer.SIZE) | Math.max(j, k);
  }

  public static Pairs pairs(long[] keys) {
    return new Pairs(
        Arrays.stream(keys).mapToInt(key -> (int) (key >> Integer.SIZE)).toArray(),
        Arrays.stream(keys).mapToInt(key -> (int) key).toArray());
  }

  private int[] find(Column column, String option) {
    int[] found = new int[column.size()];
    Set<String> unknown = new LinkedHashSet<>();
    for (int row = 0; row < found.length; row++) {
      String cell = Cells.value(column, row);
      if (cell == null) {
        throw new InputException(
            option
                + " has a missing id in row "
                + (row + 1)
                + " of column "
                + Words.quote(column.name())
                + ". Fill it in, or remove the row.");
      }
      if (roster.isAmbiguous(cell, column) || CodeIndex.hasLostDigits(cell, column)) {
        throw new InputException(
            option
                + " holds its ids as numbers, so "
                + cell
                + " could be more than one respondent. "
                + CodeIndex.READ_AS_TEXT);
      }
      int number = roster.find(cell, column);
      if (number == Roster.NOBODY) {
        unknown.add(Words.quote(cell));
      } else {
        found[row] = entry[number];
      }
    }
    if (!unknown.isEmpty()) {
      throw new InputException(
          option
              + " has ids in column "
              + Words.quote(column.name())
              + " that no respondent has: "
              + Words.firstFew(unknown)
              + ". Correct them, or keep only the pairs of respondents.");
    }
    return found;
  }
}
