package org.renderrds.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.renderrds.core.Monitor;
import org.renderrds.study.Pairs;
import org.renderrds.table.Column;

/**
 * Where to draw each respondent. Only recruitments shape the drawing: they are certain, and a
 * layout that also followed the inferred ties would fold the trees into one knot.
 */
public final class NetworkLayout {
  private static final int ALWAYS_LEGIBLE = 100;

  /** Ties as sure as this are drawn, however many there are. */
  private static final double HIGHEST_CUT = 0.9;

  private NetworkLayout() {}

  /** The table of {@code name}, {@code x}, {@code y} and {@code community}. */
  public static Frame of(Result result, boolean largestCommunity, Monitor monitor) {
    int n = result.ids().size();
    int[] community = communities(result, monitor);
    int[] drawn =
        IntStream.range(0, n).filter(row -> !largestCommunity || community[row] == 1).toArray();
    List<Field> fields = new ArrayList<>(places(result, drawn, monitor).fields());
    fields.add(
        new Field.Counts("community", Arrays.stream(drawn).map(row -> community[row]).toArray()));
    return new Frame(fields);
  }

  /**
   * The least probability of an inferred tie that keeps a drawing of these rows legible: a whole
   * number of hundredths that no more ties reach than there are respondents in it.
   */
  public static double legibleProbability(Result result, int[] drawn) {
    BitSet shown = new BitSet();
    Arrays.stream(drawn).forEach(shown::set);
    Frame edges = result.frame("edges");
    int[] from = edges.respondents("from");
    int[] to = edges.respondents("to");
    Column types = edges.values("type");
    double[] rising =
        IntStream.range(0, from.length)
            .filter(
                i ->
                    Result.INFERRED.equals(types.text(i)) && shown.get(from[i]) && shown.get(to[i]))
            .mapToDouble(edges.values("probability")::number)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    int nLeftOut = rising.length - Math.max(drawn.length, ALWAYS_LEGIBLE);
    return nLeftOut <= 0
        ? 0
        : Math.min(HIGHEST_CUT, Math.floor(100 * rising[nLeftOut - 1] + 1) / 100);
  }

  /** The table of {@code name}, {@code x} and {@code y}, for some rows of {@code nodes}. */
  public static Frame places(Result result, int[] drawn, Monitor monitor) {
    int n = result.ids().size();
    // Node 0 is a hub that is not drawn. It holds the root of each drawn tree on a stalk of two
    // steps.
    int[] recruiter = result.frame("nodes").respondents("recruiter");
    int[] node = new int[n];
    int nNodes = 1;
    for (int row : drawn) {
      node[row] = nNodes++;
    }
    IntStream.Builder parents = IntStream.builder();
    IntStream.Builder children = IntStream.builder();
    for (int row : drawn) {
      int parent = recruiter[row] == Field.NOBODY ? 0 : node[recruiter[row]];
      if (parent == 0) {
        parent = nNodes++;
        parents.add(0);
        children.add(parent);
      }
      parents.add(parent);
      children.add(node[row]);
    }
    Pairs tree = new Pairs(parents.build().toArray(), children.build().toArray());
    TreeLayout layout = new TreeLayout(nNodes, tree, 0, monitor);

    double[] x = Arrays.stream(drawn).mapToDouble(row -> layout.x(node[row])).toArray();
    double[] y = Arrays.stream(drawn).mapToDouble(row -> layout.y(node[row])).toArray();
    double span = Math.max(Math.max(span(x), span(y)), 1);
    return Frame.of(
        new Field.Respondents("name", drawn),
        Field.numbers("x", centred(x, span)),
        Field.numbers("y", centred(y, span)));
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
