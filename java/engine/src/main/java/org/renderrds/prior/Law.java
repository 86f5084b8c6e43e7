package org.renderrds.prior;

import org.renderrds.core.Elementary;
import org.renderrds.core.Rng;
import org.renderrds.study.SizeRange;

/** The distribution of one number. */
public interface Law {
  double median();

  /** A draw, made as far as it can be from a standard normal score. */
  double draw(double score, Rng rng);

  /** Up to a constant that depends on nothing unknown. */
  double logDensity(double x);

  /**
   * Student's t in two pieces: half the mass lies on each side of the median, with a scale for each
   * side. With scales of 0, the number is fixed.
   */
  record Student(double median, double below, double above, double degrees) implements Law {
    /** So many degrees of freedom make a t as good as normal. */
    private static final double NORMAL = 1e4;

    public static Student normal(double mean, double spread) {
      return new Student(mean, spread, spread, NORMAL);
    }

    static Student fixed(double value) {
      return normal(value, 0);
    }

    @Override
    public double draw(double score, Rng rng) {
      double t = score / Math.sqrt(2 * rng.nextGamma(degrees / 2) / degrees);
      return median + t * (t < 0 ? below : above);
    }

    @Override
    public double logDensity(double x) {
      double scale = x < median ? below : above;
      if (scale == 0) {
        return x == median ? 0 : Double.NEGATIVE_INFINITY;
      }
      double t = (x - median) / scale;
      return -Elementary.log(scale) - (degrees + 1) / 2 * Elementary.log(1 + t * t / degrees);
    }
  }

  /** That of log(N - n), where the user states a lognormal size N, and N is above n. */
  record StatedSize(SizeRange size, int n) implements Law {
    @Override
    public double median() {
      return Math.log(Math.max(size.middle() - n, 0.1 * n));
    }

    @Override
    public double draw(double score, Rng rng) {
      for (double tried = score; ; tried = rng.nextGaussian()) {
        double outsiders = size.at(tried) - n;
        if (outsiders > 0) {
          return Math.log(outsiders);
        }
      }
    }

    @Override
    public double logDensity(double x) {
      double people = n + Math.exp(x);
      double score = size.scoreOf(people);
      double spread = Math.abs(Math.log(size.at(score < 0 ? -1 : 1) / size.middle()));
      return x - Math.log(people * spread) - score * score / 2;
    }
  }
}
