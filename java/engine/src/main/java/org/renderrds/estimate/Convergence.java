package org.renderrds.estimate;

/**
 * Split R-hat and the bulk and tail effective sample sizes; NaN for a quantity that never changed.
 */
public record Convergence(String quantity, double rhat, double effectiveSize, double tailSize) {}
