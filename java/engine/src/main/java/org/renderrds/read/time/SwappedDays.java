package org.renderrds.read.time;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.cells.Stamp;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
import org.renderrds.read.recruitment.Forest;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/**
 * A spreadsheet that expects the month first takes 04/03 for 3 April, and leaves 18/03 alone; or
 * the reverse. So every date up to the twelfth has its day and month swapped, and no other has.
 */
final class SwappedDays {
  /** So many faults, or different days, do not come right together by chance. */
  private static final int ENOUGH = 3;

  private static final double YEAR = 365 * Cells.DAY;

  private SwappedDays() {}

  /**
   * Swaps the dates back, in place, where that plainly fits better. On weaker signs, or where the
   * user stated the format, it only notes them.
   */
  static void mend(
      double[] seconds, Column column, boolean isStated, Forest forest, Problems problems) {
    double[] swapped = Arrays.stream(seconds).map(SwappedDays::swap).toArray();
    int[] moved =
        IntStream.range(0, seconds.length)
            .filter(i -> Math.abs(swapped[i] - seconds[i]) > 0)
            .toArray();
    int nFaults = TimeRepairs.beforeRecruiter(seconds, forest).size();
    int nFaultsLeft = TimeRepairs.beforeRecruiter(swapped, forest).size();
    if (moved.length == 0 || nFaultsLeft > nFaults) {
      return;
    }
    long nDays = Arrays.stream(moved).mapToObj(i -> Stamp.date(seconds[i])).distinct().count();
    double spread = spread(swapped) / spread(seconds);
    boolean someStay = Arrays.stream(seconds).anyMatch(time -> dayOfMonth(time) > 12);
    boolean byOrder = nFaults >= ENOUGH && ENOUGH * nFaultsLeft <= nFaults;
    boolean bySpelling = someStay && spread < 1 && areSpeltApart(seconds, column);
    // Dates that are all on the first stand for their months.
    boolean bySpread =
        nDays >= ENOUGH
            && spread < 0.5
            && (someStay
                || (!isStated && Arrays.stream(seconds).anyMatch(time -> dayOfMonth(time) > 1)));
    if (!byOrder && !bySpelling && !bySpread) {
      return;
    }
    String finding =
        Words.column(column)
            + " seems to have the day and the month swapped in "
            + Words.count(moved.length, "date")
            + ", as when a spreadsheet expects them the other way round. Swapped back, the dates run "
            + span(swapped)
            + ", and not "
            + span(seconds);
    if (isStated || !(byOrder || someStay)) {
      problems.add(
          NoteCode.TIME_SWAP_SUSPECTED,
          finding + ". They were left as they are. Check them against the forms.");
    } else {
      problems.add(
          NoteCode.TIME_SWAPPED,
          finding
              + ". They were swapped back. Check them against the forms, and to keep them as they are, pass date_format=\"gregorian\".");
      System.arraycopy(swapped, 0, seconds, 0, seconds.length);
    }
  }

  private static int dayOfMonth(double seconds) {
    return Double.isNaN(seconds) ? 0 : Stamp.date(seconds).getDayOfMonth();
  }

  private static double swap(double seconds) {
    if (Double.isNaN(seconds) || dayOfMonth(seconds) > 12) {
      return seconds;
    }
    LocalDate date = Stamp.date(seconds);
    LocalDate other = LocalDate.of(date.getYear(), date.getDayOfMonth(), date.getMonthValue());
    return seconds + (other.toEpochDay() - date.toEpochDay()) * Cells.DAY;
  }

  /** The mean distance from the median. A slip in the year counts as no more than one. */
  private static double spread(double[] seconds) {
    double median = Numbers.median(seconds, 0);
    return Arrays.stream(Numbers.sortedKnown(seconds))
        .map(time -> Math.min(YEAR, Math.abs(time - median)))
        .average()
        .orElse(0);
  }

  /** Whether no date up to the twelfth is written in the pattern of a later one. */
  private static boolean areSpeltApart(double[] seconds, Column column) {
    Set<String> early = new HashSet<>();
    Set<String> late = new HashSet<>();
    for (int i = 0; i < seconds.length; i++) {
      String cell = Cells.text(column, i);
      if (cell != null && !Double.isNaN(seconds[i])) {
        (dayOfMonth(seconds[i]) > 12 ? late : early)
            .add(cell.replaceAll("\\p{L}+", "m").replaceAll("\\d{4}", "Y").replaceAll("\\d+", "0"));
      }
    }
    return Collections.disjoint(early, late);
  }

  private static String span(double[] seconds) {
    double[] known = Numbers.sortedKnown(seconds);
    return "from " + Stamp.date(known[0]) + " to " + Stamp.date(known[known.length - 1]);
  }
}
