package org.renderrds.result;

import java.util.List;
import java.util.Map;
import org.renderrds.inference.Reconstruction;
import org.renderrds.study.Knowledge;
import org.renderrds.table.Reading;
import org.renderrds.waiting.Family;

/**
 * All that a {@link Result} is made from.
 *
 * @param settings the options as used, with {@code method}, {@code prior} and {@code seed}
 * @param warnings the one about repairs, then those of the method
 */
public record Findings(
    Reading reading,
    Knowledge knowledge,
    Family family,
    Reconstruction reconstruction,
    Map<String, Object> settings,
    List<String> warnings) {

  /** Whether the method gives probabilities and intervals, as annealing does not. */
  boolean isPosterior() {
    return "posterior".equals(settings.get("method"));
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
