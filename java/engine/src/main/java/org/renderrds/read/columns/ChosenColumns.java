package org.renderrds.read.columns;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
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

  /** Whether each code in {@code redeemed} continues the recruiter's: see {@link SerialCodes}. */
  public boolean serial;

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
    LinkFinder links = new LinkFinder(this, finder, options, problems);
    if (id == null && recruiter == null && !table.attributes().containsKey("id")) {
      links.claimRecruiterNamedLikeId();
    }
    links.claimCouponNamedLikeId();
    id = orDetected(id, Role.ID);
    boolean degreeIsStated =
        degree != null || table.attributes().containsKey("network.size.variable");
    degree = orDetected(degree, Role.DEGREE);
    links.choose();
    if (degree != null && !degreeIsStated) {
      noteRivalDegree(degree);
    }
    if (id == null
        && redeemed != null
        && !finder.hasFailed(Role.ID)
        && Values.couldBeId(redeemed)
        && finder.unclaimed().stream().noneMatch(Values::couldBeId)) {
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
    if (!hasLinks() && !links.hasFailed()) {
      leaveLinksOpen();
    }
    if (options.coupons() == null && issued.isEmpty()) {
      coupons = finder.detect(Role.COUPONS, true);
    }
    if (!options.withoutTimes()) {
      chooseTime();
    }
  }

  public boolean hasLinks() {
    return recruiter != null || (redeemed != null && (serial || !issued.isEmpty()));
  }

  /** How many of the id, the degree and the recruitments were found. */
  public int nEssential() {
    return (id == null ? 0 : 1) + (degree == null ? 0 : 1) + (hasLinks() ? 1 : 0);
  }

  /** The roles that need a column, and have none. */
  public List<OpenRole> open() {
    return finder.open();
  }

  /** A column that counts each respondent's coupons, beside those that list them. */
  public Optional<Column> statedCoupons() {
    return finder.namedLike(Role.COUPONS, true).stream().findFirst();
  }

  /** The columns that have no role. */
  public List<Column> others() {
    return finder.unclaimed();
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

  private void noteRivalDegree(Column chosen) {
    Column rival = Likeliest.rivalOfDegree(chosen, finder.unclaimed());
    if (rival != null) {
      problems.add(
          NoteCode.COLUMN_RIVAL,
          Words.column(chosen)
              + " was taken as the network size, but the values in "
              + Words.quote(rival.name())
              + " look more like one. Pass degree= with the right name.");
    }
  }

  private void leaveLinksOpen() {
    Column ids =
        id != null
            ? id
            : Likeliest.rank(Role.ID, finder.unclaimed(), null).stream().findFirst().orElse(null);
    List<Column> likeliest = Likeliest.rank(Role.RECRUITER, finder.unclaimed(), ids);
    String mend =
        redeemed != null
            ? "Pass issued= with the columns of the coupons given to each respondent, or recruiter=."
            : "Pass recruiter= with the column of recruiters' ids, or redeemed= and issued= with those of the coupons.";
    finder.leaveOpen(
        Role.RECRUITER,
        "No column says who recruited whom. " + mend + listing(likeliest),
        likeliest);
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
    List<Column> dateLike = Likeliest.rank(Role.TIME, finder.unclaimed(), null);
    if (dateLike.isEmpty()) {
      problems.add(
          NoteCode.NO_TIMES,
          "No column holds the times of the interviews, so the study is analysed without them. Pass time= if there is one, or time=False to confirm.");
    } else {
      finder.leaveOpen(
          Role.TIME,
          "No column is named like the time of the interview, but these look like dates: "
              + Words.names(dateLike)
              + ". Pass time= to use one, or time=False to use no times.",
          dateLike);
    }
  }

  /** An "id" may only count the rows, while the recruiters go by a "study_id" beside it. */
  private void refuseRivalId(Column chosen, Column recruiters) {
    for (Column rival : finder.unclaimed()) {
      if (id != null
          && Role.ID.isNamed(Words.key(rival.name()), false)
          && Values.couldBeId(rival)
          && !Values.of(rival).equals(Values.of(chosen))
          && Values.nAmong(recruiters, rival) >= Math.max(1, Values.nAmong(recruiters, chosen))) {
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
      List<Column> likeliest = Likeliest.rank(role, finder.unclaimed(), null);
      finder.leaveOpen(
          role,
          "No column is named like the "
              + role.meaning
              + ". Pass "
              + role.option
              + "= with its name."
              + listing(likeliest),
          likeliest);
    }
  }

  private String listing(List<Column> likeliest) {
    return likeliest.isEmpty()
        ? " The columns are: " + Words.names(table.columns()) + "."
        : " The likeliest are: "
            + Words.firstFew(likeliest.stream().map(column -> Words.quote(column.name())).toList())
            + ".";
  }
}
