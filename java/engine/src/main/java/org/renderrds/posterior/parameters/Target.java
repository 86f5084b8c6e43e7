package org.renderrds.posterior.parameters;

import java.util.Arrays;
import org.renderrds.core.Elementary;
import org.renderrds.core.Monitor;
import org.renderrds.process.Fieldwork;
import org.renderrds.waiting.Family;

/** The posterior density of the {@link Unknowns}, given one set of exact times. For one thread. */
final class Target {
  final Fieldwork data;
  final Coordinates coordinates;
  final MarginalLikelihood likelihood;
  final double[] time;

  /** Each respondent's log factor, at the last point evaluated. */
  final double[] logFactors;

  private final Family family;
  private final Monitor monitor;
  private double shortestWait = Double.POSITIVE_INFINITY;
  private double sumOfLogWaits;

  Target(
      Fieldwork data,
      Family family,
      ContactLosses contacts,
      Coordinates coordinates,
      Monitor monitor) {
    this.data = data;
    this.family = family;
    this.coordinates = coordinates;
    this.monitor = monitor;
    time = data.startingTimes();
    logFactors = new double[data.n];
    timesChanged();
    likelihood = new MarginalLikelihood(data, family, contacts, roughStart());
  }

  /** To be called after {@link #time} was changed. It may change what a point means. */
  void timesChanged() {
    if (coordinates.threshold().isPresent()) {
      shortestWait = Arrays.stream(data.waits(time)).min().orElseThrow();
    }
    sumOfLogWaits = 0;
    for (int k = 0; k < data.n; k++) {
      sumOfLogWaits += data.study.isSeed(k) ? 0 : Elementary.log(data.waitOf(k, time));
    }
  }

  /**
   * What a surrogate of the log-likelihood depends on. Exact times tilt it mostly through the sum
   * of the log waits, which is all that a gamma's shape learns from them.
   */
  double[] inputs(double[] point) {
    double[] inputs = Arrays.copyOf(point, point.length + (data.inexact.length > 0 ? 1 : 0));
    coordinates.straighten(inputs);
    Arrays.fill(inputs, point.length, inputs.length, sumOfLogWaits);
    return inputs;
  }

  Unknowns roughStart() {
    return coordinates.start(family.roughFit(data.waits(time)), shortestWait);
  }

  Unknowns unknowns(double[] point) {
    return coordinates.unknowns(point, shortestWait);
  }

  double[] point(Unknowns unknowns) {
    return coordinates.point(unknowns, shortestWait);
  }

  double logPrior(double[] point) {
    return coordinates.logPrior(point, shortestWait);
  }

  /** Goes back to a point whose log factors are known. */
  void restore(double[] point, double[] itsLogFactors) {
    likelihood.use(unknowns(point));
    System.arraycopy(itsLogFactors, 0, logFactors, 0, logFactors.length);
  }

  /** Leaves the likelihood set to this point, unless its prior is zero. */
  double logDensity(double[] point) {
    monitor.checkCancelled();
    double logPrior = logPrior(point);
    if (!Double.isFinite(logPrior)) {
      return Double.NEGATIVE_INFINITY;
    }
    likelihood.use(unknowns(point));
    return logPrior + likelihood.total(time, logFactors);
  }
}
