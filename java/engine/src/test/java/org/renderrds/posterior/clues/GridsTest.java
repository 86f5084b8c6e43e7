package org.renderrds.posterior.clues;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.renderrds.core.Rng;
import org.renderrds.core.Workers;
import org.renderrds.prior.SizeEffect;
import org.renderrds.study.SizeRange;

/** The clues' numerical integrals, against the closed forms of normal models. */
class GridsTest {
  @Test
  void quantiles() {
    Gridded normal = new Gridded(-6, 6, 600, x -> Marginal.logNormal(x, 1, 0.5));
    assertEquals(1 + 0.5 * 1.959964, normal.quantile(0.975), 1e-3);
  }

  @Test
  void blurringAddsVariances() {
    DoubleUnaryOperator blurred = Gridded.blurred(x -> Marginal.logNormal(x, 0.5, 0.3), 0.4);
    assertEquals(-2, blurred.applyAsDouble(1.5) - blurred.applyAsDouble(0.5), 1e-4);
  }

  /** With u ~ N(0, 1), and 2 seen as N(x + u, 1). */
  @Test
  void theUnknownIsIntegratedOut() {
    Marginal marginal =
        new Marginal(
            x -> u -> Marginal.logNormal(u, 0, 1) + Marginal.logNormal(2, x + u, 1),
            Workers.alone());
    assertEquals(-1, marginal.logDensity(0) - marginal.logDensity(2), 1e-3);
    assertEquals(1, marginal.mode(0), 2e-3);
    assertEquals(Math.sqrt(0.5), marginal.spread(0), 1e-3);
  }

  /** Each tolerance is four standard errors of 4,000 draws: a false alarm in 1 in 5,000. */
  @Test
  void aHighLevelMeansASmallPopulation() {
    SizeEffect inverse = new SizeEffect(SizeRange.around(1e5, 1), size -> Math.log(1e5 / size), 1);
    PopulationSize size = new PopulationSize(inverse, 10, any -> 0);
    assertEquals(1e5 * Math.exp(1.959964), size.prior().upper(), 1000);
    Rng rng = Rng.stream(1, 0);
    double[] logs =
        IntStream.range(0, 4000).mapToDouble(i -> Math.log(size.draw(2, rng) / 1e5)).toArray();
    assertEquals(-1, StatUtils.mean(logs), 0.045);
    assertEquals(0.5, StatUtils.variance(logs), 0.045);
  }
}
