package org.renderrds.read.recruitment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.renderrds.read.cells.MissingValues;
import org.renderrds.read.cells.NumberColumn;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.notes.Limits;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/** Each respondent's number of coupons, from each of the places that can give it. */
public final class CouponCounts {
  private static final String RANGE =
      "a whole number from 0 to " + Words.number(Limits.MAX_COUPONS);

  private final Roster roster;
  private final Forest forest;
  private final Problems problems;

  public CouponCounts(Roster roster, Forest forest, Problems problems) {
    this.roster = roster;
    this.forest = forest;
    this.problems = problems;
  }

  public static boolean isCount(double x) {
    return Cells.isWhole(x) && x >= 0 && x <= Limits.MAX_COUPONS;
  }

  public int[] fromOption(double count) {
    if (!isCount(count) || count == 0) {
      problems.add(
          NoteCode.ERROR_OPTION,
          "coupons must be a column's name, or a whole number from 1 to "
              + Words.number(Limits.MAX_COUPONS)
              + ", not "
              + Cells.text(count)
              + ".");
      return sameForAll(mostRecruits());
    }
    return sameForAll((int) count);
  }

  public int[] fromColumn(Column whole, MissingValues missing) {
    Column column = roster.select(whole);
    NumberColumn numbers = new NumberColumn(column, missing);
    List<Integer> bad = new ArrayList<>(numbers.unreadable);
    for (int i = 0; i < roster.size(); i++) {
      if (!Double.isNaN(numbers.values[i]) && !isCount(numbers.values[i])) {
        bad.add(i);
      }
    }
    if (!bad.isEmpty()) {
      problems.add(
          NoteCode.ERROR_COUPONS,
          Words.column(column)
              + " should count each respondent's coupons, as "
              + RANGE
              + ", but has "
              + roster.examples(bad, column)
              + ". Correct it, pass na_values, or pass coupons= with a number.");
      return sameForAll(mostRecruits());
    }
    int usual = (int) Numbers.median(numbers.values, mostRecruits());
    int[] counts = new int[roster.size()];
    for (int i = 0; i < counts.length; i++) {
      counts[i] = (int) numbers.values[i];
      if (Double.isNaN(numbers.values[i])) {
        counts[i] = Math.max(usual, forest.nRecruits(i));
        problems.add(
            NoteCode.COUPONS_MISSING,
            roster.id(i),
            "The number of coupons is missing, and was set to " + counts[i] + ".");
      }
    }
    return coveringRecruits(counts);
  }

  public int[] fromRecruits() {
    int most = mostRecruits();
    problems.add(
        NoteCode.COUPONS_ASSUMED,
        "The table does not say how many coupons each respondent got. They were given "
            + most
            + ", which covers the most recruits seen. Pass coupons= if it was another number.");
    return sameForAll(most);
  }

  public int[] sameForAll(int count) {
    int[] counts = new int[roster.size()];
    Arrays.fill(counts, count);
    return coveringRecruits(counts);
  }

  /** Raises, in place, each count that is below the respondent's recruits. */
  public int[] coveringRecruits(int[] counts) {
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] < forest.nRecruits(i)) {
        problems.add(
            NoteCode.COUPONS_EXCEEDED,
            roster.id(i),
            "This respondent has "
                + Words.count(forest.nRecruits(i), "recruit")
                + " but "
                + Words.count(counts[i], "coupon")
                + ". The recruits were accepted, each with a coupon.");
        counts[i] = forest.nRecruits(i);
      }
    }
    return counts;
  }

  private int mostRecruits() {
    int most = 1;
    for (int i = 0; i < forest.size(); i++) {
      most = Math.max(most, forest.nRecruits(i));
    }
    return most;
  }
}
