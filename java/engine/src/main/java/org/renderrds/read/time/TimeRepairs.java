package org.renderrds.read.time;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
import org.renderrds.read.recruitment.Forest;
import org.renderrds.read.recruitment.Roster;
import org.renderrds.table.Cells;

/** Sets aside, as unknown, the times that cannot be right. Those left never fall down a chain. */
final class TimeRepairs {
  /** More faults than this share are not slips, but the wrong column or format. */
  static final double MOST_FAULTY = 0.1;

  /** A slip in the year moves a date of a study of a few months at least this many days away. */
  private static final double FAR_DAYS = 270;

  private static final double FARTHEST_DAYS = 20 * 365;
  private static final String UNKNOWN =
      " It is treated as unknown, between the recruiter's and the first recruit's.";

  private final TimeColumn times;
  private final double[] values;
  private final Roster roster;
  private final Forest forest;
  private final Problems problems;

  TimeRepairs(TimeColumn times, Roster roster, Forest forest, Problems problems) {
    this.times = times;
    this.values = times.values;
    this.roster = roster;
    this.forest = forest;
    this.problems = problems;
  }

  static List<Integer> beforeRecruiter(double[] times, Forest forest) {
    List<Integer> early = new ArrayList<>();
    for (int i = 0; i < times.length; i++) {
      if (!forest.isSeed(i) && times[i] < times[forest.recruiter(i)]) {
        early.add(i);
      }
    }
    return early;
  }

  /** Notes the missing and unreadable times. False, with an error, if there are too many. */
  boolean acceptGaps() {
    int nKnown = Numbers.sortedKnown(values).length;
    int nUnreadable = times.unreadable.size();
    if (nUnreadable > Math.max(1, MOST_FAULTY * (nKnown + nUnreadable))
        || (nKnown == 0 && nUnreadable > 0)) {
      problems.add(
          NoteCode.ERROR_TIME,
          Words.column(times.column)
              + " has "
              + Words.count(nUnreadable, "value")
              + " that cannot be read as "
              + (times.hasDates() ? "dates: " : "numbers, as the others are: ")
              + roster.examples(times.unreadable, times.column)
              + ". Write them all one way, or pass the right date_format (such as \"%d/%m/%Y\"), na_values or time=."
              + (times.hasDates() ? Calendars.HOW_TO_STATE : ""));
      return false;
    }
    if (2 * nKnown < values.length) {
      problems.add(
          NoteCode.ERROR_TIME,
          Words.column(times.column)
              + " has a time for only "
              + nKnown
              + " of "
              + Words.count(values.length, "respondent")
              + ". Pass time= with another column, or time=False to use no times.");
      return false;
    }
    Set<Integer> unreadable = new HashSet<>(times.unreadable);
    for (int i = 0; i < values.length; i++) {
      if (unreadable.contains(i)) {
        problems.add(
            NoteCode.TIME_UNREADABLE,
            roster.id(i),
            "The time " + Words.quote(Cells.text(times.column, i)) + " cannot be read." + UNKNOWN);
      } else if (Double.isNaN(values[i])) {
        problems.add(NoteCode.TIME_MISSING, roster.id(i), "The time is missing." + UNKNOWN);
      }
    }
    return true;
  }

