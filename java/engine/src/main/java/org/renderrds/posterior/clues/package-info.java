/**
 * What the questionnaire and the known pairs say of the ties, their number and the size.
 *
 * <p>May import core, estimate, mcmc, posterior.graph, posterior.parameters, prior, process,
 * structure, study.
 */
package org.renderrds.posterior.clues;
