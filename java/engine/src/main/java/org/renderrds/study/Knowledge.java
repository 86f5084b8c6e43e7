package org.renderrds.study;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What is known about a study beyond its recruitments.
 *
 * @param populationSize a rough size of the population, at least that of the sample
 * @param covariates traits on which tied people may be alike
 * @param ties distinct known ties: no recruitments, and within everyone's free degree
 * @param nonTies distinct pairs known to have no tie: no recruitments and no known ties
 * @param sizeRange the doubt about {@code populationSize}, where it was stated
 */
public record Knowledge(
    OptionalDouble populationSize,
    List<Covariate> covariates,
    Pairs ties,
    Pairs nonTies,
    Optional<SizeRange> sizeRange,
    Questionnaire questionnaire) {
  public static final Knowledge NONE =
      new Knowledge(OptionalDouble.empty(), List.of(), Pairs.NONE, Pairs.NONE);

  /** With no range of sizes, and no questionnaire. */
  public Knowledge(
      OptionalDouble populationSize, List<Covariate> covariates, Pairs ties, Pairs nonTies) {
    this(populationSize, covariates, ties, nonTies, Optional.empty(), Questionnaire.NONE);
  }

  public Knowledge {
    covariates = List.copyOf(covariates);
  }

  /** Each respondent's degree, less their recruitments and known ties. */
  public int[] freeDegrees(Study study) {
    int[] free = new int[study.size()];
    Arrays.setAll(free, study::freeDegree);
    for (int i = 0; i < ties.size(); i++) {
      free[ties.first(i)]--;
      free[ties.second(i)]--;
    }
    return free;
  }
}
