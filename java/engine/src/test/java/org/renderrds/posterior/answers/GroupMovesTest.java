package org.renderrds.posterior.answers;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.renderrds.core.Rng;
import org.renderrds.posterior.Tiny;
import org.renderrds.posterior.graph.ClosedPairs;
import org.renderrds.posterior.graph.Latent;
import org.renderrds.prior.Layer;
import org.renderrds.prior.NetworkParameters;
import org.renderrds.prior.NetworkPrior;
import org.renderrds.study.ContactCodes;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;

/** The moves against draws of the prior, weighed by the documented likelihood on dense rates. */
@Tag("slow")
class GroupMovesTest {
  private static final Study STUDY = Tiny.study(null).withDegrees(j -> 5 + j % 3);
  private static final int N = STUDY.size();
  private static final Pairs NAMED = Tiny.pairs(0, 5, 1, 2, 2, 4, 2, 6);
  private static final double[] EVIDENCE = {40, 3, 200, 10};
  private static final NetworkPrior PRIOR = Tiny.prior("local", STUDY, Knowledge.NONE);
  private static final NetworkParameters AT = PRIOR.centre();

  /** Π_matches (1 + evidence · rate) · exp(-Σ rate · P(named)). */
  private static double likelihood(int[][] labels, People people) {
    double[][] rate = new double[N][N];
    double exposure = 0;
    for (int layer = 0; layer < NetworkPrior.LAYERS; layer++) {
      double[][] own = new double[N][N];
      Layer of = PRIOR.layers().get(layer);
      for (int k = 0; k < N; k++) {
        for (int j = 0; j < k; j++) {
          if (!STUDY.isRecruitment(j, k) && labels[layer][j] == labels[layer][k]) {
            own[j][k] = of.sociability(j) * people.factor[j] * of.sociability(k) * people.factor[k];
          }
        }
      }
      double total = Arrays.stream(own).mapToDouble(StatUtils::sum).sum();
      for (int k = 0; k < N && total > 0; k++) {
        for (int j = 0; j < k; j++) {
          double ties = PRIOR.expectedTies(AT) * AT.layerShares()[layer] * own[j][k] / total;
          rate[j][k] += ties;
          exposure += ties * (1 - (1 - people.names(j)) * (1 - people.names(k)));
        }
      }
    }
    double product = Math.exp(-exposure);
    for (int i = 0; i < NAMED.size(); i++) {
      product *= 1 + EVIDENCE[i] * rate[NAMED.first(i)][NAMED.second(i)];
    }
    return product;
  }

  private static void addTogether(int[][] labels, double weight, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      int[] label = labels[i / (N * N)];
      sums[i] += label[i / N % N] == label[i % N] ? weight : 0;
    }
  }

  /** Both sides have standard errors below 0.006, so 0.03 is a false alarm in about 1 in 100. */
  @Test
  void namedTiesDrawPeopleIntoOneGroup() {
    Rng rng = new Rng(1);
    int[][] lists =
        IntStream.range(0, N)
            .mapToObj(j -> IntStream.range(10, 11 + j % 4).toArray())
            .toArray(int[][]::new);
    Matches matches = new Matches(new ContactCodes(IntStream.range(0, N).toArray(), lists));
    ClosedPairs closed = new ClosedPairs(STUDY, Knowledge.NONE);
    Answers answers =
        new Answers(
            PRIOR,
            closed,
            new KnownPairs(PRIOR, Knowledge.NONE),
            matches,
            new SharedOutsiders(PRIOR, closed, List.of()),
            null);
    Point point =
        new Point(
            Arrays.copyOf(AT.values(), NetworkParameters.COUNT + AnswerParameter.values().length));
    Reports reports = new Reports(PRIOR, AT, Pairs.NONE, rng);
    reports.setCandidates(NAMED, EVIDENCE);
    People people = new People(answers, reports, point);

    double[] reference = new double[NetworkPrior.GROUPED * N * N];
    double evidence = 0;
    for (int draw = 0; draw < 200_000; draw++) {
      int[][] labels = Latent.draw(PRIOR, AT, rng).labels();
      double weight = likelihood(labels, people);
      addTogether(labels, weight, reference);
      evidence += weight;
    }

    AnswerLikelihood likelihood = new AnswerLikelihood(answers, reports, point, people);
    int[][] labels = {reports.groups[0].label(), reports.groups[1].label()};
    List<GroupMoves> moves =
        List.of(new GroupMoves(STUDY, reports, 0, rng), new GroupMoves(STUDY, reports, 1, rng));
    double[] sampled = new double[reference.length];
    int sweeps = 100_000;
    for (int sweep = 0; sweep < sweeps; sweep++) {

      IntStream.range(0, NAMED.size()).forEach(tie -> likelihood.drawLayer(tie, rng));
      for (int layer = 0; layer < moves.size(); layer++) {
        Layer.Staying staying = PRIOR.staying(layer, AT);
        moves.get(layer).sweep(likelihood, staying, NetworkPrior.concentration(layer, staying, AT));
      }
      addTogether(labels, 1.0 / sweeps, sampled);
    }
    for (int i = 0; i < reference.length; i++) {
      assertEquals(reference[i] / evidence, sampled[i], 0.03, "cell " + i);
    }
  }
}
