package org.renderrds.posterior.parameters;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.renderrds.process.Recruiters;

/**
 * One value of everything but the graph and the exact times.
 *
 * @param theta the waiting-time distribution's parameters
 * @param others the value of each {@link ProcessParameter}, by its ordinal
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
public record Unknowns(double[] theta, double[] others) {
  public static Unknowns of(double[] theta, ToDoubleFunction<ProcessParameter> value) {
    return new Unknowns(
        theta, Arrays.stream(ProcessParameter.values()).mapToDouble(value).toArray());
  }

  @SuppressWarnings("EnumOrdinal") // never saved
  public double get(ProcessParameter other) {
    return others[other.ordinal()];
  }

  public Recruiters recruiters() {
    return new Recruiters(
        get(ProcessParameter.IDLE),
        get(ProcessParameter.VARIANCE),
        get(ProcessParameter.EXPONENT),
        get(ProcessParameter.TOGETHER),
        get(ProcessParameter.DRIFT));
  }

  Unknowns withParameter(int index, double value) {
    double[] changed = theta.clone();
    changed[index] = value;
    return new Unknowns(changed, others);
  }
}
