package org.renderrds;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.renderrds.table.Table;

/**
 * A worse prior or sampler fails here. The studies and the fits are seeded, and each floor is a
 * little below what they give: by twice the change that another seed of the fits makes, or more.
 */
@Tag("slow")
class AccuracyFloorTest {
  private static final int STUDIES = 4;

  private static final Map<String, Object> AT_A_SITE =
      Map.of(
          "idle",
          0.4,
          "together",
          0.7,
          "degree_exponent",
          0.2,
          "open_days",
          List.of(1, 2, 3, 4, 5),
          "daily_capacity",
          5,
          "late_seeds",
          true,
          "degree_noise",
          0.5,
          "coarse_heaping",
          true,
          "round_to_days",
          true);

  @ParameterizedTest
  @CsvSource({"false, 1.11, 0.34, 0.75", "true, 1.33, 0.275, 1"})
  void hiddenTiesAreFoundAndCounted(boolean atSite, double overRule, double f1, double countError) {
    Render render = Render.create().withWarnings(warning -> {});
    Map<String, Object> design = new HashMap<>(atSite ? AT_A_SITE : Map.of());
    design.putAll(Map.of("n", 200, "population_size", 1200, "mean_degree", 10, "clustering", 0.4));
    double[] sum = new double[4];
    for (int seed = 1; seed <= STUDIES; seed++) {
      SimulatedStudy study = render.simulate(seed, design);
      Fit fit = render.reconstruct(study.table(), Map.of("seed", 1, "sweeps", 100, "draws", 0));
      Table scores = render.evaluate(fit, study.edges());
      sum[0] += cell(scores, "average_precision", "fit");
      sum[1] += cell(scores, "average_precision", "rule");
      sum[2] += cell(scores, "f1", "fit") / STUDIES;
      double truth = Collections.frequency(Samples.cells(study.edges(), "type"), "hidden");
      sum[3] +=
          Math.abs(Math.log(cell(fit.parameters(), "hidden_ties", "estimate") / truth)) / STUDIES;
    }
    String found = "AP over the rule's " + sum[0] / sum[1] + ", F1 " + sum[2] + ", count " + sum[3];
    assertTrue(sum[0] / sum[1] > overRule && sum[2] > f1 && sum[3] < countError, found);
  }

  private static double cell(Table table, String row, String column) {
    int place = Samples.cells(table, table.columns().get(0).name()).indexOf(row);
    return table.column(column).orElseThrow().number(place);
  }
}
