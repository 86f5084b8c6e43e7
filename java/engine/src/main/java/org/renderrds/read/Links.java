package org.renderrds.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.renderrds.read.cells.MissingValues;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.columns.ChosenColumns;
import org.renderrds.read.columns.ReadOptions;
import org.renderrds.read.columns.SerialCodes;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
import org.renderrds.read.recruitment.CouponChain;
import org.renderrds.read.recruitment.CouponCounts;
import org.renderrds.read.recruitment.CouponDoubts;
import org.renderrds.read.recruitment.Forest;
import org.renderrds.read.recruitment.IssuedCodes;
import org.renderrds.read.recruitment.RecruiterColumn;
import org.renderrds.read.recruitment.Roster;
import org.renderrds.read.recruitment.StatedChain;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** Who recruited whom, and with how many coupons, from whichever columns say so. */
final class Links {
  final Forest forest;

  private final Table table;
  private final ChosenColumns chosen;
  private final Roster roster;
  private final MissingValues missing;
  private final Problems problems;
  private final IssuedCodes issued;
  private final CouponChain chain;

  Links(
      Table table,
      ChosenColumns chosen,
      Column id,
      Roster roster,
      MissingValues missing,
      Problems problems) {
    this.table = table;
    this.chosen = chosen;
    this.roster = roster;
    this.missing = missing;
    this.problems = problems;
    issued =
        new IssuedCodes(
            chosen.issued,
            chosen.redeemed == null ? id : chosen.redeemed,
            roster,
            missing,
            problems);
    // Beside a column of recruiters, the coupons only confirm it.
    chain =
        new CouponChain(
            issued, roster, missing, chosen.recruiter == null ? problems : new Problems(List.of()));
    forest = forest(id);
  }

  private Forest forest(Column id) {
    Column redeemed = chosen.issued.isEmpty() ? null : chosen.redeemed;
    Column recruiter =
        chosen.serial && chosen.redeemed != null
            ? SerialCodes.recruiters(chosen.redeemed, id)
            : chosen.recruiter;
    if (recruiter != null) {
      boolean isRdsFrame = table.attributes().containsKey("recruiter.id");
      int[] recruiters = RecruiterColumn.read(recruiter, isRdsFrame, roster, missing, problems);
      if (redeemed != null) {
        compare(recruiters, chain.recruiters(redeemed), recruiter, redeemed);
      }
      return new Forest(recruiters, recruiter, roster, problems);
    }
    if (redeemed != null) {
      return new Forest(chain.recruiters(redeemed), redeemed, roster, problems);
    }
    int[] nobody = new int[roster.size()];
    Arrays.fill(nobody, Roster.NOBODY);
    return new Forest(nobody, id, roster, problems);
  }

  /** A table that has both recruiters and coupons must not say two things. */
  private void compare(int[] byId, int[] byCoupon, Column recruiter, Column redeemed) {
    List<String> differing = new ArrayList<>();
    for (int i = 0; i < byId.length; i++) {
      if (byCoupon[i] != Roster.NOBODY && byCoupon[i] != byId[i]) {
        differing.add(Words.quote(roster.id(i)));
      }
    }
    if (!differing.isEmpty()) {
      problems.add(
          NoteCode.ERROR_COLUMN,
          Words.column(recruiter)
              + " and the coupons in "
              + Words.quote(redeemed.name())
              + " disagree on who recruited id "
              + Words.firstFew(differing)
              + ". Pass recruiter= or redeemed= to choose.");
    }
  }

  int[] coupons(ReadOptions options) {
    CouponCounts counts = new CouponCounts(roster, forest, problems);
    String option = options.coupons();
    double given = option == null ? Double.NaN : Numbers.parse(option.strip());
    double stated = Numbers.parse(table.attributes().getOrDefault("max.coupons", "").strip());
    if (!Double.isNaN(given)) {
      return counts.fromOption(given);
    }
    if (chosen.coupons != null) {
      return counts.fromColumn(chosen.coupons, missing);
    }
    if (!chosen.issued.isEmpty()) {
      new CouponDoubts(issued, roster, problems)
          .note(forest, chosen.statedCoupons(), stated, missing);
      return counts.coveringRecruits(issued.counts());
    }
    return CouponCounts.isCount(stated) && stated > 0
        ? counts.sameForAll((int) stated)
        : counts.fromRecruits();
  }

  /** Notes the seeds that may be none. The times are by respondent, and NaN where unknown. */
  void noteDoubts(double[] times) {
    if (chosen.hasLinks()) {
      StatedChain stated = new StatedChain(chosen.others(), roster, forest);
      stated.noteMismatches(chain.noteDoubtfulSeeds(times, stated), problems);
    }
  }
}
