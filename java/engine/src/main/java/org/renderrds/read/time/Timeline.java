package org.renderrds.read.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.InputException;
import org.renderrds.read.cells.MissingValues;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.columns.ReadOptions;
import org.renderrds.read.columns.TimeLooks;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
import org.renderrds.read.recruitment.Forest;
import org.renderrds.read.recruitment.Roster;
import org.renderrds.study.Timing;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** A study's times: from the column as read to the order of entry and the timing. */
public final class Timeline {
  private static final Pattern UNIT = Pattern.compile("day|week|month|hour|minute|second");

  private final TimeColumn times;
  private final Roster roster;
  private final Resolution resolution;
  private final StudyClock clock;
  private final String unit;
  private final int[] order;
  private final Timing timing;
  private final boolean orderOnly;

  /** Null, with an error, if the column cannot serve. */
  public static @Nullable Timeline read(
      Column whole,
      Table table,
      ReadOptions options,
      Roster roster,
      Forest forest,
      Problems problems) {
    try {
      TimeColumn times =
          TimeColumn.read(
              roster.select(whole),
              options.dateFormat(),
              // A number for end_time says that the times are meant as numbers.
              table.attributes().containsKey("sheet")
                  && Double.isNaN(Numbers.parse(String.valueOf(options.endTime()))),
              forest,
              new MissingValues(options.naValues()),
              problems);
      if (times == null) {
        return null;
      }
      TimeRepairs repairs = new TimeRepairs(times, roster, forest, problems);
      if (!repairs.acceptGaps()) {
        return null;
      }
      repairs.dropOutliers();
      if (times.hasDates() && Resolution.dropIdleClocks(times.values, times.isPartlyClocked())) {
        problems.add(
            NoteCode.TIME_RESOLUTION,
            "Only some of the dates have a time of day, so all were taken as whole days.");
      }
      if (!repairs.dropOutOfTurn(() -> otherDates(table, whole))) {
        return null;
      }
      Timeline timeline = new Timeline(times, options, roster, forest, problems);
      if (table.attributes().containsKey("recruiter.id")
          && whole.name().equals(table.attributes().get("time"))) {
        TimeDoubts.noteFilledIn(times.values, timeline.resolution.step(), forest, problems);
      }
      return timeline;
    } catch (InputException e) {
      problems.add(NoteCode.ERROR_OPTION, String.valueOf(e.getMessage()));
      return null;
    }
  }

