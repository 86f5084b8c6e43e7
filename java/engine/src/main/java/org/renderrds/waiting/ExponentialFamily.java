package org.renderrds.waiting;

import java.util.List;
import org.renderrds.core.Rng;

/** A constant hazard: Λ(x) = rate · x. */
final class ExponentialFamily implements Family {
  private static final List<Parameter> PARAMETERS = List.of(new Parameter("rate", Role.RATE, 0));

  @Override
  public String name() {
    return "exponential";
  }

  @Override
  public List<Parameter> parameters() {
    return PARAMETERS;
  }

  @Override
  public WaitingTime with(double... values) {
    return new Exponential(values[0], Math.log(values[0]));
  }

  @Override
  public double[] roughFit(double[] waits) {
    return new double[] {1 / Moments.of(waits).mean()};
  }

  private record Exponential(double rate, double logRate) implements WaitingTime {
    @Override
    public double logHazard(double wait) {
      return logRate;
    }

    @Override
    public double cumulativeHazard(double wait) {
      return wait <= 0 ? 0 : rate * wait;
    }

    @Override
    public double sample(Rng rng) {
      return -Math.log(rng.nextDouble()) / rate;
    }
  }
}
