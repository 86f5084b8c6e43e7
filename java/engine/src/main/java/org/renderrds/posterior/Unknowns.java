package org.renderrds.posterior;

/**
 * One value of everything but the graph and the exact times.
 *
 * <p>Respondent j's hazard on each tie is the distribution's, times a personal multiplier, times
 * (d_j / typical degree)^-dilution. The multiplier is 0 for the idle, and otherwise gamma with mean
 * 1.
 *
 * @param theta the waiting-time distribution's parameters
 * @param level the level as the times see it; see {@link Level}
 * @param variance the variance of the multiplier among those who are not idle
 * @param idle the share of respondents who never try to recruit
 * @param dilution 0 if reported degrees are true, so that twice the degree recruits twice as fast;
 *     1 if they say nothing of the pace
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
record Unknowns(double[] theta, double level, double variance, double idle, double dilution) {
  Unknowns withParameter(int index, double value) {
    double[] changed = theta.clone();
    changed[index] = value;
    return new Unknowns(changed, level, variance, idle, dilution);
  }
}
