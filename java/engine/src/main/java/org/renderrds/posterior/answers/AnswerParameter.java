package org.renderrds.posterior.answers;

import org.renderrds.core.Elementary;
import org.renderrds.prior.Law;
import org.renderrds.prior.NetworkParameters;

/** The parameters of the answers. Each is unbounded, with a stated prior. */
enum AnswerParameter {
  /** The log odds that a contact who is named gets the right hash. */
  RECALL(Law.Student.normal(1.2, 0.8)),

  /**
   * Its tanh is the share who think of their recruiter first. Below 0, it is minus the share who
   * leave them out.
   */
  RECRUITER_FIRST(new Law.Student(0, 0.2, 0.3, 1)),

  /** The same for each of one's recruits. */
  RECRUITS_FIRST(new Law.Student(0, 0.03, 0.03, 1)),

  /**
   * The log odds that a list which is shorter than the longest holds all of a person's contacts.
   */
  SHORT_IS_WHOLE(Law.Student.normal(0, 2)),

  /** The log of the rate of ties between two people who name one outsider, beyond their groups'. */
  THROUGH_OUTSIDER(Law.Student.normal(-3, 1.5)),

  /** The log of the share of their contacts enrolled that people know of. See {@link #logPrior}. */
  AWARENESS(Law.Student.normal(0.5, 0.75)),

  /** The log odds that an answer on contacts enrolled is unrelated to the respondent's ties. */
  UNRELATED(new Law.Student(-3.5, 1, 1, 2)),

  /** The log of the share of all ties that are known. {@link KnownPairs} has its prior. */
  KNOWN_SHARE(Law.Student.normal(0, 1));

  @SuppressWarnings("ImmutableEnumChecker") // a record of numbers
  private final Law law;

  AnswerParameter(Law law) {
    this.law = law;
  }

  /** Its place in a {@link Point}, after the network's parameters. */
  @SuppressWarnings("EnumOrdinal") // never saved
  int index() {
    return NetworkParameters.COUNT + ordinal();
  }

  double start() {
    return this == AWARENESS ? Math.log(Elementary.logistic(law.median())) : law.median();
  }

  /** The awareness moves in logarithms, against the number of ties. Its law is of its log odds. */
  double logPrior(double x) {
    if (this != AWARENESS) {
      return law.logDensity(x);
    }
    double logUnaware = Math.log(1 - Math.exp(x));
    return x < 0 ? law.logDensity(x - logUnaware) - logUnaware : Double.NEGATIVE_INFINITY;
  }
}
