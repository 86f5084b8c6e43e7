package org.renderrds.read.time;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
import org.renderrds.read.recruitment.Forest;
import org.renderrds.table.Cells;

/** Signs that times which can be read are not what they seem. */
final class TimeDoubts {
  /** A number this large is more likely a date in some program's count than a study day. */
  private static final double LARGE_NUMBER = 100_000;

  private static final int FEWEST_RANKS = 20;

  /** So many in a row are ranks wherever they start. */
  private static final int FEWEST_SERIAL_NUMBERS = 100;

  private static final int FEWEST_DAYS = 4;
  private static final int FEWEST_FILLED = 3;

  /** Waits within one day are about half as common as those into the next, not this common. */
  private static final double SAME_PER_NEXT = 0.9;

  private TimeDoubts() {}

  /**
   * Whether the numbers count the interviews off. Real times have ties and gaps: those of 20 people
   * fall on different days out of 24 about once in 150,000 studies.
   */
  static boolean areRanks(double[] values, Forest forest) {
    double[] sorted = Numbers.sortedKnown(values);
    double[] distinct = Numbers.distinct(values);
    // A single chain has its order already, so its times must be meant as more.
    boolean isChain =
        IntStream.range(0, values.length).filter(i -> forest.nRecruits(i) == 0).count() == 1;
    if (sorted.length < FEWEST_RANKS || isChain) {
      return false;
    }
    // Some rows may have been dropped since, and the seeds may share the first place.
    long nLater = Arrays.stream(sorted).filter(value -> value > sorted[0]).count();
    double last = sorted[sorted.length - 1];
    boolean fewGaps =
        sorted.length < FEWEST_SERIAL_NUMBERS
            ? sorted[0] >= 0 && last <= 1.2 * values.length
            : last - sorted[0] < 1.35 * values.length;
    boolean oneEach =
        nLater >= FEWEST_RANKS - 1
            && distinct.length > 0.97 * nLater
            && fewGaps
            && Arrays.stream(distinct).allMatch(Cells::isWhole);
    return oneEach
        || (distinct.length >= FEWEST_RANKS / 2 && (arePlaces(sorted, 0) || arePlaces(sorted, 1)));
  }

  /** Those who tie may share the first, the last or the mean of their places. */
  private static boolean arePlaces(double[] sorted, int firstPlace) {
    for (int start = 0, end = 0; start < sorted.length; start = end) {
      while (end < sorted.length && sorted[end] == sorted[start]) {
        end++;
      }
      double place = sorted[start] - firstPlace;
      if (place != start && place != end - 1 && 2 * place != start + end - 1) {
        return false;
      }
    }
    return true;
  }

  /** Notes plain numbers that may be dates, and says whether they were. */
  static boolean noteDatesAsNumbers(double[] values, Problems problems) {
    double[] known = Numbers.distinct(values);
    if (known.length > 0 && known[0] >= LARGE_NUMBER) {
      problems.add(
          NoteCode.TIME_NUMBERS,
          "The times are large numbers, and were used as they are, so waits are in their unit and not in days. If they are dates, pass date_format: \"%s\" for seconds or milliseconds since 1970, or one such as \"%y%m%d\".");
      return true;
    }
    boolean monthsAndDays =
        known.length >= FEWEST_DAYS
            && (areMonthsAndDays(known, x -> x)
                || areMonthsAndDays(known, x -> 100 * (x % 100) + Math.floor(x / 100))
                || areMonthsAndDays(known, x -> Math.rint(1e6 * x) / 1e4));
    if (monthsAndDays) {
      problems.add(
          NoteCode.TIME_NUMBERS,
          "The times were used as plain numbers, but each could be a month and a day, as 313 for 13 March. If so, every wait across a month's end is wrong. Write them as whole dates, with the year.");
    }
    return monthsAndDays;
  }

  /** Whether all read as 100 · month + day, in more than one month. Counts of days would not. */
  private static boolean areMonthsAndDays(double[] known, DoubleUnaryOperator spelling) {
    double[] dates = Arrays.stream(known).map(spelling).toArray();
    return Arrays.stream(dates)
            .allMatch(x -> Cells.isWhole(x) && x > 100 && x < 1300 && x % 100 >= 1 && x % 100 <= 31)
        && Arrays.stream(dates).map(x -> Math.floor(x / 100)).distinct().count() > 1
        && Arrays.stream(dates).anyMatch(x -> x % 100 > 12);
  }

  /** as.rds.data.frame gives the recruiter's time to each recruit whose own is missing. */
  static void noteFilledIn(double[] values, double step, Forest forest, Problems problems) {
    double[] waits =
        IntStream.range(0, values.length)
            .filter(i -> !forest.isSeed(i))
            .mapToDouble(i -> values[i] - values[forest.recruiter(i)])
            .toArray();
    int nSame = (int) Arrays.stream(waits).filter(wait -> wait == 0).count();
    long nNext = Arrays.stream(waits).filter(wait -> wait > 0 && wait < 1.5 * step).count();
    if (nSame >= Math.max(FEWEST_FILLED, SAME_PER_NEXT * nNext)) {
      problems.add(
          NoteCode.TIME_FILLED_IN,
          Words.count(nSame, "recruit")
              + " have exactly their recruiter's time. as.rds.data.frame writes that in place of a missing time, which makes the waits look short. If it did, pass the table with the original dates, gaps and all.");
    }
  }
}
