package org.renderrds.result;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.renderrds.core.Note;
import org.renderrds.inference.Reconstruction;
import org.renderrds.study.Knowledge;
import org.renderrds.table.Reading;
import org.renderrds.waiting.Family;
import org.renderrds.waiting.WaitingTime;

/**
 * All that a {@link Result} is made from.
 *
 * @param settings the options as used, with {@code method}, {@code prior} and {@code seed}
 * @param doubts the notes about the fit
 * @param warnings the one about repairs, then one for each doubt
 */
public record Findings(
    Reading reading,
    Knowledge knowledge,
    Family family,
    Reconstruction reconstruction,
    Map<String, Object> settings,
    List<Note> doubts,
    List<String> warnings) {

  /** Whether the method gives probabilities and intervals, as annealing does not. */
  boolean isPosterior() {
    return "posterior".equals(settings.get("method"));
  }

  /** The fitted waiting time; empty if the study's times could not give one. */
  Optional<WaitingTime> waitingTime() {
    double[] values =
        family.parameters().stream().mapToDouble(parameter -> estimate(parameter.name())).toArray();
    return Arrays.stream(values).allMatch(Double::isFinite)
        ? Optional.of(family.with(values))
        : Optional.empty();
  }

  /** The estimate of a parameter; NaN if the fit has none of that name. */
  double estimate(String name) {
    for (Reconstruction.Estimate estimate : reconstruction.parameters()) {
      if (estimate.name().equals(name)) {
        return estimate.estimate();
      }
    }
    return Double.NaN;
  }
}
