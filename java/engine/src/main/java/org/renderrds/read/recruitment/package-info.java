/**
 * Reads who recruited whom, with their coupons and degrees.
 *
 * <p>May import core, read.cells, read.columns, read.notes, study, table.
 */
package org.renderrds.read.recruitment;
