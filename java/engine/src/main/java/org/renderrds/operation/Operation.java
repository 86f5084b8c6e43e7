package org.renderrds.operation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.Monitor;
import org.renderrds.result.FitReader;
import org.renderrds.result.FitWriter;

/** What the engine does for its front ends, and the options that each operation takes. */
public enum Operation {
  RECONSTRUCT,
  CHECK,
  LOG_LIKELIHOOD,
  ESTIMATE_PARAMETERS,
  COMPARE_DISTRIBUTIONS,
  SIMULATE,
  EVALUATE,
  EXAMPLE,
  SAVE,
  LOAD,
  LAYOUT,
  SUMMARISE,
  STRUCTURE,
  FORECAST,
  REPORT,
  SHAPE,
  ESTIMATE,
  DIAGNOSE,
  WEIGHTS,
  CHOOSE_PEERS,
  RECONSTRUCT_EACH,
  ESTIMATE_EACH,
  STRUCTURE_EACH,
  REPORT_EACH,
  TALLY;

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public List<Option> options() {
    return switch (this) {
      case RECONSTRUCT -> afterReading(Fitting.OPTIONS);
      case CHECK -> afterReading(TableArguments.ANSWERS);
      case LOG_LIKELIHOOD, ESTIMATE_PARAMETERS -> afterReading(GivenGraph.OPTIONS);
      case COMPARE_DISTRIBUTIONS -> afterReading(Fitting.COMPARISON_OPTIONS);
      case SIMULATE -> Simulating.OPTIONS;
      case EVALUATE -> List.of(Option.FIT, Option.TRUE_EDGES);
      case EXAMPLE -> List.of(Option.ASK);
      case SAVE -> List.of(Option.FIT, Option.PATH);
      case LOAD -> List.of(Option.PATH);
      case LAYOUT -> List.of(Option.FIT, Option.LARGEST_COMMUNITY, Option.MIN_PROBABILITY);
      case REPORT -> and(Reporting.OF_PAGE, Option.FIT, Option.PATH, Option.THREADS);
      case TALLY -> List.of(Option.FIT, Option.KIND);
      case SUMMARISE -> List.of(Option.VALUES);
      case STRUCTURE -> List.of(Option.FIT, Option.THREADS);
      case FORECAST -> Forecasting.OPTIONS;
      case WEIGHTS -> List.of(Option.FIT);
      case ESTIMATE -> List.of(Option.FIT, Option.OUTCOMES, Option.BY);
      case DIAGNOSE -> List.of(Option.FIT, Option.OUTCOME, Option.VALUE);
      case CHOOSE_PEERS -> List.of(Option.FIT, Option.K, Option.ELIGIBLE);
      case SHAPE -> List.of(Option.ROWS, Option.COLUMNS, Option.BY);
      case RECONSTRUCT_EACH -> and(RECONSTRUCT.options(), Option.BY);
      case ESTIMATE_EACH -> and(Comparing.FITS, Option.OUTCOMES, Option.BY);
      case STRUCTURE_EACH -> and(Comparing.FITS, Option.THREADS);
      case REPORT_EACH -> and(Comparing.FITS, Option.PATH, Option.OUTCOMES, Option.THREADS);
    };
  }

  /**
   * Checks the arguments and does the work. docs/development/bridge.md lists each reply's values; a
   * fit is the one value {@code fit}.
   */
  public Reply run(
      Map<String, ? extends @Nullable Object> given, Language language, Monitor monitor) {
    Arguments arguments = new Arguments(this, given, language);
    return switch (this) {
      case RECONSTRUCT -> Fitting.reconstruct(arguments, arguments.workers(monitor));
      case RECONSTRUCT_EACH -> FittingEach.reconstruct(arguments, monitor);
      case ESTIMATE_EACH -> Comparing.estimate(arguments, monitor);
      case STRUCTURE_EACH -> Comparing.structure(arguments, monitor);
      case REPORT_EACH -> Comparing.report(arguments, monitor);
      case CHECK -> TableArguments.check(arguments);
      case LOG_LIKELIHOOD -> GivenGraph.logLikelihood(arguments, monitor);
      case ESTIMATE_PARAMETERS -> GivenGraph.estimateParameters(arguments, monitor);
      case COMPARE_DISTRIBUTIONS -> Fitting.compareDistributions(arguments, monitor);
      case SIMULATE -> Simulating.simulate(arguments, monitor);
      case EVALUATE -> Simulating.evaluate(arguments, monitor);
      case EXAMPLE -> Simulating.example(arguments);
      case SHAPE -> TableArguments.checkShape(arguments);
      case SAVE -> {
        FitWriter.write(arguments.fit(), arguments.path(Option.PATH), monitor);
        yield new Reply(Map.of(), List.of());
      }
      case LOAD ->
          new Reply(Map.of("fit", FitReader.read(arguments.path(Option.PATH), monitor)), List.of());
      case LAYOUT -> Presenting.layout(arguments, monitor);
      case STRUCTURE -> Presenting.structure(arguments.fit(), arguments.workers(monitor));
      case FORECAST -> Forecasting.forecast(arguments, monitor);
      case REPORT -> Reporting.report(arguments, monitor);
      case TALLY -> Reporting.tally(arguments);
      case SUMMARISE -> Presenting.summarise(arguments);
      case ESTIMATE -> Surveying.estimate(arguments, monitor);
      case DIAGNOSE -> Surveying.diagnose(arguments, monitor);
      case WEIGHTS -> Surveying.weights(arguments);
      case CHOOSE_PEERS -> Surveying.choosePeers(arguments, monitor);
    };
  }

  private static List<Option> and(List<Option> options, Option... others) {
    return Stream.concat(options.stream(), Stream.of(others)).toList();
  }

  private static List<Option> afterReading(List<Option> others) {
    List<Option> options = new ArrayList<>(TableArguments.OPTIONS);
    options.addAll(others);
    return options;
  }
}
