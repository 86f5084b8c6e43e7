/**
 * Reads the questionnaire's answers on ties. No message here quotes a hash.
 *
 * <p>May import core, read.cells, read.columns, read.notes, read.recruitment, study, table.
 */
package org.renderrds.read.answers;
