package org.renderrds.posterior.parameters;

/**
 * The model's parameters beside the distribution's. Each is a function of an unbounded coordinate,
 * which has a normal prior.
 *
 * <p>Those that make recruiters unequal have most of their mass near 0, so that clean data are not
 * explained away, yet each can grow large.
 */
public enum Knob {
  VARIANCE("recruiter_variance", Scale.POSITIVE, -3.5, 2, 0.1),
  IDLE("idle_share", Scale.SHARE, -3.5, 2, 0.1),

  /** Reported as 1 less itself. */
  DILUTION("degree_exponent", Scale.SHARE, -3.5, 2, 0.1),

  /** As the times see it. {@link Level} gives the spread. */
  LEVEL("level", Scale.LOG_FACTOR, 0, Double.NaN, 0);

  /** How a value follows from its coordinate. */
  enum Scale {
    POSITIVE,
    SHARE,
    LOG_FACTOR;

    double value(double coordinate) {
      return switch (this) {
        case POSITIVE -> Math.exp(coordinate);
        case SHARE -> 1 / (1 + Math.exp(-coordinate));
        case LOG_FACTOR -> coordinate;
      };
    }

    double coordinate(double value) {
      return switch (this) {
        case POSITIVE -> Math.log(value);
        case SHARE -> Math.log(value / (1 - value));
        case LOG_FACTOR -> value;
      };
    }

    /**
     * A term in which the log-likelihood is nearly quadratic. It is flat in the logarithm of a
     * small inequality, and bends in the inequality itself.
     */
    double straightened(double coordinate) {
      return switch (this) {
        case POSITIVE -> Math.log(1 + Math.exp(coordinate));
        case SHARE -> value(coordinate);
        case LOG_FACTOR -> Math.exp(coordinate / 2);
      };
    }
  }

  /** The name in a fit's tables. */
  final String row;

  final Scale scale;
  final double priorCentre;
  final double priorSpread;

  /** The value that the search for the peak starts from. */
  final double start;

  Knob(String row, Scale scale, double priorCentre, double priorSpread, double start) {
    this.row = row;
    this.scale = scale;
    this.priorCentre = priorCentre;
    this.priorSpread = priorSpread;
    this.start = start;
  }

  double reported(double value) {
    return this == DILUTION ? 1 - value : value;
  }
}
