/**
 * Draws the graphs from the network's states, and sums up each pair's probability.
 *
 * <p>May import core, estimate, mcmc, posterior.parameters, prior, process, structure, study,
 * waiting.
 */
package org.renderrds.posterior.graph;
