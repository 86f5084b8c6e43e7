package org.renderrds.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The values of a category that may be named. Whoever has none of them can be found by elimination,
 * so those people must be many too, or none.
 */
final class CommonValues {
  private CommonValues() {}

  /** Up to so many, the commonest first. */
  static List<String> of(List<String> cells, Set<String> secrets, int most) {
    Map<String, Long> counts = Codes.counts(cells);
    List<String> values =
        new ArrayList<>(
            counts.entrySet().stream()
                .filter(each -> each.getValue() >= Trait.FEWEST && !secrets.contains(each.getKey()))
                .sorted(
                    Map.Entry.<String, Long>comparingByValue(Comparator.reverseOrder())
                        .thenComparing(Map.Entry.comparingByKey()))
                .limit(most)
                .map(Map.Entry::getKey)
                .toList());
    long nOthers = cells.stream().filter(cell -> !cell.isEmpty() && !values.contains(cell)).count();
    if (Trait.areFew(nOthers) && !values.isEmpty()) {
      values.remove(values.size() - 1);
    }
    return values;
  }
}
