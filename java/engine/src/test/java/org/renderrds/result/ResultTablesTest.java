package org.renderrds.result;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.renderrds.Samples.cells;
import static org.renderrds.Samples.names;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.renderrds.Samples;
import org.renderrds.core.Note;
import org.renderrds.estimate.Check;
import org.renderrds.estimate.Convergence;
import org.renderrds.estimate.Estimate;
import org.renderrds.estimate.Reconstruction;
import org.renderrds.estimate.ScoredPairs;
import org.renderrds.estimate.Trace;
import org.renderrds.process.Fieldwork;
import org.renderrds.process.FittedProcess;
import org.renderrds.process.Recruiters;
import org.renderrds.read.Reading;
import org.renderrds.read.StudyReader;
import org.renderrds.read.columns.ReadOptions;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.table.Column;
import org.renderrds.table.Table;
import org.renderrds.waiting.Families;

class ResultTablesTest {
  /** A made-up reconstruction. The respondent who entered j-th has the id j + 1. */
  private static Result result(Table data) {
    Pairs inferred = new Pairs(new int[] {1, 5}, new int[] {2, 7});
    Pairs known = new Pairs(new int[] {2}, new int[] {4});
    ScoredPairs scored = new ScoredPairs(inferred, new double[] {0.5, 0.2});
    Reading reading = StudyReader.read(data, ReadOptions.builder().coupons("2").build());
    FittedProcess process =
        new FittedProcess(
            new Fieldwork(reading.study(), Knowledge.NONE),
            Families.named("exponential").with(0.12345),
            Recruiters.EQUAL);
    Reconstruction found =
        new Reconstruction(
            scored,
            scored,
            List.of(
                new Estimate("rate", 0.12345, 0.01, 1234.5), new Estimate("hidden_ties", 3, 1, 5)),
            new double[] {10, 20, 30, 40, 50, 60, 70, 80},
            List.of(
                new Convergence("rate", 1.0104, 900, 700),
                new Convergence("still", Double.NaN, Double.NaN, Double.NaN),
                new Convergence("hidden_ties", 1.001, 450, 300)),
            new Trace(List.of("rate"), new double[][][] {{{1, 2}, {3, 4}}}),
            List.of(inferred, Pairs.NONE, known),
            Optional.of(process),
            List.of(new Check("waits", "up to 1", 0.5, 0.4, 0.2, 0.6)),
            0.0123,
            Map.of(Reconstruction.UNTIMED_HIDDEN_TIES, 4.0),
            List.of(),
            Optional.empty(),
            List.of(),
            List.of(Note.aboutStudy("doubt", "Raise sweeps.")));
    return ResultTables.build(
        new FitParts(
            reading,
            new Knowledge(OptionalDouble.empty(), List.of(), known, Pairs.NONE),
            Families.named("exponential"),
            found,
            Map.of(
                "time_unit",
                "time units",
                "method",
                "posterior",
                "prior",
                "local",
                "seed",
                7L,
                "distribution",
                "exponential"),
            found.warnings(),
            List.of("Raise sweeps.")));
  }

  @Test
  void nodesFollowTheInputsRowsAndKeepItsIds() {
    Table nodes = result(Samples.study()).table("nodes");
    assertEquals(
        List.of("name", "recruiter", "time", "degree", "wave", "seed", "ties_in_sample"),
        names(nodes));
    assertEquals(Column.Type.INTEGER, nodes.column("recruiter").orElseThrow().type());
    assertEquals("8,2,1,4,3,7,6,5", String.join(",", cells(nodes, "name")));
    assertEquals("5,1,,,1,2,4,2", String.join(",", cells(nodes, "recruiter")));
    assertEquals("3.8,0.7,0,1.5,1.1,3,2.6,1.9", String.join(",", cells(nodes, "time")));
    assertEquals("3,1,0,0,1,2,1,2", String.join(",", cells(nodes, "wave")));
    assertEquals("1,1,1,4,1,1,4,1", String.join(",", cells(nodes, "seed")));
    assertEquals("80,20,10,40,30,70,60,50", String.join(",", cells(nodes, "ties_in_sample")));
  }

