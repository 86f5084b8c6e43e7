package org.renderrds;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.renderrds.Fits.RENDER;
import static org.renderrds.Fits.assertHolds;
import static org.renderrds.Fits.span;
import static org.renderrds.Fits.value;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.renderrds.core.InputException;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/**
 * Whole fits with answers on ties, on one seeded study. An interval misses the truth in about 1
 * study of 20, and the other bounds lie over three standard errors from what is usual.
 */
@Tag("slow")
class QuestionnaireTest {

  private static final int N = 200;
  private static final SimulatedStudy STUDY = study(1);
  private static final List<List<String>> HIDDEN = hiddenTies();
  private static final Fit PLAIN = fit(STUDY.table(), Map.of());

  private static SimulatedStudy study(long seed) {
    Map<String, Object> design = new HashMap<>(Map.of("n", N, "seeds", 8, "population_size", 700));
    design.putAll(Map.of("mean_degree", 16, "round_to_days", true));
    design.putAll(Map.of("ask", List.of("hashes", "enrolled"), "hash_codes", 4000));
    return RENDER.simulate(seed, design);
  }

  /** Without times, and without either question unless it is named. */
  private static Fit fit(Table table, Map<String, Object> options) {
    Map<String, Object> all = new HashMap<>(Map.of("seed", 1, "sweeps", 100, "time", false));
    all.putAll(Map.of("contacts_enrolled", false, "contact_hashes", false));
    all.putAll(options);
    all.values().removeIf("detect"::equals);
    return RENDER.reconstruct(table, all);
  }

  private static List<String> texts(Table table, String name) {
    Column column = table.column(name).orElseThrow();
    return IntStream.range(0, column.size()).mapToObj(i -> Cells.text(column, i)).toList();
  }

  private static List<List<String>> hiddenTies() {
    List<String> from = texts(STUDY.edges(), "from");
    List<String> to = texts(STUDY.edges(), "to");
    List<String> type = texts(STUDY.edges(), "type");
    return IntStream.range(0, from.size())
        .filter(i -> type.get(i).equals("hidden"))
        .mapToObj(i -> List.of(from.get(i), to.get(i)))
        .toList();
  }

  private static double precision(Fit fit) {
    return precision(fit, STUDY);
  }

  private static double precision(Fit fit, SimulatedStudy study) {
    Table scores = RENDER.evaluate(fit, study.edges());
    return scores
        .column("fit")
        .orElseThrow()
        .number(texts(scores, "measure").indexOf("average_precision"));
  }

