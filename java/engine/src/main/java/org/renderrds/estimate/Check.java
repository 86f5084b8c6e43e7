package org.renderrds.estimate;

/**
 * One feature of the study, beside what the fitted model would give.
 *
 * @param name the check, which has one such row or several
 * @param item which of its rows this is
 */
public record Check(
    String name, String item, double observed, double expected, double lower, double upper) {
  public boolean passed() {
    return lower <= observed && observed <= upper;
  }
}
