package org.renderrds.prior;

import java.util.OptionalDouble;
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
