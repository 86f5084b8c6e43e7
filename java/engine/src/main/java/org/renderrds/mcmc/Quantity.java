package org.renderrds.mcmc;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.renderrds.estimate.Convergence;
import org.renderrds.estimate.Estimate;

/**
 * A monitored number, as {@code values[chain][state]}.
 *
 * @param wantedSize the effective sample size that counts as enough; 0 if any run will do
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
public record Quantity(String name, double[][] values, double wantedSize) {
  /** An R-hat from this up draws a warning. */
  public static final double LARGEST_RHAT = 1.05;

  public static final double SIZE_FOR_MAIN = 400;
  public static final double SIZE_FOR_OTHERS = 200;

  /** The effective sample size that is enough for the ends of an interval. */
  public static final double SIZE_FOR_TAILS = 100;

  public static <S> Quantity of(
      String name, List<List<S>> chains, ToDoubleFunction<S> value, double wantedSize) {
    double[][] values =
        chains.stream()
            .map(chain -> chain.stream().mapToDouble(value).toArray())
            .toArray(double[][]::new);
    return new Quantity(name, values, wantedSize);
  }

  public Convergence convergence() {
    return new Convergence(
        name,
        Diagnostics.rhat(values),
        Diagnostics.effectiveSize(values),
        Diagnostics.tailEffectiveSize(values));
  }

  /** A quantity that never changed has nothing to converge to, and passes. */
  public boolean meets(Convergence convergence, double largestRhat) {
    return wantedSize == 0
        || Diagnostics.isConstant(values)
        || (convergence.rhat() < largestRhat
            && convergence.effectiveSize() >= wantedSize
            && !(convergence.tailSize() < SIZE_FOR_TAILS));
  }

  /** The median and the central 95% interval. Each is a value that was drawn. */
  public Estimate estimate() {
    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_1);
    percentile.setData(Diagnostics.pooled(values));
    return new Estimate(
        name, percentile.evaluate(50), percentile.evaluate(2.5), percentile.evaluate(97.5));
  }
}
