package org.renderrds.read.time;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.InputException;
import org.renderrds.read.cells.CalendarSystem;
import org.renderrds.read.cells.CodeIndex;
import org.renderrds.read.cells.DateFormat;
import org.renderrds.read.cells.DateText;
import org.renderrds.read.cells.MissingValues;
import org.renderrds.read.cells.NumberColumn;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.cells.Stamp;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
import org.renderrds.read.recruitment.Forest;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/** A column read as times: dates in seconds since 1970 on one wall clock, or plain numbers. */
final class TimeColumn {
  /** A number beyond this would overflow the sums of the likelihood. */
  private static final double LARGEST_NUMBER = 1e150;

  private static final LocalDateTime SPREADSHEET_EPOCH = LocalDateTime.of(1899, 12, 30, 0, 0);

  final Column column;

  /** By respondent, NaN where missing or unreadable. */
  final double[] values;

  final List<Integer> unreadable = new ArrayList<>();

  private boolean dates;
  private boolean partlyClocked;
  private double offset = Double.NaN;
  private DateText.Order order = DateText.Order.DAY_FIRST;
  private CalendarSystem calendar = CalendarSystem.GREGORIAN;
  private boolean orderIsShown;
  private @Nullable DateFormat format;

  private TimeColumn(Column column) {
    this.column = column;
    values = new double[column.size()];
    Arrays.fill(values, Double.NaN);
  }

  /** Null, with an error, if the dates are ambiguous. */
  static @Nullable TimeColumn read(
      Column column,
      @Nullable String dateFormat,
      boolean inWorkbook,
      Forest forest,
      MissingValues missing,
      Problems problems) {
    TimeColumn times = new TimeColumn(column);
    String pattern = dateFormat;
    Optional<CalendarSystem> stated = Optional.ofNullable(dateFormat).flatMap(Calendars::statedIn);
    if (dateFormat != null && stated.isPresent()) {
      pattern = dateFormat.strip().substring(stated.get().key().length());
      pattern = pattern.isEmpty() ? null : pattern;
    }
    times.format = pattern == null ? null : new DateFormat(pattern);
    boolean typed = column.type().isDate();
    @Nullable DateText[] texts =
        typed || pattern == null
            ? times.split(missing, inWorkbook, problems)
            : new DateText[column.size()];
    if (!typed && pattern == null && times.readNumbers(texts, missing, problems)) {
      return times;
    }
    DateFormat format = typed ? null : times.format;
    times.calendar =
        stated.orElseGet(
            () ->
                Calendars.detect(
                    column, calendar -> times.readable(texts, format, calendar), problems));
    if (typed && times.calendar == CalendarSystem.GREGORIAN) {
      times.readTyped(missing);
    } else if (format != null) {
      times.readStamps(missing, (cell, i) -> format.parse(cell, times.calendar));
    } else {
      DateText.Order order = DateOrders.choose(texts, times.calendar, column, forest, problems);
      if (order == null) {
        return null;
      }
      times.order = order;
      times.orderIsShown = Arrays.stream(texts).anyMatch(text -> text != null && isOpen(text));
      times.readStamps(missing, (cell, i) -> inOrder(texts[i], order, times.calendar));
    }
    if (times.calendar == CalendarSystem.GREGORIAN && stated.isEmpty()) {
      SwappedDays.mend(times.values, column, format != null, forest, problems);
    }
    return times;
  }

  /**
   * In a workbook, or among dates written out, a number of five digits is a spreadsheet's count of
   * days.
   */
  private @Nullable DateText[] split(MissingValues missing, boolean inWorkbook, Problems problems) {
    @Nullable DateText[] texts = new DateText[column.size()];
    Map<Integer, Double> counts = new HashMap<>();
    for (int i = 0; i < texts.length; i++) {
      String cell = missing.value(column, i);
      double number = cell == null ? Double.NaN : Numbers.parse(cell);
      if (number > 30_000 && number < 60_000) {
        counts.put(i, number);
      } else if (cell != null) {
        texts[i] = DateText.split(CodeIndex.withoutFloatDress(cell));
      }
    }
    if (Arrays.stream(texts).filter(Objects::nonNull).count() > 1
        || (inWorkbook && 2 * counts.size() > texts.length)) {
      counts.forEach(
          (i, days) -> {
            LocalDateTime moment = SPREADSHEET_EPOCH.plusSeconds(Math.round(days * Cells.DAY));
            texts[i] =
                DateText.split(
                    Cells.isWhole(days) ? moment.toLocalDate().toString() : moment.toString());
          });
      if (!counts.isEmpty()) {
        problems.add(
            NoteCode.TIME_DAY_COUNTS,
            Words.column(column)
                + " has "
                + Words.count(counts.size(), "number")
                + " of five digits, taken as dates in a spreadsheet's count of days, in which 45292 is 2024-01-01.");
      }
    }
    return texts;
  }

  /** The dates that a calendar can read: in the format, or else in the order that reads most. */
  private List<Stamp> readable(
      @Nullable DateText[] texts, @Nullable DateFormat format, CalendarSystem in) {
    List<Stamp> most = List.of();
    for (DateText.Order each : format == null ? List.of(DateText.Order.values()) : List.of(order)) {
      List<Stamp> stamps = new ArrayList<>();
      for (int i = 0; i < texts.length; i++) {
        String cell = format == null ? null : Cells.value(column, i);
        Stamp stamp =
            format != null && cell != null ? format.parse(cell, in) : inOrder(texts[i], each, in);
        if (stamp != null) {
          stamps.add(stamp);
        }
      }
      most = stamps.size() > most.size() ? stamps : most;
      if (most.size() == texts.length) {
        break;
      }
    }
    return most;
  }

