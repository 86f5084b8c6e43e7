package org.renderrds.survey;

import java.util.Locale;

/** A reason not to report an estimate as it stands. */
public enum Caution {
  /** Too few respondents, too few with or without the value, or too small an effective sample. */
  FEW_PEOPLE,
  /** The chains are too short to have forgotten their seeds. */
  SHORT_CHAINS,
  /** The seeds' trees disagree. */
  BOTTLENECK,
  /** The estimate was still moving late in the study. */
  DRIFT;

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
