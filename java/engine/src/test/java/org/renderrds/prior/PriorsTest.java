package org.renderrds.prior;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.core.Note;
import org.renderrds.core.Rng;
import org.renderrds.core.Workers;
import org.renderrds.simulate.ClusteredNetwork;
import org.renderrds.simulate.Simulation;
import org.renderrds.simulate.SimulationSettings;
import org.renderrds.study.Covariate;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;

class PriorsTest {
  private static final Study STUDY =
      Simulation.run(
              ClusteredNetwork.generate(3000, 8, 0.25, 1, new Monitor()),
              SimulationSettings.builder(1).n(400).build(),
              new Monitor())
          .study();
  private static final int N = STUDY.size();

  private static GraphPrior prior(String name, Study study, Covariate... covariates) {
    Knowledge knowledge =
        new Knowledge(OptionalDouble.empty(), List.of(covariates), Pairs.NONE, Pairs.NONE);
    return Priors.overGraphs(name, study, knowledge, OptionalDouble.empty(), Workers.alone());
  }

  private static MeanField solved(PairWeights weights) {
    MeanField field =
        new MeanField(Pairing.BY_CONTACT, Knowledge.NONE.freeDegrees(STUDY), weights.nListed());
    field.solve(weights, 0, new Monitor());
    return field;
  }

  @Test
  void pathsAndWalksAgreeWithADenseDistanceMatrix() {
    int[][] distance = new int[N][N];
    TreePath path = new TreePath(STUDY);
    for (int k = 0; k < N; k++) {
      for (int j = 0; j < k; j++) {
        if (STUDY.seed(j) == STUDY.seed(k)) {
          distance[j][k] = distance[j][STUDY.recruiter(k)] + 1;
          distance[k][j] = distance[j][k];
        }
        assertEquals(Math.min(distance[j][k], TreePath.LONGEST), path.follow(j, k));
      }
    }
    Surroundings around = new Surroundings(STUDY);
    TreeWalk walk = new TreeWalk(STUDY);
    for (int j = 0; j < N; j++) {
      double sum = around.logDegree[j];
      double total = 1;
      int visited = 0;
      for (walk.startAt(j); walk.advance(); visited++) {
        assertEquals(distance[j][walk.respondent()], walk.distance());
        sum += Math.pow(0.7, walk.distance()) * around.logDegree[walk.respondent()];
        total += Math.pow(0.7, walk.distance());
      }
      assertEquals(Arrays.stream(distance[j]).filter(d -> d > 0).count(), visited);
      assertEquals(sum / total, around.wide[j], 1e-9);
    }
  }

  /** Belief propagation is an approximation; six people are about its worst case. */
  @ParameterizedTest
  @EnumSource(Pairing.class)
  void meanFieldIsCloseToEnumeration(Pairing pairing) {
    int[] capacity = {1, 2, 3, 1, 4, 2};
    int[] start = {0, 0, 1, 3, 6, 10, 15};
    int[] earlier = IntStream.range(0, 6).flatMap(k -> IntStream.range(0, k)).toArray();
    int[] later = IntStream.range(0, 6).flatMap(k -> IntStream.range(0, k).map(j -> k)).toArray();
    float[] weight = new float[15];
    for (int pair = 0; pair < 15; pair++) {
      weight[pair] = 0.05f * (1 + pair * 7 % 5);
    }
    double[] exact = new double[15];
    double total = 0;
    for (int graph = 0; graph < 1 << 15; graph++) {
      int[] free = capacity.clone();
      double mass = 1;
      for (int pair = 0; pair < 15 && mass > 0; pair++) {
        if ((graph >> pair & 1) == 1) {
          mass *=
              weight[pair]
                  * pairing.factor(free[earlier[pair]]--)
                  * pairing.factor(free[later[pair]]--);
        }
      }
      total += mass;
      for (int pair = 0; pair < 15; pair++) {
        exact[pair] += mass * (graph >> pair & 1);
      }
    }
    MeanField field = new MeanField(pairing, capacity, 15);
    field.solve(new PairWeights(start, earlier, weight, new double[6]), 0, new Monitor());
    for (int pair = 0; pair < 15; pair++) {
      assertEquals(exact[pair] / total, field.probability(pair), 0.03);
    }
  }

  @Test
  void theBackgroundStandsInForUnlistedPairs() {
    WeightRule model = new LocalPrior(STUDY, Knowledge.NONE, Coefficients.shipped());
    PairWeights all = PairListing.of(STUDY, Knowledge.NONE, model, Workers.alone(), N * N);
    PairWeights few = PairListing.of(STUDY, Knowledge.NONE, model, Workers.alone(), 1);
    assertTrue(few.nListed() < 0.5 * all.nListed());
    assertEquals(1, solved(few).expectedTies() / solved(all).expectedTies(), 0.03);
    for (int k = 0; k < N; k++) {
      assertTrue(STUDY.isSeed(k) || few.weightOf(STUDY.recruiter(k), k) == 0);
    }
  }

