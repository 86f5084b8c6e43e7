package org.renderrds.simulate;

import org.renderrds.core.InputException;

/**
 * How recruiters depart from the paper's process.
 *
 * @param idle the chance that a recruit never tries to recruit; seeds always try
 * @param together the chance that a hand-over passes all the coupons that are left
 * @param degreeExponent a recruiter's speed is their open contacts to this power
 * @param noShow the chance that someone takes a coupon and never comes
 * @param refusing the share of the population who never take a coupon
 */
public record Habits(
    double idle, double together, double degreeExponent, double noShow, double refusing) {
  public static final Habits PAPER = new Habits(0, 0, 1, 0);

  public Habits {
    checkShare("idle", idle);
    checkShare("together", together);
    checkShare("degree_exponent", degreeExponent);
    checkShare("no_show", noShow);
    checkShare("refusing", refusing);
  }

  /** With nobody refusing. */
  public Habits(double idle, double together, double degreeExponent, double noShow) {
    this(idle, together, degreeExponent, noShow, 0);
  }

  private static void checkShare(String option, double value) {
    if (!(value >= 0 && value <= 1)) {
      throw new InputException(option + " is " + value + ". Set it to a share between 0 and 1.");
    }
  }
}
