package org.renderrds.operation;

import java.util.List;
import java.util.Map;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.result.Result;
import org.renderrds.survey.Diagnosis;
import org.renderrds.survey.Eligibility;
import org.renderrds.survey.Estimates;
import org.renderrds.survey.Peers;
import org.renderrds.survey.Weights;

/** The operations that answer a survey's own questions from a fit. */
final class Surveying {
  private Surveying() {}

  static Reply estimate(Arguments arguments, Monitor monitor) {
    Estimates estimates =
        Estimates.of(
            arguments.fit(), arguments.texts(Option.OUTCOMES), arguments.texts(Option.BY), monitor);
    return new Reply(
        Map.of("table", estimates.table(), "summary", estimates.summary()), estimates.warnings());
  }

  /**
   * What the plots of one share or mean draw. The warnings are those of estimate, so it has none.
   */
  static Reply diagnose(Arguments arguments, Monitor monitor) {
    String outcome =
        arguments
            .text(Option.OUTCOME)
            .orElseThrow(
                () -> new InputException("This plot needs outcome: a column of the table."));
    Estimates estimates = Estimates.of(arguments.fit(), List.of(outcome), List.of(), monitor);
    Diagnosis diagnosis =
        arguments
            .text(Option.VALUE)
            .map(value -> estimates.diagnosis(outcome, value))
            .orElseGet(() -> estimates.diagnosis(outcome));
    return new Reply(
        Map.of(
            "outcome",
            outcome,
            "is_share",
            diagnosis.isShare(),
            "label",
            diagnosis.isShare()
                ? "Share with " + outcome + " = " + diagnosis.value()
                : "Mean " + outcome,
            "estimate",
            diagnosis.estimate().estimate(),
            "lower",
            diagnosis.estimate().lower(),
            "upper",
            diagnosis.estimate().upper(),
            "convergence",
            diagnosis.convergence(),
            "bottleneck",
            diagnosis.convergenceByTree(),
            "recruits_mean",
            diagnosis.meanOfRecruits(),
            "homophily",
            diagnosis.recruitsByRecruiter()),
        List.of());
  }

  static Reply weights(Arguments arguments) {
    return new Reply(Map.of("table", new Weights(arguments.fit()).table()), List.of());
  }

  static Reply choosePeers(Arguments arguments, Monitor monitor) {
    Result fit = arguments.fit();
    int count =
        arguments
            .whole(Option.K)
            .orElseThrow(() -> new InputException("choose_peers needs k, the number of peers."));
    Eligibility eligible =
        arguments.has(Option.ELIGIBLE)
            ? Eligibility.of(fit, arguments.texts(Option.ELIGIBLE))
            : Eligibility.everyone(fit);
    Peers peers = Peers.of(fit, count, eligible, monitor);
    return new Reply(
        Map.of("table", peers.table(), "summary", peers.summary(fit.ids())), peers.warnings());
  }
}
