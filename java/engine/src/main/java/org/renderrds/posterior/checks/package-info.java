/**
 * Sets a study beside what the fitted process would give.
 *
 * <p>May import core, estimate, mcmc, posterior.parameters, process, study, waiting.
 */
package org.renderrds.posterior.checks;
