package org.renderrds.read.recruitment;

import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Finds the coupon that a code may have been meant for, where one slip of the hand explains it. */
final class Slips {
  private static final int CODES_SAMPLED = 30;

  /** A shorter code is one slip from many. */
  private static final int SHORTEST = 3;

  /** Codes are sparse if no more than this share are one slip from another. */
  private static final double SPARSE = 0.25;

  private final List<String> unredeemed;
  private final Collection<String> unissued;
  private final boolean sparse;
  private final boolean seedsFormASeries;

  /** {@code unissued} are the codes that were brought, and that nobody was given. */
  Slips(IssuedCodes issued, Collection<String> unissued) {
    List<String> all = issued.slots.keySet().stream().sorted().toList();
    unredeemed = all.stream().filter(code -> !issued.redeemed.contains(code)).toList();
    this.unissued = unissued;
    List<String> sample = all.subList(0, Math.min(all.size(), CODES_SAMPLED));
    sparse = sample.stream().filter(code -> isNearAny(code, all)).count() <= SPARSE * sample.size();
    seedsFormASeries = 2 * unissued.stream().filter(this::isInSeries).count() >= unissued.size();
  }

  /**
   * Among codes in a series, every code is one slip from some other. So there it must also stand
   * out from the seeds' codes.
   */
  Optional<String> meantBy(String code) {
    boolean standsOut =
        code.length() >= SHORTEST
            && !isInSeries(code)
            && (sparse || seedsFormASeries || unissued.size() == 1);
    return unredeemed.stream().filter(other -> standsOut && areNear(code, other)).findFirst();
  }

  /** Whether another seed's code differs from it in its last places alone, as 9 does from 10. */
  private boolean isInSeries(String code) {
    String stem = stem(code);
    return unissued.stream().anyMatch(other -> !other.equals(code) && stem(other).equals(stem));
  }

  private static String stem(String code) {
    return code.substring(0, Math.max(0, code.length() - 2));
  }

  private static boolean isNearAny(String code, Collection<String> others) {
    return others.stream().anyMatch(other -> areNear(code, other));
  }

  /** Whether one character was changed, lost or added, or two neighbours changed places. */
  static boolean areNear(String a, String b) {
    if (Math.abs(a.length() - b.length()) > 1 || a.equals(b)) {
      return false;
    }
    int same = 0;
    while (same < Math.min(a.length(), b.length()) && a.charAt(same) == b.charAt(same)) {
      same++;
    }
    if (a.length() != b.length()) {
      return a.length() > b.length()
          ? a.endsWith(b.substring(same))
          : b.endsWith(a.substring(same));
    }
    return a.endsWith(b.substring(same + 1))
        || (a.charAt(same) == b.charAt(same + 1)
            && a.charAt(same + 1) == b.charAt(same)
            && a.endsWith(b.substring(same + 2)));
  }
}
