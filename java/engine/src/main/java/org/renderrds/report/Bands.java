package org.renderrds.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.renderrds.read.cells.Numbers;
import org.renderrds.result.CellText;

/**
 * Classes of numbers, from low to high, each with enough people to hide among.
 *
 * @param ends the greatest number of each class but the last
 */
record Bands(List<Double> ends, List<String> labels) {
  private static final List<String> BY_SIZE = List.of("lowest", "highest");
  private static final List<String> BY_TIME = List.of("earliest", "latest");

  /**
   * A few values each get a class, and more get quarters. {@code sorted} is finite, and not empty.
   */
  static Bands of(double[] sorted, boolean areDates) {
    double[] distinct = Numbers.distinct(sorted);
    boolean few = !areDates && distinct.length <= Colouring.MOST_CLASSES;
    double[] wanted = few ? distinct : quartiles(sorted, distinct);
    List<Double> exact = ends(sorted, wanted);
    List<Double> round = ends(sorted, Arrays.stream(wanted).map(Bands::round).toArray());
    // Numbers that only their later digits tell apart may be dates or codes. Those stay unnamed.
    boolean named =
        !areDates
            && (few
                ? exact.stream().allMatch(end -> end == round(end))
                : round.size() >= exact.size());
    if (!named) {
      return new Bands(exact, ranks(exact.size() + 1, areDates ? BY_TIME : BY_SIZE, !few));
    }
    List<Double> ends = few ? exact : round;
    return new Bands(
        ends, IntStream.rangeClosed(0, ends.size()).mapToObj(i -> label(sorted, ends, i)).toList());
  }

  int classOf(double number) {
    return classOf(ends, number);
  }

  private static int classOf(List<Double> ends, double number) {
    return (int) ends.stream().filter(end -> number > end).count();
  }

  /** Those of the wanted ends that leave enough people on both sides. */
  static List<Double> ends(double[] sorted, double[] wanted) {
    List<Double> ends = new ArrayList<>();
    long nBelow = 0;
    for (double end : wanted) {
      long nUpTo = Arrays.stream(sorted).filter(number -> number <= end).count();
      if (nUpTo - nBelow >= Trait.FEWEST && sorted.length - nUpTo >= Trait.FEWEST) {
        ends.add(end);
        nBelow = nUpTo;
      }
    }
    return ends;
  }

  /** None is the greatest value, which would end no class. */
  private static double[] quartiles(double[] sorted, double[] distinct) {
    double highest = distinct[Math.max(0, distinct.length - 2)];
    return IntStream.rangeClosed(1, 3)
        .mapToDouble(i -> Math.min(sorted[i * (sorted.length - 1) / 4], highest))
        .toArray();
  }

  private static String label(double[] sorted, List<Double> ends, int i) {
    double[] own = Arrays.stream(sorted).filter(x -> classOf(ends, x) == i).distinct().toArray();
    if (own.length == 1 && own[0] == round(own[0])) {
      return text(own[0]);
    }
    List<String> sides = new ArrayList<>();
    if (i > 0) {
      sides.add("over " + text(ends.get(i - 1)));
    }
    if (i < ends.size()) {
      sides.add("up to " + text(ends.get(i)));
    }
    return String.join(", ", sides);
  }

  private static List<String> ranks(int count, List<String> extremes, boolean ofQuarters) {
    List<String> between = List.of("second", "third", "fourth", "fifth", "sixth");
    return IntStream.range(0, count)
        .mapToObj(
            i -> i == 0 ? extremes.get(0) : i == count - 1 ? extremes.get(1) : between.get(i - 1))
        .map(rank -> rank + (ofQuarters && count == 4 ? " quarter" : " class"))
        .toList();
  }

  /** Three significant digits, or two from 1,000 up: too few for a date or a hash. Years stay. */
  private static double round(double number) {
    MathContext digits = new MathContext(Math.abs(number) < 1000 ? 3 : 2);
    return isYear(number) ? number : BigDecimal.valueOf(number).round(digits).doubleValue();
  }

  private static boolean isYear(double number) {
    return CellText.isWhole(number) && number > 1900 && number < 2100;
  }

  private static String text(double number) {
    return isYear(number)
        ? CellText.number(number)
        : CellText.rounded(number).replaceFirst("(\\.\\d*[1-9])0+$", "$1");
  }
}
