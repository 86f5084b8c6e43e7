package org.renderrds.evaluate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.renderrds.evaluate.Tables.numbers;
import static org.renderrds.evaluate.Tables.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.renderrds.core.Monitor;
import org.renderrds.table.Table;

/**
 * Scores against a literal computation on every pair, with equal scores shuffled. Each of the nine
 * comparisons allows 4.5 standard errors, a false alarm about once in 100,000 for other seeds.
 */
class DenseFormulaTest {
  private static final int N = 40;
  private static final int SHUFFLES = 400;

  private record Pair(double probability, double rule, boolean tied) {}

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void agreesOnRandomFits(int seed) {
    Random random = new Random(seed);
    StringBuilder nodes = new StringBuilder();
    StringBuilder edges = new StringBuilder();
    int[] free = random.ints(N, 0, 5).toArray();
    int[] degree = free.clone();
    int[][] distance = new int[N][N];
    for (int k = 0; k < N; k++) {
      Arrays.fill(distance[k], 99);
      distance[k][k] = 0;
      if (k % 30 != 0) {
        int recruiter = Math.max(k - 1 - random.nextInt(2), k / 30 * 30);
        degree[k]++;
        degree[recruiter]++;
        edges.append(recruiter + " " + k + " recruitment;");
        for (int j = 0; j < k; j++) {
          distance[j][k] = distance[recruiter][j] + 1;
          distance[k][j] = distance[j][k];
        }
      }
    }
    StringBuilder listed = new StringBuilder();
    StringBuilder truth = new StringBuilder();
    List<Pair> pairs = new ArrayList<>();
    int nInferred = 0;
    for (int k = 0; k < N; k++) {
      nodes.append(k + " " + degree[k] + ";");
      for (int j = 0; j < k; j++) {
        if (distance[j][k] > 1) {
          double probability = Math.floor(20 * random.nextDouble() / distance[j][k]) / 10;
          boolean tied = random.nextDouble() < 0.03 + probability / 2;
          double rule = free[j] * free[k] / Math.pow(Math.min(distance[j][k], 12), 2);
          pairs.add(new Pair(probability, rule, tied));
          listed.append(probability > 0 ? j + " " + k + " " + probability + ";" : "");
          truth.append(tied ? k + " " + j + ";" : "");
          edges.append(probability > 0.4 ? j + " " + k + " inferred;" : "");
          nInferred += probability > 0.4 ? 1 : 0;
        }
      }
    }
    Table scores =
        Evaluation.of(
                table("name #degree", nodes.toString()),
                table("from to type", edges.toString()),
                table("from to #probability", listed.toString()),
                table("from to", truth.toString()),
                new Monitor())
            .scores();
    int called = nInferred;
    ToDoubleFunction<List<Pair>> precision =
        ranked -> (double) ranked.stream().limit(called).filter(Pair::tied).count() / called;
    assertMean(
        numbers(scores, "fit")[3], pairs, Pair::probability, DenseFormulaTest::averagePrecision);
    assertMean(numbers(scores, "rule")[3], pairs, Pair::rule, DenseFormulaTest::averagePrecision);
    assertMean(numbers(scores, "rule")[0], pairs, Pair::rule, precision);
  }

  private static void assertMean(
      double actual,
      List<Pair> pairs,
      ToDoubleFunction<Pair> score,
      ToDoubleFunction<List<Pair>> measure) {
    Random random = new Random(0);
    SummaryStatistics values = new SummaryStatistics();
    for (int shuffle = 0; shuffle < SHUFFLES; shuffle++) {
      Collections.shuffle(pairs, random);
      pairs.sort(Comparator.comparingDouble(score).reversed());
      values.addValue(measure.applyAsDouble(pairs));
    }
    double error = values.getStandardDeviation() / Math.sqrt(SHUFFLES);
    assertEquals(values.getMean(), actual, 4.5 * error + 1e-12);
  }

  private static double averagePrecision(List<Pair> ranked) {
    double sum = 0;
    int found = 0;
    for (int place = 1; place <= ranked.size(); place++) {
      if (ranked.get(place - 1).tied()) {
        found++;
        sum += (double) found / place;
      }
    }
    return sum / found;
  }
}
