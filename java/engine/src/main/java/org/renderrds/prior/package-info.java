/**
 * The priors over networks. {@link org.renderrds.prior.NetworkPrior} is the form that they share,
 * and {@link org.renderrds.prior.LocalPrior} fills it with fitted numbers.
 *
 * <p>May import core, study.
 */
package org.renderrds.prior;
