package org.renderrds.posterior;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.renderrds.Clinics;
import org.renderrds.Fit;
import org.renderrds.Render;
import org.renderrds.Samples;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/**
 * Seeded studies with each kind of time that the reader lets through. Every fit must end soundly.
 */
@Tag("slow")
class OddTimesTest {
  private static final Render RENDER = Render.create().withWarnings(warning -> {});
  private static final Map<String, Object> BRIEF = Map.of("seed", 1, "sweeps", 10, "draws", 2);

  private enum Kind {
    DAYS(time -> Math.floor(time)),
    WEEKS(time -> 7 * Math.floor(time / 7)),
    MONTHS(time -> Math.floor(time / 30)),
    EXACT(time -> time),
    YEARS(time -> 2024 + time / 365),
    SECONDS(time -> Math.floor(86_400 * time)),
    NEGATIVE(time -> Math.floor(time) - 50),
    TINY(time -> time * 1e-12),
    SOME_MISSING(time -> Math.floor(1000 * time) % 4 == 1 ? Double.NaN : Math.floor(time));

    @SuppressWarnings("ImmutableEnumChecker") // each is a pure function
    final DoubleUnaryOperator shown;

    Kind(DoubleUnaryOperator shown) {
      this.shown = shown;
    }
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void aSitesStudyIsFittedInAnyUnit(Kind kind) {
    for (int seed = 0; seed < 3; seed++) {
      Table table = Clinics.run(Clinics.design(seed, 40 + 50 * seed).roundToDays(false)).table();
      List<Column> columns = new ArrayList<>(table.columns());
      Column time = table.column("time").orElseThrow();
      double[] shown =
          IntStream.range(0, time.size()).mapToDouble(time::number).map(kind.shown).toArray();
      columns.set(columns.indexOf(time), Samples.numbers("time", shown));
      Map<String, Object> options = new HashMap<>(BRIEF);
      if (seed == 1) {
        options.put("coupon_expiry", 21);
      }
      assertSound(RENDER.reconstruct(new Table(columns, Map.of()), options));
    }
  }

  @Test
  void hundredsOfSiblingsOnOneDayAreFitted() {
    int n = 300;
    Table star =
        Table.of(
            Samples.numbers("id", IntStream.rangeClosed(1, n).asDoubleStream().toArray()),
            Samples.numbers(
                "recruiter",
                IntStream.range(0, n).mapToDouble(k -> k == 0 ? Double.NaN : 1).toArray()),
            Samples.numbers(
                "time", IntStream.range(0, n).mapToDouble(k -> Math.ceil(k / 200.0)).toArray()),
            Samples.numbers(
                "degree", IntStream.range(0, n).mapToDouble(k -> k == 0 ? 400 : 3).toArray()));
    assertSound(RENDER.reconstruct(star, BRIEF));
  }

  private static void assertSound(Fit fit) {
    if (Samples.cells(fit.notes(), "code").contains("parameters_undetermined")) {
      // A study that lasts one step of its times shows no waits.
      assertEquals(1, Samples.cells(fit.nodes(), "time").stream().distinct().count());
      return;
    }
    assertTrue(fit.checks().nRows() > 0);
    for (Table table : List.of(fit.parameters(), fit.checks(), fit.pairs())) {
      for (Column column : table.columns()) {
        for (int row = 0; row < column.size() && !column.type().isText(); row++) {
          assertTrue(Double.isFinite(column.number(row)), column.name() + " in row " + row);
        }
      }
    }
  }
}
