/**
 * The likelihood of the times for a given graph, and its maximum.
 *
 * <p>May import core, estimate, process, study, waiting.
 */
package org.renderrds.likelihood;
