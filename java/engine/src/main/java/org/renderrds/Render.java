package org.renderrds;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.operation.Language;
import org.renderrds.operation.Operation;
import org.renderrds.operation.Reply;
import org.renderrds.read.file.TableFiles;
import org.renderrds.result.Frame;
import org.renderrds.result.Result;
import org.renderrds.table.Table;

/**
 * Infers the hidden ties among the respondents of a respondent-driven sample. Immutable.
 *
 * <pre>{@code
 * Render render = Render.create();
 * Fit fit = render.reconstruct(render.read(Path.of("study.csv")), Map.of("seed", 1));
 * }</pre>
 *
 * <p>Options have the names and defaults that they have in Python and R. Their values are strings,
 * numbers, booleans, lists and maps of these, tables and paths. Bad data or options throw {@link
 * InputException}.
 */
public final class Render {
  private final Monitor monitor;
  private final Consumer<String> warnings;

  private Render(Monitor monitor, Consumer<String> warnings) {
    this.monitor = monitor;
    this.warnings = warnings;
  }

  /** An engine that prints its warnings on standard error. */
  public static Render create() {
    return new Render(new Monitor(), warning -> System.err.println("Warning: " + warning));
  }

  /** A copy that passes each warning to a handler. */
  public Render withWarnings(Consumer<String> handler) {
    return new Render(monitor, handler);
  }

  /**
   * A copy that reports progress to a monitor. Once that is cancelled, long calls throw {@link
   * java.util.concurrent.CancellationException}.
   */
  public Render withMonitor(Monitor progress) {
    return new Render(progress, warnings);
  }

  /**
   * Reads a CSV, TSV, space-separated or RDSAT file, whose cells stay text until a fit gives them
   * types.
   */
  public Table read(Path path) {
    return TableFiles.read(path);
  }

  /** Infers the hidden ties of a study. */
  public Fit reconstruct(Table data, Map<String, ?> options) {
    return fit(run(Operation.RECONSTRUCT, options, Map.of("data", data)));
  }

  /**
   * Fits each study of a table apart. The keys are the values of {@code by}, joined as in "Lagos,
   * 2023". A study that cannot be read is named in a warning, and has no entry.
   *
   * @param options those of {@link #reconstruct}, and {@code by}
   */
  public Map<String, Fit> reconstructEach(Table data, Map<String, ?> options) {
    Reply reply = run(Operation.RECONSTRUCT_EACH, options, Map.of("data", data));
    List<?> labels = reply.get("labels", List.class);
    Map<String, Fit> fits = new LinkedHashMap<>();
    reply
        .replies("fits")
        .forEach(each -> fits.put(String.valueOf(labels.get(fits.size())), fit(each)));
    return Collections.unmodifiableMap(fits);
  }

  /** All of a table's problems, as {@code code}, {@code id} and {@code message}, with no fit. */
  public Table check(Table data, Map<String, ?> options) {
    return run(Operation.CHECK, options, Map.of("data", data)).get("notes", Table.class);
  }

  /** The log-likelihood of a graph, for the options {@code distribution} and {@code parameters}. */
  public double logLikelihood(Table data, Table edges, Map<String, ?> options) {
    return run(Operation.LOG_LIKELIHOOD, options, Map.of("data", data, "edges", edges))
        .get("value", Double.class);
  }

  /** The waiting-time parameters that are likeliest for a given graph. */
  public Table estimateParameters(Table data, Table edges, Map<String, ?> options) {
    return run(Operation.ESTIMATE_PARAMETERS, options, Map.of("data", data, "edges", edges))
        .get("table", Table.class);
  }

  /** The waiting-time distributions with their evidence and weights, best first. */
  public Table compareDistributions(Table data, Map<String, ?> options) {
    return run(Operation.COMPARE_DISTRIBUTIONS, options, Map.of("data", data))
        .get("table", Table.class);
  }

  /** Simulates a study on the option {@code network}, or on a built-in network. */
  public SimulatedStudy simulate(long seed, Map<String, ?> options) {
    return study(run(Operation.SIMULATE, options, Map.of("seed", seed)));
  }

  /** The example study. */
  public SimulatedStudy example() {
    return study(run(Operation.EXAMPLE, Map.of(), Map.of()));
  }

  /** A fit's scores against the true ties, beside those of the rule of thumb. */
  public Table evaluate(Fit fit, Table trueEdges) {
    return run(Operation.EVALUATE, Map.of(), Map.of("fit", fit.result(), "true_edges", trueEdges))
        .get("scores", Table.class);
  }

  /** Statistics of the network among respondents, over a fit's drawn graphs. */
  public Table structure(Fit fit) {
    return structure(fit, Map.of());
  }

  /** The same, with the option {@code threads}. */
  public Table structure(Fit fit, Map<String, ?> options) {
    return tableOf(fit, Operation.STRUCTURE, options, Map.of());
  }

  /** The population's shares and means for columns of the table, with the option {@code by}. */
  public Table estimate(Fit fit, List<String> outcomes, Map<String, ?> options) {
    return tableOf(fit, Operation.ESTIMATE, options, Map.of("outcomes", outcomes));
  }

  /** The k respondents who together reach most others, with the option {@code eligible}. */
  public Table choosePeers(Fit fit, int k, Map<String, ?> options) {
    return tableOf(fit, Operation.CHOOSE_PEERS, options, Map.of("k", k));
  }

  /** Runs a study on from the end of its fit, with {@code days}, {@code target} and others. */
  public Forecast forecast(Fit fit, Map<String, ?> options) {
    Reply reply = run(Operation.FORECAST, options, Map.of("fit", fit.result()));
    return new Forecast(
        reply.get("table", Table.class),
        reply.get("plans", Table.class),
        reply.get("past", Table.class),
        reply.get("summary", String.class));
  }

  /**
   * Writes one page of HTML about a fit, with the options {@code ids}, {@code color_by}, {@code
   * outcomes} and {@code target}.
   */
  public void report(Fit fit, Path path, Map<String, ?> options) {
    run(Operation.REPORT, options, Map.of("fit", fit.result(), "path", path));
  }

  /** Loads a fit that any front end saved. */
  public Fit load(Path path) {
    return fit(run(Operation.LOAD, Map.of(), Map.of("path", path)));
  }

  private Table tableOf(
      Fit fit, Operation operation, Map<String, ?> options, Map<String, Object> others) {
    Map<String, Object> arguments = new HashMap<>(others);
    arguments.put("fit", fit.result());
    return run(operation, options, arguments).get("table", Frame.class).resolve(fit.result().ids());
  }

  private Reply run(Operation operation, Map<String, ?> options, Map<String, Object> arguments) {
    Map<String, Object> all = new HashMap<>(options);
    for (Map.Entry<String, Object> argument : arguments.entrySet()) {
      if (all.put(argument.getKey(), argument.getValue()) != null) {
        throw new InputException(argument.getKey() + " is an argument: leave it out of options.");
      }
    }
    Reply reply = operation.run(all, Language.JAVA, monitor);
    reply.warnings().forEach(warnings);
    return reply;
  }

  private static Fit fit(Reply reply) {
    return new Fit(reply.get("fit", Result.class));
  }

  private static SimulatedStudy study(Reply reply) {
    return new SimulatedStudy(reply.get("table", Table.class), reply.get("edges", Table.class));
  }
}
