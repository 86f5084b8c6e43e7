package org.renderrds.read.columns;

import java.util.List;

/** Which columns hold the questionnaire's answers on ties. */
public record AnswerOptions(Choice enrolled, Choice ownHash, Choice contactHashes) {
  public static final AnswerOptions DETECTED =
      new AnswerOptions(Choice.DETECTED, Choice.DETECTED, Choice.DETECTED);

  /** The columns that the user named. With none, they are detected, unless turned off. */
  public record Choice(List<String> names, boolean off) {
    public static final Choice DETECTED = new Choice(List.of(), false);

    public boolean isNamed() {
      return !names.isEmpty();
    }
  }
}
