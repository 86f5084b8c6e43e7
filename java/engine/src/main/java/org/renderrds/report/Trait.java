package org.renderrds.report;

import java.util.List;
import java.util.Set;

/**
 * A column of {@code nodes}, as {@link Traits} judged it.
 *
 * @param cells by row; empty where missing
 * @param numbers by row, in the order of the numbers or dates; NaN where there is none
 * @param secrets the values that are or hold an id, a hash or a date, and so are never shown
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Trait(String name, Kind kind, List<String> cells, double[] numbers, Set<String> secrets) {
  /** The page shows no class, share or mean that would set fewer people than this apart. */
  static final int FEWEST = 5;

  enum Kind {
    CATEGORIES,
    NUMBERS,
    DATES,
    /** Ids, coupons, hashes or free text. */
    CODES
  }

  /** Whether there are some, but too few to hide among each other. */
  static boolean areFew(long count) {
    return count > 0 && count < FEWEST;
  }
}
