/**
 * Sets a study beside what the fitted process would give.
 *
 * <p>May import core, estimate, posterior.graph, process, study, waiting.
 */
package org.renderrds.posterior.checks;
