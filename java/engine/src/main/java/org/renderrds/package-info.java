/**
 * The public Java API: docs/reference/java.md lists what stays.
 *
 * <p>May import core, operation, read.file, result, table.
 */
package org.renderrds;
