/**
 * Runs a study on from the end of its fit.
 *
 * <p>Recruiters behave as the fit found, under one draw of its parameters in each {@link
 * org.renderrds.forecast.Run}. What a fit takes as given, a forecast must draw too: the site's pace
 * and capacity from {@link org.renderrds.forecast.SitePosterior}, and the coupons' life and the
 * population's size in {@link org.renderrds.forecast.Futures}.
 *
 * <p>May import core, estimate, process, result, study, table, waiting.
 */
package org.renderrds.forecast;
