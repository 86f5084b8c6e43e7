package org.renderrds.read.columns;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.renderrds.read.cells.CodeIndex;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/**
 * The column for each role: the one that the user named, else the one that the table's attributes
 * name, else the one detected. A role that is needed and has no column is reported.
 */
public final class ChosenColumns {
  public @Nullable Column id;
  public @Nullable Column recruiter;
  public @Nullable Column redeemed;
  public List<Column> issued = new ArrayList<>();
  public @Nullable Column time;
  public @Nullable Column degree;
  public @Nullable Column coupons;

  private final Table table;
  private final ReadOptions options;
  private final Problems problems;
  private final ColumnFinder finder;

  public ChosenColumns(Table table, ReadOptions options, Problems problems) {
    this.table = table;
    this.options = options;
    this.problems = problems;
    finder = new ColumnFinder(table, problems);
    takeNamed();
    id = orDetected(id, Role.ID);
    degree = orDetected(degree, Role.DEGREE);
    chooseLinks();
    if (id == null
        && redeemed != null
        && !finder.hasFailed(Role.ID)
        && couldBeId(redeemed)
        && finder.unclaimed().stream().noneMatch(ChosenColumns::couldBeId)) {
      id = redeemed;
      problems.add(
          NoteCode.ID_IS_COUPON,
          "No column looks like an id, so each respondent's coupon is their id.");
    }
    if (options.id() == null
        && !table.attributes().containsKey("id")
        && id != null
        && recruiter != null) {
      refuseRivalId(id, recruiter);
    }
    require(id, Role.ID);
    require(degree, Role.DEGREE);
    if (options.coupons() == null && issued.isEmpty()) {
      coupons = finder.detect(Role.COUPONS, true);
    }
    if (!options.withoutTimes()) {
      chooseTime();
    }
  }

  boolean hasLinks() {
    return recruiter != null || (redeemed != null && !issued.isEmpty());
  }

  public boolean lacksTimes() {
    return time == null && !finder.hasFailed(Role.TIME);
  }

  public List<Column> all() {
    List<Column> all = new ArrayList<>(issued);
    for (Column column : new @Nullable Column[] {id, recruiter, redeemed, time, degree, coupons}) {
      if (column != null) {
        all.add(column);
      }
    }
    return all;
  }

  private void takeNamed() {
    id = finder.named(Role.ID, options.id());
    recruiter = finder.named(Role.RECRUITER, options.recruiter());
    redeemed = finder.named(Role.REDEEMED, options.redeemed());
    time = options.withoutTimes() ? null : finder.named(Role.TIME, options.time());
    degree = finder.named(Role.DEGREE, options.degree());
    for (String name : options.issued()) {
      Column column = finder.named(Role.ISSUED, name);
      if (column != null && !issued.contains(column)) {
        issued.add(column);
      }
    }
    String count = options.coupons();
    if (count != null && Double.isNaN(Numbers.parse(count.strip()))) {
      coupons = finder.named(Role.COUPONS, count);
    }
  }

  private @Nullable Column orDetected(@Nullable Column named, Role role) {
    if (named != null || finder.hasFailed(role)) {
      return named;
    }
    Column column = finder.declared(role);
    column = column != null ? column : finder.detect(role, true);
    return column != null ? column : finder.detect(role, false);
  }

  private void chooseLinks() {
    if (options.recruiter() == null && options.redeemed() == null) {
      recruiter = finder.declared(Role.RECRUITER);
    }
    boolean recruiterIsSettled = recruiter != null || finder.hasFailed(Role.RECRUITER);
    if (options.issued().isEmpty()) {
      issued = finder.detectIssued(true);
    }
    if (!recruiterIsSettled) {
      detectLinks();
    }
    // Columns such as coupon1 may hold ticks or dates, and then count nothing.
    if (recruiter != null
        && options.issued().isEmpty()
        && !issued.stream().allMatch(ChosenColumns::holdsCodes)) {
      issued = List.of();
    }
  }

