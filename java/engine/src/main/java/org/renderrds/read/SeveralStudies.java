package org.renderrds.read;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.cells.Stamp;
import org.renderrds.read.columns.ChosenColumns;
import org.renderrds.read.columns.ReadOptions;
import org.renderrds.read.columns.Values;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
import org.renderrds.read.recruitment.Forest;
import org.renderrds.read.recruitment.Roster;
import org.renderrds.read.time.Timeline;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/**
 * Notices a table that stacks several studies: groups of people who never recruit each other. So do
 * the districts of some cities, and the table cannot tell, so the note is a question.
 */
final class SeveralStudies {
  /** The share of a group that may be recruited from outside it, through slips. */
  private static final double MOST_CROSSING = 0.02;

  /** No site closes for so long, unless its round is over. */
  private static final int DAYS_BETWEEN_ROUNDS = 120;

  private static final String IF_ONE =
      "\nIf they are parts of one population, such as districts of a city, one fit is right.";

  private final Roster roster;
  private final Forest forest;

  SeveralStudies(Roster roster, Forest forest) {
    this.roster = roster;
    this.forest = forest;
  }

  /** Looks for a column that parts them; failing that, for a pause in the dates, or for the ids. */
  void note(
      ChosenColumns chosen,
      Column id,
      @Nullable Timeline timeline,
      ReadOptions options,
      Problems problems) {
    byColumns(chosen.others())
        .map(
            found ->
                question(
                    found,
                    "Recruitment keeps within each value of " + found.describe() + ".",
                    "fit",
                    options))
        .or(
            () ->
                Optional.ofNullable(timeline)
                    .filter(Timeline::hasDates)
                    .flatMap(dates -> byDates(dates.values(), options)))
        .or(() -> byIds(roster.select(id), options))
        .ifPresent(message -> problems.add(NoteCode.SEVERAL_STUDIES, message));
  }

  private static String question(Grouping found, String sign, String mend, ReadOptions options) {
    return "Does the table hold "
        + (found.nLarge() == 2 ? "two" : Words.number(found.nLarge()))
        + " studies? "
        + sign
        + " One fit of separate populations or rounds invents ties between them, so "
        + mend
        + " each apart:\n    "
        + options.call().apply(found.asOption())
        + IF_ONE;
  }

  private Optional<Grouping> byColumns(List<Column> others) {
    Grouping found = null;
    for (Grouping next :
        Grouping.candidates(
            others.stream().filter(this::mayPartTrees).map(roster::select).toList())) {
      if (isClosed(next) && (next.isNamedLikeStudy() || hasManySeeds(next))) {
        Grouping both = found == null ? next : found.and(next);
        found = found == null || both.nLarge() > found.nLarge() ? both : found;
      }
    }
    return Optional.ofNullable(found);
  }

  /** Rules most columns out within a few rows, so that a wide table costs little. */
  private boolean mayPartTrees(Column whole) {
    int nCrossing = 0;
    boolean varies = false;
    String first = null;
    for (int i = 0; i < forest.size() && nCrossing <= MOST_CROSSING * forest.size(); i++) {
      String own = Values.at(whole, roster.row(i));
      String above = forest.isSeed(i) ? null : Values.at(whole, roster.row(forest.recruiter(i)));
      nCrossing += own == null || above == null || own.equals(above) ? 0 : 1;
      first = first == null ? own : first;
      varies |= own != null && !own.equals(first);
    }
    return varies && nCrossing <= MOST_CROSSING * forest.size();
  }

  private Optional<String> byDates(double[] seconds, ReadOptions options) {
    double[] known = Numbers.distinct(seconds);
    double[] starts =
        IntStream.range(0, known.length)
            .filter(i -> i == 0 || known[i] - known[i - 1] > DAYS_BETWEEN_ROUNDS * Cells.DAY)
            .mapToDouble(i -> known[i])
            .toArray();
    Grouping rounds =
        derived(
            "round",
            i ->
                Arrays.stream(starts)
                    .filter(start -> start <= seconds[i])
                    .mapToObj(start -> Stamp.date(start).toString())
                    .reduce("", (earlier, later) -> later));
    String sign =
        "No recruitment spans the long pause before "
            + Words.firstFew(
                Arrays.stream(starts)
                    .skip(1)
                    .mapToObj(start -> Stamp.date(start).toString())
                    .toList())
            + ".";
    return rounds.hasSeveralLarge() && isClosed(rounds)
        ? Optional.of(question(rounds, sign, "add a column \"round\", and fit", options))
        : Optional.empty();
  }

  /** Ids may begin with their site's letters, as in LAG-017. */
  private Optional<String> byIds(Column ids, ReadOptions options) {
    Grouping sites = derived("site", i -> String.valueOf(Cells.text(ids, i)).split("\\P{L}", 2)[0]);
    return sites.hasSeveralLarge() && isClosed(sites) && hasManySeeds(sites)
        ? Optional.of(
            question(
                sites,
                "Recruitment keeps within the ids that begin with the same letters.",
                "put those in a column \"site\", and fit",
                options))
        : Optional.empty();
  }

  private Grouping derived(String name, IntFunction<String> cell) {
    Column column = Column.ofText(name, IntStream.range(0, forest.size()).mapToObj(cell).toList());
    return new Grouping(List.of(column), forest.size());
  }

  /** Whether the groups recruit, and from among their own. */
  private boolean isClosed(Grouping grouping) {
    int[] nWithin = new int[grouping.sizes.length];
    int nCrossing = 0;
    for (int i = 0; i < forest.size(); i++) {
      int own = grouping.groups[i];
      int above = forest.isSeed(i) ? Grouping.NONE : grouping.groups[forest.recruiter(i)];
      if (own != Grouping.NONE && own == above) {
        nWithin[own]++;
      } else if (own != Grouping.NONE && above != Grouping.NONE) {
        nCrossing++;
      }
    }
    Arrays.sort(nWithin);
    int nInSmaller = Arrays.stream(nWithin, 0, nWithin.length - 1).sum();
    return nInSmaller >= Grouping.FEWEST_ROWS / 2 && nCrossing <= MOST_CROSSING * nInSmaller;
  }

  /** A column with one tree to each value only names the trees. */
  private boolean hasManySeeds(Grouping grouping) {
    int[] nTrees = new int[grouping.sizes.length];
    for (int i = 0; i < forest.size(); i++) {
      if (forest.isSeed(i) && forest.nRecruits(i) > 0 && grouping.groups[i] != Grouping.NONE) {
        nTrees[grouping.groups[i]]++;
      }
    }
    return 2 * Arrays.stream(nTrees).filter(count -> count > 1).count() > grouping.nLarge();
  }
}
