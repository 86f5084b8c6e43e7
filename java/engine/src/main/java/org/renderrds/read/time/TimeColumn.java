package org.renderrds.read.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.InputException;
import org.renderrds.read.cells.CodeIndex;
import org.renderrds.read.cells.DateFormat;
import org.renderrds.read.cells.DateText;
import org.renderrds.read.cells.MissingValues;
import org.renderrds.read.cells.NumberColumn;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.cells.Stamp;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
import org.renderrds.read.recruitment.Forest;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/** A column read as times: dates in seconds since 1970 on one wall clock, or plain numbers. */
final class TimeColumn {
  /** A number beyond this would overflow the sums of the likelihood. */
  private static final double LARGEST_NUMBER = 1e150;

  final Column column;

  /** By respondent, NaN where missing or unreadable. */
  final double[] values;

  final List<Integer> unreadable = new ArrayList<>();

  private boolean dates;
  private boolean partlyClocked;
  private double offset = Double.NaN;
  private DateText.Order order = DateText.Order.DAY_FIRST;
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
      Forest forest,
      MissingValues missing,
      Problems problems) {
    TimeColumn times = new TimeColumn(column);
    times.format = dateFormat == null ? null : new DateFormat(dateFormat);
    if (column.type().isDate()) {
      times.readTyped(missing);
    } else if (times.format != null) {
      DateFormat format = times.format;
      times.readStamps(missing, (cell, i) -> format.parse(cell));
    } else if (!times.readNumbers(missing, problems)) {
      @Nullable DateText[] texts = new DateText[column.size()];
      for (int i = 0; i < texts.length; i++) {
        String cell = missing.value(column, i);
        texts[i] = cell == null ? null : DateText.split(CodeIndex.withoutFloatDress(cell));
      }
      DateText.Order order = DateOrders.choose(texts, column, forest, problems);
      if (order == null) {
        return null;
      }
      times.order = order;
      times.orderIsShown = Arrays.stream(texts).anyMatch(text -> text != null && isOpen(text));
      times.readStamps(missing, (cell, i) -> inOrder(texts[i], order));
    }
    return times;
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
    DateText split = DateText.split(text);
    boolean iso = split != null && split.fields().get(0).length() == 4;
    Stamp stamp = format == null || iso ? null : format.parse(text);
    if (stamp == null && split != null && (orderIsShown || !isOpen(split))) {
      stamp = split.in(order);
    }
    if (stamp == null) {
      throw new InputException(
          "end_time must be a date, written as 2024-12-31, not " + Words.quote(text) + ".");
    }
    return stamp.onClock(offset);
  }

  /** Whether the text leaves open which field is the day. */
  private static boolean isOpen(DateText text) {
    return text.namedMonth() < 0 && text.fields().get(0).length() < 4;
  }

  private static @Nullable Stamp inOrder(@Nullable DateText text, DateText.Order order) {
    return text == null ? null : text.in(order);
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
  private boolean readNumbers(MissingValues missing, Problems problems) {
    NumberColumn numbers = new NumberColumn(column, missing);
    int nRead = numbers.nRead();
    int nDates = 0;
    for (double value : numbers.values) {
      nDates += value > 1.9e7 && value < 2.1e7 && DateText.isDate(Cells.text(value)) ? 1 : 0;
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
