/**
 * Finds the column for each role.
 *
 * <p>May import core, read.cells, read.notes, study, table.
 */
package org.renderrds.read.columns;
