/**
 * Reads the times, and puts them on the study's clock.
 *
 * <p>May import core, read.cells, read.columns, read.notes, read.recruitment, study, table.
 */
package org.renderrds.read.time;
