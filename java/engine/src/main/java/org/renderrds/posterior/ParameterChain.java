package org.renderrds.posterior;

import java.util.Arrays;
import org.renderrds.core.Rng;

/**
 * One chain over the {@link Unknowns} and the exact times. The unknowns move by elliptical slice
 * sampling about a Student's t (Nishihara, Murray and Adams 2014), which needs no step size and
 * never rejects.
 */
final class ParameterChain {
  private static final double DEGREES_OF_FREEDOM = 7;

  /** Chains start farther apart than the posterior is wide, so that R-hat can see a stuck one. */
  private static final double START_SCALE = 1.5;

  private static final int MOST_SHRINKS = 60;

  private final Target target;
  private final ExactTimes exactTimes;
  private final Level level;
  private final Rng rng;
  private double[] point;
  private double height;

  ParameterChain(Target target, Level level, Ellipse start, Rng rng) {
    this.target = target;
    this.level = level;
    this.rng = rng;
    exactTimes = new ExactTimes(target, rng);
    double[] centre = start.centre();
    double[] offset = start.offset(START_SCALE, rng);
    double floor = target.logDensity(centre) - 10 * centre.length;
    point = centre;
    double share = 1;
    do {
      point = combine(centre, centre, 0, offset, share);
      height = target.logDensity(point);
      share /= 2;
    } while (height < floor);
  }

  void sweep(Ellipse ellipse) {
    slice(ellipse);
    if (target.data.inexact.length > 0) {
      point = target.point(exactTimes.sweep(target.unknowns(point)));
      height = target.logPrior(point) + Arrays.stream(target.logFactors).sum();
    }
  }

  double[] point() {
    return point.clone();
  }

  State state() {
    Unknowns unknowns = target.unknowns(point);
    double[] time = target.data.inexact.length > 0 ? target.time.clone() : target.time;
    return new State(unknowns, level.draw(unknowns.level(), rng), time);
  }

  /** Ends with the target evaluated at the chain's point. */
  private void slice(Ellipse ellipse) {
    double[] centre = ellipse.centre();
    double shape = (point.length + DEGREES_OF_FREEDOM) / 2;
    double rate = (DEGREES_OF_FREEDOM + ellipse.squaredDistance(point)) / 2;
    double[] offset = ellipse.offset(Math.sqrt(rate / rng.nextGamma(shape)), rng);
    double floor = height + shape * Math.log(rate) + Math.log(rng.nextDouble());
    double angle = 2 * Math.PI * rng.nextDouble();
    double least = angle - 2 * Math.PI;
    double most = angle;
    for (int shrink = 0; shrink < MOST_SHRINKS; shrink++) {
      double[] next = combine(centre, point, Math.cos(angle), offset, Math.sin(angle));
      double nextHeight = target.logDensity(next);
      double nextRate = (DEGREES_OF_FREEDOM + ellipse.squaredDistance(next)) / 2;
      if (nextHeight + shape * Math.log(nextRate) > floor) {
        point = next;
        height = nextHeight;
        return;
      }
      if (angle < 0) {
        least = angle;
      } else {
        most = angle;
      }
      angle = least + (most - least) * rng.nextDouble();
    }
    height = target.logDensity(point);
  }

  /** centre + a · (point - centre) + b · offset. */
  private static double[] combine(
      double[] centre, double[] point, double a, double[] offset, double b) {
    double[] sum = new double[centre.length];
    Arrays.setAll(sum, i -> centre[i] + a * (point[i] - centre[i]) + b * offset[i]);
    return sum;
  }
}
