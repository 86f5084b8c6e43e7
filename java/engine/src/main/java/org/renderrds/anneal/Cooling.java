package org.renderrds.anneal;

import java.util.Arrays;
import java.util.Locale;
import org.renderrds.core.InputException;

/** How the temperature falls from its first value to its last. */
public enum Cooling {
  /** By the same factor in each step. */
  GEOMETRIC,
  /** By the same amount in each step. */
  LINEAR,
  /** As 1 / (a + b log(1 + 1000 · progress)): fast at first, then ever more slowly. */
  LOGARITHMIC;

  public static Cooling named(String name) {
    for (Cooling cooling : values()) {
      if (cooling.label().equals(name)) {
        return cooling;
      }
    }
    throw new InputException(
        "There is no cooling schedule \""
            + name
            + "\". Set cooling to one of: "
            + String.join(", ", Arrays.stream(values()).map(Cooling::label).toList())
            + ".");
  }

  /** The name that users give. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The temperature at a progress from 0 to 1. */
  double temperature(double first, double last, double progress) {
    return switch (this) {
      case GEOMETRIC -> first * Math.pow(last / first, progress);
      case LINEAR -> first + (last - first) * progress;
      case LOGARITHMIC ->
          first / (1 + (first / last - 1) * Math.log1p(1000 * progress) / Math.log1p(1000));
    };
  }
}
