/**
 * Turns a table into a valid study, with a note for each repair.
 *
 * <p>May import core, read.answers, read.cells, read.columns, read.file, read.notes,
 * read.recruitment, read.time, study, table.
 */
package org.renderrds.read;
