package org.renderrds.read.recruitment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.renderrds.read.cells.CodeIndex;
import org.renderrds.read.cells.MissingValues;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
import org.renderrds.read.recruitment.IssuedCodes.Slot;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/** Who recruited whom, by the coupons. */
public final class CouponChain {
  /** With more seeds of this kind than this, none is compared with every coupon. */
  private static final int MOST_COMPARED = 200;

  private final Roster roster;
  private final MissingValues missing;
  private final Problems problems;
  private final IssuedCodes issued;
  private final List<Column> columns;
  private final CodeIndex codes;
  private final Map<String, List<Slot>> slots;

  /** The seeds whose coupon nobody was issued, each with its code. */
  private final Map<Integer, String> unissued = new TreeMap<>();

  private int nUnmarkedSeeds;

  public CouponChain(IssuedCodes issued, Roster roster, MissingValues missing, Problems problems) {
    this.issued = issued;
    this.roster = roster;
    this.missing = missing;
    this.problems = problems;
    columns = issued.columns;
    codes = issued.index;
    slots = issued.slots;
  }

  /** Each respondent's recruiter: whoever was issued the coupon that they redeemed. */
  public int[] recruiters(Column whole) {
    Column redeemed = roster.select(whole);
    int[] recruiter = new int[roster.size()];
    Arrays.fill(recruiter, Roster.NOBODY);
    if (reportLostDigits(redeemed)) {
      return recruiter;
    }
    Map<String, List<Integer>> bearers = bearers(redeemed);
    List<String> shared = new ArrayList<>();
    boolean merged = false;
    int nRecruits = 0;
    for (Map.Entry<String, List<Integer>> entry : bearers.entrySet()) {
      String code = entry.getKey();
      List<Slot> ofCode = slots.getOrDefault(code, List.of());
      nRecruits += entry.getValue().size();
      merged |= ofCode.size() > 1 && CodeIndex.isFraction(code, ofCode.get(0).column());
      if (IssuedCodes.nHolders(ofCode) > 1) {
        shared.add(Words.quote(code) + " (to ids " + holders(ofCode) + ")");
        continue;
      }
      for (int i : entry.getValue()) {
        recruiter[i] = ofCode.get(0).holder();
        if (entry.getValue().size() > 1) {
          problems.add(
              NoteCode.COUPON_REUSED,
              roster.id(i),
              "The coupon "
                  + Words.quote(code)
                  + " was redeemed "
                  + entry.getValue().size()
                  + " times. Each counts as a recruitment by its holder.");
        }
      }
    }
    if (merged) {
      problems.add(
          NoteCode.ERROR_CODES_MERGED,
          "The coupons in "
              + Words.names(columns)
              + " are held as numbers, which has merged codes such as 1.1 and 1.10. "
              + CodeIndex.READ_AS_TEXT);
    } else if (!shared.isEmpty()) {
      problems.add(
          NoteCode.ERROR_COUPON_SHARED,
          "A coupon in column "
              + Words.quote(redeemed.name())
              + " was issued to more than one person, so its recruiter is unknown: "
              + Words.firstFew(shared)
              + ". Correct the codes in "
              + Words.names(columns)
              + ", or pass na_values if the code means \"none\"."
              + (redeemed.type().isText()
                  ? ""
                  : " If the codes have leading zeros, read them as text."));
    }
    if (unissued.size() > nRecruits
        && new HashSet<>(unissued.values()).size() >= RecruiterColumn.FEW_UNKNOWN
        && (nRecruits == 0 || unissued.size() > 3 * nRecruits || nUnmarkedSeeds > 0)) {
      problems.add(
          NoteCode.ERROR_RECRUITERS,
          Words.column(redeemed)
              + " has a coupon that nobody was issued for "
              + unissued.size()
              + " of "
              + Words.count(roster.size(), "respondent")
              + ": "
              + roster.examples(new ArrayList<>(unissued.keySet()), redeemed)
              + ". Check that issued= names all the columns of coupons (now "
              + Words.names(columns)
              + "), and that they spell the codes alike. Leave a seed's coupon blank.");
      unissued.clear();
    }
    noteShared(bearers.keySet());
    return recruiter;
  }

