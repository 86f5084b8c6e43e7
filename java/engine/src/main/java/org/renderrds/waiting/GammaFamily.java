package org.renderrds.waiting;

import java.util.List;
import org.renderrds.core.Rng;

/** Density proportional to x^(shape - 1) exp(-rate · x). */
final class GammaFamily implements Family {
  private static final List<Parameter> PARAMETERS =
      List.of(new Parameter("shape", Role.SHAPE, 0), new Parameter("rate", Role.RATE, 0));

  @Override
  public String name() {
    return "gamma";
  }

  @Override
  public List<Parameter> parameters() {
    return PARAMETERS;
  }

  @Override
  public WaitingTime with(double... values) {
    return new Gamma(new StandardGamma(values[0]), values[1], Math.log(values[1]));
  }

  /** The shape roughly solves log(shape) - digamma(shape) = log(mean) - mean(log). */
  @Override
  public double[] roughFit(double[] waits) {
    Moments moments = Moments.of(waits);
    double gap = Math.max(Math.log(moments.mean()) - moments.meanOfLog(), 0.05);
    double shape = (3 - gap + Math.sqrt((gap - 3) * (gap - 3) + 24 * gap)) / (12 * gap);
    return new double[] {shape, shape / moments.mean()};
  }

  /** The logarithm of rate · wait is taken as a sum, since the product can underflow. */
  private record Gamma(StandardGamma standard, double rate, double logRate) implements WaitingTime {
    @Override
    public double logHazard(double wait) {
      return logRate + standard.logHazard(rate * wait, logRate + Math.log(wait));
    }

    @Override
    public double cumulativeHazard(double wait) {
      return wait <= 0 ? 0 : standard.cumulativeHazard(rate * wait, logRate + Math.log(wait));
    }

    @Override
    public double sample(Rng rng) {
      return rng.nextGamma(standard.shape()) / rate;
    }
  }
}
