/**
 * Checks the options and joins the parts, once for all front ends.
 *
 * <p>May import anneal, core, estimate, evaluate, forecast, likelihood, posterior, prior, read,
 * read.cells, read.columns, read.file, read.notes, report, result, simulate, study, survey, table,
 * waiting.
 */
package org.renderrds.operation;
