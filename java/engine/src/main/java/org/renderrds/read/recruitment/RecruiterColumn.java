package org.renderrds.read.recruitment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.renderrds.read.cells.CodeIndex;
import org.renderrds.read.cells.MissingValues;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/** Reads who recruited whom from a column of recruiters' ids. */
public final class RecruiterColumn {
  /** With fewer unknown values than this, a column is not called wrong as a whole. */
  static final int FEW_UNKNOWN = 8;

  private RecruiterColumn() {}

  /**
   * Each respondent's recruiter.
   *
   * @param seedsShareAMark whether any one value may mark the seeds, as in an rds.data.frame
   */
  public static int[] read(
      Column whole,
      boolean seedsShareAMark,
      Roster roster,
      MissingValues missing,
      Problems problems) {
    Column column = roster.select(whole);
    int[] recruiter = new int[roster.size()];
    Arrays.fill(recruiter, Roster.NOBODY);
    if (roster.reportLostDigits(column, problems)) {
      return recruiter;
    }
    List<Integer> ambiguous = new ArrayList<>();
    List<Integer> unknown = new ArrayList<>();
    Set<String> unknownValues = new HashSet<>();
    int nFound = 0;
    for (int i = 0; i < recruiter.length; i++) {
      String cell = Cells.value(column, i);
      if (cell == null) {
        continue;
      }
      recruiter[i] = roster.find(cell, column);
      if (roster.isAmbiguous(cell, column)) {
        recruiter[i] = Roster.NOBODY;
        ambiguous.add(i);
      } else if (recruiter[i] != Roster.NOBODY) {
        nFound++;
      } else if (!CodeIndex.isSeedMark(cell) && !missing.contains(cell)) {
        unknown.add(i);
        unknownValues.add(cell);
      }
    }
    if (!ambiguous.isEmpty()) {
      problems.add(
          NoteCode.ERROR_CODES_MERGED,
          Words.column(column)
              + " is held as numbers, which has merged ids such as 1.1 and 1.10, or 07 and 7: "
              + roster.examples(ambiguous, column)
              + ". "
              + CodeIndex.READ_AS_TEXT);
    }
    if (nFound == roster.size()) {
      takeSelvesAsSeeds(recruiter, column, problems);
    }
    if (seedsShareAMark && unknownValues.size() == 1 && unknown.size() + nFound == roster.size()) {
      return recruiter;
    }
    if (unknown.size() > nFound && unknownValues.size() >= FEW_UNKNOWN) {
      problems.add(
          NoteCode.ERROR_RECRUITERS,
          Words.column(column)
              + " names a recruiter who is not in the table for "
              + unknown.size()
              + " of "
              + Words.count(unknown.size() + nFound, "recruit")
              + ": "
              + roster.examples(unknown, column)
              + ". Check that id= and recruiter= name the right columns, and that both spell the ids alike. If it holds coupon codes, pass redeemed= and issued=.");
      return recruiter;
    }
    for (int i : unknown) {
      String cell = String.valueOf(Cells.text(column, i));
      String lookAlike = roster.lookAlike(cell);
      problems.add(
          NoteCode.RECRUITER_UNKNOWN,
          roster.id(i),
          "The recruiter "
              + Words.quote(cell)
              + " is not in the table, so this respondent became a seed."
              + (lookAlike == null
                  ? ""
                  : " If " + Words.quote(lookAlike) + " was meant, correct it."));
    }
    return recruiter;
  }

  /** Where nobody lacks a recruiter, a seed is marked by their own id. */
  private static void takeSelvesAsSeeds(int[] recruiter, Column column, Problems problems) {
    int[] selves = IntStream.range(0, recruiter.length).filter(i -> recruiter[i] == i).toArray();
    if (selves.length > 0 && selves.length < recruiter.length) {
      IntStream.of(selves).forEach(i -> recruiter[i] = Roster.NOBODY);
      problems.add(
          NoteCode.SEEDS_SELF_RECRUITED,
          Words.column(column)
              + " gives "
              + Words.count(selves.length, "respondent")
              + " their own id, and nobody a blank. They were taken as the seeds.");
    }
  }
}
