package org.renderrds.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.renderrds.read.notes.Words;

/**
 * The columns that the picture can be coloured by.
 *
 * @param leftOut for each of the others, a sentence that says why, and quotes no value
 */
record Colourings(List<Colouring> shown, List<String> leftOut) {
  /** {@code rows} are the respondents in the picture, who must hide among each other. */
  static Colourings of(List<Trait> traits, int[] rows) {
    List<Colouring> shown = new ArrayList<>();
    List<String> leftOut = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Trait trait : traits) {
      if (!seen.add(trait.name())) {
        continue;
      }
      Optional<Colouring> colouring = Colouring.of(trait, rows);
      Optional<Colouring> rival =
          colouring.flatMap(own -> shown.stream().filter(own::exposesWith).findFirst());
      if (colouring.isPresent() && rival.isEmpty()) {
        shown.add(colouring.get());
      } else {
        leftOut.add(
            "The network is not coloured by "
                + Words.quote(trait.name())
                + ": "
                + rival
                    .map(
                        other ->
                            "beside "
                                + Words.quote(other.name())
                                + ", it would single out a few people")
                    .orElse(reason(trait))
                + ".");
      }
    }
    return new Colourings(shown, leftOut);
  }

  /** Why nothing of a column can be shown. It does not say whether a rare value is there. */
  static String reason(Trait trait) {
    return switch (trait.kind()) {
      case CODES -> "its values look like ids, coupons, hashes or free text";
      case DATES -> "its values look like dates";
      case CATEGORIES, NUMBERS ->
          "its values do not make two classes of at least " + Trait.FEWEST + " people each";
    };
  }
}
