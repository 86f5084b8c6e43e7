package org.renderrds.estimate;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.renderrds.core.Note;
import org.renderrds.process.FittedProcess;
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
 * @param process the fitted process; empty if the times could not give one
 * @param checks the study beside the fitted model; none for annealing, or without times
 * @param pairError the Monte Carlo standard error of an inferred tie's probability, or NaN
 * @param figures named numbers for the summary: {@link #UNTIMED_HIDDEN_TIES}, {@link #OBJECTIVE}
 * @param evidence in words, the evidence that was used beside the recruitments and their times
 * @param size empty if the fit neither rests on the population's size nor estimates it
 * @param remarks doubts about single respondents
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
    Optional<FittedProcess> process,
    List<Check> checks,
    double pairError,
    Map<String, Double> figures,
    List<String> evidence,
    Optional<SizeAssumption> size,
    List<Remark> remarks,
    List<Note> warnings) {

  /** The name of the row that counts the hidden ties. */
  public static final String HIDDEN_TIES = "hidden_ties";

  public static final String POPULATION_SIZE = "population_size";

  /**
   * The number of hidden ties that the posterior would give without the times and the other
   * evidence.
   */
  public static final String UNTIMED_HIDDEN_TIES = "untimed_hidden_ties";

  /** The best log-likelihood plus log prior that annealing found. */
  public static final String OBJECTIVE = "objective";
}
