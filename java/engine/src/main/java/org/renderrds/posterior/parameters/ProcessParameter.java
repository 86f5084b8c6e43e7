package org.renderrds.posterior.parameters;

/**
 * The model's parameters beside the distribution's, in the order of a fit's rows. Each is a
 * function of an unbounded coordinate, which has a normal prior.
 *
 * <p>At a steady pace the priors lean towards the paper's process, so that clean data are not
 * explained away, yet each gives way when the data disagree. A site that keeps a calendar is not
 * that process, and there they are even-handed, but for the exponent. A high one would be the
 * model's only way to let a recruiter run out of contacts, and would then overstate the ties.
 */
public enum ProcessParameter {
  IDLE("idle_share", Scale.SHARE, new Normal(-3.5, 2), new Normal(-0.5, 1), 0.2),
  VARIANCE("recruiter_variance", Scale.POSITIVE, new Normal(-3.5, 2), new Normal(-2.5, 1.2), 0.1),
  EXPONENT("degree_exponent", Scale.SHARE, new Normal(3.5, 2), new Normal(-1, 0.8), 0.7),

  TOGETHER("together_share", Scale.SHARE, new Normal(-3.5, 2), new Normal(-1, 2), 0.1),

  /** Keeps the trend in a site's own clock from passing for evidence of ties. */
  DRIFT("pace_drift", Scale.REAL, new Normal(0, 0), new Normal(0, 1), 0),

  /**
   * The log odds ratio of the share of contacts lost, against the graphs of {@link ContactLosses}.
   */
  LOST("contacts_lost", Scale.LOG_FACTOR, new Normal(0, 0), new Normal(0, 0), 0),

  /**
   * How far a respondent's contacts are lost together: σ in {@link ContactLosses}. It is not used
   * with no groups, nor at a site, whose times cannot tell it from unequal recruiters.
   */
  LOSS_SPREAD("loss_spread", Scale.SPREAD, new Normal(-0.3, 0.5), new Normal(0, 0), 0.7);

  /** A coordinate's prior. With no spread, the parameter stays at its start. */
  public record Normal(double centre, double spread) {}

  /** How a value follows from its coordinate. */
  enum Scale {
    POSITIVE,
    SPREAD,
    SHARE,
    REAL,
    LOG_FACTOR;

    double value(double coordinate) {
      return switch (this) {
        case POSITIVE, SPREAD -> Math.exp(coordinate);
        case SHARE -> 1 / (1 + Math.exp(-coordinate));
        case REAL, LOG_FACTOR -> coordinate;
      };
    }

    double coordinate(double value) {
      return switch (this) {
        case POSITIVE, SPREAD -> Math.log(value);
        case SHARE -> Math.log(value / (1 - value));
        case REAL, LOG_FACTOR -> value;
      };
    }

    /**
     * A term in which the log-likelihood is nearly quadratic. It is flat in the logarithm of a
     * small inequality, and bends in the inequality itself. A spread acts through its square.
     */
    double straightened(double coordinate) {
      return switch (this) {
        case POSITIVE -> Math.log(1 + Math.exp(coordinate));
        case SPREAD -> Math.log(1 + Math.exp(2 * coordinate));
        case SHARE, REAL -> value(coordinate);
        case LOG_FACTOR -> Math.exp(coordinate / 2);
      };
    }
  }

  /** The name in a fit's tables. */
  private final String row;

  final Scale scale;

  @SuppressWarnings("ImmutableEnumChecker") // a record of two numbers
  final Normal atSteadyPace;

  @SuppressWarnings("ImmutableEnumChecker")
  final Normal atSite;

  /** The value that the search for the peak starts from. */
  final double start;

  ProcessParameter(String row, Scale scale, Normal atSteadyPace, Normal atSite, double start) {
    this.row = row;
    this.scale = scale;
    this.atSteadyPace = atSteadyPace;
    this.atSite = atSite;
    this.start = start;
  }

  public String row() {
    return row;
  }

  Normal prior(boolean steady, Normal ofLost, boolean clustered) {
    if (this == LOSS_SPREAD && !clustered) {
      return atSite;
    }
    return this == LOST ? ofLost : steady ? atSteadyPace : atSite;
  }
}
