package org.renderrds.simulate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.renderrds.simulate.Fixtures.CLUSTERED;
import static org.renderrds.simulate.Fixtures.codes;
import static org.renderrds.simulate.Fixtures.complete;
import static org.renderrds.simulate.Fixtures.numbers;
import static org.renderrds.simulate.Fixtures.ring;
import static org.renderrds.simulate.Fixtures.run;
import static org.renderrds.simulate.Fixtures.texts;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.read.Reading;
import org.renderrds.read.StudyReader;
import org.renderrds.read.columns.ReadOptions;
import org.renderrds.study.Study;
import org.renderrds.table.Table;
import org.renderrds.waiting.Families;
import org.renderrds.waiting.Family;

class SimulationTest {
  private static SimulationSettings.Builder settings() {
    return SimulationSettings.builder(7);
  }

  @Test
  void edgesAreTheNetworkAmongRespondents() {
    Simulation simulation = run(CLUSTERED, settings());
    Table table = simulation.table();
    List<String> ids = texts(table, "id");
    List<String> recruiters = texts(table, "recruiter");
    Set<List<String>> expected = new HashSet<>();
    for (int k = 0; k < 200; k++) {
      int node = simulation.node(k);
      assertEquals(CLUSTERED.degree(node), numbers(table, "degree")[k]);
      assertEquals(Double.parseDouble(CLUSTERED.label(node)), numbers(table, "network_node")[k]);
      for (int j = 0; j < k; j++) {
        int other = simulation.node(j);
        if (IntStream.range(0, CLUSTERED.degree(node))
            .anyMatch(i -> CLUSTERED.neighbour(node, i) == other)) {
          String type = ids.get(j).equals(recruiters.get(k)) ? "recruitment" : "hidden";
          expected.add(List.of(ids.get(j), ids.get(k), type));
        }
      }
    }
    Table edges = simulation.edges();
    assertEquals(expected.size(), edges.nRows());
    for (int row = 0; row < edges.nRows(); row++) {
      int at = row;
      assertTrue(expected.remove(edges.columns().stream().map(column -> column.text(at)).toList()));
    }
  }

  @ParameterizedTest
  @CsvSource({"0.01,false", "1,false", "100,false", "1,true"})
  void theTableIsReadBackAsItWasSimulated(double shape, boolean roundToDays) {
    for (int seed = 0; seed < 10; seed++) {
      var settings = SimulationSettings.builder(seed).roundToDays(roundToDays);
      settings.parameters(Map.of("shape", shape, "rate", shape / 20));
      Simulation simulation = run(CLUSTERED, settings);
      Reading reading = StudyReader.read(simulation.table(), ReadOptions.DEFAULTS);
      assertEquals(List.of(), reading.notes());
      Study read = reading.study();
      Study truth = simulation.study();
      for (int j = 0; j < read.size(); j++) {
        int row = reading.row(j);
        assertEquals(truth.recruiter(row), read.isSeed(j) ? -1 : reading.row(read.recruiter(j)));
        assertEquals(truth.degree(row), read.degree(j));
        assertEquals(3, read.coupons(j));
        assertEquals(
            truth.timing().orElseThrow().earliest(row), read.timing().orElseThrow().earliest(j));
        assertEquals(
            truth.timing().orElseThrow().latest(row), read.timing().orElseThrow().latest(j));
      }
    }
  }

  @Test
  void theSeedFixesTheStudyAndReportingLeavesItAlone() {
    Simulation exact = run(CLUSTERED, settings());
    Simulation field =
        run(CLUSTERED, settings().degreeNoise(1).heaping(Heaping.FINE).roundToDays(true));
    assertEquals(texts(exact.edges(), "from"), texts(field.edges(), "from"));
    assertNotEquals(
        texts(exact.edges(), "from"),
        texts(run(CLUSTERED, SimulationSettings.builder(8)).edges(), "from"));
    double[] times = numbers(exact.table(), "time");
    double[] dates = numbers(field.table(), "time");
    for (int j = 0; j < times.length; j++) {
      assertEquals(Reporting.FIRST_DAY.toEpochDay() + Math.floor(times[j]), dates[j]);
    }
  }