  @Test
  void theBatchedNetworkEqualsAPlainOneAndSurvivesItsFile() throws IOException {
    StringWriter file = new StringWriter();
    Coefficients.shipped().write(file);
    Perceptron reread = Coefficients.read(new StringReader(file.toString())).pairs();
    Rng rng = new Rng(1);
    double[] values =
        IntStream.range(0, PairFeatures.N_OF_PAIR + PairFeatures.N_OF_STUDY)
            .mapToDouble(i -> rng.nextGaussian())
            .toArray();
    float[][] features =
        Arrays.stream(values, 0, PairFeatures.N_OF_PAIR)
            .mapToObj(x -> new float[] {0, (float) x})
            .toArray(float[][]::new);
    float[] shared = new float[PairFeatures.N_OF_STUDY];
    for (int i = 0; i < shared.length; i++) {
      shared[i] = (float) values[PairFeatures.N_OF_PAIR + i];
    }
    float[][][] layers = Coefficients.shipped().pairs().weights();
    for (int layer = 0; layer < layers.length; layer++) {
      double[] next = new double[layers[layer].length];
      for (int unit = 0; unit < next.length; unit++) {
        next[unit] = layers[layer][unit][values.length];
        for (int input = 0; input < values.length; input++) {
          next[unit] += layers[layer][unit][input] * values[input];
        }
        next[unit] = layer < layers.length - 1 ? Math.max(next[unit], 0) : next[unit];
      }
      values = next;
    }
    float[][] batched = reread.apply(features, shared, 2, reread.newOutputs(2));
    assertEquals(values[0], batched[0][1], 1e-4);
    assertEquals(values[1], batched[1][1], 1e-4);
  }

  @Test
  void highDegreesDrawAWarning() {
    Study scaled =
        new Study(
            IntStream.range(0, N).map(STUDY::recruiter).toArray(),
            IntStream.range(0, N).map(j -> 30 * STUDY.degree(j)).toArray(),
            IntStream.range(0, N).map(STUDY::coupons).toArray(),
            null);
    assertEquals(List.of(), prior("local", STUDY).warnings());
    assertEquals(
        List.of("degrees_outside_prior"),
        prior("local", scaled).warnings().stream().map(Note::code).toList());
  }

  @Test
  void thePriorsForAnnealingHaveTheirOdds() {
    OptionalDouble none = OptionalDouble.empty();
    assertEquals(
        0,
        Priors.forAnnealing("uniform", STUDY, Knowledge.NONE, none, Workers.alone())
            .odds()
            .logOdds(0, 1));
    assertEquals(
        Math.log(0.25),
        Priors.forAnnealing(
                "erdos_renyi", STUDY, Knowledge.NONE, OptionalDouble.of(0.2), Workers.alone())
            .odds()
            .logOdds(0, 1),
        1e-12);
    Study pair = new Study(new int[] {-1, -1}, new int[] {3, 6}, new int[] {3, 3}, null);
    Knowledge size = new Knowledge(OptionalDouble.of(102), List.of(), Pairs.NONE, Pairs.NONE);
    // 102 people of harmonic mean degree 4 hold 408 contacts, 9 of them in the sample.
    assertEquals(
        Math.log(3 * 6 / 399.0),
        Priors.forAnnealing("configuration", pair, size, none, Workers.alone())
            .odds()
            .logOdds(0, 1),
        1e-6);
    assertThrows(
        InputException.class,
        () -> Priors.forAnnealing("locale", STUDY, Knowledge.NONE, none, Workers.alone()).odds());
  }

  /** A recruit copies their recruiter's group with the given chance, else draws one of four. */
  private static double[] inherited(double chance, Rng rng) {
    double[] group = new double[N];
    for (int k = 0; k < N; k++) {
      group[k] =
          !STUDY.isSeed(k) && rng.nextDouble() < chance
              ? group[STUDY.recruiter(k)]
              : rng.nextInt(4);
    }
    return group;
  }

  private static double sameOverOther(PairWeights weights, double[] group) {
    double[] sum = new double[2];
    double[] count = new double[2];
    for (int k = 0; k < N; k++) {
      for (int pair = weights.start(k); pair < weights.start(k + 1); pair++) {
        int j = weights.earlier(pair);
        if (weights.weight(pair) > 0 && !Double.isNaN(group[j] + group[k])) {
          sum[group[j] == group[k] ? 0 : 1] += Math.log(weights.weight(pair));
          count[group[j] == group[k] ? 0 : 1]++;
        }
      }
    }
    return sum[0] / count[0] - sum[1] / count[1];
  }

  /**
   * Copying with chance 1/2 makes a shared group 5 times as likely. The log of that has a standard
   * error of 0.15 at most, so 0.5 is a false alarm in about 1 in 1,000.
   */
  @Test
  void homophilyIsRecoveredWithCopiesAndMissingValues() {
    Rng rng = new Rng(2);
    double[] group = inherited(0.5, rng);
    Covariate whole = new Covariate("group", true, group);
    assertEquals(
        Math.log(5), sameOverOther(prior("configuration", STUDY, whole).weights(), group), 0.5);
    assertEquals(
        Math.log(5),
        sameOverOther(prior("configuration", STUDY, whole, whole, whole).weights(), group),
        0.5);
    double[] patchy =
        Arrays.stream(group).map(x -> rng.nextDouble() < 0.3 ? Double.NaN : x).toArray();
    Covariate numeric = new Covariate("group", false, patchy);
    assertEquals(
        Math.log(5), sameOverOther(prior("configuration", STUDY, numeric).weights(), patchy), 0.5);
    assertEquals(
        1,
        solved(prior("local", STUDY, whole).weights()).expectedTies()
            / solved(prior("local", STUDY).weights()).expectedTies(),
        0.1);
  }

  /** Each passes by chance about 1 time in 40, so four of thirteen do in under 1 in 1,000. */
  @Test
  void uselessCovariatesDropOut() {
    Rng rng = new Rng(3);
    List<Covariate> noise = new ArrayList<>();
    for (int i = 0; i < 13; i++) {
      noise.add(new Covariate("x" + i, i % 2 == 0, inherited(0, rng)));
    }
    noise.add(new Covariate("constant", true, new double[N]));
    List<String> unused = new Homophily(STUDY, noise, new Monitor()).unused();
    assertTrue(unused.size() >= 11 && unused.contains("constant"), unused.toString());
  }
}
