package org.renderrds.estimate;

/**
 * The population's size that a fit rests on, and how much its number of hidden ties depends on it.
 *
 * @param prior what was assumed before the times and the answers
 * @param sizes some sizes about the fit's own
 * @param hiddenTies the fit's estimate, had it known each of those sizes
 */
@SuppressWarnings("ArrayRecordComponent") // handed over once, and never compared
public record SizeAssumption(Estimate prior, double[] sizes, double[] hiddenTies) {}
