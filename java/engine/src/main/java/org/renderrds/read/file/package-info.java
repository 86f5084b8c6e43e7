/**
 * Turns a text file into a table.
 *
 * <p>May import core, read.cells, read.columns, read.notes, table.
 */
package org.renderrds.read.file;
