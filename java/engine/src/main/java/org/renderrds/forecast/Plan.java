package org.renderrds.forecast;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.renderrds.core.InputException;

/**
 * What the team will do from now on. Whatever is left empty goes on as it has.
 *
 * @param addSeeds new seeds, who come on the first open days
 * @param coupons for each respondent from now on
 * @param dailyCapacity the most interviews in a day
 * @param openDays the days of the week on which the site opens, from 1 for Monday
 * @param closedDays dates, or numbers of days, each alone or as first/last
 */
public record Plan(
    String name,
    int addSeeds,
    OptionalInt coupons,
    OptionalInt dailyCapacity,
    Set<Integer> openDays,
    List<String> closedDays) {
  /** The name of the plan that changes nothing. */
  public static final String AS_NOW = "as now";

  public static final Plan UNCHANGED =
      new Plan(AS_NOW, 0, OptionalInt.empty(), OptionalInt.empty(), Set.of(), List.of());

  private static final int MOST_SEEDS = 1000;
  private static final int MOST_COUPONS = 100;

  public Plan {
    require(addSeeds, 0, MOST_SEEDS, "add_seeds");
    require(coupons.orElse(0), 0, MOST_COUPONS, "coupons");
    if (dailyCapacity.orElse(1) < 1) {
      throw new InputException(
          "daily_capacity must be 1 or more, not " + dailyCapacity.getAsInt() + ".");
    }
    if (openDays.stream().anyMatch(day -> day < 1 || day > Days.WEEK)) {
      throw new InputException(
          "open_days must list days of the week, from 1 for Monday to 7 for Sunday.");
    }
    openDays = Set.copyOf(openDays);
    closedDays = List.copyOf(closedDays);
  }

  private static void require(int value, int least, int most, String option) {
    if (value < least || value > most) {
      throw new InputException(
          option + " must be from " + least + " to " + most + ", not " + value + ".");
    }
  }

  /** For each day of the forecast, whether the site sees people. */
  boolean[] open(Days days, int nDays, boolean[] usuallyOpensOn) {
    boolean[] open = new boolean[nDays];
    for (int day = 0; day < nDays; day++) {
      int weekday = days.weekday(day);
      open[day] = openDays.isEmpty() ? usuallyOpensOn[weekday] : openDays.contains(weekday + 1);
    }
    for (String closure : closedDays) {
      closed(closure, days, nDays).forEach(day -> open[day] = false);
    }
    return open;
  }

  /** The days of one closure that are among the first so many. */
  static IntStream closed(String closure, Days days, int nDays) {
    String[] ends = closure.split("/", 2);
    double first = days.parse(ends[0]);
    double last = days.parse(ends[ends.length - 1]);
    if (last < first) {
      throw new InputException("closed_days has \"" + closure + "\", which ends before it begins.");
    }
    return IntStream.range(0, nDays).filter(day -> first <= day && day <= last);
  }
}
