package org.renderrds.mcmc;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.renderrds.core.Rng;

class SurrogateTest {
  /** The last input shifts the height by any amount, and tilts it. The third never changes. */
  private static double logLikelihood(double[] x) {
    double first = (x[0] - 500) / 10;
    return -first * first + first * x[1] - x[1] * x[1] + 0.3 * x[3] * x[1] + 40 * Math.sin(x[3]);
  }

  private static double[] inputs(double tilt, Rng rng) {
    return new double[] {500 + 10 * rng.nextGaussian(), rng.nextGaussian(), 7, tilt};
  }

  @Test
  void recoversAQuadraticFromItsDifferences() {
    Rng rng = new Rng(1);
    List<Surrogate.Difference> differences = new ArrayList<>();
    for (int i = 0; i < 80; i++) {
      double tilt = rng.nextGaussian();
      double[] from = inputs(tilt, rng);
      double[] to = inputs(tilt, rng);
      differences.add(new Surrogate.Difference(from, to, logLikelihood(to) - logLikelihood(from)));
    }
    Surrogate surrogate = new Surrogate(differences.subList(0, 60));
    for (Surrogate.Difference difference : differences.subList(60, 80)) {
      double found =
          surrogate.logLikelihood(difference.to()) - surrogate.logLikelihood(difference.from());
      assertEquals(difference.height(), found, 0.01);
    }
  }
}
