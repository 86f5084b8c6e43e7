package org.renderrds.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.renderrds.core.InputException;
import org.renderrds.estimate.Estimate;
import org.renderrds.study.Pairs;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/**
 * All of a fit, as plain tables. The constructor checks that they agree with each other, since they
 * may come from a file.
 *
 * @param settings the options as used: text, numbers, booleans, and lists and maps of these
 * @param frames the tables listed in docs/reference/results.md, by name
 * @param sources for each column of {@code nodes}, the user's column that it copies, or {@link
 *     #COMPUTED}
 */
public record Result(
    String summary, Map<String, ?> settings, Map<String, Frame> frames, List<Integer> sources) {
  /** The version of the saved format, and of the fit that a wrapper holds. */
  public static final int VERSION = 1;

  public static final int COMPUTED = -1;

  static final String RECRUITMENT = "recruitment";
  static final String INFERRED = "inferred";
  static final String KNOWN = "known";

  private static final List<String> TABLES =
      List.of(
          "nodes",
          "edges",
          "pairs",
          "parameters",
          "diagnostics",
          "trace",
          "notes",
          "draws",
          "draw_sizes",
          "waiting",
          "origin");

  public Result {
    settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
    frames = new LinkedHashMap<>(frames);
    frames.putIfAbsent("checks", ResultTables.checks(List.of())); // an older fit has none
    frames = Collections.unmodifiableMap(frames);
    sources = List.copyOf(sources);
    for (String name : TABLES) {
      find(frames, name);
    }
    Frame nodes = find(frames, "nodes");
    nodes.values("name");
    nodes.respondents("recruiter");
    require(sources.size() == nodes.fields().size(), "sources do not match the nodes");
    require(
        find(frames, "origin").counts("row").length == nodes.nRows(),
        "origin does not match the nodes");
    require(find(frames, "edges").values("type").type().isText(), "edge types are not text");
    for (String name : List.of("edges", "pairs")) {
      require(!find(frames, name).values("probability").type().isText(), "probabilities are text");
    }
    for (String name : List.of("edges", "pairs", "draws")) {
      requireRows(find(frames, name).respondents("from"), 0, nodes.nRows());
      requireRows(find(frames, name).respondents("to"), 0, nodes.nRows());
    }
    for (Frame frame : List.of(nodes, find(frames, "notes"))) {
      for (Field field : frame.fields()) {
        if (field instanceof Field.Respondents respondents) {
          requireRows(respondents.cells(), Field.NOBODY, nodes.nRows());
        }
      }
    }
    int[] sizes = find(frames, "draw_sizes").counts("ties");
    requireRows(sizes, 0, Integer.MAX_VALUE);
    require(
        Arrays.stream(sizes).asLongStream().sum() == find(frames, "draws").nRows(),
        "draw_sizes do not match the draws");
  }

  /** Refuses a fit that a later release made. */
  public static void checkVersion(double version, String what) {
    if (version > VERSION) {
      throw new InputException(
          what
              + " was made by a newer RENDER (format "
              + CellText.number(version)
              + "; this one reads up to "
              + VERSION
              + "). Upgrade RENDER to open it.");
    }
  }

  public Frame frame(String name) {
    return find(frames, name);
  }

  /** The respondents' ids, by row of {@code nodes}. */
  public Column ids() {
    return frame("nodes").values("name");
  }

  /** A table as a user sees it. */
  public Table table(String name) {
    return frame(name).resolve(ids());
  }

  /** A row of a table that has the columns of {@code parameters}; empty if either is missing. */
  public Optional<Estimate> row(String table, String name) {
    Frame rows = frames.getOrDefault(table, Frame.of());
    return IntStream.range(0, rows.nRows())
        .filter(row -> name.equals(rows.values("parameter").text(row)))
        .mapToObj(
            row ->
                new Estimate(
                    name,
                    rows.values("estimate").number(row),
                    rows.values("lower").number(row),
                    rows.values("upper").number(row)))
        .findFirst();
  }

  public boolean isPosterior() {
    return !"anneal".equals(settings.get("method"));
  }

  public boolean hasTimes() {
    return settings.containsKey("time_unit");
  }

  /** Between rows of {@code nodes}. */
  public Pairs recruitments() {
    int[] recruiter = frame("nodes").respondents("recruiter");
    int[] recruits =
        IntStream.range(0, recruiter.length)
            .filter(row -> recruiter[row] != Field.NOBODY)
            .toArray();
    return new Pairs(Arrays.stream(recruits).map(row -> recruiter[row]).toArray(), recruits);
  }

  /** The hidden ties of each drawn graph, between rows of {@code nodes}. */
  public List<Pairs> draws() {
    int[] from = frame("draws").respondents("from");
    int[] to = frame("draws").respondents("to");
    List<Pairs> draws = new ArrayList<>();
    int end = 0;
    for (int size : frame("draw_sizes").counts("ties")) {
      end += size;
      draws.add(
          new Pairs(
              Arrays.copyOfRange(from, end - size, end), Arrays.copyOfRange(to, end - size, end)));
    }
    return draws;
  }

  private static Frame find(Map<String, Frame> frames, String name) {
    Frame frame = frames.get(name);
    if (frame == null) {
      throw new IllegalArgumentException("table " + name + " is missing");
    }
    return frame;
  }

  private static void requireRows(int[] rows, int least, int bound) {
    for (int row : rows) {
      require(row >= least && row < bound, "a row number is out of range");
    }
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
