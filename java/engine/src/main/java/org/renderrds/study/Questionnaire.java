package org.renderrds.study;

import java.util.List;
import java.util.Optional;

/**
 * The answers that bear on hidden ties, by order of entry.
 *
 * @param enrolled how many of each respondent's contacts, their recruiter aside, they said had
 *     already taken part: a count that may exceed their degree, or {@link #NO_ANSWER}. Empty if it
 *     was not asked.
 */
public record Questionnaire(Optional<ContactCodes> codes, List<Integer> enrolled) {
  public static final Questionnaire NONE = new Questionnaire(Optional.empty(), List.of());
  public static final int NO_ANSWER = -1;

  public Questionnaire {
    enrolled = List.copyOf(enrolled);
  }

  public boolean isEmpty() {
    return codes.isEmpty() && enrolled.isEmpty();
  }
}
