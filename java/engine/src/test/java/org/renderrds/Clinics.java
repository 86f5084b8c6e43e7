package org.renderrds;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.renderrds.core.Monitor;
import org.renderrds.simulate.ClusteredNetwork;
import org.renderrds.simulate.Habits;
import org.renderrds.simulate.Heaping;
import org.renderrds.simulate.Network;
import org.renderrds.simulate.Simulation;
import org.renderrds.simulate.SimulationSettings;
import org.renderrds.simulate.Site;

/** Studies run as a real site runs them. */
public final class Clinics {
  public static final Network NETWORK = ClusteredNetwork.generate(2500, 10, 0.3, 1, new Monitor());
  public static final Set<Integer> WEEKDAYS = Set.of(1, 2, 3, 4, 5);
  public static final Habits HABITS = new Habits(0.4, 0.7, 0.2, 0);

  private Clinics() {}

  /** Weekdays only, eight interviews a day, and closed in the fifth and sixth weeks. */
  public static SimulationSettings.Builder design(long seed, int n) {
    return SimulationSettings.builder(seed)
        .n(n)
        .seeds(8)
        .parameters(Map.of("shape", 1.5, "rate", 0.04))
        .habits(HABITS)
        .site(new Site(WEEKDAYS, 8, List.of(28.0, 41.0)))
        .lateSeeds(true)
        .degreeNoise(0.5)
        .heaping(Heaping.COARSE)
        .roundToDays(true);
  }

  public static Simulation run(SimulationSettings.Builder design) {
    return Simulation.run(NETWORK, design.build(), new Monitor());
  }
}
