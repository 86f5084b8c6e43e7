package org.renderrds.posterior.dependence;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.renderrds.core.Rng;
import org.renderrds.core.Workers;
import org.renderrds.structure.Neighbours;
import org.renderrds.structure.Triangles;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;

/**
 * Gives drawn graphs the triangles, groups and hubs of a social network. The posterior says how
 * often each pair is tied, and the {@link Dealer} chooses which ties come together in one graph.
 */
public final class Dependence {
  /** The fewest graphs in a pool. With fewer, a tie that would close a triangle is seldom there. */
  public static final int POOL = 100;

  /** The first random stream of the pools, apart from those of the chains, checks and clues. */
  private static final long FIRST_STREAM = 4L << 32;

  private Dependence() {}

  /**
   * The same ties, in the same number of graphs.
   *
   * @param byHashes whether hashes have shown a sample of the ties, and so of the triangles
   */
  public static List<Pairs> impose(
      Study study, List<Pairs> graphs, boolean byHashes, long seed, Workers workers) {
    int nPools = Math.max(graphs.size() / POOL, Math.min(graphs.size(), 1));
    List<Pairs> dealt = new ArrayList<>(graphs);
    Pairs recruitments = study.recruitments();
    workers.forEach(
        nPools,
        pool -> {
          Rng rng = Rng.stream(seed, FIRST_STREAM + pool);
          int[] places = IntStream.iterate(pool, i -> i < graphs.size(), i -> i + nPools).toArray();
          List<Pairs> own = IntStream.of(places).mapToObj(graphs::get).toList();
          List<Leaning> leanings = new ArrayList<>();
          for (Pairs ties : own) {
            Neighbours graph = new Neighbours(study.size(), List.of(recruitments, ties));
            double before = new Triangles(graph).transitivity();
            leanings.add(Leaning.draw(Double.isNaN(before) ? 0 : before, byHashes, rng));
          }
          List<Pairs> result = Dealer.deal(study, own, leanings, rng, workers.monitor());
          for (int i = 0; i < places.length; i++) {
            dealt.set(places[i], result.get(i));
          }
        });
    return dealt;
  }
}
