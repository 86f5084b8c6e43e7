package org.renderrds;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.renderrds.Samples.cells;
import static org.renderrds.Samples.contents;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.operation.Engine;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

class RenderTest {
  private final List<String> warnings = new ArrayList<>();
  private final Render render = Render.create().withWarnings(warnings::add);

  @Test
  void simulatesFitsScoresSavesAndLoads(@TempDir Path folder) {
    SimulatedStudy study = render.simulate(3, Map.of("n", 40, "population_size", 200));
    Fit fit = render.reconstruct(study.table(), Map.of("seed", 5, "draws", 8));
    assertEquals(cells(study.table(), "id"), cells(fit.nodes(), "name"));
    assertEquals(8, fit.draws().size());
    assertTrue(cells(render.evaluate(fit, study.edges()), "measure").contains("f1"));

    fit.save(folder.resolve("fit.json"));
    Fit loaded = render.load(folder.resolve("fit.json"));
    assertEquals(5, loaded.seed());
    assertEquals(fit.toString(), loaded.toString());
    assertEquals(contents(fit.draws().get(7)), contents(loaded.draws().get(7)));
  }

  @Test
  void aDrawnSeedIsReportedAndRepeatsTheFit() {
    Fit first = render.reconstruct(Samples.study(), Map.of("method", "anneal"));
    Fit other = render.reconstruct(Samples.study(), Map.of("method", "anneal"));
    assertNotEquals(first.seed(), other.seed()); // a false alarm once in 2^31
    assertTrue(first.toString().contains(" " + first.seed()));
    Fit again =
        render.reconstruct(Samples.study(), Map.of("method", "anneal", "seed", first.seed()));
    assertEquals(contents(first.edges()), contents(again.edges()));
    assertEquals(contents(first.trace()), contents(again.trace()));
  }

  @Test
  void likelihoodOptionsReachTheModel() {
    Table ties = Table.of(Samples.numbers("from", 2, 3, 6), Samples.numbers("to", 3, 5, 8));
    Map<String, ?> gamma = Map.of("coupons", 2, "parameters", Map.of("shape", 1.5, "rate", 0.8));
    assertEquals(-3.961445220, render.logLikelihood(Samples.study(), ties, gamma), 1e-8);
    Map<String, ?> exponential =
        Map.of(
            "coupons",
            2,
            "distribution",
            "exponential",
            "parameters",
            Map.of("rate", 0.5),
            "likelihood",
            "recruiter");
    assertEquals(-10.689069784, render.logLikelihood(Samples.study(), ties, exponential), 1e-8);
  }

  @Test
  void estimatesTheRateOfAGivenGraph() {
    Table none = Table.of(Samples.numbers("from"), Samples.numbers("to"));
    Table estimates =
        render.estimateParameters(
            Samples.study(), none, Map.of("coupons", 2, "distribution", "exponential"));
    // Six recruitments, over each respondent's open ties times the time that they held a coupon.
    double exposure = 2.9 + 8.1 + 8.1 + 3.4 + 5.7 + 2.4 + 0.8;
    assertEquals(6 / exposure, Double.parseDouble(cells(estimates, "estimate").get(0)), 1e-4);
  }

  @Test
  void comparesAllFiveDistributions() {
    Table compared = render.compareDistributions(Samples.study(), Map.of("seed", 1, "sweeps", 200));
    assertEquals(List.of("distribution", "log_evidence", "weight"), Samples.names(compared));
    assertEquals(5, compared.nRows());
    assertEquals(1, cells(compared, "weight").stream().mapToDouble(Double::valueOf).sum(), 1e-9);
  }

  @Test
  void repairsGiveOneWarning(@TempDir Path folder) throws IOException {
    String dirty = Samples.CSV.replace("3.8,3", "3.8,0").replace("0.7,5", "0.7,1");
    Table table = render.read(Files.writeString(folder.resolve("study.csv"), dirty));
    Fit fit = render.reconstruct(table, Map.of("method", "anneal", "coupons", 2, "seed", 1));
    assertTrue(cells(fit.notes(), "id").containsAll(List.of("8", "2")));
    assertEquals(1, warnings.size(), warnings.toString());
    assertTrue(fit.toString().replace("\n  ", " ").contains("Warning: " + warnings.get(0)));
    assertTrue(cells(render.check(table, Map.of()), "id").containsAll(List.of("8", "2")));
  }

  @Test
  void aCancelledMonitorStopsTheWork() {
    Monitor monitor = new Monitor();
    monitor.cancel();
    assertThrows(
        CancellationException.class,
        () -> render.withMonitor(monitor).reconstruct(Samples.study(), Map.of()));
  }

  @Test
  void anArgumentCannotAlsoBeAnOption() {
    assertThrows(InputException.class, () -> render.simulate(1, Map.of("seed", 2)));
  }

  @Test
  void theVersionIsThePoms() throws IOException {
    String pom = Files.readString(Path.of("../../pom.xml"));
    assertTrue(pom.contains("<revision>" + Engine.VERSION + "</revision>"));
  }

  @Test
  void eachStudyEndsOnItsOwnDayAndReportsProgress() {
    Table table =
        Table.of(
            Column.ofText("id", List.of("a", "b", "c", "a", "b", "c")),
            Column.ofText("recruiter", List.of("", "a", "a", "", "a", "b")),
            Column.ofText("degree", Collections.nCopies(6, "4")),
            Column.ofText("day", List.of("0", "2", "3", "50", "51", "57")),
            Column.ofText("closed", List.of("9", "", "", "60", "60", "60")),
            Column.ofText("round", List.of("10", "10", "10", "9", "9", "9")));
    Monitor monitor = new Monitor();
    Render watched = Render.create().withWarnings(warning -> {}).withMonitor(monitor);
    Map<String, Object> options =
        Map.of("by", "round", "end_time", "closed", "seed", 1, "sweeps", 10);
    Map<String, Fit> fits = watched.reconstructEach(table, options);
    assertEquals(List.of("10", "9"), List.copyOf(fits.keySet()));
    assertEquals(
        List.of("9", "60"),
        fits.values().stream().map(fit -> fit.result().settings().get("end_time")).toList());
    assertEquals("2 of 2 studies", monitor.stage());
    monitor.cancel();
    assertThrows(CancellationException.class, () -> watched.reconstructEach(table, options));
  }
}
