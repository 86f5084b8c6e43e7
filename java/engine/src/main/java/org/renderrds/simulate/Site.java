package org.renderrds.simulate;

import java.util.List;
import java.util.Set;
import org.renderrds.core.InputException;

/**
 * When a study site sees people. Day 0 is a Monday.
 *
 * @param openDays the days of the week on which it opens, from 1 for Monday to 7
 * @param capacity the most interviews in a day
 * @param closures the first and the last day of each closure, one closure after another
 */
public record Site(Set<Integer> openDays, int capacity, List<Double> closures) {
  public static final Site ALWAYS_OPEN =
      new Site(Set.of(1, 2, 3, 4, 5, 6, 7), Integer.MAX_VALUE, List.of());

  public Site {
    if (openDays.isEmpty() || openDays.stream().anyMatch(day -> day < 1 || day > 7)) {
      throw new InputException(
          "open_days must list days of the week, from 1 for Monday to 7 for Sunday.");
    }
    if (capacity < 1) {
      throw new InputException("daily_capacity is " + capacity + ". Set it to 1 or more.");
    }
    for (int i = 0; i < closures.size(); i += 2) {
      if (i + 1 == closures.size()
          || !isDay(closures.get(i))
          || !isDay(closures.get(i + 1))
          || closures.get(i) > closures.get(i + 1)) {
        throw new InputException(
            "closures must give the first and the last day of each closure, as whole numbers from"
                + " 0 to "
                + Reporting.MAX_DAYS
                + ". For one fortnight from the seventh week on, give 42 and 55.");
      }
    }
    openDays = Set.copyOf(openDays);
    closures = List.copyOf(closures);
  }

  private static boolean isDay(double day) {
    return day >= 0 && day <= Reporting.MAX_DAYS && day == Math.rint(day);
  }

  boolean isOpen(int day) {
    for (int i = 0; i < closures.size(); i += 2) {
      if (closures.get(i) <= day && day <= closures.get(i + 1)) {
        return false;
      }
    }
    return openDays.contains(day % 7 + 1);
  }
}
