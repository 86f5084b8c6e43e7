package org.renderrds;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.renderrds.core.Rng;

/** The ranks of true values among posterior draws, which are uniform if the posterior is right. */
public final class Ranks {
  private static final double FALSE_ALARM = 0.001;

  private Ranks() {}

  /** Equal values are ordered at random. */
  public static double rank(double truth, double[] draws, Rng rng) {
    double below = (double) Arrays.stream(draws).filter(x -> x < truth).count();
    double equal = (double) Arrays.stream(draws).filter(x -> x == truth).count();
    return (below + rng.nextDouble() * (equal + 1)) / (draws.length + 1);
  }

  /** Two checks, each with a false alarm in 0.1%. The second sees what the first mostly misses. */
  public static void assertUniform(double[] ranks, String what) {
    double p =
        new KolmogorovSmirnovTest().kolmogorovSmirnovTest(new UniformRealDistribution(), ranks);
    assertTrue(p > FALSE_ALARM, what + ": p = " + p);
    assertTrue(
        widthIsRight(ranks),
        what
            + " is too narrow or too wide: "
            + Arrays.toString(Arrays.stream(ranks).sorted().toArray()));
  }

  /**
   * The squared normal scores of uniform ranks add up to a chi-square. A posterior half as wide as
   * it should be makes the sum some three times as large.
   */
  public static boolean widthIsRight(double[] ranks) {
    NormalDistribution normal = new NormalDistribution();
    double sum =
        Arrays.stream(ranks).map(normal::inverseCumulativeProbability).map(z -> z * z).sum();
    double p = new ChiSquaredDistribution(ranks.length).cumulativeProbability(sum);
    return p > FALSE_ALARM / 2 && p < 1 - FALSE_ALARM / 2;
  }
}
