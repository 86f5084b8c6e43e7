package org.renderrds.result;

import java.util.List;
import java.util.Map;
import org.renderrds.core.Note;
import org.renderrds.estimate.Estimate;
import org.renderrds.estimate.Reconstruction;
import org.renderrds.read.Reading;
import org.renderrds.study.Knowledge;
import org.renderrds.waiting.Family;

/**
 * All that a {@link Result} is made from.
 *
 * @param settings the options as used, with {@code method}, {@code prior} and {@code seed}
 * @param doubts the notes about the fit
 * @param warnings the one about repairs, then one for each doubt
 */
public record FitParts(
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

  /** The estimate of a parameter; NaN if the fit has none of that name. */
  double estimate(String name) {
    for (Estimate estimate : reconstruction.parameters()) {
      if (estimate.name().equals(name)) {
        return estimate.estimate();
      }
    }
    return Double.NaN;
  }
}
