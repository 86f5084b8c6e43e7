package org.renderrds.simulate;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.renderrds.core.Monitor;
import org.renderrds.likelihood.Likelihood;
import org.renderrds.likelihood.ParameterFit;
import org.renderrds.read.Reading;
import org.renderrds.read.StudyReader;
import org.renderrds.read.columns.ReadOptions;
import org.renderrds.waiting.Families;

/** The simulator, the reader and the likelihood describe one process. */
class RecoveryTest {
  private static final int STUDIES = 5;

  /**
   * One study's log estimate has a standard deviation near 0.08, so the bound is four standard
   * errors: a false alarm about once in 10,000 for other seeds. At shape 0.01 most waits are known
   * only to be tiny, and the estimate is about a fifth too low, with twice the spread.
   */
  @ParameterizedTest
  @CsvSource({"0.01,0.5", "1,0.15", "100,0.15"})
  void theTrueGraphGivesBackTheShape(double shape, double bound) {
    SummaryStatistics logRatios = new SummaryStatistics();
    for (int seed = 0; seed < STUDIES; seed++) {
      var settings = SimulationSettings.builder(seed).n(300);
      settings.parameters(Map.of("shape", shape, "rate", shape));
      Simulation simulation = Fixtures.run(Fixtures.CLUSTERED, settings);
      Reading reading = StudyReader.read(simulation.table(), ReadOptions.DEFAULTS);
      ParameterFit fit =
          ParameterFit.estimate(
              Likelihood.RECRUITER,
              reading.study(),
              reading.hiddenTies(simulation.edges(), "edges"),
              Families.named("gamma"),
              Map.of(),
              new Monitor());
      logRatios.addValue(Math.log(fit.parameters().get(0).estimate() / shape));
    }
    assertEquals(0, logRatios.getMean(), bound);
  }
}
