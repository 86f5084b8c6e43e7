package org.renderrds.waiting;

import java.util.List;
import org.renderrds.core.Rng;

/** The logarithm of a wait is normal, with mean meanlog and standard deviation sdlog. */
final class LognormalFamily implements Family {
  private static final List<Parameter> PARAMETERS =
      List.of(
          new Parameter("meanlog", Role.LOG_SCALE, Double.NEGATIVE_INFINITY),
          new Parameter("sdlog", Role.SHAPE, 0));

  @Override
  public String name() {
    return "lognormal";
  }

  @Override
  public List<Parameter> parameters() {
    return PARAMETERS;
  }

  @Override
  public WaitingTime with(double... values) {
    return new Lognormal(values[0], values[1], Math.log(values[1]));
  }

  @Override
  public double[] roughFit(double[] waits) {
    Moments moments = Moments.of(waits);
    return new double[] {moments.meanOfLog(), moments.sdOfLog()};
  }

  private record Lognormal(double meanlog, double sdlog, double logSdlog) implements WaitingTime {
    @Override
    public double logHazard(double wait) {
      double logWait = Math.log(wait);
      return StandardNormal.logHazard((logWait - meanlog) / sdlog) - logSdlog - logWait;
    }

    @Override
    public double cumulativeHazard(double wait) {
      return wait <= 0 ? 0 : StandardNormal.cumulativeHazard((Math.log(wait) - meanlog) / sdlog);
    }

    @Override
    public double sample(Rng rng) {
      return Math.exp(meanlog + sdlog * rng.nextGaussian());
    }
  }
}
