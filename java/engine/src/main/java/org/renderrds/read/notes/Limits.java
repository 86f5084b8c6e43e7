package org.renderrds.read.notes;

import org.renderrds.core.InputException;

/** The largest input that is read. Each bound lies above any real study. */
public final class Limits {
  /** The square of this still fits in an int, so that one can number the pairs. */
  public static final int MAX_RESPONDENTS = 40_000;

  public static final int MAX_COLUMNS = 5_000;
  public static final int MAX_CELLS = 10_000_000;
  public static final int MAX_FILE_BYTES = 50_000_000;
  public static final int MAX_DEGREE = 100_000;
  public static final int MAX_COUPONS = 100_000;

  private Limits() {}

  /** Refuses a recruitment table of this shape, if it is too large. */
  public static void checkShape(long nRows, long nColumns) {
    if (nRows > MAX_RESPONDENTS) {
      throw new InputException(
          "The table has more than "
              + Words.number(MAX_RESPONDENTS)
              + " rows, which is the limit. If it holds several studies or sites, fit each apart with reconstruct_each.");
    }
    checkCells(nRows, nColumns);
  }

  public static void checkCells(long nRows, long nColumns) {
    if (nColumns > MAX_COLUMNS) {
      throw tooWide(MAX_COLUMNS, "columns");
    }
    if (nRows * nColumns > MAX_CELLS) {
      throw tooWide(MAX_CELLS, "cells");
    }
  }

  private static InputException tooWide(int limit, String things) {
    return new InputException(
        "The table has more than "
            + Words.number(limit)
            + " "
            + things
            + ", which is the limit. Keep only the columns that the analysis needs.");
  }
}
