package org.renderrds.posterior.clues;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.renderrds.study.ContactCodes.NONE;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.renderrds.core.Monitor;
import org.renderrds.core.Workers;
import org.renderrds.mcmc.Chains;
import org.renderrds.posterior.Tiny;
import org.renderrds.posterior.graph.GraphModel;
import org.renderrds.posterior.graph.GraphSampler;
import org.renderrds.posterior.graph.TieProposal;
import org.renderrds.posterior.graph.TieTerm;
import org.renderrds.posterior.parameters.State;
import org.renderrds.prior.GraphPrior;
import org.renderrds.prior.Priors;
import org.renderrds.process.Fieldwork;
import org.renderrds.process.Recruiters;
import org.renderrds.study.ContactCodes;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;

/**
 * Each question's term against its likelihood written out, on every graph of a tiny study; and the
 * sampler with it against enumeration. With 8,000 graphs a probability's standard error is below
 * 0.006, so 0.025 gives a false alarm in under 1 in 100.
 */
class TermsTest {
  private static final int N = Tiny.TIME.length;

  /** Respondents 1 and 5 share a code, and 6 gave none. Code 9 is an outsider's. */
  private static final int[] OWN = {0, 1, 2, 3, 4, 1, NONE};

  private static final int[][] NAMED = {{1, 3}, {2, 9}, {1}, {}, {1, 2, 9}, {4}, {0, 1}};
  private static final double[] MISSED = {0.4, 0.3, 0.6, 1, 0.2, 0.5, 0.45};
  private static final double ACCIDENT = 0.08;
  private static final List<Integer> ANSWERS = List.of(0, 1, 1, -1, 2, 0, 2);
  private static final double SHARE = 0.6;

  @Test
  void hashes() {
    Study study = Tiny.study();
    ContactCodes codes = new ContactCodes(OWN, NAMED);
    int[][] explained = new int[N][];
    Arrays.setAll(
        explained,
        j -> Arrays.stream(NAMED[j]).map(code -> holding(study, List.of(), j, code)).toArray());
    check(
        study,
        () -> new CodeTerm(codes, MISSED, (j, k) -> ACCIDENT, explained),
        graph -> chanceOfLists(study, graph));
  }

  private static double chanceOfLists(Study study, List<int[]> graph) {
    double chance = 1;
    for (int j = 0; j < N; j++) {
      for (int code = 0; code < 10; code++) {
        double absent = (1 - ACCIDENT) * Math.pow(MISSED[j], holding(study, graph, j, code));
        chance *= Arrays.binarySearch(NAMED[j], code) >= 0 ? 1 - absent : absent;
      }
    }
    return chance;
  }

  /** How many of j's ties, recruitments included, have the code. */
  private static int holding(Study study, List<int[]> graph, int j, int code) {
    return (int)
        IntStream.range(0, N)
            .filter(k -> OWN[k] == code && k != j)
            .filter(
                k -> study.recruiter(j) == k || study.recruiter(k) == j || Tiny.holds(graph, j, k))
            .count();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void contactsEnrolled(boolean byDates) {
    Study study = byDates ? Tiny.study(Tiny.dates()) : Tiny.study();
    double[] when = Arrays.stream(Tiny.TIME).map(t -> byDates ? Math.floor(t) : t).toArray();
    EntryOrder order = new EntryOrder(new Fieldwork(study, Knowledge.NONE));
    check(
        study,
        () -> new EnrolledTerm(order, new Awareness(ANSWERS, SHARE)),
        graph ->
            IntStream.range(0, N)
                .filter(j -> ANSWERS.get(j) >= 0)
                .mapToDouble(j -> chanceOfAnswer(j, Tiny.partners(graph, j), when))
                .reduce(1, (a, b) -> a * b));
  }

  private static double chanceOfAnswer(int j, int[] partners, double[] when) {
    int earlier = (int) Arrays.stream(partners).filter(k -> when[k] < when[j]).count();
    int sameDay = (int) Arrays.stream(partners).filter(k -> when[k] == when[j]).count();
    int answer = ANSWERS.get(j);
    double alpha = Awareness.CONCENTRATION * SHARE;
    double beta = Awareness.CONCENTRATION - alpha;
    double related = 0;
    for (int first = 0; first <= sameDay; first++) {
      int ties = earlier + first;
      for (int known = 0; known <= Math.min(ties, answer); known++) {
        related +=
            CombinatoricsUtils.binomialCoefficientDouble(sameDay, first)
                / Math.pow(2, sameDay)
                * CombinatoricsUtils.binomialCoefficientDouble(ties, known)
                * Math.exp(
                    Beta.logBeta(known + alpha, ties - known + beta) - Beta.logBeta(alpha, beta))
                * new PoissonDistribution(Awareness.GUESSES).probability(answer - known);
      }
    }
    // The answers' mean is 1, so an unrelated one is geometric with the ratio 2 / 3.
    return (1 - Awareness.UNRELATED) * related
        + Awareness.UNRELATED * Math.pow(2 / 3.0, answer) / 3;
  }

  private static void check(
      Study study, Supplier<TieTerm> terms, ToDoubleFunction<List<int[]>> likelihood) {
    double[][] exact = new double[N][N];
    double total = 0;
    for (List<int[]> graph : Tiny.graphs(study)) {
      double relative = likelihood.applyAsDouble(graph) / likelihood.applyAsDouble(List.of());
      TieTerm term = terms.get();
      double product = 1;
      for (int[] tie : graph) {
        double ratio = term.ratio(tie[1], tie[0], 0);
        term.changed(tie[0], tie[1], 1);
        assertEquals(ratio, term.ratio(tie[0], tie[1], 1), 1e-9 * ratio);
        product *= ratio;
      }
      assertEquals(relative, product, 1e-9 * relative);
      double mass = relative * Math.pow(0.25, graph.size());
      total += mass;
      graph.forEach(tie -> exact[tie[0]][tie[1]] += mass);
    }
    double[][] drawn = frequencies(study, terms);
    for (int k = 0; k < N; k++) {
      for (int j = 0; j < k; j++) {
        assertEquals(exact[j][k] / total, drawn[j][k], 0.025, j + "-" + k);
      }
    }
  }

  /** Under a prior that gives each tie odds of 1 to 4. */
  private static double[][] frequencies(Study study, Supplier<TieTerm> terms) {
    Fieldwork data = new Fieldwork(study, Knowledge.NONE);
    GraphPrior prior =
        Priors.overGraphs(
            "erdos_renyi", study, Knowledge.NONE, OptionalDouble.of(0.2), Workers.alone());
    GraphModel model =
        new GraphModel(
            data,
            prior,
            new TieProposal(prior, prior.weights(), 0, data.free, new Monitor()),
            List.of((state, ties, rng) -> terms.get().withAll(ties)));
    State state =
        new State(Tiny.unknowns(new double[0], 0, new Recruiters(0.1, 0.1, 1)), 0, Tiny.TIME);
    List<List<State>> states = Collections.nCopies(4, Collections.nCopies(2000, state));
    double[][] drawn = new double[N][N];
    for (Pairs draw :
        GraphSampler.run(model, new Chains(7, 4, 2000, 8000), states, Workers.alone(), done -> {})
            .draws()) {
      for (int i = 0; i < draw.size(); i++) {
        drawn[draw.first(i)][draw.second(i)] += 1.0 / 8000;
      }
    }
    return drawn;
  }
}
