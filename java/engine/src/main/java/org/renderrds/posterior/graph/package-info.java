/**
 * The second stage: draws a graph for each state, under the prior and the evidence.
 *
 * <p>May import core, estimate, mcmc, posterior.parameters, prior, process, study, waiting.
 */
package org.renderrds.posterior.graph;
