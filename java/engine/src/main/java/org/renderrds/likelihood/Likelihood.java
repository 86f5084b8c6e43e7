package org.renderrds.likelihood;

import java.util.Locale;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;
import org.renderrds.waiting.WaitingTime;

/** The two forms of the likelihood of the recruitment times; {@link GraphLikelihood} has both. */
public enum Likelihood {
  /** The paper's Theorem 1, which sums over everyone who might have made each recruitment. */
  PAPER,
  /** Keeps what the data say: who made each recruitment. */
  RECRUITER;

  public static Likelihood named(String name) {
    for (Likelihood form : values()) {
      if (form.label().equals(name)) {
        return form;
      }
    }
    throw new InputException(
        "There is no likelihood \"" + name + "\". Set likelihood to paper or recruiter.");
  }

  /** The name that users give. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * The log-likelihood of the recruitments plus the given ties; negative infinity if impossible.
   */
  public double logLikelihood(Study study, Pairs ties, WaitingTime waiting, Monitor monitor) {
    return new GraphLikelihood(this, new Exposure(study), ties, monitor).exact(waiting);
  }
}
