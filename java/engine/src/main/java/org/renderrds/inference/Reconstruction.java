package org.renderrds.inference;

import java.util.List;
import java.util.Map;
import org.renderrds.core.Note;
import org.renderrds.study.Pairs;

/**
 * What either method found, with respondents numbered in order of entry. Known ties count as hidden
 * ties, and are in every draw, but are in neither {@code pairs} nor {@code inferred}.
 *
 * @param pairs possible hidden ties, likeliest first; for annealing, the inferred ties
 * @param inferred the hidden ties of the reported graph, which is compatible
 * @param parameters the distribution's, {@code hidden_ties}, then the model's others
 * @param tiesInSample each respondent's expected ties to other respondents, recruitments included
 * @param convergence one entry for each monitored quantity; none for annealing
 * @param trace the monitored quantities, by chain and iteration
 * @param draws the hidden ties of graphs drawn from the posterior; none for annealing
 * @param figures named numbers for the summary: {@link #PRIOR_HIDDEN_TIES}, {@link #OBJECTIVE}
 * @param warnings doubts about the fit, each with its next step
 */
@SuppressWarnings("ArrayRecordComponent") // handed over once, and never compared
public record Reconstruction(
    ScoredPairs pairs,
    ScoredPairs inferred,
    List<Estimate> parameters,
    double[] tiesInSample,
    List<Convergence> convergence,
    Trace trace,
    List<Pairs> draws,
    Map<String, Double> figures,
    List<Note> warnings) {

  /** The posterior's estimate of the number of hidden ties before the times are seen. */
  public static final String PRIOR_HIDDEN_TIES = "prior_hidden_ties";

  /** The best log-likelihood plus log prior that annealing found. */
  public static final String OBJECTIVE = "objective";

  /** Pairs, each with its probability; NaN for annealing. */
  @SuppressWarnings("ArrayRecordComponent")
  public record ScoredPairs(Pairs pairs, double[] probability) {}

  /** An estimate and its 95% interval, whose ends are NaN where there is none. */
  public record Estimate(String name, double estimate, double lower, double upper) {}

  /** Split R-hat and effective sample size; NaN for a quantity that never changed. */
  public record Convergence(String quantity, double rhat, double effectiveSize) {}

  /** Values as {@code values[quantity][chain][iteration]}. Annealing has one chain. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Trace(List<String> quantities, double[][][] values) {}
}
