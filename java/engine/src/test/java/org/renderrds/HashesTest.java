package org.renderrds;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;
import org.renderrds.simulate.Network;
import org.renderrds.simulate.Questions;
import org.renderrds.simulate.Simulation;
import org.renderrds.simulate.SimulationSettings;
import org.renderrds.study.Study;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/**
 * Hashes as people give them, on seeded studies. An interval misses the truth in about 1 study of
 * 20. Between seeds a count moves by about 2% and a size by about 3%, so the other bounds are three
 * such errors or more.
 */
@Tag("slow")
class HashesTest {
  private static final int N = 160;
  private static final Simulation STUDY = Clinics.run(Clinics.design(11, N));
  private static final Table TABLE = asked(STUDY, 5);
  private static final Fit PLAIN = fit(TABLE);
  private static final List<String> IDS = Samples.cells(TABLE, "id");
  private static final List<String> OWN = Samples.cells(TABLE, "own_hash");

  private static Table asked(Simulation study, int nContacts) {
    return study.withAnswers(
        study.table(), new Questions(Set.of(Questions.HASHES), nContacts, 5000, 0.85, 0.7));
  }

  private static Fit fit(Table table) {
    return Fits.RENDER.reconstruct(table, Map.of("seed", 1, "time", false));
  }

  private static boolean names(int j, int k) {
    return IntStream.rangeClosed(1, 5)
        .anyMatch(slot -> Samples.cells(TABLE, "contact_hash" + slot).get(j).equals(OWN.get(k)));
  }

  private static Table withFirstNames(IntFunction<Optional<String>> name) {
    List<String> first = Samples.cells(TABLE, "contact_hash1");
    return Fits.with(
        TABLE,
        Column.ofText(
            "contact_hash1",
            IntStream.range(0, N).mapToObj(j -> name.apply(j).orElse(first.get(j))).toList()));
  }

  @Test
  void namingTheRecruiterFirstHardlyMovesTheCountOrTheSize() {
    Fit fit =
        fit(
            withFirstNames(
                k -> {
                  int recruiter = STUDY.study().recruiter(k);
                  boolean answered = !Samples.cells(TABLE, "contact_hash1").get(k).isEmpty();
                  return recruiter >= 0 && answered && !names(k, recruiter)
                      ? Optional.of(OWN.get(recruiter))
                      : Optional.empty();
                }));
    Fits.assertClose(PLAIN, fit, "hidden_ties", 0.2);
    Fits.assertClose(PLAIN, fit, "population_size", 0.25);
    Fits.assertHolds(fit, "hidden_ties", STUDY.hiddenTies().size());
  }

  @Test
  void theSizeRestsOnRelativeDegrees() {
    Column degree = TABLE.column("degree").orElseThrow();
    Fit doubled = fit(Fits.with(TABLE, "degree", degree.type(), j -> 2 * degree.number(j)));
    Fits.assertClose(PLAIN, doubled, "population_size", 0.25);
    Fits.assertClose(PLAIN, fit(Fits.withCell(TABLE, "degree", 30, 1000)), "population_size", 0.15);
  }

  @Test
  void theSizeIsSharpOnlyWhereTheTreesMixEvenly() {
    Fit even = fit(inCommunities(1));
    Fits.assertHolds(even, "population_size", 1000);
    assertTrue(Fits.span(even, "population_size") <= 4, even.toString());
    assertTrue(
        Fits.span(fit(inCommunities(8)), "population_size")
            > 1.3 * Fits.span(even, "population_size"));
  }

  /**
   * 200 of 1,000 people, with about eight contacts each, of which 19 in 20 are in their community.
   */
  private static Table inCommunities(int count) {
    Rng rng = new Rng(1);
    int[] from = IntStream.range(0, 4000).map(tie -> tie % 1000).toArray();
    int[] to =
        IntStream.of(from)
            .map(
                v ->
                    rng.nextInt(20) == 0
                        ? rng.nextInt(1000)
                        : v % count + count * rng.nextInt(1000 / count))
            .toArray();
    SimulationSettings design = SimulationSettings.builder(1).n(200).seeds(7).build();
    return asked(Simulation.run(Network.of(from, to), design, new Monitor()), 8);
  }

