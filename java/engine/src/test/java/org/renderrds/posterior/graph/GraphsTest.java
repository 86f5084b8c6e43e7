package org.renderrds.posterior.graph;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.renderrds.Clinics;
import org.renderrds.core.Rng;
import org.renderrds.core.Workers;
import org.renderrds.estimate.ScoredPairs;
import org.renderrds.mcmc.Chains;
import org.renderrds.mcmc.Diagnostics;
import org.renderrds.posterior.Tiny;
import org.renderrds.posterior.parameters.ProcessState;
import org.renderrds.posterior.parameters.Unknowns;
import org.renderrds.prior.Layer;
import org.renderrds.prior.NetworkParameters;
import org.renderrds.prior.NetworkPrior;
import org.renderrds.process.Fieldwork;
import org.renderrds.process.Recruiters;
import org.renderrds.structure.Neighbours;
import org.renderrds.structure.Triangles;
import org.renderrds.study.Covariate;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;

/** The graphs against dense formulas, written from the density in the package's documentation. */
class GraphsTest {
  private static final Study STUDY = Clinics.run(Clinics.design(1, 120)).study().withoutTimes();
  private static final NetworkPrior PRIOR = Tiny.prior("local", STUDY, Knowledge.NONE);
  private static final ClosedPairs CLOSED = new ClosedPairs(STUDY, Knowledge.NONE);
  private static final int N = STUDY.size();

  /** Five standard errors: a false alarm in 1 in 200 over all the pairs of a study. */
  private static void assertShare(double expected, double count, int draws, String what) {
    double error = Math.sqrt(expected * (1 - expected) / draws);
    assertEquals(expected, count / draws, 5 * error + 3.0 / draws, what);
  }

  @Test
  void twoPeopleShareAGroupByStayingOrByMeetingAgain() {
    NetworkParameters at = PRIOR.centre();
    Layer.Staying staying = PRIOR.staying(1, at);
    double meet = 1 / (1 + NetworkPrior.concentration(1, staying, at));
    int draws = 5000;
    Rng rng = new Rng(1);
    int[][] labels = new int[draws][];
    Arrays.setAll(labels, d -> Groups.draw(PRIOR, 1, at, rng).label());
    double[][] stayed = new double[N][N];
    for (int k = 0; k < N; k++) {
      stayed[k][k] = 1;
      for (int j = 0; j < k; j++) {
        stayed[j][k] = STUDY.isSeed(k) ? 0 : stayed[j][STUDY.recruiter(k)] * staying.chance(k);
        stayed[k][j] = stayed[j][k];
        int together = 0;
        for (int[] label : labels) {
          together += label[j] == label[k] ? 1 : 0;
        }
        assertShare(stayed[j][k] + (1 - stayed[j][k]) * meet, together, draws, j + ", " + k);
      }
    }
  }

  @Test
  void pairsMeetInProportionToTheirRates() {
    Rng rng = new Rng(2);
    Latent latent = Latent.draw(PRIOR, PRIOR.centre(), rng);
    for (int j = 0; j < N; j++) {
      latent.factorAsLater()[j] = j % 3;
    }
    int[] label = latent.labels()[1];
    LayerRates.Sampler sampler = new LayerRates(PRIOR, 1, label, latent).new Sampler();
    int draws = 200_000;
    int[][] met = new int[N][N];
    for (int d = 0; d < draws; d++) {
      long pair = sampler.next(rng);
      met[LongSet.first(pair)][LongSet.second(pair)]++;
    }
    IntToDoubleFunction weight = j -> PRIOR.layers().get(1).sociability(j) * latent.factor()[j];
    double total = 0;
    for (int k = 0; k < N; k++) {
      for (int j = 0; j < k; j++) {
        double rate =
            label[j] == label[k] ? weight.applyAsDouble(j) * weight.applyAsDouble(k) * (k % 3) : 0;
        assertShare(rate / sampler.total(), met[j][k], draws, j + ", " + k);
        total += rate;
      }
    }
    assertEquals(1, total / sampler.total(), 1e-5);
  }

  private static Graphs graphs(
      NetworkPrior prior, Fieldwork data, List<ProcessState> processes, Chains chains) {
    List<NetworkState> states =
        NetworkState.fromPrior(prior, 0, chains).stream().flatMap(List::stream).toList();
    ClosedPairs closed = new ClosedPairs(data.study, Knowledge.NONE);
    return new Graphs(prior, data, Tiny.GAMMA, closed, states, processes, chains, Workers.alone());
  }

