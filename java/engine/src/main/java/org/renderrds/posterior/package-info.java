/**
 * The default method: runs its two stages, sums them up and raises its doubts.
 *
 * <p>May import core, estimate, mcmc, posterior.checks, posterior.clues, posterior.dependence,
 * posterior.graph, posterior.parameters, prior, process, study, waiting.
 */
package org.renderrds.posterior;
