/**
 * The posterior of the network given the hashes, the contacts enrolled and the known pairs.
 *
 * <p>A hash or a check reports a tie with some chance. Ties are Poisson, so the reported and the
 * unreported are independent. The chain holds the reported ones, and the others are summed out:
 *
 * <pre>L = Π_reported (rate · P(reported as it was)) · exp(-Σ_pairs rate · P(reported at all))
 * </pre>
 *
 * <p>Where both hashes and contacts enrolled were asked, what a match does to the second answer is
 * held fixed while the groups move.
 *
 * <p>May import core, estimate, mcmc, posterior.graph, prior, structure, study.
 */
package org.renderrds.posterior.answers;
