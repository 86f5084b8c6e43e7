/**
 * Makes the drawn graphs' ties depend on each other, and keeps each pair's frequency.
 *
 * <p>May import core, structure, study.
 */
package org.renderrds.posterior.dependence;
