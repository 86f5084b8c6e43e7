/**
 * The published method: one best graph, by simulated annealing.
 *
 * <p>May import core, estimate, likelihood, prior, process, study, waiting.
 */
package org.renderrds.anneal;
