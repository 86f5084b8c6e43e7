package org.renderrds.cli;

import java.util.Locale;
import org.renderrds.operation.Operation;

/** The shell's subcommands. */
enum Command {
  RECONSTRUCT(Operation.RECONSTRUCT, true, "Infer the hidden ties of a study."),
  REPORT(Operation.REPORT, false, "Write the report of a saved fit, by default beside it."),
  ESTIMATE(Operation.ESTIMATE, false, "Estimate shares and means from a saved fit."),
  CHOOSE_PEERS(Operation.CHOOSE_PEERS, false, "Choose the respondents who reach most others."),
  FORECAST(Operation.FORECAST, false, "Forecast a running study from a saved fit."),
  CHECK(Operation.CHECK, false, "List all of a table's problems, with no fit."),
  COMPARE(Operation.COMPARE_DISTRIBUTIONS, false, "Compare the waiting-time distributions."),
  SIMULATE(Operation.SIMULATE, true, "Simulate a study, and write its table and true ties."),
  EXAMPLE(Operation.EXAMPLE, true, "Write the example table and its true ties.");

  final Operation operation;
  final boolean needsFolder;
  final String help;

  Command(Operation operation, boolean needsFolder, String help) {
    this.operation = operation;
    this.needsFolder = needsFolder;
    this.help = help;
  }

  String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
