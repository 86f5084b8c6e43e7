package org.renderrds.report;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.renderrds.result.Result;

/** What one page reports on. */
record Contents(
    Result fit,
    Respondents people,
    Notes notes,
    List<Outcome> outcomes,
    Optional<ForecastSection> forecast) {

  Settings settings() {
    return new Settings(fit);
  }

  List<Outcome> outcomesShown() {
    return outcomes.stream().filter(outcome -> !outcome.rows().isEmpty()).toList();
  }

  Set<Finding> findings() {
    Set<Finding> findings = EnumSet.noneOf(Finding.class);
    for (Finding finding : Finding.values()) {
      boolean isThere =
          switch (finding) {
            case RECRUITMENT, TIES -> true;
            case OUTCOMES -> !outcomesShown().isEmpty();
            case STRUCTURE -> fit.frame("draw_sizes").nRows() > 0;
            case SIZE -> settings().estimatedSize().isPresent();
            case WAITS -> settings().hasWaits();
            case HABITS -> settings().hasWaits() && fit.isPosterior();
            case FORECAST -> forecast.isPresent();
          };
      if (isThere) {
        findings.add(finding);
      }
    }
    return findings;
  }

  /** Whether a warning or a failed check touches it. */
  boolean doubts(Finding finding) {
    return !notes.touching(finding).isEmpty()
        || (finding == Finding.FORECAST
            && forecast.filter(section -> !section.warnings().isEmpty()).isPresent());
  }
}
