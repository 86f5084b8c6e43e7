/**
 * The shell command: its flags, what it prints and the files that it writes.
 *
 * <p>May import core, message, operation, read.notes, report, result, table.
 */
package org.renderrds.cli;
