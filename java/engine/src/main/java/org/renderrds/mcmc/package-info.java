/**
 * Slice sampling and convergence diagnostics, which know nothing of RDS.
 *
 * <p>May import core, estimate.
 */
package org.renderrds.mcmc;
