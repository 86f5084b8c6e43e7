/**
 * One page of HTML about a fit. It holds no id, coupon, hash or individual date unless asked.
 *
 * <p>May import core, estimate, forecast, read.notes, result, study, table.
 */
package org.renderrds.report;