  private static Table pairs(List<List<String>> pairs) {
    return Table.of(
        Column.ofText("from", pairs.stream().map(pair -> pair.get(0)).toList()),
        Column.ofText("to", pairs.stream().map(pair -> pair.get(1)).toList()));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void hashesFindTiesAndTellTheRatesAndTheSize(boolean timed) {
    Fit fit =
        fit(STUDY.table(), Map.of("contact_hashes", "detect", "time", timed ? "detect" : false));
    assertTrue(precision(fit) > 2 * precision(PLAIN));
    assertTrue(span(fit, "hidden_ties") < 2.5 && span(PLAIN, "hidden_ties") > 4);
    assertHolds(fit, "hidden_ties", HIDDEN.size());
    assertHolds(fit, "hash_recall", 0.8);
    assertHolds(fit, "hash_collision", 1 / 4000.0);
    assertHolds(fit, "population_size", 700);
    assertTrue(fit.toString().contains("moved population_size from its prior"));
    assertFalse(Pattern.compile("K\\d").matcher(fit + "" + texts(fit.notes(), "message")).find());
  }

  /**
   * One study's gain is about 1.065, with a standard deviation of 0.04. So even the mean of sixteen
   * gives a false alarm in about 1 in 15 choices of seeds.
   */
  @Test
  void contactsEnrolledFindTies() {
    double gain =
        IntStream.rangeClosed(1, 16)
            .mapToObj(QuestionnaireTest::study)
            .mapToDouble(
                study ->
                    precision(fit(study.table(), Map.of("contacts_enrolled", "detect")), study)
                        / precision(fit(study.table(), Map.of()), study))
            .average()
            .orElseThrow();
    assertTrue(gain > 1.05, "gain " + gain);
  }

  @Test
  void contactsEnrolledNarrowTheCount() {
    Fit fit = fit(STUDY.table(), Map.of("contacts_enrolled", "detect"));
    assertTrue(span(fit, "hidden_ties") < 0.7 * span(PLAIN, "hidden_ties"));
    assertHolds(fit, "hidden_ties", HIDDEN.size());
  }

  /** Unrelated answers pass for related in 1 study of 100, or fewer. */
  @ParameterizedTest
  @CsvSource({
    "contact_hashes, contact_hash, hashes_uninformative",
    "contacts_enrolled, contacts_enrolled, enrolled_uninformative"
  })
  void shuffledAnswersCostNothingAndDrawAWarning(String option, String prefix, String code) {
    List<Column> columns = new ArrayList<>();
    for (Column column : STUDY.table().columns()) {
      List<String> cells = new ArrayList<>(texts(STUDY.table(), column.name()));
      Collections.shuffle(cells, new Random(1));
      columns.add(column.name().startsWith(prefix) ? Column.ofText(column.name(), cells) : column);
    }
    Fit fit = fit(new Table(columns, Map.of()), Map.of(option, "detect"));
    assertTrue(texts(fit.notes(), "code").contains(code));
    assertTrue(precision(fit) > 0.98 * precision(PLAIN));
  }

  @Test
  void aCheckedFifthOfThePairsPinsTheCount() {
    List<String> ids = texts(STUDY.table(), "id");
    List<String> recruiters = texts(STUDY.table(), "recruiter");
    Set<List<String>> hidden = new HashSet<>(HIDDEN);
    List<List<String>> tied = new ArrayList<>();
    List<List<String>> untied = new ArrayList<>();
    Random random = new Random(1);
    for (int k = 0; k < N; k++) {
      for (int j = 0; j < k; j++) {
        List<String> pair = List.of(ids.get(j), ids.get(k));
        if (random.nextInt(5) == 0 && !ids.get(j).equals(recruiters.get(k))) {
          (hidden.contains(pair) ? tied : untied).add(pair);
        }
      }
    }
    Fit fit =
        fit(STUDY.table(), Map.of("known_ties", pairs(tied), "known_non_ties", pairs(untied)));
    assertHolds(fit, "hidden_ties", HIDDEN.size());
    assertTrue(span(fit, "hidden_ties") < 1.6, fit.toString());
  }

  @Test
  void pickedTiesAreOnlyAFloor() {
    Table some = pairs(HIDDEN.subList(0, 60));
    // Chains that run until they converge leave a Monte Carlo error of 3.5%; short ones, of 12%.
    Fit alone = fit(STUDY.table(), Map.of("known_ties", some, "sweeps", 8000));
    double before = value(PLAIN, "hidden_ties", "estimate");
    assertEquals(before, value(alone, "hidden_ties", "estimate"), 0.15 * before);
    assertTrue(value(alone, "hidden_ties", "lower") > 60 && span(alone, "hidden_ties") > 3);

    List<String> ids = texts(STUDY.table(), "id");
    Table one = pairs(List.of(List.of(ids.get(0), ids.get(1))));
    Fit beside =
        fit(STUDY.table(), Map.of("known_ties", some, "known_non_ties", one, "sweeps", 8000));
    assertTrue(texts(beside.notes(), "code").contains("known_pairs_picked"));
    assertEquals(before, value(beside, "hidden_ties", "estimate"), 0.15 * before);
  }

  @Test
  void aRangeThatTheDataDoNotMoveIsNotCalledAFinding() {
    Fit fit = fit(STUDY.table(), Map.of("population_size", List.of(600, 3000), "sweeps", 400));
    assertEquals(600, value(fit, "population_size", "lower"), 90);
    assertEquals(3000, value(fit, "population_size", "upper"), 450);
    assertTrue(fit.toString().replaceAll("\\s+", " ").contains("do not report it as a finding"));
    assertFalse(texts(PLAIN.parameters(), "parameter").contains("population_size"));
  }

  @Test
  void annealingRefusesAnswersByNameAndWarnsOfThoseItFinds() {
    Map<String, Object> named = Map.of("method", "anneal", "own_hash", "own_hash");
    String message =
        assertThrows(InputException.class, () -> RENDER.reconstruct(STUDY.table(), named))
            .getMessage();
    assertTrue(message.contains("own_hash") && message.contains("posterior"), message);
    Fit fit =
        RENDER.reconstruct(
            STUDY.table(),
            Map.of("method", "anneal", "seed", 1, "iterations", 1, "anneal_steps", 100));
    assertTrue(texts(fit.notes(), "code").contains("option_unused"));
  }

  @Test
  void degreesTooLowForTheHashesAreNamedWithAWarning() {
    List<Column> columns = new ArrayList<>(STUDY.table().columns());
    columns.replaceAll(
        column ->
            column.name().equals("degree")
                ? Column.ofText("degree", Collections.nCopies(N, "4"))
                : column);
    Fit fit = fit(new Table(columns, Map.of()), Map.of("contact_hashes", "detect"));
    assertTrue(
        texts(fit.notes(), "code")
            .containsAll(List.of("degrees_understated", "degree_below_hashes")));
    assertTrue(precision(fit) > 1.5 * precision(PLAIN));
  }
}
