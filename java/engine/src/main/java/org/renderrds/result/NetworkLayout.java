package org.renderrds.result;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.renderrds.core.Monitor;
import org.renderrds.study.Pairs;
import org.renderrds.table.Column;

/**
 * Where to draw each respondent. Only recruitments shape the drawing: they are certain, and a
 * layout that also followed the inferred ties would fold the trees into one knot.
 */
public final class NetworkLayout {
  private NetworkLayout() {}

  /** The table of {@code name}, {@code x}, {@code y} and {@code community}. */
  public static Frame of(Result result, boolean largestCommunity, Monitor monitor) {
    int n = result.ids().size();
    int[] community = communities(result, monitor);
    int[] drawn =
        IntStream.range(0, n).filter(row -> !largestCommunity || community[row] == 1).toArray();

    // A node that is not drawn joins the trees into one.
    int hub = drawn.length;
    int[] index = new int[n];
    Arrays.fill(index, hub);
    for (int i = 0; i < drawn.length; i++) {
      index[drawn[i]] = i;
    }
    int[] recruiter = result.frame("nodes").respondents("recruiter");
    int[] parents =
        Arrays.stream(drawn)
            .map(row -> recruiter[row] == Field.NOBODY ? hub : index[recruiter[row]])
            .toArray();
    Pairs tree = new Pairs(parents, IntStream.range(0, hub).toArray());
    TreeLayout layout = new TreeLayout(hub + 1, tree, hub, monitor);

    double[] x = IntStream.range(0, hub).mapToDouble(layout::x).toArray();
    double[] y = IntStream.range(0, hub).mapToDouble(layout::y).toArray();
    double span = Math.max(Math.max(span(x), span(y)), 1);
    return Frame.of(
        new Field.Respondents("name", drawn),
        Field.numbers("x", centred(x, span)),
        Field.numbers("y", centred(y, span)),
        new Field.Counts("community", Arrays.stream(drawn).map(row -> community[row]).toArray()));
  }

  /** An edge weighs its probability, or 1 if it has none. */
  private static int[] communities(Result result, Monitor monitor) {
    Frame edges = result.frame("edges");
    Column probability = edges.values("probability");
    double[] weights = new double[edges.nRows()];
    Arrays.setAll(weights, i -> probability.isMissing(i) ? 1 : probability.number(i));
    Pairs ties = new Pairs(edges.respondents("from"), edges.respondents("to"));
    return Communities.find(result.ids().size(), ties, weights, monitor);
  }

  private static double span(double[] values) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    return range.getMax() - range.getMin();
  }

  private static double[] centred(double[] values, double span) {
    double least = Arrays.stream(values).min().orElse(0);
    double margin = (span - span(values)) / 2;
    return Arrays.stream(values).map(value -> (value - least + margin) / span).toArray();
  }
}
