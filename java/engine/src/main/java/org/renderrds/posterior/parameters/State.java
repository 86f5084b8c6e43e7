package org.renderrds.posterior.parameters;

/**
 * One kept state of a chain: all that a graph is drawn from.
 *
 * @param level the level itself, not the one that the times see
 * @param time each respondent's exact time
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
public record State(Unknowns unknowns, double level, double[] time) {}
