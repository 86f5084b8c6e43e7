package org.renderrds.survey;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.renderrds.Samples.cells;
import static org.renderrds.survey.Surveys.codes;
import static org.renderrds.survey.Surveys.estimate;
import static org.renderrds.survey.Surveys.with;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.renderrds.Samples;
import org.renderrds.result.Result;
import org.renderrds.study.SizeRange;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

class EstimatesTest {
  private static final Surveys STUDY = new Surveys(200, 5, 25);
  private static final Result FIT = STUDY.fit(Map.of());

  /** Respondents 8, 2, 1, 4, 3, 7, 6 and 5, of degrees 3, 5, 3, 2, 4, 2, 3 and 4. */
  private static Result eight() {
    return Samples.fit(
        Samples.study(Samples.numbers("y", 1, 1, 0, 0, Double.NaN, 1, 0, 0)), Map.of());
  }

  private static Table table(Estimates estimates) {
    return estimates.table().resolve(FIT.ids());
  }

  @Test
  void rdsIIAndTheSampleMeanAreThoseWorkedByHand() {
    OutcomeEstimate row = estimate(eight(), "y").rows().get(1);
    // In sixtieths, 1 / degree is 20, 12 and 30 for those with it, and 20, 30, 20, 15 for the rest.
    assertEquals(62.0 / 147, row.rdsII(), 1e-12);
    assertEquals(3.0 / 7, row.sampleMean(), 1e-12);
    assertEquals(List.of(7, 1), List.of(row.n(), row.missing()));
  }

  @Test
  void theDiagnosticsAreThoseWorkedByHand() {
    Result fit = eight();
    Diagnosis diagnosis = estimate(fit, "y").diagnosis("y");
    // Recruiter and recruit: (0, 1) twice, and (1, 1), (1, 0) and (0, 0).
    assertEquals(-1.0 / 6, diagnosis.homophily(), 1e-12);
    Table recruits = diagnosis.recruitsByRecruiter().resolve(fit.ids());
    assertEquals(List.of("3", "2"), cells(recruits, "recruits"));
    assertEquals(List.of("0.6666666666666666", "0.5"), cells(recruits, "mean"));
    // One tree has 0, 1, 0, 1, 1 and the other 0, 0: mean squares of 1.2 / 5 within, 2 / 7 in all.
    assertEquals(1 - 0.24 * 3.5, diagnosis.bottleneck(), 1e-12);
    Table trees = diagnosis.convergenceByTree().resolve(fit.ids());
    assertEquals(List.of("1", "1", "1", "1", "1", "2", "2"), cells(trees, "tree"));
    // The first two to enter are the seed 1, without it, and the recruit 2, with it.
    Column weight = new Weights(fit).table().values("weight");
    Column running = diagnosis.convergence().values("estimate");
    assertEquals(
        weight.number(1) / (weight.number(1) + weight.number(2)), running.number(1), 1e-12);
    assertEquals(diagnosis.estimate().estimate(), running.number(7), 1e-12);
    // The last third is the last three, and the last two of those have it.
    assertEquals(running.number(7) - running.number(5), diagnosis.drift(), 1e-12);
  }

  /**
   * Outcomes come from the model, with parameters from its prior. If each interval holds 92% to 98%
   * of the time, one of the three counts is out of bounds with a chance below 1%.
   */
  @Test
  void intervalsHoldTheTruth() {
    Random random = new Random(1);
    int[] held = new int[3];
    for (int run = 0; run < 400; run++) {
      double share = 1 - Math.sqrt(random.nextDouble());
      double[] y = STUDY.clustered(share, Math.sqrt(random.nextDouble()), random);
      Result fit =
          with(
              FIT,
              STUDY.numbers("number", j -> y[j]),
              STUDY.numbers("share", j -> y[j] > 0.8416 ? 1 : 0),
              STUDY.numbers("group", j -> random.nextInt(2)));
      List<OutcomeEstimate> means = estimate(fit, "number", "group").rows();
      held[0] += means.get(0).interval().holds(0) ? 1 : 0;
      held[1] += means.get(3).interval().holds(0) ? 1 : 0;
      held[2] += estimate(fit, "share").rows().get(1).interval().holds(0.2) ? 1 : 0;
    }
    for (int count : held) {
      assertTrue(count >= 352 && count <= 398, count + " of 400");
    }
  }

