package org.renderrds.evaluate;

import static java.lang.Double.NaN;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.renderrds.evaluate.Tables.numbers;
import static org.renderrds.evaluate.Tables.table;

import org.junit.jupiter.api.Test;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.table.Table;

/**
 * The chain a-b-c-d and the lone seed e, with free degrees 2, 1, 3, 1, 2. Its seven open pairs
 * score by the rule: ac 3/2, bd 1/4, ad 2/9, ce 6/144, ae 4/144, be and de 2/144.
 */
class EvaluationTest {
  private static final String TREE = "a b recruitment; b c recruitment; c d recruitment";
  private static final Table NODES = table("name #degree", "e 2; a 3; b 3; c 5; d 2");
  private static final Table EDGES = table("from to type", TREE + "; a c inferred; c e inferred");
  private static final Table PAIRS =
      table("from to #probability", "a c 0.8; c e 0.5; a d 0.2; b d 0.1; a e 0.05");
  private static final Table TRUTH = table("from to", "c a; a c; a d; b e; a b; d d");

  private static Evaluation evaluate(Table edges, Table pairs, Table truth) {
    return Evaluation.of(NODES, edges, pairs, truth, new Monitor());
  }

  /** The true ties rank 1, 3, and 6 or 7, both for the fit and for the rule. */
  @Test
  void matchesValuesWorkedByHand() {
    Evaluation evaluation = evaluate(EDGES, PAIRS, TRUTH);
    double averagePrecision = (1 + 2 / 3.0 + (3 / 6.0 + 3 / 7.0) / 2) / 3;
    double[] expected = {1 / 2.0, 1 / 3.0, 2 / 5.0, averagePrecision, 4 / 6.0, 1 / 4.0};
    assertColumn(expected, evaluation.scores(), "fit");
    assertColumn(expected, evaluation.scores(), "rule");
    assertColumn(new double[] {NaN, NaN, NaN, NaN, 0.5, 0}, evaluation.scores(), "tree");
    assertColumn(new double[] {1, 2, 0, 2}, evaluation.calibration(), "pairs");
    assertColumn(
        new double[] {0.05, 0.15, NaN, 0.65}, evaluation.calibration(), "mean_probability");
    assertColumn(new double[] {0, 0.5, NaN, 0.5}, evaluation.calibration(), "share_true");
    assertColumn(new double[] {0.8, 0.2}, evaluation.curve(), "probability");
    assertColumn(new double[] {1, 2 / 3.0}, evaluation.curve(), "precision");
    assertColumn(new double[] {1 / 3.0, 2 / 3.0}, evaluation.curve(), "recall");
    assertColumn(new double[] {4 / 6.0, 5 / 6.0}, evaluation.curve(), "tpr");
    assertColumn(new double[] {0, 1 / 4.0}, evaluation.curve(), "fpr");
    assertTrue(evaluation.summary().contains("3 true, 2 inferred"));
    assertTrue(evaluation.summary().matches("(?s).*F1 +0\\.400 +0\\.400.*"), evaluation.summary());
  }

  @Test
  void knownTiesEarnNothing() {
    Table edges = table("from to type", TREE + "; a c known; c e inferred");
    Table pairs = table("from to #probability", "c e 0.5; a d 0.2");
    Table scores = evaluate(edges, pairs, table("from to", "a c; a d")).scores();
    assertColumn(new double[] {0, 0, 0, 1 / 2.0, 4 / 5.0, 1 / 5.0}, scores, "fit");
  }

  /** The one true tie ranks first or second. */
  @Test
  void annealedTiesRankEqualAndHaveNoCalibration() {
    Table pairs = table("from to #probability", "a c NaN; c e NaN");
    Evaluation evaluation = evaluate(EDGES, pairs, table("from to", "c e"));
    assertEquals(0.75, numbers(evaluation.scores(), "fit")[3], 1e-12);
    assertColumn(new double[4], evaluation.calibration(), "pairs");
    assertEquals(0, evaluation.curve().nRows());
  }

  @Test
  void undefinedMeasuresAreMissing() {
    Evaluation evaluation =
        evaluate(
            table("from to type", TREE), table("from to #probability", ""), table("from to", ""));
    assertColumn(new double[] {NaN, NaN, NaN, NaN, 1, 0}, evaluation.scores(), "fit");
    assertEquals("no_hidden_ties", evaluation.notes().get(0).code());
  }

  @Test
  void tiesToOutsidersAreLeftOutWithANote() {
    Evaluation evaluation = evaluate(EDGES, PAIRS, table("from to", "a c; a z"));
    assertEquals(1, numbers(evaluation.scores(), "fit")[1]);
    assertEquals("ties_outside_sample", evaluation.notes().get(0).code());
  }

  @Test
  void refusesOtherIdsAndAlteredFits() {
    assertThrows(InputException.class, () -> evaluate(EDGES, PAIRS, table("from to", "1 2")));
    assertThrows(InputException.class, () -> evaluate(table("from to", "a b"), PAIRS, TRUTH));
    for (String rows : new String[] {"a z 0.5", "a c 0.5; c a 0.4"}) {
      Table pairs = table("from to #probability", rows);
      assertThrows(InputException.class, () -> evaluate(EDGES, pairs, TRUTH));
    }
  }

  private static void assertColumn(double[] expected, Table table, String name) {
    assertArrayEquals(expected, numbers(table, name), 1e-12, name);
  }
}
