package org.renderrds.core;

import org.jspecify.annotations.Nullable;

/**
 * A repair made to the data, or a doubt about the data or the fit.
 *
 * @param code a stable name in snake case, listed in the manual
 * @param id the respondent concerned, or null for the study as a whole
 * @param message what was found, and the next step
 */
public record Note(String code, @Nullable String id, String message) {
  public static Note aboutStudy(String code, String message) {
    return new Note(code, null, message);
  }
}
