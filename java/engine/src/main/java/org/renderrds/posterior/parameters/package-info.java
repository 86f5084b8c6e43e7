/**
 * Samples the recruitment process given the times, with the hidden ties averaged out.
 *
 * <p>May import core, mcmc, process, study, waiting.
 */
package org.renderrds.posterior.parameters;
