package org.renderrds.posterior.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.renderrds.Clinics;
import org.renderrds.core.Rng;
import org.renderrds.posterior.Tiny;
import org.renderrds.prior.NetworkParameters;
import org.renderrds.prior.NetworkPrior;
import org.renderrds.structure.Neighbours;
import org.renderrds.structure.Triangles;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;

class ClosureTest {
  private static final Study STUDY = Clinics.run(Clinics.design(2, 150)).study().withoutTimes();
  private static final NetworkPrior PRIOR = Tiny.prior("local", STUDY, Knowledge.NONE);
  private static final ClosedPairs CLOSED = new ClosedPairs(STUDY, Knowledge.NONE);

  private static NetworkState state(Pairs reported, Rng rng) {
    NetworkParameters at = PRIOR.centre();
    Latent drawn = Latent.draw(PRIOR, at, rng);
    Latent latent =
        new Latent(drawn.labels(), drawn.factor(), drawn.factorAsLater(), reported.sorted(150), 0);
    return new NetworkState(at, reported.size(), at.layerShares(), latent);
  }

  private static Pairs graph(double closure, int seed) {
    Rng rng = new Rng(seed);
    return Graphs.draw(PRIOR, CLOSED, state(Pairs.NONE, rng).withClosure(closure), rng);
  }

  @Test
  void theShareMovesTheTrianglesAndKeepsTheNumberOfTies() {
    double before = 0;
    for (double closure : new double[] {-1, 0, 1}) {
      double transitivity = 0;
      for (int seed = 0; seed < 10; seed++) {
        Pairs ties = graph(closure, seed);
        assertEquals(graph(0, seed).size(), ties.size());
        assertEquals(0, ties.where(i -> STUDY.isRecruitment(ties.first(i), ties.second(i))).size());
        transitivity +=
            new Triangles(new Neighbours(150, List.of(ties, STUDY.recruitments()))).transitivity()
                / 10;
      }
      assertTrue(transitivity > 1.3 * before, closure + ": " + transitivity + " after " + before);
      before = transitivity;
    }
  }

  @Test
  void namedTiesThatCloseTrianglesRaiseTheShare() {
    assertTrue(meanShare(graph(1, 1)) > 0.2);
    assertTrue(meanShare(graph(-1, 1)) < -0.2);
  }

  /** Given that every other tie of a graph was named. Its standard error is below 0.03. */
  private static double meanShare(Pairs graph) {
    Rng rng = new Rng(3);
    Pairs named = graph.where(i -> i % 2 == 0);
    Closure closure = new Closure(PRIOR, CLOSED, state(named, rng), named, i -> 1, rng);
    return DoubleStream.generate(() -> closure.draw(rng)).limit(400).average().orElseThrow();
  }
}