  private static double[][] frequencies(Graphs graphs, int n) {
    double[][] share = new double[n][n];
    for (int g = 0; g < graphs.size(); g++) {
      Pairs ties = graphs.hiddenTies(g);
      for (int i = 0; i < ties.size(); i++) {
        share[ties.first(i)][ties.second(i)] += 1.0 / graphs.size();
      }
    }
    return share;
  }

  /**
   * A frequency in 2,000 graphs has a standard error of 0.011 at most. The rest is approximation.
   */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void thePairsAndTheCountAreThoseOfTheDrawnGraphs(boolean withCovariate) {
    Covariate tree =
        new Covariate(
            "tree", true, IntStream.range(0, N).mapToDouble(j -> STUDY.seed(j) % 2).toArray());
    Knowledge knowledge =
        new Knowledge(
            OptionalDouble.empty(),
            withCovariate ? List.of(tree) : List.of(),
            Pairs.NONE,
            Pairs.NONE);
    NetworkPrior prior = Tiny.prior("local", STUDY, knowledge);
    assertEquals(withCovariate, prior.homophily().matters());
    Graphs graphs =
        graphs(prior, new Fieldwork(STUDY, knowledge), List.of(), new Chains(1, 4, 500, 2000));
    double[][] share = frequencies(graphs, N);
    ScoredPairs pairs = graphs.rank(0, PairRanking.MOST_PAIRS, Workers.alone()).from(0);
    assertEquals(CLOSED.nOpen(), pairs.pairs().size());
    for (int i = 0; i < pairs.pairs().size(); i++) {
      assertEquals(
          share[pairs.pairs().first(i)][pairs.pairs().second(i)], pairs.probability()[i], 0.06);
    }
    double count = StatUtils.mean(Diagnostics.pooled(graphs.count().values()));
    assertEquals(count, Arrays.stream(share).mapToDouble(StatUtils::sum).sum(), 1e-6);
    assertEquals(1, StatUtils.sum(pairs.probability()) / count, 0.03);
  }

  /** Cliques leave next to no ties to chance, so nothing is approximate. */
  @Test
  void thePairsOfCliquesAreTheirFrequencies() {
    NetworkParameters at = PRIOR.centre().with(NetworkParameters.CLUSTERING, 3);
    Chains chains = new Chains(1, 4, 500, 2000);
    List<NetworkState> states =
        Collections.nCopies(2000, new NetworkState(at, 0, at.layerShares(), null));
    Fieldwork data = new Fieldwork(STUDY, Knowledge.NONE);
    Graphs graphs =
        new Graphs(PRIOR, data, Tiny.GAMMA, CLOSED, states, List.of(), chains, Workers.alone());
    double[][] share = frequencies(graphs, N);
    ScoredPairs pairs = graphs.rank(0, PairRanking.MOST_PAIRS, Workers.alone()).from(0);
    for (int i = 0; i < pairs.pairs().size(); i++) {
      int j = pairs.pairs().first(i);
      int k = pairs.pairs().second(i);
      assertShare(pairs.probability()[i], 2000 * share[j][k], 2000, j + ", " + k);
    }
    assertEquals(1, StatUtils.sum(pairs.probability()) / PRIOR.expectedTies(at), 0.01);
  }

  /** Recruitments 1, 2 and 3 form one clique, and 4 and 5 another. Respondent 1 is in both. */
  @Test
  void aCliqueHoldsItsRecruitsAndTheirFirstRecruiter() {
    int[] nine = {9, 9, 9, 9, 9, 9, 9};
    Study study = new Study(new int[] {-1, 0, 0, 1, 1, 4, -1}, nine, nine, null);
    TieList ties = new TieList(9);
    ClosedPairs closed = new ClosedPairs(study, Knowledge.NONE);
    Cliques cliques =
        new Cliques(study, new int[] {0, 1, 1, 1, 4, 4, 6}, 9, ties, closed, new Rng(1));
    assertEquals(4, ties.size());
    for (int[] pair : new int[][] {{0, 3}, {1, 2}, {2, 3}, {1, 5}}) {
      assertTrue(ties.contains(LongSet.key(pair[0], pair[1])) && cliques.hold(pair[0], pair[1]));
    }
    assertFalse(cliques.hold(3, 4) || cliques.hold(0, 5) || cliques.hold(0, 6));
  }

