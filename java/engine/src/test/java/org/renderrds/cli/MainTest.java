package org.renderrds.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.renderrds.Samples;
import org.renderrds.core.Monitor;
import org.renderrds.message.MessageWriter;
import org.renderrds.result.FitReader;
import org.renderrds.result.Result;

class MainTest {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @TempDir Path folder;
  private Path study;
  private Path results;
  private InputStream tables;
  private boolean terminal;

  @BeforeEach
  void writeStudy() throws IOException {
    study = Files.writeString(folder.resolve("a study.csv"), Samples.CSV);
    results = folder.resolve("new folder/results");
  }

  @Test
  void writesTheFitThatTheLibraryGives() {
    assertEquals(
        0,
        run(
            "reconstruct FILE --out DIR --method anneal --seed 1 --coupons 2 --parameters shape=2"));
    Result expected = Samples.fit(Samples.study(), Map.of("parameters", Map.of("shape", 2)));
    assertEquals(Set.copyOf(Outputs.files(Command.RECONSTRUCT)), Set.of(results.toFile().list()));
    assertEquals(
        Samples.contents(expected.table("parameters")),
        Samples.contents(saved().table("parameters")));
    assertTrue(out.toString(UTF_8).startsWith(expected.summary()));
    assertEquals("", err.toString(UTF_8));
  }

  @Test
  void oneThreadAlsoWritesTheFilesAndTheReport() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    String saved = results.resolve("fit.json").toString();
    long before = threads.getTotalStartedThreadCount();
    assertEquals(0, run("reconstruct FILE --out DIR --seed 1 --sweeps 20 --draws 20 --threads 1"));
    Main main =
        new Main(new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8), false);
    assertEquals(0, main.run(null, "report", saved, "--threads", "1"));
    assertEquals(before, threads.getTotalStartedThreadCount());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "coupons=2",
        "a:coupons",
        "a:coupons=1,coupons=2",
        "a:coupons=1 --plans a:coupons=2"
      })
  void aPlanThatCannotBeReadGetsAnExample(String plans) {
    assertEquals(Main.BAD_INPUT, run("forecast FILE --plans " + plans));
    assertTrue(err.toString(UTF_8).contains("such as 'more: add_seeds=5, coupons=2'"));
  }

  @Test
  void tablesOnStandardInputStandInForFiles() {
    tables = new ByteArrayInputStream(MessageWriter.encode(Map.of("study.xlsx", Samples.study())));
    assertEquals(0, run("reconstruct study.xlsx --out DIR --time false --na-values -999,x"));
    assertEquals(8, saved().ids().size());
    assertEquals(List.of("-999", "x"), saved().settings().get("na_values"));
    assertTrue(saved().summary().contains("Without times"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "reconstruct FILE|Missing required option",
        "reconstruct FILE --out DIR --sead 1|--seed",
        "reconstruct FILE --out DIR --seed 1d|seed must be a whole number",
        "reconstruct FILE --out DIR --parameters shape|such as shape=1",
        "reconstruct FILE --out DIR --population-size x|population_size is --population-size",
        "reconstruct FILE --out DIR --degree nowhere|nowhere",
        "reconstruct missing.csv --out DIR|missing.csv",
        "reconstruct FILE --out FILE|is not a folder",
        "simulate --out DIR --coupons many|coupons must be a whole number",
        "fit|fit"
      })
  void badInputIsExplainedAndWritesNothing(String line, String expected) {
    assertEquals(Main.BAD_INPUT, run(line));
    String complaint = err.toString(UTF_8);
    assertTrue(complaint.startsWith("Error: ") && complaint.contains(expected), complaint);
    assertFalse(complaint.contains("Exception"), complaint);
    assertFalse(Files.exists(results));
  }

  @Test
  void neverWritesOverItsInput() throws IOException {
    study = Files.move(study, folder.resolve("nodes.csv"));
    results = folder;
    assertEquals(Main.BAD_INPUT, run("reconstruct FILE --out DIR"));
    assertEquals(Samples.CSV, Files.readString(study));
  }

  @Test
  void checkFailsOnlyForErrors() throws IOException {
    Files.writeString(study, Samples.CSV.replace("3.8,3", "3.8,0"));
    assertEquals(0, run("check FILE"));
    assertTrue(out.toString(UTF_8).contains("(id 8)"), out.toString(UTF_8));
    Files.writeString(study, Samples.CSV + "8,5,4.1,3\n");
    assertEquals(Main.BAD_INPUT, run("check FILE --out DIR"));
    assertTrue(Files.readString(results.resolve("notes.csv")).contains("error_"));
  }

  @Test
  void simulatesATableThatCompareTakes() throws IOException {
    assertEquals(0, run("simulate --out DIR --n 20 --seed 1 --seed-times 0,2.5 --round-to-days"));
    study = results.resolve("table.csv");
    assertEquals(21, Files.readAllLines(study).size());
    assertEquals(0, run("compare FILE --out DIR --seed 1 --sweeps 200"));
    assertEquals(6, Files.readAllLines(results.resolve("distributions.csv")).size());
  }

  @Test
  void theProgressBarShowsOnATerminalAndIsWiped() {
    terminal = true;
    run("check FILE --no-progress");
    assertEquals("", err.toString(UTF_8));
    run("check FILE");
    assertTrue(err.toString(UTF_8).matches("(\r\\[[# ]+] +\\d+% [^\r]+)+\r +\r"));
  }

  @ParameterizedTest
  @EnumSource(Command.class)
  void helpNeedsNoOtherArgument(Command command) {
    assertEquals(0, run(command.key() + " --help"));
    assertTrue(out.toString(UTF_8).contains("--out=DIR"));
    assertEquals("", err.toString(UTF_8));
  }

  private Result saved() {
    return FitReader.read(results.resolve("fit.json"), new Monitor());
  }

  private int run(String line) {
    Map<String, String> paths = Map.of("FILE", study.toString(), "DIR", results.toString());
    String[] words =
        Pattern.compile(" ")
            .splitAsStream(line)
            .map(word -> paths.getOrDefault(word, word))
            .toArray(String[]::new);
    return new Main(new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8), terminal)
        .run(tables, words);
  }
}
