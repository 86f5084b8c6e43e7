/**
 * The first stage: samples all but the graph, with the hidden ties averaged out.
 *
 * <p>May import core, mcmc, prior, process, study, waiting.
 */
package org.renderrds.posterior.parameters;
