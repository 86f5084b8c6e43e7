package org.renderrds.mcmc;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.renderrds.core.Rng;

class SliceTest {
  /**
   * From exact draws of a skewed density, with a Gaussian approximation that fits it badly. False
   * alarms: 0.1%.
   */
  @Test
  void overrelaxationKeepsTheDistributionAndCrossesIt() {
    ToDoubleFunction<double[]> logOfGamma = x -> 2 * x[0] - Math.exp(x[0]);
    GaussianApproximation approximation =
        GaussianApproximation.ofCurvature(new double[] {1}, new double[][] {{2}});
    Rng rng = new Rng(1);
    double[] before = new double[20_000];
    double[] after = new double[before.length];
    for (int i = 0; i < before.length; i++) {
      before[i] = rng.nextGamma(2);
      double[] point = {Math.log(before[i])};
      Slice start = new Slice(point, logOfGamma.applyAsDouble(point));
      after[i] = Math.exp(start.opposite(24, logOfGamma, approximation, rng).point()[0]);
    }
    double statistic =
        new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(new GammaDistribution(2, 1), after);
    assertTrue(statistic < 1.95 / Math.sqrt(after.length), "statistic " + statistic);
    assertTrue(new PearsonsCorrelation().correlation(before, after) < -0.2);
  }
}
