package org.renderrds.likelihood;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.renderrds.core.InputException;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;

/** Checks that a list of ties, with the recruitments, makes a compatible graph. */
public final class HiddenTies {
  private static final int MOST_NAMED = 5;

  private HiddenTies() {}

  /**
   * Checks the ties of a graph. A graph is a set, so a tie may be listed twice, and recruitments
   * may be listed or left out.
   *
   * @param name how messages call a respondent
   * @return the distinct ties that are no recruitments, sorted
   */
  public static Pairs check(Study study, Pairs ties, IntFunction<String> name) {
    long n = study.size();
    long[] keys =
        IntStream.range(0, ties.size())
            .filter(i -> !study.isRecruitment(ties.first(i), ties.second(i)))
            .mapToLong(i -> ties.first(i) * n + ties.second(i))
            .sorted()
            .distinct()
            .toArray();
    int[] first = new int[keys.length];
    int[] second = new int[keys.length];
    int[] count = new int[study.size()];
    for (int i = 0; i < keys.length; i++) {
      first[i] = (int) (keys[i] / n);
      second[i] = (int) (keys[i] % n);
      if (first[i] == second[i]) {
        throw new InputException(
            "edges ties " + name.apply(first[i]) + " to themselves. Remove that row.");
      }
      count[first[i]]++;
      count[second[i]]++;
    }
    checkDegrees(study, count, name);
    return new Pairs(first, second);
  }

  private static void checkDegrees(Study study, int[] count, IntFunction<String> name) {
    int[] over =
        IntStream.range(0, count.length).filter(j -> count[j] > study.freeDegree(j)).toArray();
    if (over.length == 0) {
      return;
    }
    List<String> named =
        IntStream.of(over)
            .limit(MOST_NAMED)
            .mapToObj(
                j ->
                    name.apply(j)
                        + " (degree "
                        + study.degree(j)
                        + ", ties "
                        + (count[j] + study.treeDegree(j))
                        + ")")
            .toList();
    throw new InputException(
        "edges and the recruitments together give more ties than their degree to "
            + String.join(", ", named)
            + (over.length > MOST_NAMED ? " and " + (over.length - MOST_NAMED) + " more" : "")
            + ". Remove ties, or raise these degrees in the table.");
  }
}
