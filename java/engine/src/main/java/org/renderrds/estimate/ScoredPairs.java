package org.renderrds.estimate;

import org.renderrds.study.Pairs;

/** Pairs, each with its probability; NaN for annealing. */
@SuppressWarnings("ArrayRecordComponent") // handed over once, and never compared
public record ScoredPairs(Pairs pairs, double[] probability) {}
