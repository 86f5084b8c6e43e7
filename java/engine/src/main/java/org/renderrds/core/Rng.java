package org.renderrds.core;

/**
 * The SplitMix64 generator (Steele, Lea and Flood 2014), with the draws that the samplers need.
 *
 * <p>The JDK's generators leave their derived draws free to change between versions; these are
 * fixed, so a seed means the same on every Java. Not thread-safe: each chain has its own stream.
 */
public final class Rng {
  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  private long state;

  public Rng(long seed) {
    state = seed;
  }

  /** The stream with a given number, for one seed. */
  public static Rng stream(long seed, long number) {
    return new Rng(mix(mix(seed) + mix(number * GOLDEN_GAMMA + 1)));
  }

  public long nextLong() {
    state += GOLDEN_GAMMA;
    return mix(state);
  }

  /** Uniform on the open interval (0, 1), so its logarithm is finite. */
  public double nextDouble() {
    return ((nextLong() >>> 12) + 0.5) * 0x1p-52;
  }

  /** Uniform on 0 to bound - 1, by multiplication; the bias is below bound / 2^32. */
  public int nextInt(int bound) {
    return (int) (((nextLong() >>> 32) * bound) >>> 32);
  }

  /** Standard normal, by the polar method. */
  public double nextGaussian() {
    while (true) {
      double x = 2 * nextDouble() - 1;
      double y = 2 * nextDouble() - 1;
      double radius = x * x + y * y;
      if (radius < 1) {
        return x * Math.sqrt(-2 * Math.log(radius) / radius);
      }
    }
  }

  /** Gamma with rate 1 (Marsaglia and Tsang 2000). Underflows to zero for very small shapes. */
  public double nextGamma(double shape) {
    if (shape < 1) {
      return nextGamma(shape + 1) * Math.exp(Math.log(nextDouble()) / shape);
    }
    double d = shape - 1.0 / 3;
    double c = 1 / Math.sqrt(9 * d);
    while (true) {
      double x = nextGaussian();
      double root = 1 + c * x;
      double v = root * root * root;
      if (v > 0) {
        double u = nextDouble();
        if (u < 1 - 0.0331 * x * x * x * x
            || Math.log(u) < 0.5 * x * x + d * (1 - v + Math.log(v))) {
          return d * v;
        }
      }
    }
  }

  /** Poisson. A large mean is first cut down by the time of one event, which is gamma. */
  public int nextPoisson(double mean) {
    int count = 0;
    double left = mean;
    while (left > 200) {
      // With twelve standard deviations to spare, the event is all but sure to be in time.
      int events = (int) (left - 12 * Math.sqrt(left));
      left -= nextGamma(events);
      count += events;
    }
    while ((left += Elementary.log(nextDouble())) > 0) {
      count++;
    }
    return count;
  }

  private static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