  /**
   * Drops dates that a long gap parts from the bulk. Plain numbers have no scale to judge by, and
   * waits can have heavy tails, so of those only codes such as 9999 are dropped.
   */
  void dropOutliers() {
    double[] sorted = Numbers.sortedKnown(values);
    if (sorted.length < 4) {
      return;
    }
    double median = sorted[sorted.length / 2];
    boolean whole = Resolution.ofNumbers(values).step() > 0;
    // Spreadsheets, R and Stata count dates in days, and reach five digits.
    boolean dayCounts =
        whole && median > 10_000 && median < 60_000 && sorted[sorted.length / 4] > 0.9 * median;
    double day = times.hasDates() ? Cells.DAY : dayCounts ? 1 : 0;
    int nTail = Math.max(1, sorted.length / 10);
    int low = nTail;
    int high = sorted.length - 1 - nTail;
    while (low > 0 && !isFar(sorted[low] - sorted[low - 1], sorted[high] - sorted[low], day)) {
      low--;
    }
    while (high < sorted.length - 1
        && !isFar(sorted[high + 1] - sorted[high], sorted[high] - sorted[low], day)) {
      high++;
    }
    for (int i = 0; i < values.length; i++) {
      double beyond = Math.max(sorted[low] - values[i], values[i] - sorted[high]);
      boolean far = beyond > 0 || (day > 0 && Math.abs(values[i] - median) > FARTHEST_DAYS * day);
      if (far && (day > 0 || (Numbers.looksLikeCode(values[i]) && Math.abs(values[i]) > 100))) {
        drop(i, NoteCode.TIME_OUTLIER, "is far outside the study");
      } else if (far && whole && beyond > 10 * Math.max(10, sorted[high] - sorted[low])) {
        problems.add(
            NoteCode.TIME_SUSPECT,
            roster.id(i),
            "The time "
                + shown(i)
                + " is far from the rest, and was kept. If it is wrong, correct it or pass it in na_values.");
      }
    }
  }

  /** Drops the times that are out of turn. False, with an error, if there are too many. */
  boolean dropOutOfTurn(Supplier<String> otherColumns) {
    List<Integer> early = beforeRecruiter(values, forest);
    int nRecruits = 0;
    for (int i = 0; i < values.length; i++) {
      nRecruits += forest.isSeed(i) ? 0 : 1;
    }
    if (early.size() > MOST_FAULTY * nRecruits) {
      problems.add(
          NoteCode.ERROR_TIME_ORDER,
          Words.column(times.column)
              + " puts "
              + early.size()
              + " of "
              + Words.count(nRecruits, "recruit")
              + " before their recruiter: "
              + roster.examples(early, times.column)
              + ". It is likely the wrong column or the wrong format. Pass time= with another column"
              + otherColumns.get()
              + ", pass date_format, or pass time=False to use no times.");
      return false;
    }
    double[] floor = new double[values.length];
    for (int place = 0; place < values.length; place++) {
      int i = forest.topDown(place);
      floor[i] = forest.isSeed(i) ? Double.NEGATIVE_INFINITY : floor[forest.recruiter(i)];
      if (values[i] < floor[i]) {
        drop(
            i,
            NoteCode.TIME_BEFORE_RECRUITER,
            "is before that of the recruiter, or of someone earlier in the chain");
      } else if (!Double.isNaN(values[i]) && isOutvoted(i, floor[i])) {
        drop(
            i,
            NoteCode.TIME_AFTER_RECRUITS,
            "is after those of two or more people further down the chain");
      } else if (!Double.isNaN(values[i])) {
        floor[i] = values[i];
      }
    }
    return true;
  }

  /** Whether keeping i's time would cost two others theirs. One slip is likelier than two. */
  private boolean isOutvoted(int i, double floor) {
    Deque<Integer> open = new ArrayDeque<>(List.of(i));
    int nAgainst = 0;
    while (!open.isEmpty() && nAgainst < 2) {
      for (int k = forest.firstRecruit(open.pop()); k != Roster.NOBODY; k = forest.nextSibling(k)) {
        if (Double.isNaN(values[k]) || values[k] < values[i]) {
          nAgainst += values[k] >= floor ? 1 : 0;
          open.push(k);
        }
      }
    }
    return nAgainst >= 2;
  }

  private static boolean isFar(double gap, double span, double day) {
    return gap > Math.max(FAR_DAYS * day, 2 * span);
  }

  private void drop(int i, NoteCode code, String fault) {
    problems.add(code, roster.id(i), "The time " + shown(i) + " " + fault + "." + UNKNOWN);
    values[i] = Double.NaN;
  }

  private String shown(int i) {
    return Words.quote(Cells.text(times.column, i));
  }
}