  @Test
  void twoWhoNameOneOutsiderAreLikelierToBeTied() {
    // Two recruits of recruits of one person, who name neither each other nor anyone in common.
    Study study = STUDY.study();
    IntUnaryOperator above = k -> study.isSeed(k) ? -1 : study.recruiter(study.recruiter(k));
    List<int[]> cousins = new ArrayList<>();
    String[] shared = new String[N];
    for (int k = 0; k < N; k++) {
      for (int j = 0; j < k && above.applyAsInt(k) >= 0 && shared[k] == null; j++) {
        if (shared[j] == null
            && above.applyAsInt(j) == above.applyAsInt(k)
            && study.recruiter(j) != study.recruiter(k)
            && !names(j, k)
            && !names(k, j)
            && cousins.size() < 8) {
          cousins.add(new int[] {j, k});
          shared[j] = "Z" + k;
          shared[k] = "Z" + k;
        }
      }
    }
    Fit together = fit(withFirstNames(j -> Optional.ofNullable(shared[j])));
    Fit apart = fit(withFirstNames(j -> Optional.ofNullable(shared[j]).map(code -> "Z" + j)));
    ToDoubleFunction<Fit> total =
        fit -> cousins.stream().mapToDouble(pair -> probability(fit, pair[0], pair[1])).sum();
    assertEquals(8, cousins.size());
    assertTrue(
        total.applyAsDouble(together) > 1.3 * total.applyAsDouble(apart),
        total.applyAsDouble(together) + " " + total.applyAsDouble(apart));
  }

  private static double probability(Fit fit, int j, int k) {
    List<String> from = Samples.cells(fit.pairs(), "from");
    List<String> to = Samples.cells(fit.pairs(), "to");
    return IntStream.range(0, from.size())
        .filter(i -> Set.of(from.get(i), to.get(i)).equals(Set.of(IDS.get(j), IDS.get(k))))
        .mapToDouble(fit.pairs().column("probability").orElseThrow()::number)
        .sum();
  }

  @Test
  void hashesInTheWrongRowsAreNamedAndHardlyMoveTheCountOrTheSize() {
    // Two whose hashes match their recruiter's, and so show where they belong.
    int[] telling =
        IntStream.range(0, N)
            .filter(
                k ->
                    STUDY.study().nRecruits(k) == 3
                        && !STUDY.study().isSeed(k)
                        && names(k, STUDY.study().recruiter(k)))
            .toArray();
    int one = telling[0];
    int other = telling[telling.length - 1];
    Fit swapped = fit(withHashesOf(j -> j == one ? other : j == other ? one : j));
    Fits.assertClose(PLAIN, swapped, "hidden_ties", 0.15);
    Fits.assertClose(PLAIN, swapped, "population_size", 0.15);
    assertTrue(
        Fits.notedIds(swapped, "hashes_wrong_row")
            .containsAll(List.of(IDS.get(one), IDS.get(other))));
    assertEquals(List.of(), Fits.notedIds(swapped, "hashes_misplaced"));
    Fit half = fit(withHashesOf(j -> j % 2 == 0 ? j : (j + 46) % N));
    assertEquals(1, Fits.notedIds(half, "hashes_misplaced").size());
  }

  private static Table withHashesOf(IntUnaryOperator source) {
    List<Column> columns = new ArrayList<>(TABLE.columns());
    columns.replaceAll(
        column ->
            column.name().contains("hash")
                ? Column.ofText(
                    column.name(),
                    IntStream.range(0, N).map(source).mapToObj(column::text).toList())
                : column);
    return new Table(columns, Map.of());
  }
}
