package org.renderrds.posterior.parameters;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.renderrds.process.Recruiters;

/**
 * One value of everything but the graph and the exact times.
 *
 * @param theta the waiting-time distribution's parameters
 * @param knobs the value of each {@link Knob}, by its ordinal
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
public record Unknowns(double[] theta, double[] knobs) {
  public static Unknowns of(double[] theta, ToDoubleFunction<Knob> value) {
    return new Unknowns(theta, Arrays.stream(Knob.values()).mapToDouble(value).toArray());
  }

  @SuppressWarnings("EnumOrdinal") // never saved
  public double get(Knob knob) {
    return knobs[knob.ordinal()];
  }

  public Recruiters recruiters() {
    return new Recruiters(
        get(Knob.IDLE),
        get(Knob.VARIANCE),
        get(Knob.EXPONENT),
        get(Knob.TOGETHER),
        get(Knob.DRIFT));
  }

  Unknowns withParameter(int index, double value) {
    double[] changed = theta.clone();
    changed[index] = value;
    return new Unknowns(changed, knobs);
  }
}
