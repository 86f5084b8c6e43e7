/**
 * The bytes in which values and tables cross between languages.
 *
 * <p>May import result, table.
 */
package org.renderrds.message;
