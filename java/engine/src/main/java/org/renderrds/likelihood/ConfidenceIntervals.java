package org.renderrds.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.renderrds.core.Workers;
import org.renderrds.estimate.Estimate;
import org.renderrds.waiting.Family;
import org.renderrds.waiting.Family.Parameter;

/**
 * 95% intervals around a maximum of a graph's likelihood: Wald's, from the observed information on
 * the unconstrained scale, and a one-sided likelihood-ratio interval for a threshold.
 */
final class ConfidenceIntervals {
  private static final double NORMAL_QUANTILE = 1.959963984540054;

  /** The exposure spared between the true threshold and the shortest wait is exponential. */
  private static final double THRESHOLD_DROP = Math.log(20);

  private final GraphLikelihood likelihood;
  private final Family family;
  private final ParameterSearch search;
  private final double[] values;

  /** By parameter, on the unconstrained scale; NaN where there is none. */
  private final double[] standardErrors;

  private final boolean properMaximum;

  ConfidenceIntervals(
      GraphLikelihood likelihood, Family family, ParameterSearch search, double[] values) {
    this.likelihood = likelihood;
    this.family = family;
    this.search = search;
    this.values = values.clone();
    standardErrors = new double[values.length];
    Arrays.fill(standardErrors, Double.NaN);
    properMaximum = search.free().length == 0 || (!search.isAtLimit(values) && findErrors());
  }

  boolean hasProperMaximum() {
    return properMaximum;
  }

  /** With rounded times the shortest wait is an artefact, so a threshold gets no interval. */
  List<Estimate> estimates(boolean exactTimes) {
    List<Estimate> estimates = new ArrayList<>();
    for (int p = 0; p < values.length; p++) {
      Parameter parameter = family.parameters().get(p);
      double centre = parameter.unconstrain(values[p]);
      double lower = parameter.constrain(centre - NORMAL_QUANTILE * standardErrors[p]);
      double upper = parameter.constrain(centre + NORMAL_QUANTILE * standardErrors[p]);
      if (search.isAtShortestWait(p) && exactTimes && properMaximum) {
        lower = lowestThreshold(p);
        upper = values[p];
      }
      estimates.add(new Estimate(parameter.name(), values[p], lower, upper));
    }
    return List.copyOf(estimates);
  }

  private boolean findErrors() {
    int[] free = search.free();
    Optional<Parabola> parabola =
        Parabola.at(
            search.point(values),
            point -> likelihood.exact(family.with(search.values(point))),
            Workers.alone());
    for (int a = 0; parabola.isPresent() && a < free.length; a++) {
      standardErrors[free[a]] = parabola.get().standardError(a);
    }
    return parabola.isPresent();
  }

  private double lowestThreshold(int p) {
    DoubleUnaryOperator exposureAt =
        share -> {
          double[] lowered = values.clone();
          lowered[p] *= share;
          return likelihood.totalExposure(
              Hazards.exact(family.with(lowered), likelihood.exposure().timing()));
        };
    double target = exposureAt.applyAsDouble(1) + THRESHOLD_DROP;
    return values[p]
        * new BisectionSolver(1e-10)
            .solve(200, share -> exposureAt.applyAsDouble(share) - target, 1e-10, 1);
  }
}
