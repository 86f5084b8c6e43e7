package org.renderrds.mcmc;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import org.renderrds.core.Elementary;
import org.renderrds.core.Rng;

/**
 * A point, its log density, and the step of elliptical slice sampling about a Student's t
 * (Nishihara, Murray and Adams 2014), which needs no step size and never rejects.
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
public record Slice(double[] point, double height) {
  private static final double DEGREES_OF_FREEDOM = 7;
  private static final int MOST_SHRINKS = 60;

  /** One step. The density's last evaluation is at the point returned. */
  public Slice next(
      ToDoubleFunction<double[]> logDensity, GaussianApproximation approximation, Rng rng) {
    double[] centre = approximation.centre();
    double shape = (point.length + DEGREES_OF_FREEDOM) / 2;
    double rate = (DEGREES_OF_FREEDOM + approximation.squaredDistance(point)) / 2;
    double[] offset = approximation.offset(Math.sqrt(rate / rng.nextGamma(shape)), rng);
    double floor = height + shape * Elementary.log(rate) + Elementary.log(rng.nextDouble());
    double angle = 2 * Math.PI * rng.nextDouble();
    double least = angle - 2 * Math.PI;
    double most = angle;
    for (int shrink = 0; shrink < MOST_SHRINKS; shrink++) {
      double cosine = Math.cos(angle);
      double sine = Math.sin(angle);
      double[] next = new double[point.length];
      for (int a = 0; a < next.length; a++) {
        next[a] = centre[a] + cosine * (point[a] - centre[a]) + sine * offset[a];
      }
      double nextHeight = logDensity.applyAsDouble(next);
      double nextRate = (DEGREES_OF_FREEDOM + approximation.squaredDistance(next)) / 2;
      if (nextHeight + shape * Elementary.log(nextRate) > floor) {
        return new Slice(next, nextHeight);
      }
      if (angle < 0) {
        least = angle;
      } else {
        most = angle;
      }
      angle = least + (most - least) * rng.nextDouble();
    }
    return new Slice(point, logDensity.applyAsDouble(point));
  }

  /**
   * Ordered overrelaxation (Neal 1998). Takes a run of so many points, with this one at a random
   * place in it, and returns the one whose rank in the first coordinate mirrors this one's. Steps
   * are reversible, so this is any point of the run alike, and the move is reversible too.
   */
  public Slice opposite(
      int count,
      ToDoubleFunction<double[]> logDensity,
      GaussianApproximation approximation,
      Rng rng) {
    Slice[] run = new Slice[count];
    int place = rng.nextInt(count);
    run[place] = this;
    for (int i = place + 1; i < count; i++) {
      run[i] = run[i - 1].next(logDensity, approximation, rng);
    }
    for (int i = place - 1; i >= 0; i--) {
      run[i] = run[i + 1].next(logDensity, approximation, rng);
    }
    Arrays.sort(run, Comparator.comparingDouble(slice -> slice.point[0]));
    return run[count - 1 - Arrays.asList(run).indexOf(this)];
  }
}
