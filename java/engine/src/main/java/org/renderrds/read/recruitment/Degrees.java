package org.renderrds.read.recruitment;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.renderrds.read.cells.MissingValues;
import org.renderrds.read.cells.NumberColumn;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.notes.Limits;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/** Reads the reported degrees, and repairs them so that each covers its recruitment ties. */
public final class Degrees {
  private Degrees() {}

  public static int[] read(
      Column whole, Roster roster, Forest forest, MissingValues missing, Problems problems) {
    Column column = roster.select(whole);
    NumberColumn numbers = new NumberColumn(column, missing);
    int[] degrees = new int[roster.size()];
    if (!isUsable(column, numbers, roster, problems)) {
      return degrees;
    }
    numbers.noteGuess(problems);
    double[] usable = numbers.values.clone();
    List<Integer> negative = new ArrayList<>();
    List<Integer> huge = new ArrayList<>();
    double largestPlain = 0;
    for (int i = 0; i < usable.length; i++) {
      if (usable[i] < 0) {
        negative.add(i);
      } else if (usable[i] > Limits.MAX_DEGREE) {
        huge.add(i);
      }
      if (!(usable[i] > 0 && usable[i] <= Limits.MAX_DEGREE)) {
        usable[i] = Double.NaN;
      } else if (!Numbers.looksLikeCode(usable[i])) {
        largestPlain = Math.max(largestPlain, usable[i]);
      }
    }
    String mend = ". Correct it, or pass na_values if it is a code for missing.";
    if (!negative.isEmpty()) {
      problems.add(
          NoteCode.ERROR_DEGREE,
          Words.column(column)
              + " has a negative degree: "
              + roster.examples(negative, column)
              + mend);
    }
    if (!huge.isEmpty()) {
      problems.add(
          NoteCode.ERROR_DEGREE,
          Words.column(column)
              + " has a degree above the limit of "
              + Words.number(Limits.MAX_DEGREE)
              + ": "
              + roster.examples(huge, column)
              + mend);
    }

    int median = rounded(Numbers.median(usable, 1));
    Set<Integer> unreadable = new HashSet<>(numbers.unreadable);
    for (int i = 0; i < degrees.length; i++) {
      double reported = numbers.values[i];
      int nTies = forest.nTies(i);
      degrees[i] = Math.max(Double.isNaN(usable[i]) ? median : rounded(reported), nTies);
      String id = roster.id(i);
      if (reported < 0 || reported > Limits.MAX_DEGREE) {
        continue;
      }
      if (Double.isNaN(reported) || reported == 0) {
        String imputed =
            ". It was set to "
                + degrees[i]
                + (degrees[i] == median
                    ? ", the median of those reported."
                    : ", the number of recruitment ties.");
        if (unreadable.contains(i)) {
          problems.add(
              NoteCode.DEGREE_UNREADABLE,
              id,
              "The degree " + Words.quote(Cells.text(column, i)) + " is not a number" + imputed);
        } else if (reported == 0) {
          problems.add(NoteCode.DEGREE_ZERO, id, "The degree is zero" + imputed);
        } else {
          problems.add(NoteCode.DEGREE_MISSING, id, "The degree is missing" + imputed);
        }
      } else if (rounded(reported) < nTies) {
        problems.add(
            NoteCode.DEGREE_RAISED,
            id,
            "The degree "
                + Cells.text(reported)
                + " is below the "
                + nTies
                + " recruitment ties, and was raised to "
                + nTies
                + ".");
      } else if (degrees[i] != reported) {
        problems.add(
            NoteCode.DEGREE_ROUNDED,
            id,
            "The degree " + Cells.text(reported) + " was rounded to " + degrees[i] + ".");
      } else if (Numbers.looksLikeCode(reported)
          && (reported > 100 || reported > 1.5 * largestPlain)) {
        problems.add(
            NoteCode.DEGREE_CODE,
            id,
            "The degree "
                + degrees[i]
                + " looks like a code for missing, and was kept. If it is one, pass it in na_values.");
      }
    }
    return degrees;
  }

  private static boolean isUsable(
      Column column, NumberColumn numbers, Roster roster, Problems problems) {
    String mend = " Pass degree= with the column of network sizes.";
    if (column.type().isDate() || column.type() == Column.Type.BOOLEAN) {
      problems.add(NoteCode.ERROR_DEGREE, Words.column(column) + " holds no counts." + mend);
    } else if (numbers.unreadable.size() > numbers.nRead()) {
      problems.add(
          NoteCode.ERROR_DEGREE,
          Words.column(column)
              + " is mostly not numbers: "
              + roster.examples(numbers.unreadable, column)
              + "."
              + mend);
    } else if (numbers.nRead() == 0) {
      problems.add(NoteCode.ERROR_DEGREE, Words.column(column) + " has no degree at all." + mend);
    } else {
      return true;
    }
    return false;
  }

  private static int rounded(double degree) {
    return (int) Math.max(1, Math.round(degree));
  }
}
