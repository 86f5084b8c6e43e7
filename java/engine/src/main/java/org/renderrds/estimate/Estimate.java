package org.renderrds.estimate;

/** An estimate and its 95% interval, whose ends are NaN where there is none. */
public record Estimate(String name, double estimate, double lower, double upper) {}
