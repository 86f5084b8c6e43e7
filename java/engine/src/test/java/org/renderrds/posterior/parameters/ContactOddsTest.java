package org.renderrds.posterior.parameters;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.renderrds.core.Workers;
import org.renderrds.posterior.Tiny;
import org.renderrds.prior.GraphPrior;
import org.renderrds.prior.PairWeights;
import org.renderrds.prior.Pairing;
import org.renderrds.process.Fieldwork;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Study;
import org.renderrds.study.Timing;

/** The odds of where a contact is, against a sum over every graph of a small study. */
class ContactOddsTest {
  private static final double[] TIME = {0, 0.3, 0.5, 1.2, 1.6, 2.4};
  private static final int N = TIME.length;
  private static final Study STUDY =
      new Study(
          new int[] {-1, -1, 0, 1, 0, 2},
          new int[] {5, 4, 5, 4, 6, 3},
          new int[] {2, 2, 1, 2, 2, 2},
          Timing.exact(TIME, 3));

  /** Respondents 0 and 2 stop at their last coupon, and the others at the end. */
  private static final double[] STOP = {1.6, 3, 2.4, 3, 3, 3};

  private static double weight(int j, int k) {
    return STUDY.isRecruitment(j, k) ? 0 : 0.004 * (1 + (j + 2 * k) % 4);
  }

  /** All contacts but the recruiter: a recruit could have been a tie like any other. */
  private static int contacts(int j) {
    return STUDY.degree(j) - (STUDY.isSeed(j) ? 0 : 1);
  }

  /** Belief propagation is within 0.01 here, and the interpolation between levels adds little. */
  @ParameterizedTest
  @ValueSource(doubles = {-2, 0, 0.6, 2})
  void matchesEnumeration(double level) {
    double[] odds = new double[ContactOdds.FIELDS * N];
    GraphPrior prior = Tiny.prior(weights(), Pairing.BY_CONTACT);
    ContactOdds.of(new Fieldwork(STUDY, Knowledge.NONE), prior, Workers.alone()).fill(level, odds);
    double[][] tied = enumerated(level);
    for (int j = 0; j < N; j++) {
      int at = ContactOdds.FIELDS * j;
      double entry = TIME[j];
      double stop = STOP[j];
      double total = (1 + odds[at + ContactOdds.EVER]) / contacts(j);
      assertClose(sum(tied[j], t -> t < entry ? 1 : 0), odds[at + ContactOdds.BEFORE] / total);
      assertClose(sum(tied[j], t -> 1), odds[at + ContactOdds.EVER] / total);
      double during = sum(tied[j], t -> t > entry && t <= stop ? 1 : 0);
      assertClose(during, odds[at + ContactOdds.DURING] / total);
      for (int i = 0; i < STUDY.nRecruits(j); i++) {
        int k = STUDY.recruit(j, i);
        assertClose(
            sum(tied[j], t -> t < TIME[k] ? 1 : 0),
            odds[ContactOdds.FIELDS * k + ContactOdds.OF_RECRUITER] / total);
      }
      for (int power = 1; power <= 3 && during > 0; power++) {
        double half = power / 2.0;
        double moment =
            sum(
                tied[j],
                t -> t > entry && t <= stop ? Math.pow((t - entry) / (stop - entry), half) : 0);
        double share = odds[at + ContactOdds.SHARE_SOONER];
        assertClose(
            moment / during,
            share * Math.pow(odds[at + ContactOdds.SOONER], half)
                + (1 - share) * Math.pow(odds[at + ContactOdds.LATER], half));
      }
    }
  }

  private static void assertClose(double expectedTies, double found) {
    assertEquals(expectedTies, found, 0.04 * expectedTies + 1e-9);
  }

  private static double sum(double[] tied, DoubleUnaryOperator ofEntry) {
    return IntStream.range(0, N).mapToDouble(k -> tied[k] * ofEntry.applyAsDouble(TIME[k])).sum();
  }

  private static PairWeights weights() {
    int[] start = IntStream.rangeClosed(0, N).map(k -> k * (k - 1) / 2).toArray();
    int[] earlier = new int[start[N]];
    float[] weight = new float[start[N]];
    for (int k = 0; k < N; k++) {
      for (int j = 0; j < k; j++) {
        earlier[start[k] + j] = j;
        weight[start[k] + j] = (float) weight(j, k);
      }
    }
    return new PairWeights(start, earlier, weight, new double[N]);
  }

  /**
   * Each pair's probability. A graph is a set of bits, and each tie takes a contact at each end.
   */
  private static double[][] enumerated(double level) {
    double[][] tied = new double[N][N];
    double total = 0;
    for (int graph = 0; graph < 1 << (N * (N - 1) / 2); graph++) {
      int[] left = IntStream.range(0, N).map(ContactOddsTest::contacts).toArray();
      double mass = 1;
      for (int k = 0, bit = 0; k < N; k++) {
        for (int j = 0; j < k; j++, bit++) {
          mass *=
              (graph >> bit & 1) == 0 ? 1 : Math.exp(level) * weight(j, k) * left[j]-- * left[k]--;
        }
      }
      total += mass;
      for (int k = 0, bit = 0; k < N; k++) {
        for (int j = 0; j < k; j++, bit++) {
          tied[j][k] += (graph >> bit & 1) * mass;
          tied[k][j] = tied[j][k];
        }
      }
    }
    for (double[] row : tied) {
      for (int k = 0; k < N; k++) {
        row[k] /= total;
      }
    }
    return tied;
  }
}
