package org.renderrds.operation;

import java.util.List;
import java.util.Map;
import org.renderrds.core.Monitor;
import org.renderrds.core.Workers;
import org.renderrds.result.DrawSummary;
import org.renderrds.result.Frame;
import org.renderrds.result.NetworkLayout;
import org.renderrds.result.Result;
import org.renderrds.result.Structure;

/** The operations that show a fit. */
final class Presenting {
  private Presenting() {}

  static Reply layout(Arguments arguments, Monitor monitor) {
    Frame places =
        NetworkLayout.of(arguments.fit(), arguments.flag(Option.LARGEST_COMMUNITY), monitor);
    double least =
        arguments.leastProbability(
            () -> NetworkLayout.legibleProbability(arguments.fit(), places.respondents("name")));
    return new Reply(Map.of("table", places, "min_probability", least), List.of());
  }

  static Reply structure(Result fit, Workers workers) {
    Structure structure = Structure.of(fit, workers);
    DrawSummary.requireDraws(structure.table().nRows());
    return new Reply(Map.of("table", structure.table()), structure.warnings());
  }

  static Reply summarise(Arguments arguments) {
    DrawSummary summary = DrawSummary.of(arguments.table(Option.VALUES));
    return new Reply(Map.of("table", summary.table()), summary.warnings());
  }
}
