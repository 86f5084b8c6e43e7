package org.renderrds;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.renderrds.core.Monitor;
import org.renderrds.result.Field;
import org.renderrds.result.FitWriter;
import org.renderrds.result.Frame;
import org.renderrds.result.Result;
import org.renderrds.table.Table;

/** A reconstruction of a study. Immutable. The manual's page on results gives the columns. */
public final class Fit {
  private final Result result;

  Fit(Result result) {
    this.result = result;
  }

  /** One compatible graph: the recruitments, the known ties and the inferred ties. */
  public Table edges() {
    return result.table("edges");
  }

  /** The possible hidden ties, likeliest first. */
  public Table pairs() {
    return result.table("pairs");
  }

  /** The respondents, in the input's row order. */
  public Table nodes() {
    return result.table("nodes");
  }

  /** The estimates, with their 95% intervals. */
  public Table parameters() {
    return result.table("parameters");
  }

  /** R-hat and effective sample sizes; for annealing, the objective at each iteration. */
  public Table diagnostics() {
    return result.table("diagnostics");
  }

  /** The study beside what the fitted model would give. No rows for annealing or without times. */
  public Table checks() {
    return result.table("checks");
  }

  /** The monitored quantities, by chain and iteration. */
  public Table trace() {
    return result.table("trace");
  }

  /** Each repair made, and each doubt about the data or the fit. */
  public Table notes() {
    return result.table("notes");
  }

  /** The hidden ties of each graph drawn from the posterior, as {@code from} and {@code to}. */
  public List<Table> draws() {
    List<Table> draws = new ArrayList<>();
    int start = 0;
    for (int size : result.frame("draw_sizes").counts("ties")) {
      draws.add(Frame.of(ends("from", start, size), ends("to", start, size)).resolve(result.ids()));
      start += size;
    }
    return List.copyOf(draws);
  }

  /** The seed that repeats this fit. */
  public long seed() {
    return ((Number) Objects.requireNonNull(result.settings().get("seed"))).longValue();
  }

  /** Writes the whole fit as JSON, atomically. Python, R and every later release can load it. */
  public void save(Path path) {
    FitWriter.write(result, path, new Monitor());
  }

  /** The one-screen summary. */
  @Override
  public String toString() {
    return result.summary();
  }

  Result result() {
    return result;
  }

  private Field ends(String name, int start, int size) {
    int[] all = result.frame("draws").respondents(name);
    return new Field.Respondents(name, Arrays.copyOfRange(all, start, start + size));
  }
}
