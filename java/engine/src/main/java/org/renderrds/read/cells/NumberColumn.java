package org.renderrds.read.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/**
 * A column read as numbers. The cells together say whether its decimal mark is a point or a comma.
 */
public final class NumberColumn {
  private static final int LONGEST_GROUPED = 40;

  /** 1,234 or 1.234: thousands, or three decimals. */
  private static final Pattern EITHER = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

  private static final Pattern GROUPED_WITH_POINT =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([, '’])\\d{3}(\\1\\d{3})*(\\.\\d*)?");
  private static final Pattern GROUPED_WITH_COMMA =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([. '’])\\d{3}(\\1\\d{3})*(,\\d*)?");

  /** NaN where the cell is missing or unreadable. */
  public final double[] values;

  /** The rows whose cells hold something that is no number. */
  public final List<Integer> unreadable = new ArrayList<>();

  /** A row whose mark was guessed, since no cell settles it; else -1. */
  private int guessedRow = -1;

  private final Column column;

  public NumberColumn(Column column, MissingValues missing) {
    this.column = column;
    values = new double[column.size()];
    Arrays.fill(values, Double.NaN);
    if (column.type().isText()) {
      readText(missing);
      return;
    }
    for (int row = 0; row < values.length; row++) {
      if (!missing.contains(column.number(row))) {
        values[row] = column.number(row);
      }
    }
  }

  public int nRead() {
    return Numbers.sortedKnown(values).length;
  }

  public boolean isGuessed() {
    return guessedRow >= 0;
  }

  public void noteGuess(Problems problems) {
    if (isGuessed()) {
      problems.add(
          NoteCode.NUMBER_FORMAT,
          Words.column(column)
              + " has numbers that can be read in two ways: "
              + Words.quote(Cells.text(column, guessedRow))
              + " was read as "
              + Cells.text(values[guessedRow])
              + ". If that is wrong, write them with a decimal point and no thousands mark.");
    }
  }

  private void readText(MissingValues missing) {
    @Nullable String[] cells = new String[values.length];
    for (int row = 0; row < cells.length; row++) {
      String cell = missing.value(column, row);
      cells[row] = cell == null ? null : Numbers.inAscii(cell);
    }
    boolean decimalComma = hasDecimalComma(cells);
    for (int row = 0; row < cells.length; row++) {
      String cell = cells[row];
      if (cell != null) {
        double value = parse(cell, decimalComma);
        if (Double.isNaN(value)) {
          unreadable.add(row);
        } else if (!missing.contains(value)) {
          values[row] = value;
        }
      }
    }
  }

  private boolean hasDecimalComma(@Nullable String[] cells) {
    int forComma = 0;
    int forPoint = 0;
    int nCells = 0;
    int nEither = 0;
    String example = "";
    int exampleRow = -1;
    for (int row = 0; row < cells.length; row++) {
      String cell = cells[row];
      nCells += cell == null ? 0 : 1;
      if (cell == null || (cell.indexOf(',') < 0 && cell.indexOf('.') < 0)) {
        continue;
      }
      if (!EITHER.matcher(cell).matches()) {
        boolean fitsComma = !Double.isNaN(parse(cell, true));
        boolean fitsPoint = !Double.isNaN(parse(cell, false));
        forComma += fitsComma && !fitsPoint ? 1 : 0;
        forPoint += fitsPoint && !fitsComma ? 1 : 0;
      } else if (nEither++ == 0 || cell.compareTo(example) < 0) {
        example = cell;
        exampleRow = row;
      }
    }
    // A mark in most cells sets off decimals, whatever a stray cell says. In a few, it follows the
    // other cells, or else the custom of the file.
    boolean markIsComma = example.indexOf(',') >= 0;
    boolean inMost = 2 * nEither > nCells;
    if (nEither == 0 || (!inMost && forComma + forPoint > 0)) {
      return forComma > forPoint;
    }
    boolean decimalComma = inMost ? markIsComma : column.expectsDecimalComma();
    if ((markIsComma || decimalComma) && !(decimalComma && forComma > 0)) {
      guessedRow = exampleRow;
    }
    return decimalComma;
  }

  private static double parse(String cell, boolean decimalComma) {
    if (!decimalComma || cell.indexOf('.') < 0) {
      double plain = Numbers.parse(decimalComma ? cell.replace(',', '.') : cell);
      if (!Double.isNaN(plain)) {
        return plain;
      }
    }
    Pattern grouped = decimalComma ? GROUPED_WITH_COMMA : GROUPED_WITH_POINT;
    if (cell.length() > LONGEST_GROUPED || !grouped.matcher(cell).matches()) {
      return Double.NaN;
    }
    return Numbers.parse(cell.replaceAll(decimalComma ? "[. '’]" : "[, '’]", "").replace(',', '.'));
  }
}