  /** One tree has degrees of 30, and the other of 5, so cliques of one size would give 1. */
  @Test
  void thoseOfHighDegreeFormTheLargerCliques() {
    int[] recruiter =
        IntStream.range(0, 200).map(k -> k < 2 ? -1 : (k - 2) / 4 * 2 + k % 2).toArray();
    int[] degree = IntStream.range(0, 200).map(k -> k % 2 == 0 ? 30 : 5).toArray();
    Study study = new Study(recruiter, degree, degree, null);
    NetworkPrior prior = Tiny.prior("local", study, Knowledge.NONE);
    NetworkParameters at = prior.centre().with(NetworkParameters.CLUSTERING, 3);
    NetworkState state = new NetworkState(at, 0, at.layerShares(), null);
    Pairs ties = Graphs.draw(prior, new ClosedPairs(study, Knowledge.NONE), state, new Rng(4));
    int nOfHigh = ties.where(i -> ties.first(i) % 2 == 0).size();
    assertTrue(nOfHigh > 3 * (ties.size() - nOfHigh), nOfHigh + " of " + ties.size());
  }

  @Test
  void tooManyPairsRaiseTheFloorAndKeepTheLikeliest() {
    Graphs graphs =
        graphs(PRIOR, new Fieldwork(STUDY, Knowledge.NONE), List.of(), new Chains(1, 2, 50, 0));
    double[] all = graphs.rank(0.001, 1_000_000, Workers.alone()).from(0).probability();
    PairRanking few = graphs.rank(0.001, 300, Workers.alone());
    double[] kept = few.from(0).probability();
    assertTrue(kept.length > 200 && kept.length <= 300 && all[kept.length] < few.floor);
    assertArrayEquals(Arrays.copyOf(all, kept.length), kept);
  }

  /** Each bound lies over nine standard errors from the usual mean of twenty graphs. */
  @Test
  void theGraphsRangeFromNoTrianglesToCliques() {
    Rng rng = new Rng(3);
    double[] values = PRIOR.centre().values().clone();
    DoubleSupplier clustering =
        () -> {
          NetworkParameters at = new NetworkParameters(values.clone());
          Pairs ties =
              Graphs.draw(PRIOR, CLOSED, new NetworkState(at, 0, at.layerShares(), null), rng);
          return new Triangles(new Neighbours(N, List.of(ties, STUDY.recruitments())))
              .meanClustering();
        };
    values[NetworkParameters.CLUSTERING] = 3;
    assertTrue(DoubleStream.generate(clustering).limit(20).sum() / 20 > 0.65);
    Arrays.fill(values, NetworkParameters.NEAR_SHARE, NetworkParameters.TURNOVER, -5);
    values[NetworkParameters.CLUSTERING] = -3;
    values[NetworkParameters.COHESION] = -3;
    values[NetworkParameters.LEVEL] = -2;
    assertTrue(DoubleStream.generate(clustering).limit(20).sum() / 20 < 0.07);
  }

  /**
   * The standard errors are below 0.008, so 0.03 is a false alarm in under 1 in 100 choices of
   * seed.
   */
  @ParameterizedTest
  @ValueSource(doubles = {1, 0.5})
  void underTheUniformPriorTheGraphsFollowTheLikelihoodOfTheTimes(double exponent) {
    Study study = Tiny.study();
    Unknowns unknowns =
        Tiny.unknowns(new double[] {1.5, 0.7}, 0, new Recruiters(0.2, 0.5, exponent));
    double[][] exact = new double[study.size()][study.size()];
    double total = 0;
    for (List<int[]> graph : Tiny.graphs(study)) {
      double mass = 1;
      for (int j = 0; j < study.size(); j++) {
        double[] entries =
            IntStream.of(Tiny.partners(graph, j)).mapToDouble(k -> Tiny.TIME[k]).toArray();
        mass *= Tiny.recruiterFactor(study, j, Tiny.TIME, entries, unknowns);
      }
      total += mass;
      for (int[] tie : graph) {
        exact[tie[0]][tie[1]] += mass;
      }
    }
    List<ProcessState> processes = Collections.nCopies(6000, new ProcessState(unknowns, Tiny.TIME));
    Graphs graphs =
        graphs(
            Tiny.prior("uniform", study, Knowledge.NONE),
            new Fieldwork(study, Knowledge.NONE),
            processes,
            new Chains(1, 4, 1500, 6000));
    double[][] share = frequencies(graphs, study.size());
    ScoredPairs pairs = graphs.rank(0, 100, Workers.alone()).from(0);
    assertEquals(16, pairs.pairs().size());
    for (int i = 0; i < pairs.pairs().size(); i++) {
      int j = pairs.pairs().first(i);
      int k = pairs.pairs().second(i);
      assertEquals(exact[j][k] / total, share[j][k], 0.03);
      assertEquals(exact[j][k] / total, pairs.probability()[i], 0.03);
    }
  }
}
