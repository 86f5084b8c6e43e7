package org.renderrds.posterior.parameters;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.Rng;
import org.renderrds.mcmc.GaussianApproximation;
import org.renderrds.mcmc.Slice;
import org.renderrds.mcmc.Surrogate;

/**
 * One chain over the {@link Unknowns} and the exact times.
 *
 * <p>The unknowns move by {@link Slice} steps. Where a {@link Surrogate} fits well, most sweeps
 * take several steps on it instead, and one evaluation of the likelihood accepts or rejects where
 * they end (Liu's surrogate transition method).
 */
final class ParameterChain {
  /** Chains start farther apart than the posterior is wide, so that R-hat can see a stuck one. */
  private static final double START_SCALE = 1.5;

  private static final int SURROGATE_STEPS = 12;

  /** A surrogate is fitted to the last so many evaluations of each chain. */
  private static final int DIFFERENCES_KEPT = 300;

  private final Target target;
  private final ExactTimes exactTimes;

  private final Rng rng;
  private Slice current;

  private final Deque<Surrogate.Difference> differences = new ArrayDeque<>();
  private int nLeaps;
  private int nLanded;

  ParameterChain(Target target, GaussianApproximation start, Rng rng) {
    this.target = target;

    this.rng = rng;
    exactTimes = new ExactTimes(target, rng);
    double[] offset = start.offset(START_SCALE, rng);
    double floor = target.logDensity(start.centre()) - 10 * offset.length;
    double share = 1;
    do {
      double[] point = start.centre();
      for (int a = 0; a < point.length; a++) {
        point[a] += share * offset[a];
      }
      current = new Slice(point, target.logDensity(point));
      share /= 2;
    } while (current.height() < floor);
  }

  void sweep(GaussianApproximation approximation, @Nullable Surrogate surrogate) {
    if (surrogate == null) {
      current = current.next(this::evaluate, approximation, rng);
    } else {
      leap(approximation, surrogate);
    }
    if (target.data.inexact.length > 0) {
      double[] point = target.point(exactTimes.sweep(target.unknowns(current.point())));
      current = new Slice(point, target.logPrior(point) + Arrays.stream(target.logFactors).sum());
    }
  }

  private void leap(GaussianApproximation approximation, Surrogate surrogate) {
    ToDoubleFunction<double[]> rough =
        at -> target.logPrior(at) + surrogate.logLikelihood(target.inputs(at));
    Slice start = new Slice(current.point(), rough.applyAsDouble(current.point()));
    Slice end = start;
    if (ExactTimes.areMany(target.data)) {
      // The times hold the distribution's parameters near where they are, so the leap overshoots.
      end = start.opposite(2 * SURROGATE_STEPS, rough, approximation, rng);
    } else {
      for (int step = 0; step < SURROGATE_STEPS; step++) {
        end = end.next(rough, approximation, rng);
      }
    }
    double[] logFactors = target.logFactors.clone();
    double height = evaluate(end.point());
    nLeaps++;
    if (Math.log(rng.nextDouble()) < height - current.height() - (end.height() - start.height())) {
      current = new Slice(end.point(), height);
      nLanded++;
    } else {
      target.restore(current.point(), logFactors);
    }
  }

  /** The log density, which is also noted for the next surrogate. */
  private double evaluate(double[] point) {
    double height = target.logDensity(point);
    double difference =
        height - target.logPrior(point) - (current.height() - target.logPrior(current.point()));
    if (Double.isFinite(difference)) {
      if (differences.size() == DIFFERENCES_KEPT) {
        differences.removeFirst();
      }
      differences.add(
          new Surrogate.Difference(
              target.inputs(current.point()), target.inputs(point), difference));
    }
    return height;
  }

  Collection<Surrogate.Difference> differences() {
    return differences;
  }

  void startRound() {
    nLeaps = 0;
    nLanded = 0;
  }

  /** The share of this round's leaps that were accepted; 0 if there were none. */
  double acceptance() {
    return nLanded / Math.max(nLeaps, 1.0);
  }

  double[] point() {
    return current.point();
  }

  ProcessState state() {
    Unknowns unknowns = target.unknowns(current.point());
    double[] time = target.data.inexact.length > 0 ? target.time.clone() : target.time;
    return new ProcessState(unknowns, time);
  }
}