  @Test
  void edgesListRecruitmentsThenKnownThenInferredTies() {
    Table edges = result(Samples.study()).table("edges");
    assertEquals("1,1,2,4,2,5,3,2,6", String.join(",", cells(edges, "from")));
    assertEquals("2,3,5,6,7,8,5,3,8", String.join(",", cells(edges, "to")));
    assertEquals("1,1,1,1,1,1,1,0.5,0.2", String.join(",", cells(edges, "probability")));
    assertEquals(
        List.of("recruitment", "known", "inferred", "inferred"),
        cells(edges, "type").subList(5, 9));
  }

  @Test
  void drawsAndTracesAreLaidEndToEnd() {
    Result result = result(Samples.study());
    assertArrayEquals(new int[] {2, 0, 1}, result.frame("draw_sizes").counts("ties"));
    assertEquals(List.of("3", "8", "5"), cells(result.table("draws"), "to"));
    assertEquals(List.of("1", "1", "2", "2"), cells(result.table("trace"), "chain"));
    assertEquals(List.of("1", "2", "1", "2"), cells(result.table("trace"), "iteration"));
    assertEquals(List.of("1", "2", "3", "4"), cells(result.table("trace"), "rate"));
  }

  @Test
  void aColumnWithOneOfOurNamesIsKeptUnderAnother() {
    Result result =
        result(Samples.study(filled("name"), filled("name_input"), filled(""), filled("city")));
    Table nodes = result.table("nodes");
    assertEquals(
        List.of("name_input_2", "name_input", "column_7", "city"), names(nodes).subList(7, 11));
    assertEquals("of name", cells(nodes, "name_input_2").get(0));
    assertEquals(List.of(0, -1, -1, -1, -1, -1, -1, 4, 5, 6, 7), result.sources());
    assertEquals(2, Collections.frequency(cells(result.table("notes"), "code"), "column_renamed"));
  }

  @Test
  void theSummaryIsOneScreen() {
    assertEquals(
        """
        RENDER fit: posterior method, exponential waiting times, local prior, seed 7

        What was learnt
        - Beside the recruitments, respondents have about 3 hidden ties among them (95%
          interval 1 to 5), with the 1 known tie.
        - The times moved the number of hidden ties from about 4 (without times) to 3
          (-25%).
        - The likeliest 2 pairs stand in edges as inferred ties: if the model holds,
          about 0.7 (35%) are expected to be right.
        - About 0% of respondents (0% to 0%) will bring nobody within 3.8 time units.
          For the others, the median wait for a first recruit is 0.12 time units (0.076
          to 0.28).
        - An inferred tie is a statistical guess, never evidence about two people.

          parameter    estimate  95% from     to  meaning
          rate            0.123    0.0100  1,235  of the wait on one tie
          hidden_ties         3         1      5  ties that no coupon shows

        The table and the fit
        - 8 respondents, 2 seeds, 6 recruitments, 3 waves, 2 coupons a person, times
          from 0 to 3.8.
        - Read with id "id"; recruiter "recruiter"; degree "degree"; time "time".
        - Checks of the model against the study: 1 of 1 pass.
        - Largest R-hat 1.010; smallest effective sample size 450.
        - The Monte Carlo error of an inferred tie's probability is about 0.012.

        Warning: Raise sweeps.\
        """,
        result(Samples.study()).summary());
  }

  @Test
  void annealingClaimsNoProbabilityAndTracesItsObjective() {
    Result result = Samples.fit(Samples.study(), Map.of("iterations", 3));
    assertTrue(result.summary().contains("cannot say how many are right"));
    assertEquals(List.of("1", "2", "3"), cells(result.table("diagnostics"), "iteration"));
    assertTrue(names(result.table("diagnostics")).contains("objective"));
    assertEquals(
        List.of(""), cells(result.table("pairs"), "probability").stream().distinct().toList());
  }

  private static Column filled(String name) {
    return Column.ofText(name, Collections.nCopies(8, "of " + name));
  }
}
