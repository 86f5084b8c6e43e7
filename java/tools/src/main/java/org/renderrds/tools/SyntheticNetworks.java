package org.renderrds.tools;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.renderrds.core.Rng;
import org.renderrds.simulate.Network;

/**
 * Networks of many kinds, so that the prior learns more than the quirks of a few real ones.
 *
 * <p>People sit on a ring, in nested communities, and differ in how many ties they make. Each
 * network mixes, in shares drawn at random, ties from shared groups (cliques, whole or thinned),
 * ties within communities, ties by chance, and ties that close triangles.
 */
final class SyntheticNetworks {
  /** Keeps large networks sparse, and so quick to make. */
  private static final double MOST_ENDS = 800_000;

  private final Rng rng;
  private final int size;
  private final double meanDegree;
  private final double[] cumulativeActivity;

  /**
   * For each of three scales, the first person of each person's community, and one past its last.
   */
  private final int[][] communityStart = new int[3][];

  private final int[][] communityEnd = new int[3][];
  private final IntStream.Builder from = IntStream.builder();
  private final IntStream.Builder to = IntStream.builder();
  private final int[][] neighbours;
  private final int[] degree;

  private SyntheticNetworks(Rng rng) {
    this.rng = rng;
    size = (int) Designs.logUniform(600, 30_000, rng);
    neighbours = new int[size][4];
    degree = new int[size];
    double[] logActivity = new double[size];
    double inequality = Designs.uniform(0.25, 1.2, rng);
    double kind = rng.nextDouble();
    double wanted =
        kind < 0.6
            ? Designs.logUniform(4, 16, rng)
            : kind < 0.85 ? Designs.logUniform(16, 50, rng) : Designs.logUniform(50, 260, rng);
    meanDegree = Math.min(wanted, Math.min(MOST_ENDS / size, size / 6.0));
    double typical = Designs.logUniform(12, 80, rng) * Math.max(1, meanDegree / 20);
    for (int scale = 0; scale < communityStart.length; scale++) {
      divide(scale, typical, inequality * Designs.uniform(0, 0.6, rng), logActivity);
      typical *= Designs.logUniform(3, 10, rng);
    }
    double spread = inequality * Designs.uniform(0.7, 1.1, rng);
    cumulativeActivity = new double[size + 1];
    for (int v = 0; v < size; v++) {
      double activity = Math.exp(logActivity[v] + spread * Math.min(rng.nextGaussian(), 2.8));
      cumulativeActivity[v + 1] = cumulativeActivity[v] + activity;
    }
  }

  static Network draw(Rng rng) {
    SyntheticNetworks network = new SyntheticNetworks(rng);
    network.addTies();
    return Network.of(network.from.build().toArray(), network.to.build().toArray());
  }

  private void addTies() {
    double groups = rng.nextDouble() < 0.45 ? 3 * rng.nextGamma(1) : 0;
    double communities = 1.5 * rng.nextGamma(1);
    double chance = 0.25 * rng.nextGamma(1) + 0.02;
    double closure = rng.nextDouble() < 0.6 ? 0.6 * rng.nextGamma(1) : 0;
    double perShare = size * meanDegree / 2 / (groups + communities + chance + closure);
    double[] scaleShares = {rng.nextGamma(1), rng.nextGamma(1), rng.nextGamma(1)};
    addGroups(groups * perShare, scaleShares);
    for (int i = 0; i < communities * perShare; i++) {
      int v = byActivity(0, size);
      tie(v, companion(v, scaleShares));
    }
    for (int i = 0; i < chance * perShare; i++) {
      tie(byActivity(0, size), byActivity(0, size));
    }
    for (int i = 0; i < closure * perShare; i++) {
      int v = byActivity(0, size);
      if (degree[v] > 0) {
        int friend = neighbours[v][rng.nextInt(degree[v])];
        tie(v, neighbours[friend][rng.nextInt(degree[friend])]);
      }
    }
  }

  /** Group sizes follow a power law. Some networks' groups are mostly of people with few ties. */
  private void addGroups(double nTies, double[] scaleShares) {
    double tail = Designs.uniform(1.3, 3.5, rng);
    double smallest = Designs.uniform(2.5, 5, rng);
    double largest = Designs.logUniform(10, 70, rng);
    double density = rng.nextDouble() < 0.6 ? 1 : Designs.uniform(0.35, 1, rng);
    double shareByActivity = Designs.uniform(0.2, 1, rng);
    for (double made = 0; made < nTies; ) {
      int[] members =
          new int[(int) Math.min(largest, smallest / Math.pow(rng.nextDouble(), 1 / tail))];
      members[0] = byActivity(0, size);
      for (int i = 1; i < members.length; i++) {
        int near = members[0] + rng.nextInt(4 * members.length + 20) - 2 * members.length - 10;
        members[i] =
            rng.nextDouble() < shareByActivity
                ? companion(members[0], scaleShares)
                : Math.floorMod(near, size);
        for (int other = 0; other < i; other++) {
          if (other == 0 || rng.nextDouble() < density) {
            tie(members[i], members[other]);
            made++;
          }
        }
      }
    }
  }

  private void divide(int scale, double typical, double activitySpread, double[] logActivity) {
    communityStart[scale] = new int[size];
    communityEnd[scale] = new int[size];
    for (int start = 0; start < size; ) {
      int end = (int) Math.min(size, start + 4 + typical * Math.exp(0.7 * rng.nextGaussian()));
      end = scale > 0 ? communityEnd[scale - 1][end - 1] : end;
      double effect = activitySpread * rng.nextGaussian();
      for (int v = start; v < end; v++) {
        communityStart[scale][v] = start;
        communityEnd[scale][v] = end;
        logActivity[v] += effect;
      }
      start = end;
    }
  }

  private int companion(int v, double[] scaleShares) {
    double u = rng.nextDouble() * (scaleShares[0] + scaleShares[1] + scaleShares[2]);
    int scale = u < scaleShares[0] ? 0 : u < scaleShares[0] + scaleShares[1] ? 1 : 2;
    return byActivity(communityStart[scale][v], communityEnd[scale][v]);
  }

  private int byActivity(int start, int end) {
    double at = Designs.uniform(cumulativeActivity[start], cumulativeActivity[end], rng);
    int found = Arrays.binarySearch(cumulativeActivity, start, end, at);
    return found >= 0 ? found : -found - 2;
  }

  private void tie(int a, int b) {
    if (a != b) {
      from.add(a);
      to.add(b);
      befriend(a, b);
      befriend(b, a);
    }
  }

  private void befriend(int v, int other) {
    if (degree[v] == neighbours[v].length) {
      neighbours[v] = Arrays.copyOf(neighbours[v], 2 * degree[v]);
    }
    neighbours[v][degree[v]++] = other;
  }
}
