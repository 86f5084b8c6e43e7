package org.renderrds.tools;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.renderrds.core.Rng;
import org.renderrds.simulate.Habits;
import org.renderrds.simulate.Heaping;
import org.renderrds.simulate.Network;
import org.renderrds.simulate.SimulationSettings;
import org.renderrds.simulate.Site;
import org.renderrds.waiting.Families;
import org.renderrds.waiting.Inverse;
import org.renderrds.waiting.WaitingTime;

/**
 * Draws the design of a training study. A fifth follow the paper's process, 15% add idle recruiters
 * and rough reports, and the rest are run by a site, in settings drawn from wide ranges.
 */
final class Designs {
  private Designs() {}

  static SimulationSettings draw(Network network, int n, Rng rng) {
    double kind = rng.nextDouble();
    double shape = logUniform(0.4, 2.5, rng);
    SimulationSettings.Builder design =
        SimulationSettings.builder(rng.nextInt(Integer.MAX_VALUE))
            .n(n)
            .seeds(2 + rng.nextInt(3 + n / 40))
            .coupons(rng.nextDouble() < 0.75 ? 3 : 2 + rng.nextInt(4))
            .parameters(waits(shape, logUniform(2, 16, rng), network));
    if (kind < 0.2) {
      return design.build();
    }
    boolean atSite = kind >= 0.35;
    design.roundToDays(true);
    if (!atSite) {
      return design.habits(new Habits(uniform(0, 0.45, rng), 0, 1, 0)).build();
    }
    Habits habits =
        new Habits(
            uniform(0.1, 0.6, rng),
            rng.nextDouble() < 0.15 ? 0 : uniform(0.1, 0.97, rng),
            rng.nextDouble() < 0.15 ? 1 : uniform(0, 0.6, rng),
            rng.nextDouble() < 0.6 ? 0 : uniform(0, 0.2, rng),
            uniform(0, 0.35, rng));
    return design.habits(habits).site(site(n, rng)).lateSeeds(true).build();
  }

  /**
   * Degrees as people give them. All share a factor, each has noise of their own, a few are wild,
   * and most studies round the larger ones.
   */
  static int[] misreported(int[] degrees, Rng rng) {
    double scale = Math.exp(0.2 * rng.nextGaussian());
    double noise = uniform(0.15, 0.9, rng);
    double wild = uniform(0, 0.025, rng);
    double kind = rng.nextDouble();
    Heaping heaping = kind < 0.07 ? Heaping.NONE : kind < 0.5 ? Heaping.FINE : Heaping.COARSE;
    return IntStream.of(degrees)
        .mapToDouble(degree -> degree * scale * Math.exp(noise * rng.nextGaussian()))
        .map(degree -> rng.nextDouble() < wild ? degree * logUniform(8, 40, rng) : degree)
        .mapToInt(degree -> heaping.rounded(Math.max(degree, 1)))
        .toArray();
  }

  /** Gamma waits under which a respondent of typical degree first recruits after so many days. */
  private static Map<String, Double> waits(double shape, double medianDays, Network network) {
    WaitingTime atRateOne = Families.named("gamma").with(shape, 1);
    double target = Math.log(2) / network.typicalDegree();
    double median = Inverse.of(atRateOne::cumulativeHazard, target, 0, 1000);
    return Map.of("shape", shape, "rate", median / medianDays);
  }

  private static Site site(int n, Rng rng) {
    int nOpen = new int[] {3, 4, 5, 5, 5, 5, 6, 7}[rng.nextInt(8)];
    Set<Integer> days = IntStream.rangeClosed(1, nOpen).boxed().collect(Collectors.toSet());
    int capacity =
        rng.nextDouble() < 0.2
            ? Integer.MAX_VALUE
            : (int) Math.max(3, n / logUniform(12, 100, rng));
    double first = 10 + rng.nextInt(70);
    return new Site(
        days,
        capacity,
        rng.nextDouble() < 0.5 ? List.of() : List.of(first, first + 3 + rng.nextInt(25)));
  }

  static double uniform(double low, double high, Rng rng) {
    return low + (high - low) * rng.nextDouble();
  }

  static double logUniform(double low, double high, Rng rng) {
    return low * Math.pow(high / low, rng.nextDouble());
  }
}