  /**
   * A coupon that nobody was issued marks a seed, but so would a mistyped one. Notes and returns
   * those that stand out: where a like code exists, or a column of seeds or waves says otherwise.
   * With no such column, also where most seeds have no coupon, or late in the study.
   *
   * @param times by respondent, NaN where unknown
   */
  public Set<Integer> noteDoubtfulSeeds(double[] times, StatedChain stated) {
    Set<Integer> doubtful = new HashSet<>();
    if (unissued.isEmpty()) {
      return doubtful;
    }
    Map<String, String> outlines = new HashMap<>();
    for (String code : slots.keySet()) {
      outlines.merge(CodeIndex.outline(code), code, (a, b) -> a.compareTo(b) < 0 ? a : b);
    }
    Optional<Slips> slips =
        unissued.size() > MOST_COMPARED
            ? Optional.empty()
            : Optional.of(new Slips(issued, unissued.values()));
    double[] known = Numbers.sortedKnown(times);
    double midStudy = Numbers.median(times, Double.NaN);
    boolean timed = known.length > 0 && known[0] < known[known.length - 1];
    unissued.forEach(
        (i, code) -> {
          Optional<String> alike = Optional.ofNullable(outlines.get(CodeIndex.outline(code)));
          Optional<String> meant =
              alike.or(
                  () ->
                      slips
                          .flatMap(some -> some.meantBy(code))
                          .filter(
                              other ->
                                  slots.getOrDefault(other, List.of()).stream()
                                      .anyMatch(
                                          slot ->
                                              slot.holder() != i
                                                  && !(timed && times[slot.holder()] > times[i]))));
          boolean standsOut =
              stated.exists()
                  ? stated.contradicts(i)
                  : (meant.isPresent() && unissued.size() > 1)
                      || nUnmarkedSeeds >= unissued.size()
                      || times[i] > midStudy;
          if (alike.isPresent() || standsOut) {
            doubtful.add(i);
            problems.add(
                NoteCode.COUPON_UNKNOWN,
                roster.id(i),
                "Nobody was issued the coupon "
                    + Words.quote(code)
                    + ", so this respondent is a seed. "
                    + meant
                        .map(other -> "If " + Words.quote(other) + " was meant, correct it.")
                        .orElse(
                            "If they are not, correct the code, or put back their recruiter's row."));
          }
        });
    return doubtful;
  }

  private boolean isMark(String code) {
    return CodeIndex.isSeedMark(code) || missing.contains(code) || issued.fillers.contains(code);
  }

  /** Who redeemed each issued coupon. */
  private Map<String, List<Integer>> bearers(Column redeemed) {
    Map<String, List<Integer>> bearers = new TreeMap<>();
    List<Integer> ambiguous = new ArrayList<>();
    for (int i = 0; i < roster.size(); i++) {
      String cell = Cells.value(redeemed, i);
      String code = cell == null ? null : codes.find(cell, redeemed);
      if (cell != null && codes.isAmbiguous(cell, redeemed)) {
        ambiguous.add(i);
      } else if (code != null && slots.containsKey(code)) {
        bearers.computeIfAbsent(code, unused -> new ArrayList<>(1)).add(i);
      } else if (cell == null || code != null || isMark(cell)) {
        nUnmarkedSeeds++;
      } else {
        unissued.put(i, cell);
      }
    }
    bearers.entrySet().removeIf(entry -> entry.getValue().size() > 1 && isMark(entry.getKey()));
    if (!ambiguous.isEmpty()) {
      problems.add(
          NoteCode.ERROR_CODES_MERGED,
          Words.column(redeemed)
              + " is held as numbers, which has merged codes such as 1.1 and 1.10, or 07 and 7: "
              + roster.examples(ambiguous, redeemed)
              + ". "
              + CodeIndex.READ_AS_TEXT);
    }
    return bearers;
  }

  private boolean reportLostDigits(Column redeemed) {
    boolean lost = roster.reportLostDigits(redeemed, problems);
    for (Column column : columns) {
      lost |= roster.reportLostDigits(column, problems);
    }
    return lost;
  }

  private void noteShared(Set<String> redeemed) {
    List<String> shared = new ArrayList<>();
    slots.forEach(
        (code, ofCode) -> {
          if (!redeemed.contains(code) && IssuedCodes.nHolders(ofCode) > 1) {
            shared.add(Words.quote(code));
          }
        });
    if (!shared.isEmpty()) {
      shared.sort(null);
      problems.add(
          NoteCode.COUPON_SHARED,
          Words.count(shared.size(), "coupon")
              + " went to more than one person, but nobody redeemed them, so no recruiter is in doubt: "
              + Words.firstFew(shared)
              + ". If such a code means \"none\", pass it in na_values.");
    }
  }

  private String holders(List<Slot> ofCode) {
    return Words.firstFew(
        ofCode.stream()
            .map(slot -> Words.quote(roster.id(slot.holder())))
            .distinct()
            .sorted()
            .toList());
  }
}