  @Test
  void rowsRunFromOverallToGroupsToDifferences() {
    Result fit =
        with(
            FIT,
            STUDY.numbers("age", j -> 20 + j % 37),
            STUDY.texts("town", j -> j == 7 ? " " : List.of("10", "9", "x").get(j % 3)));
    Estimates estimates = estimate(fit, "age", "town");
    Table table = table(estimates);
    assertEquals(
        List.of("all", "9", "10", "x", "10 - 9", "x - 9", "x - 10"), cells(table, "group"));
    assertEquals(List.of("200", "66", "67", "66", "133", "132", "133"), cells(table, "n"));
    assertEquals(List.of("group_missing"), codes(estimates));
    assertEquals(estimate(fit, "age").rows().get(0).interval(), estimates.rows().get(0).interval());
  }

  @Test
  void severalColumnsMakeAGroupOfEachCombinationSeen() {
    Result fit =
        with(
            FIT,
            STUDY.numbers("y", j -> j % 7),
            STUDY.texts("a", j -> j % 4 < 2 ? "p" : "q"),
            STUDY.numbers("b", j -> j % 4 == 3 ? 1 : 0));
    List<String> groups = cells(table(estimate(fit, "y", "a", "b")), "group");
    assertEquals(List.of("all", "p, 0", "q, 0", "q, 1"), groups.subList(0, 4));
  }

  @Test
  void aGroupWithNoCaseStillHasAnIntervalAndOneWithNoValueHasNone() {
    Result fit =
        with(
            FIT,
            STUDY.numbers("y", j -> j % 3 == 2 ? Double.NaN : j % 6 == 0 ? 1 : 0),
            STUDY.numbers("g", j -> j % 3));
    Estimates estimates = estimate(fit, "y", "g");
    OutcomeEstimate noCase = estimates.rows().get(9);
    assertEquals(0, noCase.interval().estimate());
    // Wider than for a simple random sample of 67.
    assertTrue(noCase.interval().upper() > 3.84 / (67 + 3.84));
    assertTrue(noCase.cautions().contains(Caution.FEW_PEOPLE));
    OutcomeEstimate noValue = estimates.rows().get(10);
    assertEquals(List.of(0, 66), List.of(noValue.n(), noValue.missing()));
    assertTrue(Double.isNaN(noValue.interval().estimate()));
    assertTrue(estimates.rows().get(11).interval().upper() < 0);
    assertEquals(List.of("outcome_missing", "few_people"), codes(estimates));
  }

  @Test
  void theOrderOfTheRowsChangesNothing() {
    double[] y = STUDY.clustered(0.5, 0.7, new Random(3));
    Table data = STUDY.table(STUDY.numbers("y", j -> y[j]));
    int[] backwards = IntStream.range(0, STUDY.n).map(j -> STUDY.n - 1 - j).toArray();
    Table reversed =
        Table.of(
            data.columns().stream().map(each -> each.select(backwards)).toArray(Column[]::new));
    assertEquals(
        Samples.contents(table(estimate(Surveys.fit(data, Map.of()), "y"))),
        Samples.contents(table(estimate(Surveys.fit(reversed, Map.of()), "y"))));
  }

