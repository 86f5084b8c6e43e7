package org.renderrds.simulate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.renderrds.simulate.Fixtures.numbers;
import static org.renderrds.simulate.Fixtures.texts;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.renderrds.read.Reading;
import org.renderrds.read.StudyReader;
import org.renderrds.read.columns.ReadOptions;
import org.renderrds.study.Study;
import org.renderrds.table.Table;

class ExampleTest {
  private final Table table = Example.table(Questions.NONE);
  private final Table edges = Example.edges();
  private final List<String> from = texts(edges, "from");
  private final List<String> to = texts(edges, "to");

  @Test
  void couponCodesGiveTheTrueRecruitmentsWithNoRepair() {
    Reading reading = StudyReader.read(table, ReadOptions.DEFAULTS);
    Study study = reading.study();
    assertEquals(List.of(), reading.notes());
    assertEquals(200, study.size());
    assertEquals(5, study.nSeeds());
    Set<String> read = new HashSet<>();
    for (int k = 0; k < study.size(); k++) {
      if (!study.isSeed(k)) {
        read.add(reading.id(study.recruiter(k)) + ">" + reading.id(k));
      }
    }
    List<String> types = texts(edges, "type");
    for (int row = 0; row < edges.nRows(); row++) {
      assertEquals(
          types.get(row).equals("recruitment"), read.remove(from.get(row) + ">" + to.get(row)));
    }
    assertEquals(Set.of(), read);
  }

  @Test
  void trueEdgesFitWithinTheReportedDegrees() {
    Reading reading = StudyReader.read(table, ReadOptions.DEFAULTS);
    assertEquals(edges.nRows() - 195, reading.hiddenTies(edges, "edges").size());
  }

  @Test
  void tiedPeopleAreAlike() {
    List<String> district = texts(table, "district");
    double[] age = numbers(table, "age");
    assertTrue(tiedOverAll((j, k) -> district.get(j).equals(district.get(k)) ? 1 : 0) > 1.5);
    assertTrue(tiedOverAll((j, k) -> Math.abs(age[j] - age[k])) < 0.8);
  }

  /** A function's mean over tied pairs, divided by its mean over all pairs. */
  private double tiedOverAll(ToDoubleBiFunction<Integer, Integer> function) {
    List<String> ids = texts(table, "participant_id");
    int n = ids.size();
    double tied =
        IntStream.range(0, from.size())
            .mapToDouble(
                row -> function.applyAsDouble(ids.indexOf(from.get(row)), ids.indexOf(to.get(row))))
            .average()
            .orElseThrow();
    return tied
        / IntStream.range(0, n * n)
            .filter(i -> i / n < i % n)
            .mapToDouble(i -> function.applyAsDouble(i / n, i % n))
            .average()
            .orElseThrow();
  }
}
