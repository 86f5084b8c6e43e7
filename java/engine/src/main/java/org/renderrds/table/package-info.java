/**
 * Tables, columns and their cells, as users give and get them.
 *
 * <p>May import core.
 */
package org.renderrds.table;
