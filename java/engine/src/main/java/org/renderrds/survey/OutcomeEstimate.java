package org.renderrds.survey;

import java.util.Locale;
import java.util.Set;

/**
 * One row of {@link Estimates}.
 *
 * @param diagnosis names the outcome and its value, and is that of all respondents
 * @param group "all", a group's label, or two of them as "b - a"
 * @param n the respondents with an outcome; for a difference, those of both groups
 * @param missing the respondents without one
 */
public record OutcomeEstimate(
    Diagnosis diagnosis,
    Kind kind,
    String group,
    Interval interval,
    int n,
    int missing,
    double designEffect,
    double rdsII,
    double sampleMean,
    Set<Caution> cautions) {

  /** Whom a row is about. */
  public enum Kind {
    OVERALL,
    GROUP,
    DIFFERENCE;

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
