package org.renderrds.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.InputException;
import org.renderrds.core.Note;
import org.renderrds.read.cells.MissingValues;
import org.renderrds.read.columns.ColumnFinder;
import org.renderrds.read.columns.CovariateColumn;
import org.renderrds.read.columns.UsedColumns;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
import org.renderrds.read.recruitment.Respondents;
import org.renderrds.read.time.Timeline;
import org.renderrds.study.Covariate;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.study.Questionnaire;
import org.renderrds.study.Study;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** A study, and its links back to the table that it was read from. Immutable. */
public final class Reading {
  private final Excerpt source;
  private final Table table;
  private final UsedColumns columns;
  private final Study study;
  private final Respondents respondents;
  private final @Nullable Timeline timeline;
  private final StatedSize populationSize;
  private final Questionnaire questionnaire;
  private final MissingValues missing;
  private final List<Note> notes;

  Reading(
      Excerpt source,
      UsedColumns columns,
      Study study,
      Respondents respondents,
      @Nullable Timeline timeline,
      StatedSize populationSize,
      Questionnaire questionnaire,
      MissingValues missing,
      List<Note> notes) {
    this.source = source;
    table = source.table();
    this.columns = columns;
    this.study = study;
    this.respondents = respondents;
    this.timeline = timeline;
    this.populationSize = populationSize;
    this.questionnaire = questionnaire;
    this.missing = missing;
    this.notes = notes;
  }

  public Study study() {
    return study;
  }

  /** The table as it was given, or as found in a spreadsheet's cells, with one row a respondent. */
  public Table table() {
    return table;
  }

  public UsedColumns columns() {
    return columns;
  }

  /** The id of respondent j, as trimmed text. */
  public String id(int j) {
    return respondents.id(j);
  }

  /** The table's row, from 0, of respondent j. A row with nothing in it has no respondent. */
  public int row(int j) {
    return respondents.row(j);
  }

  /** Where a row of {@link #table} is among those given, which may be more. */
  public int givenRow(int row) {
    return source.rows()[row];
  }

  /** Whether each of a column's cells is still that of {@link #givenRow}. */
  public boolean isAsGiven(String column) {
    return !source.filled().contains(column);
  }

  /** Each repair made and each doubt about the data. */
  public List<Note> notes() {
    return notes;
  }

  /** One sentence that sums up the notes; empty if none calls for a warning. */
  public Optional<String> warning() {
    return new Problems(notes).warning();
  }

  /** The times as read, by the table's rows: dates, date-times or numbers; missing if unknown. */
  public Optional<Column> times() {
    return timeline == null ? Optional.empty() : Optional.of(timeline.shown(table.nRows()));
  }

  /** The unit of the study's clock: "days", "open days", or "time units" for plain numbers. */
  public String timeUnit() {
    return timeline == null ? "time units" : timeline.unit();
  }

  /** The population size that the table's attributes state. */
  public OptionalDouble populationSize() {
    return populationSize.size();
  }

  /** The named columns as traits, by order of entry. */
  public List<Covariate> covariates(List<String> names) {
    return names.stream()
        .map(name -> ColumnFinder.lookUp(table, name, "covariates"))
        .distinct()
        .map(column -> CovariateColumn.of(respondents.select(column), missing))
        .toList();
  }

  /**
   * The distinct pairs in a table of ids, in a fixed order.
   *
   * @param option the argument's name, for messages
   */
  public Pairs pairs(Table fromTo, String option) {
    return respondents.pairs(fromTo, option);
  }

  /** The pairs of an edge table that are no recruitments. They must fit within the degrees. */
  public Pairs hiddenTies(Table edges, String option) {
    Pairs all = pairs(edges, option);
    Pairs hidden =
        Respondents.pairs(
            IntStream.range(0, all.size())
                .filter(i -> !study.isRecruitment(all.first(i), all.second(i)))
                .mapToLong(i -> key(all, i))
                .toArray());
    int[] nHidden = new int[study.size()];
    for (int i = 0; i < hidden.size(); i++) {
      nHidden[hidden.first(i)]++;
      nHidden[hidden.second(i)]++;
    }
    List<String> overfull = new ArrayList<>();
    for (int j = 0; j < study.size(); j++) {
      if (nHidden[j] > study.freeDegree(j)) {
        overfull.add(
            Words.quote(id(j))
                + " ("
                + (study.treeDegree(j) + nHidden[j])
                + " ties, degree "
                + study.degree(j)
                + ")");
      }
    }
    if (!overfull.isEmpty()) {
      throw new InputException(
          option
              + " and the recruitments give some respondents more ties than their degree: id "
              + Words.firstFew(overfull)
              + ". Raise those degrees in column "
              + Words.quote(columns.degree())
              + ", or remove ties.");
    }
    return hidden;
  }

  /**
   * Checks what the user knows beyond the table.
   *
   * @param givenSize the population's size or its range; empty for the table's own
   */
  public Knowledge knowledge(
      List<Double> givenSize,
      List<String> covariates,
      @Nullable Table knownTies,
      @Nullable Table knownNonTies) {
    StatedSize stated =
        givenSize.isEmpty() ? populationSize : StatedSize.given(givenSize, study.size());
    Pairs ties = knownTies == null ? Pairs.NONE : hiddenTies(knownTies, "known_ties");
    Pairs nonTies = knownNonTies == null ? Pairs.NONE : pairs(knownNonTies, "known_non_ties");
    refuseContradictions(ties, nonTies);
    return new Knowledge(
        stated.size(), covariates(covariates), ties, nonTies, stated.range(), questionnaire);
  }

  private void refuseContradictions(Pairs ties, Pairs nonTies) {
    long[] sortedTies = new long[ties.size()];
    Arrays.setAll(sortedTies, i -> key(ties, i));
    List<String> contradictions = new ArrayList<>();
    for (int i = 0; i < nonTies.size(); i++) {
      int j = nonTies.first(i);
      int k = nonTies.second(i);
      if (study.isRecruitment(j, k)) {
        contradictions.add(respondents.pair(j, k) + " (a recruitment)");
      } else if (Arrays.binarySearch(sortedTies, key(nonTies, i)) >= 0) {
        contradictions.add(respondents.pair(j, k) + " (in known_ties)");
      }
    }
    if (!contradictions.isEmpty()) {
      throw new InputException(
          "known_non_ties has pairs that are tied: "
              + Words.firstFew(contradictions)
              + ". Remove them.");
    }
  }

  private static long key(Pairs pairs, int i) {
    return Respondents.key(pairs.first(i), pairs.second(i));
  }
}
