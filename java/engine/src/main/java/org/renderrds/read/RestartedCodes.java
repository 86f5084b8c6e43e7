package org.renderrds.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.Note;
import org.renderrds.read.cells.CodeIndex;
import org.renderrds.read.cells.CodeLists;
import org.renderrds.read.columns.ChosenColumns;
import org.renderrds.read.columns.ReadOptions;
import org.renderrds.read.columns.Values;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/** Finds the columns within whose values the ids, or else the coupons, start again. */
final class RestartedCodes {
  /** The share of the repeats, or of the recruitments, that slips may leave unexplained. */
  private static final double MOST_LEFT = 0.05;

  private final int nRows;
  private final boolean ofIds;

  /** By row: the codes that must not recur, and those by which a recruit would point to it. */
  private final List<List<String>> unique;

  private final List<List<String>> offered;
  private final @Nullable Column links;

  private record Code(int group, String text) {}

  private RestartedCodes(ChosenColumns chosen, Column id, boolean ofIds) {
    nRows = id.size();
    this.ofIds = ofIds;
    links = chosen.recruiter == null ? chosen.redeemed : chosen.recruiter;
    offered =
        codes(chosen.recruiter == null ? chosen.issued : List.of(id), chosen.recruiter == null);
    unique = new ArrayList<>(ofIds ? codes(List.of(id), false) : offered);
    // The rows of a repeating form repeat an id in any case.
    for (int row = 0; row < nRows && chosen.degree != null; row++) {
      if (Cells.value(chosen.degree, row) == null) {
        unique.set(row, List.of());
      }
    }
  }

  /** The error that stands for all those which the repeats have caused. */
  static Optional<Note> explain(ChosenColumns chosen, Problems found, ReadOptions options) {
    boolean ofIds = found.has(NoteCode.ERROR_ID_DUPLICATE);
    if (chosen.id == null || !(ofIds || found.has(NoteCode.ERROR_COUPON_SHARED))) {
      return Optional.empty();
    }
    RestartedCodes codes = new RestartedCodes(chosen, chosen.id, ofIds);
    String fault =
        ofIds
            ? Words.column(chosen.id) + " has duplicate ids"
            : "Some coupons in "
                + Words.names(chosen.issued)
                + " were issued to more than one person";
    return codes.search(chosen.others()).map(within -> codes.error(fault, within, options));
  }

  private Note error(String fault, Grouping within, ReadOptions options) {
    return (ofIds ? NoteCode.ERROR_ID_DUPLICATE : NoteCode.ERROR_COUPON_SHARED)
        .note(
            fault
                + (nRepeats(within) == 0 ? ", but they are" : ", but nearly all are")
                + " unique within "
                + within.describe()
                + ". If each is a study of its own, fit them apart:\n    "
                + options.call().apply(within.asOption())
                + "\nIf they are one study, give each "
                + (ofIds ? "respondent an id of their own." : "coupon a code of its own."));
  }

  private Optional<Grouping> search(List<Column> others) {
    Grouping found = new Grouping(List.of(), nRows);
    int nAtFirst = nRepeats(found);
    int nLeft = nAtFirst;
    for (Grouping next : Grouping.candidates(others)) {
      Grouping both = found.and(next);
      if (nLeft > 0 && both.nLarge() > found.nLarge() && nRepeats(both) < nLeft && isClosed(both)) {
        found = both;
        nLeft = nRepeats(both);
      }
    }
    return nAtFirst > 0 && nLeft <= MOST_LEFT * nAtFirst ? Optional.of(found) : Optional.empty();
  }

  private int nRepeats(Grouping grouping) {
    return unique.stream().mapToInt(List::size).sum() - inGroups(unique, grouping).size();
  }

  /** Whether the recruiters who are in the table are in their recruits' own groups. */
  private boolean isClosed(Grouping grouping) {
    Set<Code> anywhere = inGroups(offered, new Grouping(List.of(), nRows));
    Set<Code> within = inGroups(offered, grouping);
    Set<Integer> recruiting = new HashSet<>();
    int nRecruits = 0;
    int nCrossing = 0;
    for (int row = 0; row < nRows && links != null; row++) {
      String code = Values.at(links, row);
      if (code != null && anywhere.contains(new Code(0, code))) {
        nRecruits++;
        nCrossing += within.contains(new Code(grouping.groups[row], code)) ? 0 : 1;
        recruiting.add(grouping.groups[row]);
      }
    }
    return nRecruits == 0
        ? grouping.isNamedLikeStudy()
        : recruiting.size() > 1 && nCrossing <= MOST_LEFT * nRecruits;
  }

  private Set<Code> inGroups(List<List<String>> codes, Grouping grouping) {
    Set<Code> all = new HashSet<>();
    for (int row = 0; row < nRows; row++) {
      for (String code : codes.get(row)) {
        all.add(new Code(grouping.groups[row], code));
      }
    }
    return all;
  }

  private List<List<String>> codes(List<Column> columns, boolean areCoupons) {
    return IntStream.range(0, nRows)
        .mapToObj(
            row ->
                columns.stream()
                    .flatMap(column -> Stream.ofNullable(Values.at(column, row)))
                    .flatMap(
                        cell ->
                            areCoupons ? CodeLists.split(cell, false).stream() : Stream.of(cell))
                    .filter(code -> !areCoupons || !CodeIndex.isFiller(code))
                    .toList())
        .toList();
  }
}
