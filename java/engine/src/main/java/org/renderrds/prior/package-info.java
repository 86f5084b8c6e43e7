/**
 * The priors over graphs: a weight for each pair, and the probabilities that follow.
 *
 * <p>May import core, process, study.
 */
package org.renderrds.prior;
