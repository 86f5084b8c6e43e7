package org.renderrds.posterior;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.renderrds.inference.Reconstruction.Convergence;
import org.renderrds.inference.Reconstruction.Estimate;
import org.renderrds.waiting.Family;

/**
 * A monitored number, as {@code values[chain][state]}.
 *
 * @param wantedSize the effective sample size that counts as enough
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
record Quantity(String name, double[][] values, double wantedSize) {
  static final double SIZE_FOR_DISTRIBUTION = 400;
  static final double SIZE_FOR_OTHERS = 200;

  /** The distribution's parameters, those held fixed included. */
  static List<Quantity> ofDistribution(Family family, List<List<State>> chains) {
    List<Quantity> quantities = new ArrayList<>();
    for (int i = 0; i < family.parameters().size(); i++) {
      int index = i;
      double[][] values = extract(chains, state -> state.unknowns().theta()[index]);
      quantities.add(
          new Quantity(family.parameters().get(i).name(), values, SIZE_FOR_DISTRIBUTION));
    }
    return quantities;
  }

  static List<Quantity> ofRecruiters(List<List<State>> chains) {
    return List.of(
        other("idle_share", chains, state -> state.unknowns().idle()),
        other("recruiter_variance", chains, state -> state.unknowns().variance()),
        other("degree_exponent", chains, state -> 1 - state.unknowns().dilution()));
  }

  static Quantity ofLevel(List<List<State>> chains) {
    return other("level", chains, State::level);
  }

  private static Quantity other(
      String name, List<List<State>> chains, ToDoubleFunction<State> value) {
    return new Quantity(name, extract(chains, value), SIZE_FOR_OTHERS);
  }

  private static double[][] extract(List<List<State>> chains, ToDoubleFunction<State> value) {
    return chains.stream()
        .map(chain -> chain.stream().mapToDouble(value).toArray())
        .toArray(double[][]::new);
  }

  Convergence convergence() {
    return new Convergence(name, Diagnostics.rhat(values), Diagnostics.effectiveSize(values));
  }

  /** A quantity that never changed has nothing to converge to, and passes. */
  boolean meets(Convergence convergence, double largestRhat) {
    return Diagnostics.isConstant(values)
        || (convergence.rhat() < largestRhat && convergence.effectiveSize() >= wantedSize);
  }

  /** The median and the central 95% interval. Each is a value that was drawn. */
  Estimate estimate() {
    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_1);
    percentile.setData(Diagnostics.pooled(values));
    return new Estimate(
        name, percentile.evaluate(50), percentile.evaluate(2.5), percentile.evaluate(97.5));
  }
}