  private Timeline(
      TimeColumn times, ReadOptions options, Roster roster, Forest forest, Problems problems) {
    this.times = times;
    this.roster = roster;
    double[] values = times.values;
    resolution =
        times.hasDates() ? Resolution.ofDates(values) : resolutionOfNumbers(values, forest);
    clock = new StudyClock(values, times.hasDates(), options.skipClosedDays());
    unit = options.skipClosedDays() ? "open days" : times.hasDates() ? "days" : "time units";
    orderOnly = noteRanks(options, forest, problems);
    if (!orderOnly) {
      noteScale(problems);
    }
    noteExpired(options.couponExpiry(), forest, problems);

    String endTime = options.endTime();
    double end = endTime == null ? Double.NaN : clock.at(end(endTime));
    double[] earliest = new double[values.length];
    double[] latest = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      boolean known = !Double.isNaN(values[i]);
      earliest[i] = known ? clock.at(values[i]) : Double.NaN;
      latest[i] = known ? clock.at(resolution.next(values[i])) : Double.NaN;
      latest[i] = latest[i] > end ? end : latest[i];
    }
    TimeBounds intervals = new TimeBounds(earliest, latest, end, forest);
    order = intervals.order();
    timing = intervals.timing(order, end, clock.span(options.couponExpiry()));
  }

  /** The roster's numbers, in order of entry. */
  public int[] order() {
    return order.clone();
  }

  /** Whether the column gives the order of the interviews, and nothing of the waits. */
  public boolean isOrderOnly() {
    return orderOnly;
  }

  public Timing timing() {
    return timing;
  }

  public boolean hasDates() {
    return times.hasDates();
  }

  public String unit() {
    return unit;
  }

  /** By the roster's numbers, NaN where unknown. */
  public double[] values() {
    return times.values.clone();
  }

  /** The times in use, by the table's rows. */
  public Column shown(int nRows) {
    boolean days = times.hasDates() && resolution.step() >= Cells.DAY;
    double[] cells = new double[nRows];
    Arrays.fill(cells, Double.NaN);
    for (int i = 0; i < roster.size(); i++) {
      cells[roster.row(i)] = days ? times.values[i] / Cells.DAY : times.values[i];
    }
    Column.Type dateType = days ? Column.Type.DATE : Column.Type.DATETIME;
    boolean whole = Resolution.ofNumbers(cells).step() > 0;
    Column.Type numberType = whole ? Column.Type.INTEGER : Column.Type.NUMBER;
    return Column.ofNumbers("time", times.hasDates() ? dateType : numberType, cells);
  }

  /** The moment at which recruitment stopped. A date, or a whole number, includes its day. */
  private double end(String endTime) {
    double given = times.parseEnd(endTime);
    double day = clock.day();
    boolean wholeDays = resolution.step() >= day;
    double last = wholeDays && times.hasDates() ? Resolution.dayStart(given) : given;
    boolean includesDay = (times.hasDates() || wholeDays) && last % day == 0;
    double end = includesDay ? last + day : last;
    List<Integer> later = new ArrayList<>();
    for (int i = 0; i < times.values.length; i++) {
      if (includesDay ? times.values[i] >= end : times.values[i] > end) {
        later.add(i);
      } else if (times.values[i] == last && !includesDay) {
        end = resolution.next(last);
      }
    }
    if (!later.isEmpty()) {
      throw new InputException(
          "end_time "
              + Words.quote(endTime)
              + " is before "
              + Words.count(later.size(), "time")
              + " in column "
              + Words.quote(times.column.name())
              + ": "
              + roster.examples(later, times.column)
              + ". Pass a later end_time, or correct those times.");
    }
    return end;
  }

  /** A unit in the column's name, or a call that needs times, says that they are times. */
  private boolean noteRanks(ReadOptions options, Forest forest, Problems problems) {
    if (times.hasDates()
        || UNIT.matcher(Words.key(times.column.name())).find()
        || !TimeDoubts.areRanks(times.values, forest)) {
      return false;
    }
    boolean needed = options.needsTimes() || !options.onTimes().isEmpty();
    problems.add(
        NoteCode.TIME_RANKS,
        Words.column(times.column)
            + " seems to hold ranks, which give the order of the interviews and not the waits. "
            + (needed
                ? "This call needs times, so they were used as such, and its result may be far off. Pass time= with the dates."
                : "Only the order was used, as in a study without times. Pass time= with the dates, or time=False to confirm. If they are times, put their unit in the column's name, as in \"day\"."));
    return !needed;
  }

  private void noteScale(Problems problems) {
    double steps = resolution.step() / clock.day();
    boolean doubted = !times.hasDates() && TimeDoubts.noteDatesAsNumbers(times.values, problems);
    if (!doubted && (steps > 1 || (!times.hasDates() && steps > 0 && steps != 1))) {
      String step =
          resolution.monthly()
              ? "a month"
              : Cells.text(Math.rint(1e4 * steps) / 1e4) + (times.hasDates() ? " days" : " units");
      problems.add(
          NoteCode.TIME_RESOLUTION,
          "The times come in steps of "
              + step
              + ", so each was taken to stand for the step that it begins.");
    }
  }

  private void noteExpired(double expiry, Forest forest, Problems problems) {
    for (int i = 0; i < times.values.length; i++) {
      double wait =
          forest.isSeed(i)
              ? 0
              : (times.values[i] - times.values[forest.recruiter(i)]) / clock.day();
      if (wait > expiry) {
        problems.add(
            NoteCode.COUPON_EXPIRED,
            roster.id(i),
            "This respondent came "
                + Cells.text(Math.rint(100 * wait) / 100)
                + " days after their recruiter, past the coupon_expiry of "
                + Cells.text(expiry)
                + ". The recruiter's coupons count as valid until then.");
      }
    }
  }

  /**
   * Decimals are exact, unless a recruit with the recruiter's own time shows them to be rounded.
   */
  private static Resolution resolutionOfNumbers(double[] values, Forest forest) {
    Resolution resolution = Resolution.ofNumbers(values);
    boolean tied =
        IntStream.range(0, values.length)
            .anyMatch(i -> !forest.isSeed(i) && values[i] == values[forest.recruiter(i)]);
    return resolution.step() == 0 && tied ? Resolution.ofRounded(values) : resolution;
  }

  private static String otherDates(Table table, Column used) {
    List<Column> others = new ArrayList<>(table.columns());
    others.remove(used);
    others.removeIf(column -> !TimeLooks.isDateLike(column));
    return others.isEmpty() ? "" : " (these look like dates: " + Words.names(others) + ")";
  }
}