  @ParameterizedTest
  @CsvSource({"9,9", "12,10", "13,15", "48,50", "54,50", "56,60"})
  void heapingRoundsLargeDegrees(int degree, double reported) {
    Simulation simulation = run(complete(degree + 1), settings().n(2).heaping(Heaping.FINE));
    assertArrayEquals(new double[] {reported, reported}, numbers(simulation.table(), "degree"));
  }

  @Test
  void aLateSeedRestartsRecruitmentAndDyingOutIsReported() {
    var settings =
        settings().n(50).seedTimes(List.of(1e6, 2.0)).coupons(1).habits(new Habits(1, 0, 1, 0));
    Simulation simulation = run(ring(1000), settings);
    double[] times = numbers(simulation.table(), "time");
    assertEquals(4, times.length);
    assertEquals(2, times[0]);
    assertEquals(1e6, times[2]);
    assertTrue(simulation.diedOut());
    assertEquals(List.of("died_out"), codes(simulation.warnings()));
    assertTrue(simulation.summary().contains("died out at 4 of 50"));
  }

  @Test
  void aSeedThatComesTooLateIsReported() {
    Simulation simulation = run(complete(20), settings().n(10).seedTimes(List.of(0.0, 1e9)));
    assertFalse(simulation.diedOut());
    assertEquals(List.of("seeds_unused"), codes(simulation.warnings()));
  }

  @Test
  void everyDistributionRunsWithItsDefaults() {
    for (Family family : Families.all()) {
      assertEquals(
          200,
          run(CLUSTERED, settings().distribution(family.name()).roundToDays(true)).study().size());
    }
  }

  @Test
  void waitsThatOverflowNeverEnd() {
    var settings = settings().distribution("power_law").parameters(Map.of("alpha", 1.000001));
    assertTrue(run(CLUSTERED, settings).diedOut());
  }

  static Stream<Arguments> badSettings() {
    return Stream.of(
        Arguments.of(settings().n(0), "n is 0"),
        Arguments.of(settings().n(2001), "only 2000"),
        Arguments.of(settings().seeds(-1), "seeds"),
        Arguments.of(settings().seeds(201), "seeds"),
        Arguments.of(settings().seeds(2).seedTimes(List.of(0.0)), "seed_times"),
        Arguments.of(settings().seedTimes(List.of()), "seeds"),
        Arguments.of(settings().seedTimes(List.of(-1.0)), "seed_times"),
        Arguments.of(settings().seedTimes(List.of(Double.NaN)), "seed_times"),
        Arguments.of(settings().coupons(0), "coupons"),
        Arguments.of(settings().degreeNoise(Double.NaN), "degree_noise"),
        Arguments.of(settings().distribution("normal"), "distribution"),
        Arguments.of(settings().parameters(Map.of("scale", 1.0)), "scale"),
        Arguments.of(
            settings().parameters(Map.of("rate", 1e-9)).roundToDays(true), "round_to_days"));
  }

  @ParameterizedTest
  @MethodSource("badSettings")
  void badSettingsAreNamed(SimulationSettings.Builder settings, String named) {
    String message =
        assertThrows(InputException.class, () -> run(CLUSTERED, settings)).getMessage();
    assertTrue(message.contains(named), message);
  }

  @Test
  void stopsWhenCancelled() {
    Monitor monitor = new Monitor();
    monitor.cancel();
    SimulationSettings settings = settings().build();
    assertThrows(CancellationException.class, () -> Simulation.run(CLUSTERED, settings, monitor));
    assertThrows(
        CancellationException.class, () -> ClusteredNetwork.generate(100, 8, 0.2, 1, monitor));
  }
}
