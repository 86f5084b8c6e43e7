package org.renderrds.survey;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.result.Frame;
import org.renderrds.result.Result;
import org.renderrds.study.Pairs;

class PeersTest {
  private static final int N = 60;
  private static final Surveys STUDY = new Surveys(N, 3, 12);

  /** With 199 draws, the interval's ends are the fifth from each end. */
  private static final Result FIT =
      STUDY.fit(
          Map.of(
              "draws", 199,
              "sweeps", 200,
              "min_probability", 0,
              "known_ties", List.of(List.of("P1002", "P1055"))),
          STUDY.texts("consent", j -> j == 1 ? null : j % 3 == 0 ? "Yes" : "no"),
          STUDY.texts("town", j -> "t" + j % 2));

  private static Peers choose(Result fit, int k, Eligibility eligible) {
    return Peers.of(fit, k, eligible, new Monitor());
  }

  private static List<Integer> rows(Peers peers) {
    return peers.steps().stream().map(Peers.Step::row).toList();
  }

  @Test
  void eachPeerAddsMostToTheExpectedReach() {
    double[][] chance = new double[N][N];
    for (String name : List.of("edges", "pairs")) {
      Frame ties = FIT.frame(name);
      for (int i = 0; i < ties.nRows(); i++) {
        int j = ties.respondents("from")[i];
        int k = ties.respondents("to")[i];
        chance[j][k] = ties.values("probability").number(i);
        chance[k][j] = chance[j][k];
      }
    }
    IntStream.range(0, N).forEach(j -> chance[j][j] = 1);
    List<Integer> chosen = rows(choose(FIT, 10, Eligibility.everyone(FIT)));
    for (int step = 0; step < chosen.size(); step++) {
      List<Integer> before = chosen.subList(0, step);
      double best =
          IntStream.range(0, N)
              .mapToDouble(j -> expectedReach(chance, before, j))
              .max()
              .orElseThrow();
      assertEquals(best, expectedReach(chance, before, chosen.get(step)), 1e-3);
    }
  }

  private static double expectedReach(double[][] chance, List<Integer> peers, int next) {
    double reach = 0;
    for (int k = 0; k < N; k++) {
      double missed = 1 - chance[next][k];
      for (int peer : peers) {
        missed *= 1 - chance[peer][k];
      }
      reach += 1 - missed;
    }
    return reach;
  }

  @Test
  void theReachIsCountedInEachDrawnGraph() {
    Peers peers = choose(FIT, 6, Eligibility.everyone(FIT));
    List<Integer> highest =
        IntStream.range(0, N)
            .boxed()
            .sorted(Comparator.comparingInt(j -> -FIT.frame("nodes").counts("degree")[j]))
            .toList();
    for (int k : new int[] {1, 6}) {
      Peers.Step step = peers.steps().get(k - 1);
      int[] ours = reach(rows(peers).subList(0, k));
      int[] theirs = reach(highest.subList(0, k));
      assertSummarises(ours, step.reach());
      assertEquals(Arrays.stream(theirs).average().orElseThrow(), step.byDegree(), 1e-12);
      assertSummarises(
          IntStream.range(0, 199).map(d -> ours[d] - theirs[d]).toArray(), step.gain());
    }
    assertEquals(List.of(), peers.warnings());
  }

  private static void assertSummarises(int[] counts, Interval interval) {
    int[] sorted = Arrays.stream(counts).sorted().toArray();
    double mean = Arrays.stream(counts).average().orElseThrow();
    assertEquals(new Interval(mean, sorted[4], sorted[194]), interval);
  }

  private static int[] reach(List<Integer> peers) {
    List<Integer> counts = new ArrayList<>();
    for (Pairs hidden : FIT.draws()) {
      Set<Integer> reached = new HashSet<>(peers);
      Pairs ties = hidden.and(FIT.recruitments());
      for (int i = 0; i < ties.size(); i++) {
        if (peers.contains(ties.first(i)) || peers.contains(ties.second(i))) {
          reached.addAll(List.of(ties.first(i), ties.second(i)));
        }
      }
      counts.add(reached.size());
    }
    return counts.stream().mapToInt(Integer::intValue).toArray();
  }

  @Test
  void everyoneAsAPeerReachesEveryone() {
    Peers peers = choose(FIT, N, Eligibility.everyone(FIT));
    assertEquals(N, Set.copyOf(rows(peers)).size());
    assertEquals(new Interval(N, N, N), peers.steps().get(N - 1).reach());
  }

  @Test
  void onlyTheEligibleAreChosenAndComparedWith() {
    Peers byColumn = choose(FIT, 20, Eligibility.of(FIT, List.of("consent")));
    assertTrue(rows(byColumn).stream().allMatch(row -> row % 3 == 0));
    assertEquals(new Interval(0, 0, 0), byColumn.steps().get(19).gain());
    assertTrue(byColumn.warnings().get(0).contains("missing for 1 respondent"));
    List<String> ids = IntStream.range(0, 20).mapToObj(i -> "P" + (1057 - 3 * i)).toList();
    assertEquals(byColumn.steps(), choose(FIT, 20, Eligibility.of(FIT, ids)).steps());
  }

  @Test
  void withNoPairListedTheExpectedTiesDecide() {
    Result fit = STUDY.fit(Map.of("min_probability", 1, "draws", 4));
    Peers peers = choose(fit, 1, Eligibility.everyone(fit));
    var ties = fit.frame("nodes").values("ties_in_sample");
    assertEquals(
        IntStream.range(0, N).mapToDouble(ties::number).max().orElseThrow(),
        ties.number(rows(peers).get(0)));
    assertTrue(peers.warnings().get(0).contains("only 4 drawn graphs"));
  }

  @ParameterizedTest
  @CsvSource({
    "0, consent, k must be from 1 to the 20",
    "21, consent, k must be from 1 to the 20",
    "1, town, give a column of yes and no",
    "1, P9, has no \"P9\"",
    "1, , leaves nobody"
  })
  void badRequestsAreRefusedWithTheCause(int k, String eligible, String cause) {
    List<String> given = eligible == null ? List.of() : List.of(eligible);
    String message =
        assertThrows(InputException.class, () -> choose(FIT, k, Eligibility.of(FIT, given)))
            .getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void aFitWithoutDrawsIsRefused() {
    Result fit = STUDY.fit(Map.of());
    assertThrows(InputException.class, () -> choose(fit, 1, Eligibility.everyone(fit)));
  }
}
