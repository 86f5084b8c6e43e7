/**
 * Reads numbers, dates and codes from cells.
 *
 * <p>May import core, read.notes, table.
 */
package org.renderrds.read.cells;
