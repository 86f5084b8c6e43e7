package org.renderrds.process;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.renderrds.core.Rng;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Study;
import org.renderrds.study.Timing;

class HandOversTest {
  private static final int COUPONS = 6;

  /** One seed's recruits, against a sum over each way of saying which of them came along. */
  @Test
  void thePolynomialIsTheSumOverWhoCameAlong() {
    Rng rng = new Rng(1);
    for (int trial = 0; trial < 200; trial++) {
      int m = 1 + rng.nextInt(COUPONS);
      double[] time = new double[m + 1];
      Arrays.setAll(time, k -> k == 0 ? 0 : 3 * rng.nextDouble());
      Arrays.sort(time);
      Fieldwork data = star(time);
      double[] hazard = Arrays.stream(time).map(t -> rng.nextGamma(1)).toArray();
      double together = rng.nextDouble();
      double nu = rng.nextGamma(2);

      HandOvers handOvers = new HandOvers(data);
      handOvers.begin(0, time, new Recruiters(0, 0, 1, together, 0));
      for (int i = 0; i < m; i++) {
        handOvers.add(handOvers.recruit(i), time, hazard[handOvers.recruit(i)]);
      }
      handOvers.finish(0, time);
      double found =
          Math.exp(handOvers.logScaleTimes(1))
              * Math.pow(nu, handOvers.nSure())
              * handOvers.unsure(nu);

      double sum = 0;
      for (int along = 0; along < 1 << m; along += 2) {
        double product = nu * hazard[1];
        double chance = together;
        for (int k = 2; k <= m; k++) {
          double rest = Math.floor(time[k - 1]) + 1 - time[k - 1];
          double gap = time[k] - time[k - 1];
          boolean cameAlong = (along >> (k - 1) & 1) == 1;
          double ifAlong = gap < rest ? chance / rest : 0;
          product *= cameAlong ? ifAlong : (1 - chance * Math.min(1, gap / rest)) * nu * hazard[k];
          chance = cameAlong ? data.carryOn : together;
        }
        sum += product * (m < COUPONS ? 1 - chance : 1);
      }
      assertEquals(1, found / sum, 1e-9);
    }
  }

  /** 20,000 draws have a standard error of 0.0035, so 0.014 is a false alarm in 1 in 10,000. */
  @Test
  void theNumberOfHandOversIsDrawnFromItsPosterior() {
    double[] time = {0, 1.2, 1.6};
    Fieldwork data = star(time);
    Recruiters recruiters = new Recruiters(0, 0.5, 1, 0.4, 0);
    HandOvers handOvers = new HandOvers(data);
    handOvers.begin(0, time, recruiters);
    handOvers.add(1, time, 1);
    handOvers.add(2, time, 0.3);
    handOvers.finish(0, time);
    double along = 0.4 / 0.8 * (1 - data.carryOn);
    double led = (1 - 0.4 * 0.5) * 0.3 * (1 - 0.4) * (2 + 1) / (2 + 4.0);
    Rng rng = new Rng(2);
    double mean =
        IntStream.range(0, 20_000)
            .map(i -> handOvers.drawCount(recruiters, 4, rng))
            .average()
            .orElseThrow();
    assertEquals(1 + led / (led + along), mean, 0.014);
  }

  private static Fieldwork star(double[] time) {
    int n = time.length;
    double[] day = Arrays.stream(time).map(Math::floor).toArray();
    double[] next = Arrays.stream(day).map(start -> start + 1).toArray();
    Study study =
        new Study(
            IntStream.range(0, n).map(k -> k == 0 ? -1 : 0).toArray(),
            IntStream.range(0, n).map(k -> 10).toArray(),
            IntStream.range(0, n).map(k -> COUPONS).toArray(),
            new Timing(time, day, next, 30, Double.POSITIVE_INFINITY));
    return new Fieldwork(study, Knowledge.NONE);
  }
}
