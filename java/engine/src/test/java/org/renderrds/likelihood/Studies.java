package org.renderrds.likelihood;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.function.Executable;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;
import org.renderrds.simulate.ClusteredNetwork;
import org.renderrds.simulate.Network;
import org.renderrds.simulate.Simulation;
import org.renderrds.simulate.SimulationSettings;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;
import org.renderrds.study.Timing;
import org.renderrds.waiting.Families;
import org.renderrds.waiting.WaitingTime;

/** Studies and graphs for the tests of the likelihood and of annealing. */
public final class Studies {
  private static final Network NETWORK = ClusteredNetwork.generate(3000, 8, 0.25, 1, new Monitor());

  private Studies() {}

  /** One of each family, under which every random study is possible. */
  public static List<WaitingTime> waitingTimes() {
    return List.of(
        Families.named("exponential").with(0.5),
        Families.named("gamma").with(0.3, 0.2),
        Families.named("gamma").with(4, 2),
        Families.named("weibull").with(0.7, 2),
        Families.named("lognormal").with(0.2, 0.9),
        Families.named("power_law").with(2, 0.02));
  }

  /** Eight respondents with two coupons each. */
  public static Study example() {
    return exact(
        new int[] {-1, 0, 0, -1, 1, 3, 1, 4},
        new int[] {3, 5, 4, 2, 4, 3, 2, 3},
        2,
        new double[] {0, 0.7, 1.1, 1.5, 1.9, 2.6, 3.0, 3.8});
  }

  public static Study exact(int[] recruiter, int[] degree, int couponsEach, double[] time) {
    int[] coupons = new int[recruiter.length];
    Arrays.fill(coupons, couponsEach);
    return new Study(recruiter, degree, coupons, Timing.exact(time, Double.NaN));
  }

  /** Has late seeds and unequal coupons, and may have an expiry and a stated end. */
  public static Study random(int n, int mostFreeDegree, Rng rng) {
    int[] recruiter = new int[n];
    int[] degree = new int[n];
    int[] coupons = new int[n];
    double[] time = new double[n];
    for (int k = 0; k < n; k++) {
      recruiter[k] = k == 0 || (k > 1 && rng.nextInt(6) == 0) ? -1 : rng.nextInt(k);
      time[k] = k == 0 ? 0 : time[k - 1] + 0.02 + rng.nextDouble() * 5 / n;
      degree[k] = rng.nextInt(mostFreeDegree + 1);
      coupons[k] = rng.nextInt(3);
      if (recruiter[k] >= 0) {
        degree[k]++;
        degree[recruiter[k]]++;
        coupons[recruiter[k]]++;
      }
    }
    double end = rng.nextInt(2) == 0 ? Double.NaN : time[n - 1] + 0.5;
    double expiry = rng.nextInt(2) == 0 ? Double.POSITIVE_INFINITY : 1;
    return new Study(recruiter, degree, coupons, new Timing(time, time, time, end, expiry));
  }

  public static Simulation simulated(
      int n, String distribution, Map<String, Double> parameters, long seed) {
    SimulationSettings settings =
        SimulationSettings.builder(seed)
            .n(n)
            .seeds(8)
            .distribution(distribution)
            .parameters(parameters)
            .build();
    return Simulation.run(NETWORK, settings, new Monitor());
  }

  /** The hidden ties of a random compatible graph. */
  public static Pairs randomTies(Study study, double density, Rng rng) {
    int[] used = new int[study.size()];
    List<int[]> ties = new ArrayList<>();
    for (int[] pair : possibleTies(study)) {
      int j = pair[0];
      int k = pair[1];
      boolean fits = used[j] < study.freeDegree(j) && used[k] < study.freeDegree(k);
      if (fits && rng.nextDouble() < density) {
        used[j]++;
        used[k]++;
        ties.add(pair);
      }
    }
    return pairs(ties);
  }

  /** The pairs that are tied in some compatible graph, recruitments aside. */
  public static List<int[]> possibleTies(Study study) {
    List<int[]> pairs = new ArrayList<>();
    for (int j = 0; j < study.size(); j++) {
      for (int k = j + 1; k < study.size(); k++) {
        if (!study.isRecruitment(j, k) && study.freeDegree(j) > 0 && study.freeDegree(k) > 0) {
          pairs.add(new int[] {j, k});
        }
      }
    }
    return pairs;
  }

  public static Pairs pairs(List<int[]> pairs) {
    return new Pairs(
        pairs.stream().mapToInt(pair -> pair[0]).toArray(),
        pairs.stream().mapToInt(pair -> pair[1]).toArray());
  }

  public static void assertRefused(String words, Executable call) {
    String message = assertThrows(InputException.class, call).getMessage();
    assertTrue(message.contains(words), message);
  }
}
