package org.renderrds.waiting;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.ParetoDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.renderrds.core.InputException;
import org.renderrds.core.Rng;

class FamiliesTest {
  static Stream<Arguments> withReferences() {
    return Stream.of(
        arguments(of("exponential", 0.5), new ExponentialDistribution(2)),
        arguments(of("gamma", 0.1, 3), new GammaDistribution(0.1, 1.0 / 3)),
        arguments(of("gamma", 1.5, 0.8), new GammaDistribution(1.5, 1.25)),
        arguments(of("gamma", 100, 100), new GammaDistribution(100, 0.01)),
        arguments(of("weibull", 0.7, 2), new WeibullDistribution(0.7, 2)),
        arguments(of("lognormal", 0.2, 0.9), new LogNormalDistribution(0.2, 0.9)),
        arguments(of("power_law", 2.5, 0.5), new ParetoDistribution(0.5, 1.5)));
  }

  @ParameterizedTest
  @MethodSource("withReferences")
  void hazardsMatchALibrary(WaitingTime waiting, RealDistribution reference) {
    for (double p : new double[] {0.2, 0.5, 0.8, 0.99, 0.9999}) {
      double wait = reference.inverseCumulativeProbability(p);
      double survival = 1 - reference.cumulativeProbability(wait);
      assertEquals(-Math.log(survival), waiting.cumulativeHazard(wait), 1e-9);
      assertEquals(Math.log(reference.density(wait) / survival), waiting.logHazard(wait), 1e-9);
    }
    assertEquals(0, waiting.cumulativeHazard(0));
    assertEquals(0, waiting.cumulativeHazard(-1));
  }

  /** Seven tests at 1e-4 each: false alarms under 0.1%. */
  @ParameterizedTest
  @MethodSource("withReferences")
  void samplesFollowTheDistribution(WaitingTime waiting, RealDistribution reference) {
    Rng rng = new Rng(1);
    int size = 5000;
    double[] sample = DoubleStream.generate(() -> waiting.sample(rng)).limit(size).toArray();
    double distance = new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(reference, sample);
    assertTrue(distance < Math.sqrt(Math.log(2 / 1e-4) / (2 * size)), "distance " + distance);
  }

  /** Λ and log h from mpmath, at 400 digits. */
  @ParameterizedTest
  @CsvSource({
    "gamma, 0.01, 1, 1e-300, 0.00100621259063957, 679.26929895378",
    "gamma, 0.01, 1, 0.5, 5.18022216735893, 0.76695799807125",
    "gamma, 0.01, 1, 3.9, 10.0408595242974, 0.19401285865115",
    "gamma, 0.01, 1, 4.1, 10.2827458748417, 0.186388892826554",
    "gamma, 0.01, 1, 5000, 5013.03169907838, 0.000197940832081218",
    "gamma, 0.5, 1, 1e6, 1000007.48012072, 4.99999375001542e-7",
    "gamma, 100, 1, 1e-300, 0.0, -68745.9114672927",
    "gamma, 100, 1, 1, 3.98128081895685e-159, -360.134205369575",
    "gamma, 100, 1, 103.9, 1.08508693493192, -2.24965752223049",
    "gamma, 100, 1, 104.1, 1.1062969356009, -2.23806284750311",
    "gamma, 100, 1, 5000, 4515.91208489274, -0.0199945266305006",
    "gamma, 1e-9, 1, 0.3, 20.8223387700145, 1.00304573676723",
    "gamma, 1e-9, 1, 2, 23.7412332740126, 0.324820257776561",
    "gamma, 20000, 1, 20100, 1.42968926925137, -4.6951545276176",
    "lognormal, 0, 1, 1e-300, 0.0, -237895.558382163",
    "lognormal, 0, 1, 1e-9, 1.06844002794159e-95, -194.922546170633",
    "lognormal, 0, 1, 0.9, 0.612572072087316, -0.206556364589372",
    "lognormal, 0, 1, 3, 1.99533124605654, -0.625694056222532",
    "lognormal, 0, 1, 1e9, 218.679384167568, -17.6896936769578",
    "lognormal, 0, 1, 1e300, 238592.871727077, -684.237710882635",
  })
  void tailsMatchHighPrecision(
      String name, double first, double second, double wait, double cumulative, double logHazard) {
    WaitingTime waiting = of(name, first, second);
    assertEquals(cumulative, waiting.cumulativeHazard(wait), 1e-10 * cumulative);
    assertEquals(logHazard, waiting.logHazard(wait), 1e-10 * Math.max(1, Math.abs(logHazard)));
  }

  @Test
  void hugeShapesAreNearlyNormal() {
    double shape = 4e6;
    WaitingTime waiting = of("gamma", shape, 1);
    for (double wait : new double[] {shape - 3000, shape, shape + 5000}) {
      double cumulative = -Math.log(Gamma.regularizedGammaQ(shape, wait));
      double logDensity = (shape - 1) * Math.log(wait) - wait - Gamma.logGamma(shape);
      assertEquals(cumulative, waiting.cumulativeHazard(wait), 1e-5);
      assertEquals(logDensity + cumulative, waiting.logHazard(wait), 1e-5);
    }
  }

  @Test
  void cumulativeHazardsRiseAtEveryScale() {
    double[] values = {1e-200, 1e-6, 0.01, 1, 100, 9e5, 1e12, 1e200};
    for (Family family : Families.all()) {
      for (double first : values) {
        for (double second : values) {
          WaitingTime waiting = family.with(family.name().equals("power_law") ? 2 : first, second);
          double previous = 0;
          for (int exponent = -300; exponent <= 300; exponent += 6) {
            double wait = Math.pow(10, exponent);
            String where = family.name() + " " + first + " " + second + " at " + wait;
            assertTrue(waiting.cumulativeHazard(wait) >= previous, where);
            assertTrue(!Double.isNaN(waiting.logHazard(wait)), where);
            previous = waiting.cumulativeHazard(wait);
          }
        }
      }
    }
  }

  @Test
  void roughFitsGiveEveryWaitAHazard() {
    double[][] samples = {{}, {2}, {3, 3, 3}, {1e-200, 1e-3, 5}, {0.5, 1, 7, 40}};
    for (Family family : Families.all()) {
      for (double[] waits : samples) {
        WaitingTime waiting = family.with(family.roughFit(waits));
        assertTrue(Double.isFinite(waiting.cumulativeHazard(1)), family.name());
        for (double wait : waits) {
          assertTrue(Double.isFinite(waiting.logHazard(wait)), family.name());
        }
      }
    }
  }

  @Test
  void valuesAreOrderedAndChecked() {
    Family gamma = Families.named("gamma");
    assertArrayEquals(
        new double[] {Double.NaN, 2}, Families.someValues(gamma, Map.of("rate", 2.0), "option"));
    assertRefused("gamma, exponential", () -> Families.named("Gamma"));
    assertRefused("shape and rate", () -> Families.someValues(gamma, Map.of("scale", 1.0), "x"));
    assertRefused("\"shape\"", () -> Families.allValues(gamma, Map.of("rate", 1.0), "x"));
    for (double bad : new double[] {0, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertRefused("above 0", () -> Families.someValues(gamma, Map.of("rate", bad), "x"));
    }
    assertRefused(
        "above 1",
        () -> Families.someValues(Families.named("power_law"), Map.of("alpha", 1.0), "x"));
  }

  private static WaitingTime of(String name, double... values) {
    return Families.named(name).with(values);
  }

  private static void assertRefused(String words, Executable call) {
    String message = assertThrows(InputException.class, call).getMessage();
    assertTrue(message.contains(words), message);
  }
}
