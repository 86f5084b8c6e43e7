package org.renderrds.prior;

import java.util.OptionalDouble;
import org.renderrds.study.Knowledge;
import org.renderrds.study.SizeRange;
import org.renderrds.study.Study;

/**
 * The population behind a study, as far as the priors need it.
 *
 * @param stated whether the size came from the user
 * @param meanDegree the harmonic mean of the sample's degrees, which undoes the sample's leaning
 *     towards the well connected
 * @param chanceWeight one over the contacts of people outside the sample, if they have that mean
 *     degree: what the local prior scales
 */
record Population(double size, boolean stated, double meanDegree, double chanceWeight) {
  private static final double DEFAULT_SIZE = 4000;
  private static final double DEFAULT_SIZE_PER_RESPONDENT = 4;

  /** A stated size is rough, so someone is always taken to be left outside the sample. */
  private static final double LEAST_SHARE_OUTSIDE = 0.1;

  /** A stated size is rough: within a factor of two, 19 times in 20. */
  private static final double SPREAD_IF_STATED = 0.35;

  /** An unstated one is within a factor of ten of the default, 19 times in 20. */
  static final double SPREAD_IF_UNSTATED = 1.15;

  /** What is believed of the size before any data. */
  static SizeRange sizeOf(Study study, Knowledge knowledge) {
    Population population = of(study, knowledge.populationSize());
    return knowledge.sizeRange().orElse(SizeRange.around(population.size, population.sizeSpread()));
  }

  /** The standard deviation of the log size, where no range is stated. */
  double sizeSpread() {
    return stated ? SPREAD_IF_STATED : SPREAD_IF_UNSTATED;
  }

  static Population of(Study study, OptionalDouble statedSize) {
    int n = study.size();
    double size = statedSize.orElse(Math.max(DEFAULT_SIZE, DEFAULT_SIZE_PER_RESPONDENT * n));
    double reciprocals = 0;
    for (int j = 0; j < n; j++) {
      reciprocals += 1.0 / Math.max(study.degree(j), 1);
    }
    double meanDegree = n / reciprocals;
    double outside = Math.max(size - n, LEAST_SHARE_OUTSIDE * n);
    return new Population(size, statedSize.isPresent(), meanDegree, 1 / (outside * meanDegree));
  }
}
