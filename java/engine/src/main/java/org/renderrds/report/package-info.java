/**
 * A page of HTML about a fit, and one that compares several. They hold no id, coupon, hash or
 * individual date unless asked.
 *
 * <p>May import core, estimate, forecast, read.cells, read.notes, result, study, survey, table.
 */
package org.renderrds.report;