  @Test
  void theSmallerThePopulationTheNearerThePlainMean() {
    Column popular = STUDY.numbers("y", j -> STUDY.degree[j] > 5 ? 1 : 0);
    double[] shares =
        IntStream.of(200, 400, 2_000_000_000)
            .mapToObj(size -> estimate(STUDY.fit(Map.of("population_size", size), popular), "y"))
            .mapToDouble(estimates -> estimates.rows().get(1).interval().estimate())
            .toArray();
    Estimates unsized = estimate(with(FIT, popular), "y");
    assertEquals(Optional.empty(), unsized.populationSize());
    assertEquals(unsized.rows().get(1).sampleMean(), shares[0], 1e-12);
    assertTrue(shares[0] > shares[1] + 0.05 && shares[1] > shares[2] + 0.05);
    assertEquals(unsized.rows().get(1).interval().estimate(), shares[2], 1e-6);
  }

  /** In the end this study is a census, and every weight is 1. */
  @Test
  void eachStageOfTheConvergenceHasItsOwnWeights() {
    Weights weights = new Weights(STUDY.fit(Map.of("population_size", 200)));
    double[] half = weights.stages.get().get(49);
    assertEquals(100, half.length);
    assertEquals(200, Arrays.stream(half).sum(), 1e-6);
    assertTrue(Arrays.stream(half).max().orElseThrow() > 3);
  }

  @Test
  void aSizeThatTheFitEstimatedIsUsed() {
    Result fit = STUDY.fit(Map.of("population_size", List.of(500, 4000)));
    Table parameters = fit.table("parameters");
    int row = cells(parameters, "parameter").indexOf("population_size");
    SizeRange size = new Weights(fit).populationSize().orElseThrow();
    assertEquals(parameters.column("estimate").orElseThrow().number(row), size.middle());
  }

  private static Set<Caution> cautions(Result fit, Column outcome) {
    return estimate(with(fit, outcome), "y").rows().get(0).cautions();
  }

  @Test
  void eachSignOfDependenceOnTheSeedsIsSeen() {
    Column ofTree = STUDY.numbers("y", j -> STUDY.tree[j] == STUDY.tree[199] ? 1 : 0);
    assertTrue(cautions(FIT, ofTree).contains(Caution.BOTTLENECK));
    String warning = estimate(with(FIT, ofTree), "y").warnings().get(0);
    assertTrue(warning.contains("still depends on the seeds") && warning.contains("disagree"));

    Surveys shallow = new Surveys(200, 50, 200);
    Result timed = shallow.fit(Map.of("time", "day"), shallow.numbers("day", j -> j));
    Column ofSeeds = shallow.numbers("y", j -> j < 50 || j % 9 == 0 ? 1 : 0);
    assertTrue(cautions(timed, ofSeeds).contains(Caution.SHORT_CHAINS));
    Column ofLatecomers = shallow.numbers("y", j -> j > 130 && j % 2 == 0 ? 1 : 0);
    assertTrue(cautions(timed, ofLatecomers).contains(Caution.DRIFT));
  }

  /** At a true rate of 2%, more than 8 of 100 has a chance of 0.02%. */
  @Test
  void anOutcomeThatIgnoresTheNetworkIsSeldomDoubted() {
    Random random = new Random(1);
    long nDoubted =
        IntStream.range(0, 100)
            .filter(run -> !cautions(FIT, STUDY.numbers("y", j -> random.nextInt(2))).isEmpty())
            .count();
    assertTrue(nDoubted <= 8, nDoubted + " of 100");
  }

  @Test
  void seedsShareARecruiterWhoIsNoRespondent() {
    Result numbered = eight();
    assertEquals(
        List.of("5", "1", "0", "0", "1", "2", "4", "2"),
        cells(new Weights(numbered).table().resolve(numbered.ids()), "recruiter_used"));
    Table clash =
        Table.of(
            Column.ofText("id", List.of("seed", "b", "c")),
            Column.ofText("recruiter", List.of("", "seed", "b")),
            Samples.numbers("known", 3, 4, 5));
    Result named = Surveys.fit(clash, Map.of());
    assertEquals(
        List.of("seed_", "seed", "b"),
        cells(new Weights(named).table().resolve(named.ids()), "recruiter_used"));
  }
}
