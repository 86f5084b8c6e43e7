package org.renderrds.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.concurrent.Phaser;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CoreTest {
  @Test
  void theGeneratorIsTheSplitMixOfTheJdk() {
    Rng rng = new Rng(42);
    SplittableRandom reference = new SplittableRandom(42);
    for (int i = 0; i < 100; i++) {
      assertEquals(reference.nextLong(), rng.nextLong());
    }
  }

  /** Each at 0.1%, so the false-alarm rate is 0.3%. */
  @ParameterizedTest
  @ValueSource(doubles = {0.2, 1, 30})
  void gammaDrawsFollowTheirDistribution(double shape) {
    Rng rng = new Rng(1);
    double[] draws = DoubleStream.generate(() -> rng.nextGamma(shape)).limit(20_000).toArray();
    double statistic =
        new KolmogorovSmirnovTest()
            .kolmogorovSmirnovStatistic(new GammaDistribution(shape, 1), draws);
    assertTrue(statistic < 1.95 / Math.sqrt(draws.length), "statistic " + statistic);
  }

  @Test
  void theExponentialAndTheLogarithmKeepTheirStatedErrors() {
    Rng rng = new Rng(1);
    for (int i = 0; i < 200_000; i++) {
      double x = (2 * rng.nextDouble() - 1) * (i % 2 == 0 ? 2 : 709);
      double power = StrictMath.exp(x);
      double error = 4e-16 * (1 + Math.abs(x));
      assertEquals(power, Elementary.exp(x), error * power, "exp " + x);
      assertEquals(StrictMath.log(power), Elementary.log(power), error, "log " + power);
    }
    for (double x : new double[] {Double.NaN, Double.POSITIVE_INFINITY, -1e300, 0, 1e-320}) {
      assertEquals(Math.exp(x), Elementary.exp(x));
      assertEquals(Math.log(x), Elementary.log(x));
    }
  }

  /** The inner tasks wait for each other, and no thread is idle when the first of them starts. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aThreadThatFallsIdleJoinsTheTasksOfAnother(int nesting) {
    Workers workers = new Workers(2, new Monitor());
    Phaser started = new Phaser(2);
    Phaser met = new Phaser(2);
    workers.forEach(
        2,
        outer -> {
          if (outer != nesting) {
            started.arriveAndAwaitAdvance();
            return;
          }
          workers.forEach(
              2,
              inner -> {
                if (inner == 0) {
                  started.arriveAndAwaitAdvance();
                }
                met.arriveAndAwaitAdvance();
              });
        });
    assertEquals(1, met.getPhase());
  }

  @Test
  void aWorkersFailureReachesTheCaller() {
    Workers workers = new Workers(3, new Monitor());
    assertThrows(
        InputException.class,
        () ->
            workers.forEach(
                50,
                task -> {
                  if (task == 31) {
                    throw new InputException("from a worker");
                  }
                }));
  }
}
