package org.renderrds.waiting;

import java.util.List;
import org.renderrds.core.Rng;

/** Λ(x) = (x / scale)^shape. */
final class WeibullFamily implements Family {
  private static final List<Parameter> PARAMETERS =
      List.of(new Parameter("shape", Role.SHAPE, 0), new Parameter("scale", Role.SCALE, 0));

  @Override
  public String name() {
    return "weibull";
  }

  @Override
  public List<Parameter> parameters() {
    return PARAMETERS;
  }

  @Override
  public WaitingTime with(double... values) {
    return new Weibull(values[0], Math.log(values[0]), Math.log(values[1]));
  }

  /** The log of a wait has standard deviation π / (√6 shape) and mean log(scale) - γ / shape. */
  @Override
  public double[] roughFit(double[] waits) {
    Moments moments = Moments.of(waits);
    double shape = Math.PI / Math.sqrt(6) / moments.sdOfLog();
    return new double[] {shape, Math.exp(moments.meanOfLog() + 0.5772 / shape)};
  }

  private record Weibull(double shape, double logShape, double logScale) implements WaitingTime {
    @Override
    public double logHazard(double wait) {
      return logShape - logScale + (shape - 1) * (Math.log(wait) - logScale);
    }

    @Override
    public double cumulativeHazard(double wait) {
      return wait <= 0 ? 0 : Math.exp(shape * (Math.log(wait) - logScale));
    }

    @Override
    public double sample(Rng rng) {
      return Math.exp(logScale + Math.log(-Math.log(rng.nextDouble())) / shape);
    }
  }
}
