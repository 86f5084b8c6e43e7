package org.renderrds.operation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.renderrds.Samples;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.likelihood.Studies;
import org.renderrds.result.Result;
import org.renderrds.table.Table;

class OptionsTest {
  static Stream<?> refusals() {
    return Stream.of(
        arguments(Map.of("sead", 1), "no option \"sead\". It takes: data, id,"),
        arguments(Map.of("population.size", 1), "Did you mean population_size?"),
        arguments(Map.of("seed", 1.5), "seed must be a whole number"),
        arguments(Map.of("seed", (1L << 53) + 1), "seed must be a whole number"),
        arguments(Map.of("seed", "1"), "not the text \"1\""),
        arguments(Map.of("population_size", Double.NaN), "not a missing value"),
        arguments(Map.of("population_size", List.of(10, 20, 30)), "not a list of 3 values"),
        arguments(Map.of("strict", 1), "strict must be true or false, not 1."),
        arguments(Map.of("time", true), "time must be a column's name, or false"),
        arguments(Map.of("iterations", 3e9), "iterations must be a whole number"),
        arguments(Map.of("parameters", List.of(1, 2)), "parameters must be numbers by name"),
        arguments(
            Map.of("parameters", Map.of("shape", "a")), "shape in parameters must be a number"),
        arguments(Map.of("parameters", Map.of("scale", 1)), "shape and rate"),
        arguments(Map.of("known_ties", List.of(1, 2)), "known_ties must be a table"),
        arguments(Map.of("method", "mcmc"), "posterior or anneal"),
        arguments(Map.of("prior", "flat"), "There is no prior"),
        arguments(Map.of("threads", 0), "threads must be 1 or more"),
        arguments(Map.of("draws", 10), "draws applies only to method \"posterior\""),
        arguments(Map.of("method", "posterior", "cooling", "linear"), "only to method \"anneal\""),
        arguments(Map.of("method", "posterior", "chains", 0), "chains"),
        arguments(Map.of("method", "posterior", "min_probability", 2), "min_probability"),
        arguments(Map.of("tie_probability", 0.1), "only to prior \"erdos_renyi\""),
        arguments(Map.of("prior", "erdos_renyi", "tie_probability", 1), "tie_probability"));
  }

  @ParameterizedTest
  @MethodSource("refusals")
  void refusesWithTheCause(Map<String, ?> options, String expected) {
    String message =
        assertThrows(InputException.class, () -> Samples.fit(Samples.study(), options))
            .getMessage();
    assertTrue(message.contains(expected), message);
  }

  @Test
  void warnsOfAnOptionWithNoEffect() {
    Result fit = Samples.fit(Samples.study(), Map.of("population_size", 100));
    assertTrue(Samples.cells(fit.table("notes"), "code").contains("option_unused"));
    assertTrue(fit.summary().contains("Warning: population_size has no effect"));
    Result used =
        Samples.fit(Samples.study(), Map.of("population_size", 100, "prior", "erdos_renyi"));
    assertFalse(used.summary().contains("no effect"));
  }

  @Test
  void takesValuesAsEachLanguageHoldsThem() {
    Arguments arguments =
        new Arguments(
            Operation.RECONSTRUCT,
            Map.of(
                "na_values", List.of(999.0, "x", 1e7, 0.5),
                "covariates", "age",
                "chains", List.of(4.0),
                "parameters", List.of(),
                "known_ties", List.of(List.of(12345678901234567L, "b"))),
            Language.JAVA);
    assertEquals(List.of("999", "x", "10000000", "0.5"), arguments.texts(Option.NA_VALUES));
    assertEquals(List.of("age"), arguments.texts(Option.COVARIATES));
    assertEquals(4, arguments.whole(Option.CHAINS).orElseThrow());
    assertEquals(Map.of(), arguments.namedNumbers(Option.PARAMETERS));
    assertEquals(
        List.of("12345678901234567"), Samples.cells(arguments.table(Option.KNOWN_TIES), "from"));
  }

  @Test
  void nullIsTheDefaultButItsNameIsChecked() {
    assertFalse(
        new Arguments(Operation.CHECK, Collections.singletonMap("id", null), Language.JAVA)
            .has(Option.ID));
    assertThrows(
        InputException.class,
        () -> new Arguments(Operation.CHECK, Collections.singletonMap("ids", null), Language.JAVA));
  }

  @Test
  void aGivenNetworkExcludesTheBuiltInOnesOptions() {
    Map<String, ?> both = Map.of("network", List.of(List.of(1, 2)), "clustering", 0.1);
    String message =
        assertThrows(
                InputException.class,
                () -> Operation.SIMULATE.run(both, Language.JAVA, new Monitor()))
            .getMessage();
    assertTrue(message.startsWith("clustering describes the built-in network"), message);
  }

  @Test
  void refusesAnOversizedFrameByItsShapeAlone() {
    Operation.SHAPE.run(Map.of("rows", 20_000, "columns", 10), Language.JAVA, new Monitor());
    assertThrows(
        InputException.class,
        () -> Operation.SHAPE.run(Map.of("rows", 1e6, "columns", 4), Language.JAVA, new Monitor()));
  }

  @Test
  void failuresAreClassedByTheirCause() {
    assertEquals(
        new Failure(Failure.Kind.INPUT, "Mend it."),
        Failure.of(new ExecutionException(new InputException("Mend it."))));
    assertEquals(
        Failure.Kind.MEMORY, Failure.of(new RuntimeException(new OutOfMemoryError())).kind());
    Failure bug = Failure.of(new ArithmeticException("overflow"));
    assertEquals(Failure.Kind.INTERNAL, bug.kind());
    assertTrue(bug.message().contains("overflow (OptionsTest.java, line "), bug.message());
  }

  @Test
  void theManualNamesEveryOption() throws IOException {
    String manual = Files.readString(Path.of("../../docs/reference/options.md"));
    for (Operation operation : List.of(Operation.RECONSTRUCT, Operation.LOG_LIKELIHOOD)) {
      for (Option option : operation.options()) {
        assertTrue(manual.contains("`" + option.key() + "`"), option.key());
      }
    }
  }

  @Test
  void annealingPassesOnThePriorsDoubts() {
    Table study = Samples.study(Samples.numbers("shoe", 1, 2, 3, 4, 5, 6, 7, 8));
    Result fit = Samples.fit(study, Map.of("prior", "local", "covariates", "shoe"));
    assertTrue(Samples.cells(fit.table("notes"), "code").contains("covariates_unused"));
  }

  @Test
  void aGivenGraphIsASetOfTiesThatMustFitTheDegrees() {
    double once = logLikelihood(List.of(List.of(2, 3)));
    assertNotEquals(logLikelihood(List.of(List.of(1, 2))), once);
    assertEquals(once, logLikelihood(List.of(List.of(2, 3), List.of(3, 2), List.of(1, 2))));
    Studies.assertRefused("themselves", () -> logLikelihood(List.of(List.of(2, 2))));
    Studies.assertRefused(
        "(4 ties, degree 3)", () -> logLikelihood(List.of(List.of(1, 4), List.of(1, 5))));
  }

  private static double logLikelihood(List<List<Integer>> edges) {
    Map<String, Object> arguments =
        Map.of(
            "data", Samples.study(), "edges", edges, "parameters", Map.of("shape", 2, "rate", 1));
    return Operation.LOG_LIKELIHOOD
        .run(arguments, Language.JAVA, new Monitor())
        .get("value", Double.class);
  }
}
