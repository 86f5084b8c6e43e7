package org.renderrds.posterior.parameters;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.function.ToDoubleFunction;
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

  private static final int SURROGATE_STEPS = 12;

  /** A surrogate is fitted to the last so many evaluations of each chain. */
  private static final int RISES_KEPT = 300;

  private final Target target;
  private final ExactTimes exactTimes;
  private final Level level;
  private final Rng rng;
  private Slice current;

  private final Deque<Surrogate.Rise> rises = new ArrayDeque<>();
  private int nLeaps;
  private int nLanded;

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
    if (surrogate == null) {
      current = current.next(this::evaluate, ellipse, rng);
    } else {
      leap(ellipse, surrogate);
    }
    if (target.data.inexact.length > 0) {
      double[] point = target.point(exactTimes.sweep(target.unknowns(current.point())));
      current = new Slice(point, target.logPrior(point) + Arrays.stream(target.logFactors).sum());
    }
  }

  private void leap(Ellipse ellipse, Surrogate surrogate) {
    ToDoubleFunction<double[]> rough =
        at -> target.logPrior(at) + surrogate.logLikelihood(target.inputs(at));
    Slice start = new Slice(current.point(), rough.applyAsDouble(current.point()));
    Slice end = start;
    if (exactTimes.areMany()) {
      // The times hold the distribution's parameters near where they are, so the leap overshoots.
      end = start.opposite(2 * SURROGATE_STEPS, rough, ellipse, rng);
    } else {
      for (int step = 0; step < SURROGATE_STEPS; step++) {
        end = end.next(rough, ellipse, rng);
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
    double rise =
        height - target.logPrior(point) - (current.height() - target.logPrior(current.point()));
    if (Double.isFinite(rise)) {
      if (rises.size() == RISES_KEPT) {
        rises.removeFirst();
      }
      rises.add(new Surrogate.Rise(target.inputs(current.point()), target.inputs(point), rise));
    }
    return height;
  }

  Collection<Surrogate.Rise> rises() {
    return rises;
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

  State state() {
    Unknowns unknowns = target.unknowns(current.point());
    double[] time = target.data.inexact.length > 0 ? target.time.clone() : target.time;
    return new State(unknowns, level.draw(unknowns.get(Knob.LEVEL), rng), time);
  }
}
