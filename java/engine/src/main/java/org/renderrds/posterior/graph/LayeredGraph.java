package org.renderrds.posterior.graph;

import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.Elementary;
import org.renderrds.core.Rng;
import org.renderrds.prior.Homophily;
import org.renderrds.prior.NetworkPrior;
import org.renderrds.study.Pairs;

/**
 * A graph drawn from a {@link NetworkState}, with no chain.
 *
 * <p>The layers take turns, the closest first. In each, pairs meet in proportion to their rates
 * until the layer has its share of the ties, and a pair that meets is tied. That is a Poisson
 * process stopped at some time T, so a pair had the chance 1 - exp(-T · rate). Groups too small for
 * their share pass the rest on to the next layer. In a network of {@link Cliques}, those take the
 * place of the circles, and all the ties. Any {@link ClosingTies} come just before the last layer.
 * Immutable.
 */
final class LayeredGraph implements PairChances.Source {
  /** Stated prior: groups pass their ties on after so many meetings for each that they owe. */
  private static final int MEETINGS_IN_GROUPS = 2;

  /** The last layer has nobody to pass ties on to, and gives up only if they cannot be placed. */
  private static final int MEETINGS_AT_MOST = 100;

  private final LayerRates[] layers = new LayerRates[NetworkPrior.LAYERS];
  private final double[] stopTime = new double[NetworkPrior.LAYERS];
  private final Pairs reported;

  private @Nullable Cliques cliques;

  /** The ties that were drawn to close a triangle, sorted. */
  private Pairs closing = Pairs.NONE;

  /** A graph's rates, and its hidden ties but for the known ones. */
  record WithTies(LayeredGraph graph, Pairs ties) {}

  private LayeredGraph(Pairs reported) {
    this.reported = reported;
  }

  /** The number of unreported ties is Poisson, and is the first thing drawn. */
  static int drawCount(NetworkPrior prior, ClosedPairs closed, NetworkState state, Rng rng) {
    return (int) Math.min(rng.nextPoisson(state.expectedUnreported(prior)), closed.nOpen());
  }

  static WithTies draw(NetworkPrior prior, ClosedPairs closed, NetworkState state, Rng rng) {
    int count = drawCount(prior, closed, state, rng);
    Latent latent = state.latentOrDrawn(prior, rng);
    LayeredGraph graph = new LayeredGraph(latent.reported());
    TieList ties = new TieList(graph.reported.size() + count);
    ties.addAll(graph.reported);
    double total = StatUtils.sum(state.unreported()) + Double.MIN_NORMAL;
    double share = 0;
    double rounding = rng.nextDouble();
    boolean cliques = state.parameters().hasCliques() && graph.reported.size() == 0;
    for (int layer = 0; layer < NetworkPrior.LAYERS; layer++) {
      boolean last = layer == NetworkPrior.GROUPED;
      share = last || cliques ? 1 : share + state.unreported()[layer] / total;
      // Closing ties take the place of the loosest ones.
      double kept =
          last ? 1 : Math.min(share * (1 + Math.min(latent.closure(), 0)), 1 - latent.closure());
      int due = graph.reported.size() + (int) (count * kept + rounding);
      graph.layers[layer] = new LayerRates(prior, layer, latent.labels()[layer], latent);
      if (last && latent.closure() > 0) {
        graph.closing =
            ClosingTies.add(
                (int) (count * latent.closure()), ties, graph.layers[layer], latent, closed, rng);
      }
      if (cliques && layer == 0) {
        int[] first = CliqueGrowth.draw(due, prior, state.parameters(), latent, rng);
        graph.cliques = new Cliques(prior.study(), first, due, ties, closed, rng);
      } else {
        int meetings = last ? MEETINGS_AT_MOST : MEETINGS_IN_GROUPS;
        graph.fill(layer, due, meetings, ties, prior.homophily(), closed, rng);
      }
    }
    return new WithTies(graph, ties.toPairs());
  }

  private void fill(
      int layer,
      int due,
      int each,
      TieList ties,
      Homophily homophily,
      ClosedPairs closed,
      Rng rng) {
    if (due <= ties.size()) {
      return;
    }
    LayerRates.Sampler sampler = layers[layer].new Sampler();

    // Meetings of recruiters with their recruits are wasted, so a few ties get more room.
    double most = homophily.bound() * each * (due - ties.size() + 10.0);
    long meetings = 0;
    for (; ties.size() < due && meetings < most && sampler.total() > 0; meetings++) {
      long pair = sampler.next(rng);
      int j = LongSet.first(pair);
      int k = LongSet.second(pair);
      if (!closed.holds(j, k)
          && (!homophily.matters()
              || rng.nextDouble() * homophily.bound() < homophily.factor(j, k))) {
        ties.add(pair);
      }
    }
    stopTime[layer] = meetings == 0 ? 0 : meetings / (homophily.bound() * sampler.total());
  }

  /** j's factor in the rates of the chance layer, as the earlier end or as the later. */
  double chanceFactor(int j, boolean asLater) {
    LayerRates rates = layers[NetworkPrior.GROUPED];
    return Math.sqrt(stopTime[NetworkPrior.GROUPED]) * (asLater ? rates.late : rates.early)[j];
  }

  /**
   * The chance of a tie that is reported, closes a triangle or lies in a group. {@link ChanceTies}
   * has the rest.
   */
  @Override
  public void addChances(PairChances.Block block, float[][] sums) {
    LayerRates circles = layers[0];
    LayerRates communities = layers[1];
    for (int j = block.first(); j < block.end(); j++) {
      float[] row = sums[j - block.first()];
      double early = stopTime[1] * communities.early[communities.place[j]];
      int end = early > 0 ? communities.start[communities.label[j] + 1] : 0;
      for (int at = communities.place[j] + 1; at < end; at++) {
        int k = communities.member[at];
        row[k] += chance(early * communities.late[at] * block.factor(j, k));
      }
      early = stopTime[0] * circles.early[circles.place[j]];
      end = early > 0 ? circles.start[circles.label[j] + 1] : 0;
      for (int at = circles.place[j] + 1; at < end; at++) {
        int k = circles.member[at];
        double factor = block.factor(j, k);
        float otherwise = 1 - chance(stopTime[1] * communities.rate(j, k) * factor);
        row[k] += otherwise * chance(early * circles.late[at] * factor);
      }
      if (cliques != null) {
        addCliques(cliques, j, block, row);
      }
    }
    addSure(reported, block, sums);
    addSure(closing, block, sums);
  }

  private void addCliques(Cliques of, int j, PairChances.Block block, float[] row) {
    of.forLater(j, k -> row[k] += (float) of.density * inNoGroup(j, k, block));
  }

  /** The chance that a pair did not meet in a circle or a community. */
  private float inNoGroup(int j, int k, PairChances.Block block) {
    double rate = stopTime[0] * layers[0].rate(j, k) + stopTime[1] * layers[1].rate(j, k);
    return 1 - chance(rate * block.factor(j, k));
  }

  /** Raises the chance of some sorted pairs to 1. */
  private void addSure(Pairs ties, PairChances.Block block, float[][] sums) {
    for (int i = ties.startOf(block.first()); i < ties.size() && ties.first(i) < block.end(); i++) {
      int j = ties.first(i);
      int k = ties.second(i);
      double inClique = cliques != null && cliques.hold(j, k) ? cliques.density : 0;
      sums[j - block.first()][k] += (float) (1 - inClique) * inNoGroup(j, k, block);
    }
  }

  private static float chance(double rate) {
    return rate == 0 ? 0 : (float) (1 - Elementary.exp(-rate));
  }
}
