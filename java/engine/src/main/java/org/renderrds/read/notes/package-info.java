/**
 * The reader's notes, their wording and its limits.
 *
 * <p>May import core, table.
 */
package org.renderrds.read.notes;
