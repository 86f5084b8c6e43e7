/**
 * A fit as plain tables, its summary and its files.
 *
 * <p>May import core, estimate, process, read, read.columns, read.file, read.notes, structure,
 * study, table, waiting.
 */
package org.renderrds.result;
