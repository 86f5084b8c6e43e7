package org.renderrds.read.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.renderrds.read.cells.CalendarSystem;
import org.renderrds.read.cells.DateText;
import org.renderrds.read.cells.DateText.Order;
import org.renderrds.read.cells.Stamp;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
import org.renderrds.read.recruitment.Forest;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/** Decides whether 03/04/24 has the day, the month or the year first. */
final class DateOrders {
  /** A column as read in one order. A fault is a cell that is no date, or a recruit out of turn. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or shared.
  private record Trial(Order order, double[] seconds, int nUnreadable, int nFaults, int nYears) {}

  private DateOrders() {}

  /** The order that the dates and the recruitments allow. Null, with an error, if two fit. */
  static @Nullable Order choose(
      @Nullable DateText[] dates,
      CalendarSystem calendar,
      Column column,
      Forest forest,
      Problems problems) {
    List<Trial> trials = new ArrayList<>();
    trials.add(trial(Order.DAY_FIRST, dates, calendar, forest));
    trials.add(trial(Order.MONTH_FIRST, dates, calendar, forest));
    trials.sort(Comparator.comparingInt(Trial::nFaults));
    Trial best = trials.get(0);
    Trial other = trials.get(1);

    // Days misread as years make a study of decades, in which recruits may still follow in turn.
    Trial yearFirst = trial(Order.YEAR_FIRST, dates, calendar, forest);
    if (yearFirst.nFaults <= best.nFaults
        && yearFirst.nYears > 0
        && (yearFirst.nYears < best.nYears || yearFirst.nUnreadable < best.nUnreadable)) {
      return Order.YEAR_FIRST;
    }

    int differing = firstDifference(best, other);
    boolean neitherFits = best.nFaults > TimeRepairs.MOST_FAULTY * forest.size();
    if (neitherFits || differing < 0 || other.nUnreadable > best.nUnreadable + 1) {
      // Faults of turn may have another cause, such as a spreadsheet that swapped some dates.
      return other.nUnreadable < best.nUnreadable ? other.order : best.order;
    }
    // Among typing errors, a lead of one fault proves nothing.
    boolean decided = best.nFaults == 0 ? other.nFaults > 0 : other.nFaults > best.nFaults + 2;
    if (!decided) {
      String cell = String.valueOf(Cells.text(column, differing));
      problems.add(
          NoteCode.ERROR_DATE_AMBIGUOUS,
          Words.column(column)
              + " has ambiguous dates: "
              + Words.quote(cell)
              + " could be "
              + Stamp.date(best.seconds[differing])
              + " or "
              + Stamp.date(other.seconds[differing])
              + ", and the order of recruitment fits both. Pass date_format="
              + Words.quote(Order.DAY_FIRST.formatFor(cell))
              + " for the day first, or "
              + Words.quote(Order.MONTH_FIRST.formatFor(cell))
              + " for the month first.");
      return null;
    }
    if (other.nUnreadable <= best.nUnreadable) {
      problems.add(
          NoteCode.DATE_ORDER,
          "The dates were read with the "
              + (best.order == Order.DAY_FIRST ? "day" : "month")
              + " first, which fits them and the order of recruitment better. Pass date_format if that is wrong.");
    }
    return best.order;
  }

  private static Trial trial(
      Order order, @Nullable DateText[] dates, CalendarSystem calendar, Forest forest) {
    double[] seconds = new double[dates.length];
    Arrays.fill(seconds, Double.NaN);
    Set<Integer> years = new HashSet<>();
    int nUnreadable = 0;
    for (int i = 0; i < dates.length; i++) {
      DateText date = dates[i];
      Stamp stamp = date == null ? null : date.in(order, calendar);
      if (stamp != null) {
        seconds[i] = stamp.onClock(0);
        years.add(Stamp.date(stamp.wall()).getYear());
      } else if (date != null) {
        nUnreadable++;
      }
    }
    int nFaults = nUnreadable + TimeRepairs.beforeRecruiter(seconds, forest).size();
    return new Trial(order, seconds, nUnreadable, nFaults, years.size());
  }

  private static int firstDifference(Trial a, Trial b) {
    for (int i = 0; i < a.seconds.length; i++) {
      if (Math.abs(a.seconds[i] - b.seconds[i]) > 0) {
        return i;
      }
    }
    return -1;
  }
}
