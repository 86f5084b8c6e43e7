package org.renderrds.simulate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.renderrds.core.InputException;
import org.renderrds.core.Note;
import org.renderrds.read.columns.EdgeList;
import org.renderrds.read.file.NaturalTypes;
import org.renderrds.read.file.TableFiles;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/**
 * A population's social network: connected, undirected, with no loops or repeated ties. Immutable.
 *
 * <p>Nodes are numbered from 0 in the order of their labels, so neither the order of an edge
 * table's rows nor the type of its columns changes a simulation.
 */
public final class Network {
  private final Adjacency adjacency;
  private final List<String> labels;
  private final boolean wholeNumberLabels;
  private final List<Note> notes;

  Network(Adjacency adjacency, List<String> labels, boolean wholeNumberLabels, List<Note> notes) {
    this.adjacency = adjacency;
    this.labels = List.copyOf(labels);
    this.wholeNumberLabels = wholeNumberLabels;
    this.notes = List.copyOf(notes);
  }

  /** The largest component of an edge list in a text file, with or without a header. */
  public static Network read(Path path) {
    Table text = TableFiles.readEdges(path);
    List<Column> typed = text.columns().stream().map(NaturalTypes::of).toList();
    boolean numbered = typed.stream().allMatch(column -> column.type() == Column.Type.INTEGER);
    return of(numbered ? new Table(typed, Map.of()) : text);
  }

  /** The largest component of the ties in an edge table. */
  public static Network of(Table edges) {
    EdgeList ties = new EdgeList(edges, "network");
    Map<String, Integer> numbers = new HashMap<>();
    for (int row = 0; row < edges.nRows(); row++) {
      numbers.put(ties.from(row), 0);
      numbers.put(ties.to(row), 0);
    }
    List<String> labels = new ArrayList<>(numbers.keySet());
    labels.sort(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
    for (int node = 0; node < labels.size(); node++) {
      numbers.put(labels.get(node), node);
    }
    int[] from = new int[edges.nRows()];
    int[] to = new int[edges.nRows()];
    Arrays.setAll(from, row -> numbers.getOrDefault(ties.from(row), 0));
    Arrays.setAll(to, row -> numbers.getOrDefault(ties.to(row), 0));
    return largestComponent(
        Adjacency.of(labels.size(), from, to), labels::get, ties.holdsWholeNumbers());
  }

  /** The largest component of the ties from[i] to to[i], between nodes labelled by any numbers. */
  public static Network of(int[] from, int[] to) {
    return of(Table.of(integers("from", from), integers("to", to)));
  }

  private static Column integers(String name, int[] values) {
    double[] cells = Arrays.stream(values).asDoubleStream().toArray();
    return Column.ofNumbers(name, Column.Type.INTEGER, cells);
  }

  private static Network largestComponent(
      Adjacency whole, IntFunction<String> label, boolean wholeNumberLabels) {
    if (whole.nTies() == 0) {
      throw new InputException(
          "network has no tie between two different people. Give a table with a row for each tie.");
    }
    int[] kept = whole.largestComponent();
    List<Note> notes = new ArrayList<>();
    if (kept.length < whole.size()) {
      String message =
          "The network is not connected. The study ran on its largest component, which holds "
              + kept.length
              + " of its "
              + whole.size()
              + " people.";
      notes.add(Note.aboutStudy("largest_component", message));
    }
    List<String> labels = Arrays.stream(kept).mapToObj(label).toList();
    return new Network(whole.restrictedTo(kept), labels, wholeNumberLabels, notes);
  }

  public int size() {
    return adjacency.size();
  }

  public int degree(int node) {
    return adjacency.degree(node);
  }

  /** The i-th neighbour of a node, from 0, in rising order. */
  public int neighbour(int node, int i) {
    return adjacency.neighbour(node, i);
  }

  /** The node's id in the edge table. */
  public String label(int node) {
    return labels.get(node);
  }

  /** The geometric mean of the degree at the end of a tie, which is about that of a sample. */
  public double typicalDegree() {
    double sum = 0;
    double ends = 0;
    for (int node = 0; node < size(); node++) {
      sum += degree(node) * Math.log(Math.max(degree(node), 1));
      ends += degree(node);
    }
    return Math.exp(sum / Math.max(ends, 1));
  }

  public double meanDegree() {
    return 2.0 * adjacency.nTies() / size();
  }

  /** The share of paths of two ties whose ends are tied too; zero if there is no such path. */
  public double transitivity() {
    int[] markedBy = new int[size()];
    Arrays.fill(markedBy, -1);
    long paths = 0;
    long closed = 0;
    for (int node = 0; node < size(); node++) {
      paths += (long) degree(node) * (degree(node) - 1);
      for (int i = 0; i < degree(node); i++) {
        markedBy[neighbour(node, i)] = node;
      }
      for (int i = 0; i < degree(node); i++) {
        // Each tie is met once, from its busier end, so a hub's neighbours are not rescanned.
        int other = neighbour(node, i);
        if (degree(other) < degree(node) || (degree(other) == degree(node) && other < node)) {
          for (int k = 0; k < degree(other); k++) {
            closed += markedBy[neighbour(other, k)] == node ? 2 : 0;
          }
        }
      }
    }
    return paths == 0 ? 0 : (double) closed / paths;
  }

  /** How this network differs from the one that was given or asked for. */
  public List<Note> notes() {
    return notes;
  }

  /** The labels of some nodes, as numbers if the edge table had numbers. */
  Column labelColumn(String name, int[] nodes) {
    List<String> cells = IntStream.of(nodes).mapToObj(this::label).toList();
    if (!wholeNumberLabels) {
      return Column.ofText(name, cells);
    }
    double[] numbers = cells.stream().mapToDouble(Double::parseDouble).toArray();
    return Column.ofNumbers(name, Column.Type.INTEGER, numbers);
  }
}
