package org.renderrds.read;

import static java.lang.Double.NaN;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.renderrds.read.Fixtures.assertRefused;
import static org.renderrds.read.Fixtures.codes;
import static org.renderrds.read.Fixtures.couponStudy;
import static org.renderrds.read.Fixtures.file;
import static org.renderrds.read.Fixtures.numbers;
import static org.renderrds.read.Fixtures.options;
import static org.renderrds.read.Fixtures.read;
import static org.renderrds.read.Fixtures.text;
import static org.renderrds.read.Fixtures.with;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.renderrds.study.Covariate;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

class KnowledgeTest {
  private static final Table TABLE =
      file(
          "id,recruiter,time,degree,age,town",
          "4,2,3,2,999,NA",
          "1,,0,3,30,y",
          "2,1,1,3,41,x",
          "3,1,2,2,52,y");
  private static final Reading READING = read(TABLE, options().naValues(List.of("999")));

  private static double[] values(Covariate covariate) {
    return IntStream.range(0, 4).mapToDouble(covariate::value).toArray();
  }

  private static Knowledge knowledge(Table ties, Table nonTies) {
    return READING.knowledge(List.of(), List.of(), ties, nonTies);
  }

  private static boolean isCategorical(Column column) {
    return read(with(TABLE, column)).covariates(List.of(column.name())).get(0).categorical();
  }

  @Test
  void givesCovariatesInOrderOfEntry() {
    List<Covariate> covariates = READING.covariates(List.of("age", "Town", "age"));
    assertEquals(List.of(false, true), covariates.stream().map(Covariate::categorical).toList());
    assertArrayEquals(new double[] {30, 41, 52, NaN}, values(covariates.get(0)));
    assertArrayEquals(new double[] {0, 1, 0, NaN}, values(covariates.get(1)));
  }

  @Test
  void aFramesTypesSayWhatIsACategory() {
    assertFalse(isCategorical(numbers("x", 1, 2, 3, 4)));
    assertTrue(isCategorical(numbers("x", 1, 2, 1, 2)));
    assertTrue(isCategorical(text("x", "1", "2", "3", "4")));
    assertFalse(isCategorical(text("x", "1.5", "2", "3", "4")));
  }

  @Test
  void refusesACovariateThatCannotServe() {
    assertRefused(() -> READING.covariates(List.of("sex")), "\"sex\"", "\"town\"");
    assertRefused(() -> isCategorical(numbers("x", NaN, NaN, NaN, NaN)), "missing for everyone");
    assertRefused(() -> isCategorical(numbers("x", 1, 2, 3, Double.POSITIVE_INFINITY)), "infinite");
    List<String> lines = new ArrayList<>(couponStudy(40, new Random(1), false));
    lines.set(5, lines.get(5).replaceFirst("[^,]*$", "refused"));
    assertRefused(
        () -> read(file(String.join("\n", lines))).covariates(List.of("age")),
        "\"refused\"",
        "na_values");
  }

  @Test
  void knownTiesAreDistinctAndNoRecruitments() {
    Pairs ties = knowledge(Table.of(numbers("to", 3, 4, 1), numbers("from", 4, 3, 2)), null).ties();
    assertEquals(1, ties.size());
    assertEquals(List.of("3", "4"), List.of(READING.id(ties.first(0)), READING.id(ties.second(0))));
  }

  @Test
  void refusesPairsThatCannotBe() {
    Table pair = file("from,to", "3,4");
    assertRefused(() -> knowledge(file("from,to", "3,9"), null), "known_ties", "\"9\"");
    assertRefused(() -> knowledge(file("from,to", "3,3"), null), "themselves");
    assertRefused(() -> knowledge(file("from,to", "3,"), null), "missing id in row 1");
    assertRefused(() -> knowledge(file("a,b,c", "1,2,3"), null), "two columns");
    assertRefused(() -> knowledge(file("from,to", "3,4", "3,2"), null), "\"3\" (3 ties, degree 2)");
    assertRefused(() -> knowledge(pair, pair), "known_non_ties", "in known_ties");
    assertRefused(() -> knowledge(null, file("from,to", "2,1")), "a recruitment");
  }

  @Test
  void thePopulationHoldsTheSample() {
    assertRefused(
        () -> READING.knowledge(List.of(3.0), List.of(), null, null),
        "population_size",
        "4 respondents");
    Reading stated = read(new Table(TABLE.columns(), Map.of("population.size.mid", "900")));
    assertEquals(
        OptionalDouble.of(900),
        stated.knowledge(List.of(), List.of(), null, null).populationSize());
    assertEquals(
        OptionalDouble.of(50),
        stated.knowledge(List.of(50.0), List.of(), null, null).populationSize());
    assertEquals(
        List.of("population_size_ignored"),
        codes(read(new Table(TABLE.columns(), Map.of("population.size.mid", "2")))));
  }
}
