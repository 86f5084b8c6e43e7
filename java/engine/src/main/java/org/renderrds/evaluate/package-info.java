/**
 * Scores a fit against the true ties.
 *
 * <p>May import core, read.columns, table.
 */
package org.renderrds.evaluate;
