package org.renderrds.posterior.parameters;

/**
 * One draw of the recruitment process.
 *
 * @param time each respondent's exact time
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
public record ProcessState(Unknowns unknowns, double[] time) {}
