package org.renderrds.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.Note;
import org.renderrds.study.Covariate;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;

/** A study, and its links back to the table that it was read from. Immutable. */
public final class Reading {
  private final Table table;
  private final UsedColumns columns;
  private final Study study;
  private final String[] ids;
  private final int[] rows;
  private final List<Note> notes;

  Reading(Table table, UsedColumns columns, Study study, String[] ids, int[] rows, List<Note> notes) {
    this.table = table;
    this.columns = columns;
    this.study = study;
    this.ids = ids;
    this.rows = rows;
    this.notes = notes;
  }

  public Study study() {
    return study;
  }

  /** The table as it was given. */
  public Table table() {
    return table;
  }

  public UsedColumns columns() {
    return columns;
  }

  /** The id of respondent j, as trimmed text. */
  public String id(int j) {
    return ids[rows[j]];
  }

  /** The table's row, from 0, of respondent j. A row with nothing in it has no respondent. */
  public int row(int j) {
    return rows[j];
  }

  /** Each repair made and each doubt about the data. */
  public List<Note> notes() {
    return notes;
  }

  /** One sentence that sums up the notes; empty if none calls for a warning. */
  public Optional<String> warning() {
    return Optional.empty();
  }

  /** The times as read, by the table's rows: dates, date-times or numbers; missing if unknown. */
  public Optional<Column> times() {
    return Optional.ofNullable(columns.time()).flatMap(table::column);
  }

  /** The unit of the study's clock: "days", "open days", or "time units" for plain numbers. */
  public String timeUnit() {
    return "time units";
  }

  /** The population size that the table's attributes state. */
  public OptionalDouble populationSize() {
    return OptionalDouble.empty();
  }

  /** The named columns as traits, by order of entry. */
  public List<Covariate> covariates(List<String> names) {
    throw new UnsupportedOperationException();
  }

  /**
   * The distinct pairs in a table of ids, in a fixed order.
   *
   * @param option the argument's name, for messages
   */
  public Pairs pairs(Table fromTo, String option) {
    List<String> known = List.of(ids);
    int[] respondent = new int[rows.length];
    for (int j = 0; j < rows.length; j++) {
      respondent[rows[j]] = j;
    }
    int[][] ends = new int[2][fromTo.nRows()];
    for (int side = 0; side < 2; side++) {
      for (int i = 0; i < fromTo.nRows(); i++) {
        ends[side][i] = respondent[known.indexOf(StudyReader.text(fromTo.columns().get(side), i))];
      }
    }
    return new Pairs(ends[0], ends[1]);
  }

  /** The pairs of an edge table that are no recruitments. They must fit within the degrees. */
  public Pairs hiddenTies(Table edges, String option) {
    Pairs all = pairs(edges, option);
    List<Integer> kept = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      if (!study.isRecruitment(all.first(i), all.second(i))) {
        kept.add(i);
      }
    }
    return new Pairs(kept.stream().mapToInt(all::first).toArray(), kept.stream().mapToInt(all::second).toArray());
  }

  /** Checks what the user knows beyond the table. The population size defaults to the table's. */
  public Knowledge knowledge(OptionalDouble populationSize, List<String> covariates, @Nullable Table knownTies, @Nullable Table knownNonTies) {
    return new Knowledge(populationSize, List.of(), knownTies == null ? Pairs.NONE : hiddenTies(knownTies, "known_ties"), knownNonTies == null ? Pairs.NONE : pairs(knownNonTies, "known_non_ties"));
  }
}
