package org.renderrds.read.columns;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
import org.renderrds.table.Column;

/** Fills in the columns that say who recruited whom: by their names, and then by their values. */
record LinkFinder(
    ChosenColumns chosen, ColumnFinder finder, ReadOptions options, Problems problems) {
  /** Values outrank names: a column with seeds and other rows' ids holds the recruiters. */
  void claimRecruiterNamedLikeId() {
    if (options.redeemed() != null || finder.hasFailed(Role.ID) || hasFailed()) {
      return;
    }
    List<Column> sure = finder.namedLike(Role.ID, true);
    List<Column> loose = finder.namedLike(Role.ID, false);
    List<Column> recruiters =
        Stream.of(true, false)
            .flatMap(surely -> finder.namedLike(Role.RECRUITER, surely).stream())
            .toList();
    boolean hasCoupons =
        !chosen.issued.isEmpty()
            || !finder.namedLike(Role.REDEEMED, true).isEmpty()
            || !finder.families(stem -> Role.ISSUED.isNamed(stem, true)).isEmpty();
    for (Column suspect : sure.isEmpty() ? loose : sure) {
      // Beside coupons, ids that start again in each study would also seem to name other rows.
      if (Values.couldBeId(suspect)
          || (hasCoupons && Values.of(suspect).size() == suspect.size())) {
        continue;
      }
      Optional<Column> ids =
          Stream.of(sure, loose, finder.unclaimed())
              .flatMap(List::stream)
              .filter(other -> Values.couldBeId(other) && Likeliest.namesOthers(suspect, other))
              .findFirst()
              // Beside a column that is named as the recruiter's, the suspect is a faulty id.
              .filter(other -> List.of(other, suspect).containsAll(recruiters));
      if (ids.isPresent()) {
        chosen.id = ids.get();
        chosen.recruiter = suspect;
        finder.claim(List.of(ids.get(), suspect));
        problems.add(
            NoteCode.COLUMNS_BY_VALUES,
            Words.column(suspect)
                + " is named like an id, but holds other rows' values of "
                + Words.quote(ids.get().name())
                + ". So that was taken as the id, and this as the recruiter's.");
        return;
      }
    }
  }

  /** Of two columns that are named like an id, one may hold other rows' coupons. */
  void claimCouponNamedLikeId() {
    List<Column> ids = finder.namedLike(Role.ID, true);
    if (chosen.id != null
        || ids.size() < 2
        || chosen.redeemed != null
        || chosen.recruiter != null
        || !finder.namedLike(Role.REDEEMED, true).isEmpty()) {
      return;
    }
    List<Column> codes =
        chosen.issued.isEmpty()
            ? finder.families(stem -> Role.ISSUED.isNamed(stem, true)).stream()
                .findFirst()
                .orElse(List.of())
            : chosen.issued;
    chosen.redeemed = new CouponLooks(codes).redeemedAmong(ids);
    if (chosen.redeemed != null) {
      finder.claim(List.of(chosen.redeemed));
    }
  }

  void choose() {
    if (chosen.recruiter == null && options.recruiter() == null && options.redeemed() == null) {
      chosen.recruiter = finder.declared(Role.RECRUITER);
    }
    boolean recruiterIsSettled = chosen.recruiter != null || finder.hasFailed(Role.RECRUITER);
    if (options.issued().isEmpty()) {
      chosen.issued = finder.detectIssued(true);
    }
    if (!recruiterIsSettled) {
      detectLinks();
    }
    // Columns such as coupon1 may hold ticks or dates, and then count nothing.
    if (chosen.recruiter != null
        && options.issued().isEmpty()
        && !chosen.issued.stream().allMatch(Values::areCodes)) {
      chosen.issued = List.of();
    }
  }

  private void detectLinks() {
    if (options.redeemed() == null) {
      chosen.recruiter = finder.detect(Role.RECRUITER, true);
      chosen.redeemed =
          chosen.redeemed != null ? chosen.redeemed : finder.detect(Role.REDEEMED, true);
    }
    if (chosen.recruiter != null) {
      return;
    }
    if (chosen.issued.isEmpty()) {
      chosen.issued = finder.detectIssued(false);
    }
    if (chosen.redeemed == null && !chosen.issued.isEmpty()) {
      chosen.redeemed = finder.detect(Role.REDEEMED, false);
    }
    if (chosen.issued.isEmpty() && chosen.redeemed != null) {
      Column list = finder.detect(Role.COUPONS, true, Values::areCodes);
      chosen.issued = list == null ? List.of() : List.of(list);
    }
    if (!chosen.issued.isEmpty()
        && options.redeemed() == null
        && !finder.hasFailed(Role.REDEEMED)) {
      findRedeemedByValues();
    }
    if (!chosen.hasLinks() && options.redeemed() == null) {
      chosen.recruiter = finder.detect(Role.RECRUITER, false);
    }
    if (chosen.issued.isEmpty() && !chosen.hasLinks() && !hasFailed()) {
      findIssuedByValues();
    }
    if (chosen.issued.isEmpty() && !chosen.hasLinks() && !hasFailed()) {
      findSerialCodes();
    }
  }

  boolean hasFailed() {
    return finder.hasFailed(Role.RECRUITER)
        || finder.hasFailed(Role.REDEEMED)
        || finder.hasFailed(Role.ISSUED);
  }

  /** The id comes first, so that it wins over a copy of itself. */
  private List<Column> mayBeRedeemed() {
    return Stream.concat(Stream.ofNullable(chosen.id), finder.unclaimed().stream()).toList();
  }

  /** In Stata's rds, a respondent's id is the coupon that they brought. */
  private void findRedeemedByValues() {
    CouponLooks codes = new CouponLooks(chosen.issued);
    if (chosen.redeemed != null && 2 * codes.nRedeemed(chosen.redeemed) >= chosen.redeemed.size()) {
      return;
    }
    Column found =
        codes.redeemedAmong(chosen.redeemed == null ? mayBeRedeemed() : finder.unclaimed());
    if (found != null && (chosen.redeemed == null || codes.nRedeemed(chosen.redeemed) == 0)) {
      chosen.redeemed = finder.claim(List.of(found)).get(0);
    } else if (chosen.redeemed == null && chosen.id != null && anyIssued(chosen.id)) {
      chosen.redeemed = chosen.id;
    }
  }

  /** Numbered columns, or one of lists, whose codes another column redeems. */
  private void findIssuedByValues() {
    List<List<Column>> candidates =
        new ArrayList<>(finder.families(stem -> !stem.contains("hash")));
    finder.unclaimed().stream()
        .filter(CouponLooks::holdsLists)
        .forEach(column -> candidates.add(List.of(column)));
    for (List<Column> family : candidates) {
      CouponLooks codes = new CouponLooks(family);
      Column found =
          codes.areDistinct()
              ? codes.redeemedAmong(
                  chosen.redeemed == null ? mayBeRedeemed() : List.of(chosen.redeemed))
              : null;
      if (found != null) {
        chosen.issued = finder.claim(family);
        chosen.redeemed = finder.claim(List.of(found)).get(0);
        return;
      }
    }
  }

  private void findSerialCodes() {
    Stream<Column> candidates =
        chosen.redeemed != null
            ? Stream.of(chosen.redeemed)
            : Stream.concat(
                finder.namedLike(Role.REDEEMED, false).stream(), Stream.ofNullable(chosen.id));
    Column found = candidates.filter(SerialCodes::fit).findFirst().orElse(null);
    if (found != null) {
      chosen.serial = true;
      chosen.redeemed = finder.claim(List.of(found)).get(0);
      problems.add(
          NoteCode.SERIAL_COUPONS,
          "Each code in "
              + Words.quote(found.name())
              + " was read as the recruiter's code with one more digit or part.");
    }
  }

  private boolean anyIssued(Column ids) {
    return chosen.issued.stream().anyMatch(column -> Values.nAmong(column, ids) > 0);
  }
}
