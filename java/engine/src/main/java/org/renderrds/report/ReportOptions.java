package org.renderrds.report;

import java.util.List;
import java.util.OptionalInt;

/**
 * What a report is asked to show.
 *
 * @param ids whether it may name respondents
 * @param colorBy columns of {@code nodes} to colour the network by, beside the covariates
 * @param outcomes columns to estimate
 * @param target the sample size to forecast
 */
public record ReportOptions(
    boolean ids, List<String> colorBy, List<String> outcomes, OptionalInt target) {
  public static final ReportOptions PLAIN =
      new ReportOptions(false, List.of(), List.of(), OptionalInt.empty());
}
