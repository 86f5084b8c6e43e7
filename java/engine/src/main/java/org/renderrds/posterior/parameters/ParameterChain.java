package org.renderrds.posterior.parameters;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.Rng;
import org.renderrds.mcmc.Ellipse;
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

  private static final int SURROGATE_STEPS = 8;

  /** A true slice step in every so many sweeps frees a chain that the surrogate keeps rejecting. */
  private static final int SWEEPS_PER_SLICE = 5;

  private final Target target;
  private final ExactTimes exactTimes;
  private final Level level;
  private final Rng rng;
  private Slice current;
  private int sweeps;

  /** How many of the surrogate's proposals were accepted, less how many were rejected. */
  private int netAccepted;

  ParameterChain(Target target, Level level, Ellipse start, Rng rng) {
    this.target = target;
    this.level = level;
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

  void sweep(Ellipse ellipse, @Nullable Surrogate surrogate) {
    if (surrogate == null || ++sweeps % SWEEPS_PER_SLICE == 0) {
      current = current.next(target::logDensity, ellipse, rng);
    } else {
      leap(ellipse, surrogate);
    }
    if (target.data.inexact.length > 0) {
      double[] point = target.point(exactTimes.sweep(target.unknowns(current.point())));
      current = new Slice(point, target.logPrior(point) + Arrays.stream(target.logFactors).sum());
    }
  }

  private void leap(Ellipse ellipse, Surrogate surrogate) {
    double[] point = current.point();
    Slice start = new Slice(point, target.logPrior(point) + surrogate.logLikelihood(point));
    Slice end = start;
    for (int step = 0; step < SURROGATE_STEPS; step++) {
      end = end.next(at -> target.logPrior(at) + surrogate.logLikelihood(at), ellipse, rng);
    }
    double[] logFactors = target.logFactors.clone();
    double height = target.logDensity(end.point());
    if (Math.log(rng.nextDouble()) < height - current.height() - (end.height() - start.height())) {
      current = new Slice(end.point(), height);
      netAccepted++;
    } else {
      target.restore(point, logFactors);
      netAccepted--;
    }
  }

  int netAccepted() {
    return netAccepted;
  }

  /**
   * A surrogate through these points, given this chain's exact times; null if one is impossible.
   */
  @Nullable Surrogate fitSurrogate(List<double[]> points) {
    double[] logLikelihoods =
        points.stream().mapToDouble(at -> target.logDensity(at) - target.logPrior(at)).toArray();
    current = new Slice(current.point(), target.logDensity(current.point()));
    return Arrays.stream(logLikelihoods).allMatch(Double::isFinite)
        ? new Surrogate(
            target.coordinates::straightened, points.toArray(new double[0][]), logLikelihoods)
        : null;
  }

  double[] point() {
    return current.point();
  }

  State state() {
    Unknowns unknowns = target.unknowns(current.point());
    double[] time = target.data.inexact.length > 0 ? target.time.clone() : target.time;
    return new State(unknowns, level.draw(unknowns.get(Knob.LEVEL), rng), time);
  }
}
