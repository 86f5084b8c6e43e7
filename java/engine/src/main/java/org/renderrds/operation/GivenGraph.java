package org.renderrds.operation;

import java.util.List;
import java.util.Map;
import org.renderrds.core.Monitor;
import org.renderrds.likelihood.Likelihood;
import org.renderrds.likelihood.ParameterFit;
import org.renderrds.read.Reading;
import org.renderrds.result.ResultTables;
import org.renderrds.study.Pairs;
import org.renderrds.waiting.Families;
import org.renderrds.waiting.Family;

/** The operations on a graph that the user gives. */
final class GivenGraph {
  static final List<Option> OPTIONS =
      List.of(Option.EDGES, Option.DISTRIBUTION, Option.PARAMETERS, Option.LIKELIHOOD);

  private GivenGraph() {}

  static Reply logLikelihood(Arguments arguments, Monitor monitor) {
    Family family = arguments.family();
    Likelihood form = arguments.likelihood();
    double[] values =
        Families.allValues(
            family, arguments.namedNumbers(Option.PARAMETERS), Option.PARAMETERS.key());
    Reading reading = TableArguments.read(arguments);
    double value =
        form.logLikelihood(reading.study(), ties(arguments, reading), family.with(values), monitor);
    return new Reply(Map.of("value", value), TableArguments.warnings(reading, List.of()));
  }

  static Reply estimateParameters(Arguments arguments, Monitor monitor) {
    Family family = arguments.family();
    Likelihood form = arguments.likelihood();
    Reading reading = TableArguments.read(arguments);
    ParameterFit fit =
        ParameterFit.estimate(
            form,
            reading.study(),
            ties(arguments, reading),
            family,
            arguments.namedNumbers(Option.PARAMETERS),
            monitor);
    return new Reply(
        Map.of("table", ResultTables.parameters(fit.parameters())),
        TableArguments.warnings(reading, fit.warnings()));
  }

  /** No {@code edges} means the recruitments alone. */
  private static Pairs ties(Arguments arguments, Reading reading) {
    return arguments.has(Option.EDGES)
        ? reading.hiddenTies(arguments.table(Option.EDGES), Option.EDGES.key())
        : Pairs.NONE;
  }
}
