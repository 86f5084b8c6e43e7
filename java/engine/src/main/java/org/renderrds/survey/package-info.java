/**
 * What a survey is paid to find, from a saved fit: shares and means with their intervals, and whom
 * to enlist as peers. The ways in are {@code Estimates}, {@code Weights} and {@code Peers}.
 *
 * <p>An estimate is a weighted mean ({@code Weights}). Its variance ({@code WeightedMean}) allows
 * for the outcome's correlation along the recruitment trees ({@code TreeCorrelation}). Neither uses
 * the inferred ties.
 *
 * <p>May import core, estimate, read.cells, read.notes, result, structure, study, table.
 */
package org.renderrds.survey;
