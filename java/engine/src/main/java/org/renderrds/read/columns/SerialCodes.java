package org.renderrds.read.columns;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.renderrds.table.Column;

/** Coupons that are numbered down the chain: the holder of 12 hands out 121, 122 and 123. */
public final class SerialCodes {
  private static final Pattern LAST_PART = Pattern.compile("[-._/ ]\\p{Alnum}+$");

  /** Row numbers also end in another row's number, but with all ten digits. */
  private static final int MOST_ENDINGS = 6;

  private static final int FEWEST_RECRUITS = 3;

  private SerialCodes() {}

  static boolean fit(Column codes) {
    Map<String, Integer> rows = rows(codes);
    Set<String> endings = new HashSet<>();
    int nRecruits = 0;
    for (String code : rows.keySet()) {
      String parent = parent(code, rows.keySet());
      if (rows.containsKey(parent)) {
        nRecruits++;
        endings.add(code.substring(parent.length()));
      }
    }
    return Values.couldBeId(codes)
        && nRecruits >= Math.max(FEWEST_RECRUITS, codes.size() / 2.0)
        && endings.size() <= MOST_ENDINGS;
  }

  /**
   * A column of recruiters' ids. A code that is longer than the first seeds', and yet continues
   * nobody's, names a recruiter who is not in the table.
   */
  public static Column recruiters(Column codes, Column ids) {
    Map<String, Integer> rows = rows(codes);
    int shortest = rows.keySet().stream().mapToInt(String::length).min().orElse(0);
    Set<String> known = new HashSet<>(Values.of(ids));
    @Nullable String[] recruiters = new String[codes.size()];
    rows.forEach(
        (code, row) -> {
          String parent = parent(code, rows.keySet());
          Integer parentRow = rows.get(parent);
          if (parentRow != null) {
            recruiters[row] = Values.at(ids, parentRow);
          } else if (code.length() > shortest) {
            recruiters[row] = known.contains(parent) ? "coupon " + parent : parent;
          }
        });
    return Column.ofText(codes.name(), Column.Type.TEXT, recruiters);
  }

  /** The code less its last character, or less its last part where only that is a row's code. */
  private static String parent(String code, Set<String> codes) {
    String lessLast = code.substring(0, code.length() - 1);
    String lessPart = LAST_PART.matcher(code).replaceFirst("");
    return !codes.contains(lessLast) && !lessPart.equals(code) && codes.contains(lessPart)
        ? lessPart
        : lessLast;
  }

  private static Map<String, Integer> rows(Column codes) {
    Map<String, Integer> rows = new HashMap<>();
    for (int row = 0; row < codes.size(); row++) {
      String code = Values.at(codes, row);
      if (code != null) {
        rows.put(code, row);
      }
    }
    return rows;
  }
}
