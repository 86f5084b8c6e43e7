package org.renderrds.prior;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.core.Note;
import org.renderrds.core.Rng;
import org.renderrds.posterior.Tiny;
import org.renderrds.simulate.ClusteredNetwork;
import org.renderrds.simulate.Simulation;
import org.renderrds.simulate.SimulationSettings;
import org.renderrds.study.Covariate;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.study.SizeRange;
import org.renderrds.study.Study;

class PriorsTest {
  private static final Study STUDY =
      Simulation.run(
              ClusteredNetwork.generate(3000, 8, 0.25, 1, new Monitor()),
              SimulationSettings.builder(1).n(400).build(),
              new Monitor())
          .study();
  private static final int N = STUDY.size();

  private static NetworkPrior prior(String name, Study study, Covariate... covariates) {
    return Tiny.prior(
        name,
        study,
        new Knowledge(OptionalDouble.empty(), List.of(covariates), Pairs.NONE, Pairs.NONE));
  }

  /**
   * The product of some numbers over the recruitments between every two people; 0 between trees.
   */
  private static double[][] alongPaths(IntToDoubleFunction ofRecruit) {
    double[][] product = new double[N][N];
    for (int k = 0; k < N; k++) {
      product[k][k] = 1;
      for (int j = 0; j < k && !STUDY.isSeed(k); j++) {
        product[j][k] = product[j][STUDY.recruiter(k)] * ofRecruit.applyAsDouble(k);
        product[k][j] = product[j][k];
      }
    }
    return product;
  }

  @Test
  void theFeaturesAgreeWithADenseDistanceMatrix() {
    Features features = new Features(STUDY, new PlausibleDegrees(STUDY, Knowledge.NONE));
    double[] x = IntStream.range(0, N).mapToDouble(j -> features.ofRespondent(j)[0]).toArray();
    double[][] halved = alongPaths(k -> 0.5);
    double[][] decayed = alongPaths(k -> 0.7);
    double products = 0;
    double count = 0;
    for (int j = 0; j < N; j++) {
      double sum = 0;
      for (int k = 0; k < N; k++) {
        sum += decayed[j][k] * x[k];
        products += halved[j][k] == 1 / 16.0 ? x[j] * x[k] : 0;
        count += halved[j][k] == 1 / 16.0 ? 1 : 0;
      }
      assertEquals(sum / StatUtils.sum(decayed[j]), features.ofRespondent(j)[7], 1e-9);
    }
    double variance = Math.pow(features.ofStudy()[1], 2);
    assertEquals(products / (variance * (count + 40)), features.ofStudy()[10], 1e-9);
  }

  @Test
  void aLayerHoldsItsSharesOfNearAndFarTies() {
    NetworkPrior prior = prior("local", STUDY);
    NetworkParameters at = prior.draw(new Rng(1));
    for (int layer = 0; layer < NetworkPrior.GROUPED; layer++) {
      Layer.Staying staying = prior.staying(layer, at);
      double concentration = NetworkPrior.concentration(layer, staying, at);
      double[][] stayed = alongPaths(staying::chance);
      double near = 0;
      double far = 0;
      double shares = 0;
      for (int k = 0; k < N; k++) {
        for (int j = 0; j < k; j++) {
          if (!STUDY.isRecruitment(j, k)) {
            Layer people = prior.layers().get(layer);
            double rate = people.sociability(j) * people.sociability(k);
            near += rate * stayed[j][k];
            far += rate * (1 - stayed[j][k]) / (1 + concentration);
            shares += staying.meanShare(j, k, concentration);
          }
        }
      }
      assertEquals(
          1,
          near / far / (at.near(layer) / at.far(layer)) * concentration / (1 + concentration),
          1e-6);
      assertEquals(1, shares, 0.01);
    }
  }

  /**
   * A share of 40,000 draws has a standard error of 0.0025, so 0.01 is a false alarm in 1 in 1,000.
   */
  @Test
  void eachLawDrawsFromItsOwnDensity() {
    Rng rng = new Rng(1);
    for (Law law :
        List.of(
            new Law.Student(1, 0.5, 1.5, 4),
            new Law.StatedSize(new SizeRange(90, 200, 900), 100))) {
      double[] draws =
          IntStream.range(0, 40_000).mapToDouble(i -> law.draw(rng.nextGaussian(), rng)).toArray();
      for (double share : new double[] {0.1, 0.5, 0.9}) {
        double quantile = StatUtils.percentile(draws, 100 * share);
        double below = 0;
        double all = 0;
        for (double x = -60; x < 60; x += 0.001) {
          all += Math.exp(law.logDensity(x));
          below += x < quantile ? Math.exp(law.logDensity(x)) : 0;
        }
        assertEquals(share, below / all, 0.01, law.toString());
      }
    }
  }

  @Test
  void onlyAWildDegreeIsDiscounted() {
    Study wild = STUDY.withDegrees(j -> j == 7 ? 9999 : STUDY.degree(j));
    PlausibleDegrees degrees = new PlausibleDegrees(wild, Knowledge.NONE);
    assertTrue(degrees.of(7) < 20);
    assertTrue(IntStream.range(0, N).filter(j -> degrees.of(j) < 0.8 * wild.degree(j)).count() < 4);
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
    assertEquals(0, prior("uniform", STUDY).independentOdds().logOdds(0, 1));
    NetworkPrior fifth =
        Priors.named("erdos_renyi", STUDY, Knowledge.NONE, OptionalDouble.of(0.2), new Monitor());
    assertEquals(Math.log(0.25), fifth.independentOdds().logOdds(0, 1), 1e-12);
    Study seeds = new Study(new int[] {-1, -1, -1}, new int[] {3, 6, 2}, new int[] {3, 3, 3}, null);
    IndependentOdds odds = prior("configuration", seeds).independentOdds();
    assertEquals(Math.log(6 / 2.0), odds.logOdds(0, 1) - odds.logOdds(0, 2), 1e-9);
    assertThrows(InputException.class, () -> prior("locale", STUDY));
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

  private static double sameOverOther(Homophily homophily, double[] group) {
    double[] sum = new double[2];
    double[] count = new double[2];
    for (int k = 0; k < N; k++) {
      for (int j = 0; j < k; j++) {
        if (!Double.isNaN(group[j] + group[k])) {
          sum[group[j] == group[k] ? 0 : 1] += homophily.factor(j, k);
          count[group[j] == group[k] ? 0 : 1]++;
        }
      }
    }
    assertEquals(1, StatUtils.sum(sum) / StatUtils.sum(count), 0.1);
    return Math.log(sum[0] / count[0] / (sum[1] / count[1]));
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
        Math.log(5), sameOverOther(prior("configuration", STUDY, whole).homophily(), group), 0.5);
    assertEquals(
        Math.log(5),
        sameOverOther(prior("configuration", STUDY, whole, whole, whole).homophily(), group),
        0.5);
    double[] patchy =
        Arrays.stream(group).map(x -> rng.nextDouble() < 0.3 ? Double.NaN : x).toArray();
    Covariate numeric = new Covariate("group", false, patchy);
    assertEquals(
        Math.log(5),
        sameOverOther(prior("configuration", STUDY, numeric).homophily(), patchy),
        0.5);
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
    String unused = new Homophily(STUDY, noise, new Monitor()).warnings().get(0).message();
    assertTrue(unused.split("x\\d", -1).length - 1 >= 10 && unused.contains("constant"), unused);
  }
}
