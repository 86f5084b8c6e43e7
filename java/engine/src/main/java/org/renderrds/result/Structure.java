package org.renderrds.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.renderrds.core.Workers;
import org.renderrds.structure.Connectedness;
import org.renderrds.structure.Neighbours;
import org.renderrds.structure.Paths;
import org.renderrds.structure.Triangles;
import org.renderrds.study.Pairs;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/**
 * What the network among respondents looks like, over a fit's drawn graphs.
 *
 * @param table {@code statistic}, {@code estimate}, {@code lower}, {@code upper}, and the value for
 *     the recruitments alone, {@code tree}. It has no rows for a fit without draws.
 */
public record Structure(Frame table, List<String> warnings) {
  /** The setting that says whether the drawn ties depend on each other. Older fits lack it. */
  public static final String TIES_DEPEND = "ties_depend";

  private static final List<String> NAMES =
      List.of(
          "ties_per_respondent",
          "density",
          "transitivity",
          "mean_clustering",
          "mean_path_length",
          "largest_component",
          "largest_core",
          "degree_assortativity",
          "share_between_trees");

  public static Structure of(Result fit, Workers workers) {
    List<Pairs> draws = fit.draws();
    if (draws.isEmpty()) {
      List<Field> empty = new ArrayList<>(List.of(Field.texts("statistic", List.of())));
      List.of("estimate", "lower", "upper", "tree")
          .forEach(name -> empty.add(Field.numbers(name, new double[0])));
      return new Structure(new Frame(empty), List.of());
    }
    Pairs recruitments = fit.recruitments();
    int[] tree = Paths.components(new Neighbours(fit.ids().size(), List.of(recruitments)));
    double[][] values = new double[draws.size()][];
    workers.forEach(draws.size(), i -> values[i] = measure(recruitments, draws.get(i), tree, i));
    List<Column> columns = new ArrayList<>();
    for (String name : NAMES) {
      int place = columns.size();
      double[] cells = Arrays.stream(values).mapToDouble(ofDraw -> ofDraw[place]).toArray();
      columns.add(Column.ofNumbers(name, Column.Type.NUMBER, cells));
    }
    DrawSummary summary = DrawSummary.of(new Table(columns, Map.of()));
    List<Field> fields = new ArrayList<>(summary.table().fields().subList(0, 4));
    fields.add(Field.numbers("tree", measure(recruitments, Pairs.NONE, tree, 0)));
    List<String> warnings = new ArrayList<>(doubts(fit));
    warnings.addAll(summary.warnings());
    return new Structure(new Frame(fields), List.copyOf(warnings));
  }

  private static List<String> doubts(Result fit) {
    Object depend = fit.settings().get(TIES_DEPEND);
    if (depend == null) {
      return List.of(
          "This fit was made by an earlier RENDER, whose draws have about half the true number of"
              + " triangles. Do not report its transitivity, mean_clustering or largest_core: fit"
              + " the study again.");
    }
    return depend.equals(false)
        ? List.of(
            "This fit's prior assumes a network with no clustering, so its triangles arise by chance"
                + " alone. For a social network, set prior to \"local\".")
        : List.of();
  }

  /** In the order of {@link #NAMES}. */
  private static double[] measure(Pairs recruitments, Pairs hidden, int[] tree, int turn) {
    double n = tree.length;
    Neighbours graph = new Neighbours(tree.length, List.of(recruitments, hidden));
    Triangles triangles = new Triangles(graph);
    double nBetween =
        (double)
            IntStream.range(0, hidden.size())
                .filter(i -> tree[hidden.first(i)] != tree[hidden.second(i)])
                .count();
    return new double[] {
      2.0 * graph.nTies() / n,
      2.0 * graph.nTies() / (n * (n - 1)),
      triangles.transitivity(),
      triangles.meanClustering(),
      Paths.meanLength(graph, turn),
      Paths.largestComponent(graph),
      Connectedness.largestCore(graph),
      Connectedness.assortativity(graph),
      nBetween / graph.nTies()
    };
  }
}
