package org.renderrds.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.renderrds.result.CellText;
import org.renderrds.result.Result;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/**
 * Respondents by week, wave or seed: a bar chart of the page, and of the packages' plots.
 *
 * @param title what is counted, and by what
 * @param axis what the bars' numbers mean
 * @param first the number of the first bar
 */
public record Tally(String title, String axis, int first, List<Integer> counts) {
  private static final int MOST_BARS = 160;
  private static final int PERIODS = 20;

  /** Under the names of the plots. A fit without times has no {@code weeks}. */
  public static Map<String, Tally> of(Result fit) {
    Respondents people = new Respondents(fit);
    Map<String, Tally> tallies = new LinkedHashMap<>();
    overTime(fit.frame("nodes").values("time")).ifPresent(tally -> tallies.put("weeks", tally));
    tallies.put(
        "waves",
        new Tally("Respondents by wave", "Wave (seeds are wave 0)", 0, count(people.wave)));
    tallies.put(
        "seeds",
        new Tally(
            "Recruits by seed",
            "Seed's tree, largest first",
            1,
            Arrays.stream(people.treeSizes).mapToObj(size -> size - 1).toList()));
    return tallies;
  }

  /** Weeks count from the first interview, so that none shows a date. */
  private static Optional<Tally> overTime(Column times) {
    double[] known =
        IntStream.range(0, times.size())
            .mapToDouble(times::number)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    if (known.length == 0) {
      return Optional.empty();
    }
    double day = times.type() == Column.Type.DATETIME ? Cells.DAY : 1;
    double start = times.type().isDate() ? day * Math.floor(known[0] / day) : known[0];
    double span = Math.max(known[known.length - 1] - start, 1e-9);
    boolean weekly = times.type().isDate() && span < MOST_BARS * 7 * day;
    double width = weekly ? 7 * day : span * (1 + 1e-9) / PERIODS;
    List<Integer> counts =
        count(Arrays.stream(known).mapToInt(time -> (int) ((time - start) / width)).toArray());
    return Optional.of(
        weekly
            ? new Tally("Respondents by week", "Week, from the first interview", 1, counts)
            : new Tally("Respondents by period", "Twentieth of the study's length", 1, counts));
  }

  /** How many are in each group, from 0. */
  static List<Integer> count(int[] groups) {
    int[] counts = new int[Arrays.stream(groups).max().orElse(0) + 1];
    Arrays.stream(groups).forEach(group -> counts[group]++);
    return Arrays.stream(counts).boxed().toList();
  }

  String figure() {
    int nBars = Math.min(MOST_BARS, counts.size());
    List<String> labels = IntStream.range(first, first + nBars).mapToObj(String::valueOf).toList();
    return Chart.ofCounts(axis, labels, counts.subList(0, nBars))
        .figure(
            title,
            nBars < counts.size()
                ? "The first " + nBars + " of " + CellText.rounded(counts.size()) + "."
                : "");
  }
}
