package org.renderrds.process;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Study;
import org.renderrds.study.Timing;
import org.renderrds.waiting.Families;
import org.renderrds.waiting.HazardTable;
import org.renderrds.waiting.WaitingTime;

class PlainTermsTest {
  /** A seed with five contacts, whose one recruit came at 2 and has five more. It ends at 6. */
  private final Fieldwork data =
      new Fieldwork(
          new Study(
              new int[] {Study.NO_RECRUITER, 0},
              new int[] {5, 6},
              new int[] {2, 2},
              Timing.exact(new double[] {0, 2}, 6)),
          Knowledge.NONE);

  private final Histories histories = new Histories(data, new double[] {1, 1});
  private final WaitingTime waiting = Families.named("exponential").with(0.02);

  /** The first of five waits is exponential with five times the rate, and is cut off at 20. */
  @Test
  void theShareAndTheMedianAreThoseOfACutOffExponential() {
    FittedProcess process = new FittedProcess(data, waiting, new Recruiters(0.3, 0, 1));
    PlainTerms terms = PlainTerms.of(histories, PlainTerms.typical(data), process, 20);
    assertEquals(0.3 + 0.7 * Math.exp(-2), terms.bringNobody(), 1e-5);
    assertEquals(-Math.log((1 + Math.exp(-2)) / 2) / 0.1, terms.medianWait(), 0.01);
  }

  @Test
  void theHandOversToExpectAreTheIntegralOfTheHazard() {
    Recruiters recruiters = new Recruiters(0.3, 0.8, 1);
    double[] sums = new double[3];
    double exposure = 0;
    for (int step = 0; step < 60_000; step++) {
      int m = step < 20_000 ? 0 : 1;
      double added = (5 - m) * 0.02 * 1e-4;
      sums[step < 10_000 ? 0 : step < 30_000 ? 1 : 2] +=
          added * recruiters.expectedMultiplier(m, exposure + added / 2);
      exposure += added;
    }
    HazardTable hazard = new HazardTable(waiting, 6);
    assertArrayEquals(
        sums, histories.expected(0, new double[] {-1, 1, 3, 9}, recruiters, hazard), 1e-5);
    assertEquals(exposure, histories.exposure(0, recruiters, hazard), 1e-5);
  }
}