  private void detectLinks() {
    if (options.redeemed() == null) {
      recruiter = finder.detect(Role.RECRUITER, true);
      redeemed = finder.detect(Role.REDEEMED, true);
    }
    if (recruiter != null) {
      return;
    }
    if (issued.isEmpty()) {
      issued = finder.detectIssued(false);
    }
    if (redeemed == null && !issued.isEmpty()) {
      redeemed = finder.detect(Role.REDEEMED, false);
    }
    if (issued.isEmpty() && redeemed != null) {
      Column list = finder.detect(Role.COUPONS, true, ChosenColumns::holdsCodes);
      issued = list == null ? List.of() : List.of(list);
    }
    // In Stata's rds, a respondent's id is the coupon that they brought.
    if (redeemed == null && !finder.hasFailed(Role.REDEEMED) && id != null && anyIssued(id)) {
      redeemed = id;
    }
    if (!hasLinks() && options.redeemed() == null) {
      recruiter = finder.detect(Role.RECRUITER, false);
    }
    if (hasLinks()
        || finder.hasFailed(Role.RECRUITER)
        || finder.hasFailed(Role.REDEEMED)
        || finder.hasFailed(Role.ISSUED)) {
      return;
    }
    String mend =
        redeemed != null
            ? "Pass issued= with the columns of the coupons given to each respondent, or recruiter=."
            : "Pass recruiter= with the column of recruiters' ids, or redeemed= and issued= with those of the coupons.";
    finder.fail(Role.RECRUITER, "No column says who recruited whom. " + mend + listing());
  }

  private void chooseTime() {
    if (time != null || finder.hasFailed(Role.TIME)) {
      return;
    }
    time = finder.declared(Role.TIME);
    // Beside a date, a column called "time" often holds the time of day.
    time = time != null ? time : finder.detect(Role.TIME, true, TimeLooks::couldBeTime);
    time = time != null ? time : finder.detect(Role.TIME, false, TimeLooks::couldBeTime);
    if (time != null && Words.key(time.name()).equals("day")) {
      refuseDayOfMonth(time);
    }
    if (!lacksTimes()) {
      return;
    }
    List<Column> dateLike = finder.unclaimed().stream().filter(TimeLooks::isDateLike).toList();
    if (dateLike.isEmpty()) {
      problems.add(
          NoteCode.NO_TIMES,
          "No column holds the times of the interviews, so the study is analysed without them. Pass time= if there is one, or time=False to confirm.");
    } else {
      finder.fail(
          Role.TIME,
          "No column is named like the time of the interview, but these look like dates: "
              + Words.names(dateLike)
              + ". Pass time= to use one, or time=False to use no times.");
    }
  }

  /** An "id" may only count the rows, while the recruiters go by a "study_id" beside it. */
  private void refuseRivalId(Column chosen, Column recruiters) {
    for (Column rival : finder.unclaimed()) {
      if (id != null
          && Role.ID.isNamed(Words.key(rival.name()), false)
          && couldBeId(rival)
          && !values(rival).equals(values(chosen))
          && nAmong(recruiters, rival) >= Math.max(1, nAmong(recruiters, chosen))) {
        id = null;
        finder.failAmbiguous(Role.ID, List.of(chosen, rival));
      }
    }
  }

  private void refuseDayOfMonth(Column day) {
    for (Column column : finder.unclaimed()) {
      if (time != null && Words.key(column.name()).equals("month")) {
        time = null;
        finder.fail(
            Role.TIME,
            "The date seems to be split over "
                + Words.names(List.of(day, column))
                + ". Join the parts into one column and pass it as time=, or pass time=False to use no times.");
      }
    }
  }

  private void require(@Nullable Column column, Role role) {
    if (column == null && !finder.hasFailed(role)) {
      finder.fail(
          role,
          "No column is named like the "
              + role.meaning
              + ". Pass "
              + role.option
              + "= with its name."
              + listing());
    }
  }

  private String listing() {
    return " The columns are: " + Words.names(table.columns()) + ".";
  }

  private static boolean couldBeId(Column column) {
    return new HashSet<>(values(column)).size() == column.size() && !TimeLooks.isDateLike(column);
  }

  /** Whether the values are mostly distinct, as codes are and counts or ticks are not. */
  private static boolean holdsCodes(Column column) {
    List<String> values = values(column);
    values.removeIf(CodeIndex::isSeedMark);
    return 2 * new HashSet<>(values).size() >= values.size() && !TimeLooks.isDateLike(column);
  }

  private boolean anyIssued(Column ids) {
    return issued.stream().anyMatch(column -> nAmong(column, ids) > 0);
  }

  private static long nAmong(Column column, Column ids) {
    Set<String> known = new HashSet<>(values(ids));
    return values(column).stream().filter(known::contains).count();
  }

  private static List<String> values(Column column) {
    List<String> values = new ArrayList<>();
    for (int row = 0; row < column.size(); row++) {
      String cell = Cells.value(column, row);
      if (cell != null) {
        values.add(CodeIndex.withoutFloatDress(cell));
      }
    }
    return values;
  }
}
