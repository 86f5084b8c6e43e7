package org.renderrds.simulate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.renderrds.simulate.Fixtures.complete;
import static org.renderrds.simulate.Fixtures.numbers;
import static org.renderrds.simulate.Fixtures.ring;
import static org.renderrds.simulate.Fixtures.run;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.ParetoDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.renderrds.core.Rng;

/**
 * The process against closed forms. Seeds are fixed; for other seeds, each of the twelve
 * statistical checks would raise a false alarm about once in 10,000.
 */
class RecruitmentTest {
  private static final double FALSE_ALARM = 1e-4;
  private static final double STANDARD_ERRORS = 3.9;

  /** With k of N people in and coupons to spare, the next gap has rate λ k (N - k). */
  @Test
  void gapsOnACompleteGraphAreThoseOfAnEpidemic() {
    Network network = complete(20);
    DoubleStream.Builder scaled = DoubleStream.builder();
    for (int seed = 0; seed < 100; seed++) {
      var settings = SimulationSettings.builder(seed).n(20).seeds(1).coupons(20);
      settings.distribution("exponential").parameters(Map.of("rate", 0.7));
      double[] time = numbers(run(network, settings).table(), "time");
      for (int k = 1; k < 20; k++) {
        scaled.add((time[k] - time[k - 1]) * 0.7 * k * (20 - k));
      }
    }
    assertStandardExponential(scaled.build().toArray());
  }

  static Stream<Arguments> distributions() {
    return Stream.of(
        Arguments.of("exponential", Map.of("rate", 0.5), new ExponentialDistribution(2)),
        Arguments.of("gamma", Map.of("shape", 0.5, "rate", 4.0), new GammaDistribution(0.5, 0.25)),
        Arguments.of("weibull", Map.of("shape", 2.0, "scale", 3.0), new WeibullDistribution(2, 3)),
        Arguments.of(
            "lognormal", Map.of("meanlog", 1.0, "sdlog", 0.5), new LogNormalDistribution(1, 0.5)),
        Arguments.of(
            "power_law", Map.of("alpha", 2.0, "xmin", 0.5), new ParetoDistribution(0.5, 1)));
  }

  /** With one coupon each, the k-th gap is the least of N - k waits. */
  @ParameterizedTest
  @MethodSource("distributions")
  void oneCouponMakesAChainOfMinima(
      String name, Map<String, Double> values, RealDistribution wait) {
    Network network = complete(12);
    DoubleUnaryOperator cumulativeHazard = x -> -Math.log1p(-wait.cumulativeProbability(x));
    DoubleStream.Builder scaled = DoubleStream.builder();
    for (int seed = 0; seed < 150; seed++) {
      var settings = SimulationSettings.builder(seed).n(12).seeds(1).coupons(1);
      Simulation chain = run(network, settings.distribution(name).parameters(values));
      double[] time = numbers(chain.table(), "time");
      for (int k = 1; k < 12; k++) {
        assertEquals(k - 1, chain.study().recruiter(k));
        scaled.add((12 - k) * cumulativeHazard.applyAsDouble(time[k] - time[k - 1]));
      }
    }
    assertStandardExponential(scaled.build().toArray());
  }

  /**
   * On a triangle, the second respondent recruits the third if two waits sum to less than a third
   * one, either way round: 2 I_0.5(2α, α). At time 1, doubles would lose most waits of shape 0.01.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.01, 1, 3})
  void racesAreDecidedByExactSums(double shape) {
    Network triangle = complete(3);
    int runs = 10_000;
    int chains = 0;
    for (int seed = 0; seed < runs; seed++) {
      var settings = SimulationSettings.builder(seed).n(3).seedTimes(List.of(1.0));
      settings.parameters(Map.of("shape", shape, "rate", 1.0));
      chains += run(triangle, settings).study().recruiter(2);
    }
    double expected = 2 * Beta.regularizedBeta(0.5, 2 * shape, shape);
    double error = Math.sqrt(expected * (1 - expected) / runs);
    assertEquals(expected, (double) chains / runs, STANDARD_ERRORS * error);
  }

  /** On a ring with one coupon each, the recruits until the first idle one are geometric. */
  @Test
  void idleRecruitsEndAChain() {
    Network network = ring(200);
    double idle = 0.3;
    int runs = 2000;
    double recruits = 0;
    for (int seed = 0; seed < runs; seed++) {
      var settings =
          SimulationSettings.builder(seed).seeds(1).coupons(1).habits(new Habits(idle, 0, 1, 0));
      recruits += run(network, settings).study().nRecruitments();
    }
    double error = Math.sqrt((1 - idle) / runs) / idle;
    assertEquals(1 / idle, recruits / runs, STANDARD_ERRORS * error);
  }

  @Test
  void seedsAreUniformWhateverTheirDegree() {
    Network star = Network.of(new int[] {0, 0, 0, 0}, new int[] {1, 2, 3, 4});
    long[] counts = new long[5];
    for (int seed = 0; seed < 2000; seed++) {
      counts[run(star, SimulationSettings.builder(seed).n(1)).node(0)]++;
    }
    double[] equal = {1, 1, 1, 1, 1};
    assertTrue(new ChiSquareTest().chiSquareTest(equal, counts) > FALSE_ALARM);
  }

  @Test
  void degreeNoiseIsLognormal() {
    var settings = SimulationSettings.builder(1).n(400).degreeNoise(0.4);
    double[] degrees = numbers(run(complete(400), settings).table(), "degree");
    RealDistribution expected = new LogNormalDistribution(Math.log(399), 0.4);
    assertTrue(new KolmogorovSmirnovTest().kolmogorovSmirnovTest(expected, degrees) > FALSE_ALARM);
  }

  @Test
  void exactTimesRoundDownFromTheDecimalSum() {
    Rng rng = new Rng(1);
    for (int trial = 0; trial < 200; trial++) {
      ExactTime time = ExactTime.ZERO.plus(0).plus(Double.MIN_VALUE);
      BigDecimal sum = new BigDecimal(Double.MIN_VALUE);
      for (int term = 0; term < 4; term++) {
        double wait = Math.scalb(rng.nextDouble(), rng.nextInt(1200) - 1100);
        time = time.plus(wait);
        sum = sum.add(new BigDecimal(wait));
        assertTrue(new BigDecimal(time.toDouble()).compareTo(sum) <= 0);
        assertTrue(new BigDecimal(Math.nextUp(time.toDouble())).compareTo(sum) > 0);
      }
    }
  }

  private static void assertStandardExponential(double[] values) {
    KolmogorovSmirnovTest test = new KolmogorovSmirnovTest();
    double distance = test.kolmogorovSmirnovStatistic(new ExponentialDistribution(1), values);
    double critical = Math.sqrt(-Math.log(FALSE_ALARM / 2) / 2 / values.length);
    assertTrue(distance < critical, "Kolmogorov distance " + distance);
  }
}
