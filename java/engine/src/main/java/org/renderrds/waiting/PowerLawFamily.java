package org.renderrds.waiting;

import java.util.List;
import org.renderrds.core.Rng;

/** Density proportional to x^-alpha from xmin on: Λ(x) = (alpha - 1) log(x / xmin) there. */
final class PowerLawFamily implements Family {
  private static final List<Parameter> PARAMETERS =
      List.of(new Parameter("alpha", Role.SHAPE, 1), new Parameter("xmin", Role.THRESHOLD, 0));

  @Override
  public String name() {
    return "power_law";
  }

  @Override
  public List<Parameter> parameters() {
    return PARAMETERS;
  }

  @Override
  public WaitingTime with(double... values) {
    return new PowerLaw(values[0] - 1, Math.log(values[0] - 1), values[1], Math.log(values[1]));
  }

  /** The threshold lies a little below the least wait, so that every wait has a hazard. */
  @Override
  public double[] roughFit(double[] waits) {
    Moments moments = Moments.of(waits);
    double xmin = 0.9 * moments.least();
    return new double[] {1 + 1 / (moments.meanOfLog() - Math.log(xmin)), xmin};
  }

  private record PowerLaw(double exponent, double logExponent, double xmin, double logXmin)
      implements WaitingTime {
    @Override
    public double logHazard(double wait) {
      return wait < xmin ? Double.NEGATIVE_INFINITY : logExponent - Math.log(wait);
    }

    @Override
    public double cumulativeHazard(double wait) {
      return wait <= xmin ? 0 : exponent * (Math.log(wait) - logXmin);
    }

    @Override
    public double sample(Rng rng) {
      return xmin * Math.exp(-Math.log(rng.nextDouble()) / exponent);
    }
  }
}
