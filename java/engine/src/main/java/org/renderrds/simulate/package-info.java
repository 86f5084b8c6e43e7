/**
 * Simulates networks, and studies on them.
 *
 * <p>May import core, read.columns, read.file, read.notes, study, table, waiting.
 */
package org.renderrds.simulate;
