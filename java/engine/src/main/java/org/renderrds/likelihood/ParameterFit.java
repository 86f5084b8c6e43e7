package org.renderrds.likelihood;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.renderrds.core.Monitor;
import org.renderrds.core.Note;
import org.renderrds.core.Workers;
import org.renderrds.estimate.Estimate;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;
import org.renderrds.study.Timing;
import org.renderrds.waiting.Families;
import org.renderrds.waiting.Family;

/**
 * The maximum-likelihood waiting time for a given graph.
 *
 * @param parameters in the family's order, with 95% intervals that take the graph as certain; a
 *     fixed value has none, nor has any where the likelihood lacks a proper maximum
 * @param warnings doubts about the estimates
 */
public record ParameterFit(List<Estimate> parameters, double logLikelihood, List<Note> warnings) {

  public static ParameterFit estimate(
      Likelihood form,
      Study study,
      Pairs ties,
      Family family,
      Map<String, Double> fixedParameters,
      Monitor monitor) {
    double[] fixed = Families.someValues(family, fixedParameters, "parameters");
    Exposure exposure = new Exposure(study);
    GraphLikelihood likelihood = new GraphLikelihood(form, exposure, ties, monitor);
    ParameterSearch search = new ParameterSearch(exposure, family, fixed, new Workers(1, monitor));
    monitor.report("estimating parameters", 0);
    double[] values = search.maximise(likelihood);

    List<Note> warnings = new ArrayList<>();
    ConfidenceIntervals intervals = new ConfidenceIntervals(likelihood, family, search, values);
    if (!intervals.hasProperMaximum()) {
      warnings.add(undetermined(family));
    }
    Timing timing = exposure.timing();
    boolean exactTimes =
        IntStream.range(0, study.size()).allMatch(j -> timing.earliest(j) == timing.latest(j));
    if (!exactTimes) {
      warnings.add(
          Note.aboutStudy(
              "times_as_points",
              "The times are known only to an interval, such as a day, but this estimate takes one"
                  + " point in each as exact. Its intervals are too narrow where many waits are"
                  + " that short. reconstruct, with method \"posterior\", allows for the rounding."));
    }
    warnings.addAll(unresolvedWaits(exposure));
    return new ParameterFit(
        intervals.estimates(exactTimes),
        likelihood.exact(family.with(values)),
        List.copyOf(warnings));
  }

  /** The warning for a likelihood without a proper maximum. */
  public static Note undetermined(Family family) {
    return Note.aboutStudy(
        "parameters_undetermined",
        "These times do not determine the parameters of the "
            + family.name()
            + " distribution: the likelihood has no clear maximum, so do not report the estimates."
            + " Hold one fixed with parameters, or use the exponential distribution.");
  }

  /** A warning if some recruits have their recruiter's very time; else nothing. */
  public static List<Note> unresolvedWaits(Exposure exposure) {
    return exposure.fieldwork().instantRecruits("zero_waits");
  }
}