  boolean hasDates() {
    return dates;
  }

  /** Whether some dates were written with a time of day and some without. */
  boolean isPartlyClocked() {
    return partlyClocked;
  }

  /** The option end_time, in the units of the values. */
  double parseEnd(String given) {
    String text = Cells.trim(given);
    if (!dates) {
      double number = Numbers.parse(text);
      if (!(Math.abs(number) < LARGEST_NUMBER)) {
        throw new InputException(
            "end_time must be a number, as the times in column "
                + Words.quote(column.name())
                + " are, not "
                + Words.quote(text)
                + ".");
      }
      return number;
    }
    // It may be in the column's calendar or in the Gregorian: whichever is nearer to the study.
    double median = Numbers.median(values, 0);
    return Stream.of(calendar, CalendarSystem.GREGORIAN)
        .flatMap(in -> Stream.ofNullable(parseDate(text, in)))
        .min(Comparator.comparingDouble(stamp -> Math.abs(stamp.wall() - median)))
        .orElseThrow(
            () ->
                new InputException(
                    "end_time must be a date, written as 2024-12-31, not "
                        + Words.quote(text)
                        + "."))
        .onClock(offset);
  }

  private @Nullable Stamp parseDate(String text, CalendarSystem in) {
    DateText split = DateText.split(text);
    boolean iso = split != null && split.fields().get(0).length() == 4;
    Stamp stamp = format == null || iso ? null : format.parse(text, in);
    return stamp == null && split != null && (orderIsShown || !isOpen(split))
        ? split.in(order, in)
        : stamp;
  }

  /** Whether the text leaves open which field is the day. */
  private static boolean isOpen(DateText text) {
    return text.namedMonth() < 0 && text.fields().get(0).length() < 4;
  }

  private static @Nullable Stamp inOrder(
      @Nullable DateText text, DateText.Order order, CalendarSystem in) {
    return text == null ? null : text.in(order, in);
  }

  private void readTyped(MissingValues missing) {
    dates = true;
    double unit = column.type() == Column.Type.DATE ? Cells.DAY : 1;
    for (int i = 0; i < values.length; i++) {
      double seconds = column.number(i) * unit;
      if (Math.abs(seconds) < Cells.FARTHEST_DATE) {
        values[i] = missing.contains(Stamp.date(seconds).toString()) ? Double.NaN : seconds;
      } else if (!column.isMissing(i)) {
        unreadable.add(i);
      }
    }
  }

  /** Reads the column if it is mostly numbers, other than dates such as 20240131. */
  private boolean readNumbers(
      @Nullable DateText[] texts, MissingValues missing, Problems problems) {
    NumberColumn numbers = new NumberColumn(column, missing);
    int nRead = numbers.nRead();
    int nDates = 0;
    for (int i = 0; i < texts.length; i++) {
      double value = numbers.values[i];
      // Eight digits start with a year of some calendar. A count of days has been made a date.
      boolean couldBe = value < 60_000 || (value > 1.37e7 && value < 2.6e7);
      Stamp stamp = inOrder(texts[i], order, CalendarSystem.GREGORIAN);
      nDates += couldBe && stamp != null ? 1 : 0;
    }
    if (nRead < numbers.unreadable.size() || nDates > 0.8 * nRead) {
      return false;
    }
    numbers.noteGuess(problems);
    unreadable.addAll(numbers.unreadable);
    for (int i = 0; i < values.length; i++) {
      if (Math.abs(numbers.values[i]) >= LARGEST_NUMBER) {
        unreadable.add(i);
      } else {
        values[i] = numbers.values[i];
      }
    }
    return true;
  }

  private void readStamps(
      MissingValues missing, BiFunction<String, Integer, @Nullable Stamp> parser) {
    dates = true;
    Map<Integer, Stamp> stamps = new TreeMap<>();
    for (int i = 0; i < values.length; i++) {
      String cell = missing.value(column, i);
      Stamp stamp = cell == null ? null : parser.apply(cell, i);
      if (stamp != null) {
        stamps.put(i, stamp);
        values[i] = stamp.wall();
      } else if (cell != null) {
        unreadable.add(i);
      }
    }
    Map<Double, Integer> offsets = new TreeMap<>();
    int nClocked = 0;
    for (Stamp stamp : stamps.values()) {
      nClocked += stamp.hasClock() ? 1 : 0;
      if (!Double.isNaN(stamp.offset())) {
        offsets.merge(stamp.offset(), 1, Integer::sum);
      }
    }
    partlyClocked = nClocked > 0 && nClocked < stamps.size();
    if (offsets.isEmpty()) {
      return;
    }
    offset = Collections.max(offsets.entrySet(), Map.Entry.comparingByValue()).getKey();
    // Local midnights stay midnights when summer time changes their offset.
    if (!Resolution.shareTimeOfDay(values)) {
      stamps.forEach((i, stamp) -> values[i] = stamp.onClock(offset));
    }
  }
}
