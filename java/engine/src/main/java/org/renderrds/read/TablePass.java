package org.renderrds.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.InputException;
import org.renderrds.read.answers.AnswerColumns;
import org.renderrds.read.answers.EnrolledColumn;
import org.renderrds.read.answers.HashColumns;
import org.renderrds.read.answers.NameableContacts;
import org.renderrds.read.cells.MissingValues;
import org.renderrds.read.columns.ChosenColumns;
import org.renderrds.read.columns.OpenRole;
import org.renderrds.read.columns.ReadOptions;
import org.renderrds.read.columns.UsedColumns;
import org.renderrds.read.notes.Limits;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.recruitment.Degrees;
import org.renderrds.read.recruitment.Forest;
import org.renderrds.read.recruitment.Respondents;
import org.renderrds.read.recruitment.Roster;
import org.renderrds.read.time.Timeline;
import org.renderrds.study.Questionnaire;
import org.renderrds.study.Study;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** One pass over a table. After an error it goes on with every step that does not depend on it. */
final class TablePass {
  private final Excerpt source;
  private final Table table;
  private final ReadOptions options;
  private final MissingValues missing;
  private final Problems problems;
  private final List<OpenRole> open = new ArrayList<>();
  private final @Nullable ChosenColumns chosen;
  private final @Nullable Reading reading;

  TablePass(Excerpt source, ReadOptions options) {
    this.source = source;
    table = source.table();
    this.options = options;
    missing = new MissingValues(options.naValues());
    problems = new Problems(table.notes());
    chosen = hasUsableSize() ? new ChosenColumns(table, options, problems) : null;
    reading = chosen == null ? null : read(chosen);
  }

  /** Empty if the table's size stopped the pass. */
  Optional<ChosenColumns> chosen() {
    return Optional.ofNullable(chosen);
  }

  Problems problems() {
    return problems;
  }

  /** The roles that have no column. They are not among the problems. */
  List<OpenRole> open() {
    return open;
  }

  /** Null if there was an error, or a role is open. */
  @Nullable Reading reading() {
    return reading;
  }

  private boolean hasUsableSize() {
    try {
      Limits.checkShape(table.nRows(), table.columns().size());
    } catch (InputException e) {
      problems.add(NoteCode.ERROR_SIZE, String.valueOf(e.getMessage()));
      return false;
    }
    if (table.nRows() == 0) {
      reportNoRespondents();
    }
    return table.nRows() > 0;
  }

  private void reportNoRespondents() {
    problems.add(NoteCode.ERROR_SIZE, "The table has no respondents. It needs one row for each.");
  }

  private @Nullable Reading read(ChosenColumns chosen) {
    open.addAll(chosen.open());
    Column id = chosen.id;
    if (id == null) {
      return null;
    }
    Roster roster =
        new Roster(
            table,
            id,
            chosen,
            row -> options.rowsInSource().applyAsInt(source.rows()[row]),
            problems);
    if (roster.size() == 0) {
      reportNoRespondents();
      return null;
    }
    Links links = new Links(table, chosen, id, roster, missing, problems);
    Forest forest = links.forest;
    Column degree = chosen.degree;
    int[] degrees =
        degree == null ? new int[0] : Degrees.read(degree, roster, forest, missing, problems);
    int[] coupons = links.coupons(options);
    Timeline timeline =
        chosen.time == null
            ? null
            : Timeline.read(chosen.time, table, options, roster, forest, problems);
    if (chosen.lacksTimes()) {
      refuseTimeOptions();
    }
    double[] times = timeline == null ? new double[roster.size()] : timeline.values();
    links.noteDoubts(times);
    StatedSize populationSize = StatedSize.ofTable(table, roster.size(), problems);
    AnswerColumns answers = new AnswerColumns(table, options.answers(), chosen.all(), problems);
    new SeveralStudies(roster, forest).note(chosen, id, timeline, options, problems);
    if (degree != null && options.degree() == null) {
      NameableContacts.among(chosen.others(), degree, answers.contacts, false)
          .ifPresent(
              rival ->
                  problems.add(
                      NoteCode.COLUMN_RIVAL,
                      NameableContacts.reason(rival, degree)
                          + " Pass degree= with the right name."));
    }
    if (options.strict()) {
      problems.refuseRepairs();
    }
    if (problems.hasErrors() || !open.isEmpty() || degree == null) {
      return null;
    }

    int[] order = timeline == null ? forest.byTime(times) : timeline.order();
    timeline = timeline == null || timeline.isOrderOnly() ? null : timeline;
    Respondents respondents = new Respondents(roster, order);
    int[] recruiters = new int[order.length];
    Arrays.setAll(
        recruiters,
        j ->
            forest.isSeed(order[j])
                ? Study.NO_RECRUITER
                : respondents.entry(forest.recruiter(order[j])));
    Study study =
        new Study(
            recruiters,
            inOrder(degrees, order),
            inOrder(coupons, order),
            timeline == null ? null : timeline.timing());
    Questionnaire questionnaire = questionnaire(answers, study, respondents);
    UsedColumns used =
        new UsedColumns(
            id.name(),
            name(chosen.recruiter),
            chosen.recruiter == null ? name(chosen.redeemed) : null,
            chosen.issued.stream().map(Column::name).toList(),
            timeline == null ? null : name(chosen.time),
            degree.name(),
            name(chosen.coupons),
            questionnaire.enrolled().isEmpty() ? null : answers.enrolled.get(0).name(),
            Stream.concat(answers.own.stream(), answers.contacts.stream())
                .map(Column::name)
                .toList());
    return new Reading(
        source,
        used,
        study,
        respondents,
        timeline,
        populationSize,
        questionnaire,
        missing,
        problems.notes());
  }

  private void refuseTimeOptions() {
    List<String> given = options.onTimes();
    if (!given.isEmpty()) {
      problems.add(
          NoteCode.ERROR_OPTION,
          "A study without times cannot use "
              + String.join(" or ", given)
              + ". Leave that out, or pass time= with a column.");
    }
  }

  private Questionnaire questionnaire(AnswerColumns columns, Study study, Respondents respondents) {
    boolean named = options.answers().enrolled().isNamed();
    return new Questionnaire(
        columns.own.isEmpty()
            ? Optional.empty()
            : Optional.of(HashColumns.read(columns, respondents, missing, problems)),
        columns.enrolled.isEmpty()
            ? List.of()
            : EnrolledColumn.read(
                columns.enrolled.get(0), named, study, respondents, missing, problems));
  }

  private static @Nullable String name(@Nullable Column column) {
    return column == null ? null : column.name();
  }

  private static int[] inOrder(int[] values, int[] order) {
    int[] ordered = new int[order.length];
    Arrays.setAll(ordered, j -> values[order[j]]);
    return ordered;
  }
}
