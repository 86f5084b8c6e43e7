package org.renderrds.result;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;
import org.renderrds.process.Fieldwork;
import org.renderrds.process.Recruiters;
import org.renderrds.simulate.ClusteredNetwork;
import org.renderrds.simulate.Simulation;
import org.renderrds.simulate.SimulationSettings;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;
import org.renderrds.study.Timing;
import org.renderrds.table.Column;
import org.renderrds.waiting.Families;
import org.renderrds.waiting.WaitingTime;

/**
 * With over 2,000 recruitments the curves' standard error is about 0.01 where they are compared, so
 * 0.04 would raise a false alarm for under one seed in a hundred.
 */
class WaitingCurveTest {
  private static final double TOLERANCE = 0.04;
  private static final WaitingTime TRUTH = Families.named("gamma").with(2, 1);

  @Test
  void followsTheTrueDistributionOnlyGivenTheTrueTies() {
    Simulation simulation =
        Simulation.run(
            ClusteredNetwork.generate(3000, 6, 0.3, 1, new Monitor()),
            SimulationSettings.builder(1)
                .n(2400)
                .parameters(Map.of("shape", 2.0, "rate", 1.0))
                .build(),
            new Monitor());
    WaitingCurve curve = curveOf(simulation.study());
    Pairs ties = simulation.hiddenTies();
    assertEquals(
        0, gap(curve.compare(TRUTH, Recruiters.EQUAL, List.of(ties, ties), 0.5)), TOLERANCE);
    assertTrue(gap(curve.compare(TRUTH, Recruiters.EQUAL, List.of(), 1)) > 2 * TOLERANCE);
    WaitingTime exponential = Families.named("exponential").with(0.4);
    assertTrue(gap(curve.compare(exponential, Recruiters.EQUAL, List.of(ties), 1)) > 2 * TOLERANCE);
  }

  /** Seeds with four contacts and one coupon: some idle, the rest with exponential multipliers. */
  @Test
  void allowsForUnequalRecruiters() {
    int nSeeds = 20_000;
    double end = 5;
    Rng rng = new Rng(2);
    List<double[]> recruits = new ArrayList<>();
    for (int j = 0; j < nSeeds; j++) {
      double wait = Math.log(rng.nextDouble()) / (4 * Math.log(rng.nextDouble()));
      if (rng.nextDouble() > 0.3 && wait < end) {
        recruits.add(new double[] {wait, j});
      }
    }
    recruits.sort(Comparator.comparingDouble(recruit -> recruit[0]));
    int n = nSeeds + recruits.size();
    int[] recruiter = new int[n];
    int[] degree = new int[n];
    int[] coupons = new int[n];
    double[] time = new double[n];
    Arrays.setAll(recruiter, k -> k < nSeeds ? -1 : (int) recruits.get(k - nSeeds)[1]);
    Arrays.setAll(time, k -> k < nSeeds ? 0 : recruits.get(k - nSeeds)[0]);
    Arrays.setAll(degree, k -> k < nSeeds ? 4 : 1);
    Arrays.fill(coupons, 1);
    Timing timing = Timing.exact(time, end);
    WaitingCurve curve = curveOf(new Study(recruiter, degree, coupons, timing));
    // With an exponent of one half, the rate is stated for the geometric mean of the degrees.
    double typicalDegree = Math.pow(4, (double) nSeeds / n);
    WaitingTime truth = Families.named("exponential").with(Math.sqrt(4 / typicalDegree));
    assertEquals(
        0, gap(curve.compare(truth, new Recruiters(0.3, 1, 0.5), List.of(), 1)), TOLERANCE);
    assertTrue(gap(curve.compare(truth, Recruiters.EQUAL, List.of(), 1)) > 2 * TOLERANCE);
  }

  @Test
  void isEmptyWithoutRecruitments() {
    Timing timing = Timing.exact(new double[] {0, 1}, Double.NaN);
    Study seeds = new Study(new int[] {-1, -1}, new int[] {2, 2}, new int[] {3, 3}, timing);
    assertEquals(0, curveOf(seeds).compare(TRUTH, Recruiters.EQUAL, List.of(), 1).nRows());
  }

  /** The largest difference between the curves, up to where few ties are left. */
  private static double gap(Frame curves) {
    Column observed = curves.values("observed");
    Column fitted = curves.values("fitted");
    assertTrue(observed.size() > 50);
    double gap = 0;
    for (int row = 0; row < observed.size() && fitted.number(row) < 0.7; row++) {
      gap = Math.max(gap, Math.abs(observed.number(row) - fitted.number(row)));
    }
    return gap;
  }

  private static WaitingCurve curveOf(Study study) {
    return new WaitingCurve(new Fieldwork(study, Knowledge.NONE));
  }
}
