package org.renderrds.read.recruitment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.renderrds.read.cells.CodeIndex;
import org.renderrds.read.cells.MissingValues;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/** The coupons issued to each respondent, and through them, who recruited whom. */
public final class CouponChain {
  private static final Pattern LIST_SEPARATOR = Pattern.compile("[;,|]");

  /** So many codes in one column, with none redeemed, are likely to be a writer's filling. */
  private static final int MANY_UNREDEEMED = 50;

  private record Slot(int holder, Column column) {}

  private final Roster roster;
  private final MissingValues missing;
  private final Problems problems;
  private final List<Column> columns = new ArrayList<>();
  private final CodeIndex codes = new CodeIndex();
  private final Map<String, List<Slot>> slots = new HashMap<>();
  private final int[] nIssued;

  /** The seeds whose coupon nobody was issued, each with its code. */
  private final Map<Integer, String> unissued = new TreeMap<>();

  private int nUnmarkedSeeds;

  public CouponChain(List<Column> issued, Roster roster, MissingValues missing, Problems problems) {
    this.roster = roster;
    this.missing = missing;
    this.problems = problems;
    nIssued = new int[roster.size()];
    for (Column whole : issued) {
      Column column = roster.select(whole);
      columns.add(column);
      for (int i = 0; i < nIssued.length; i++) {
        String cell = Cells.value(column, i);
        if (cell != null) {
          // A single column may list all of a respondent's coupons.
          for (String code :
              issued.size() == 1 ? LIST_SEPARATOR.split(cell, -1) : new String[] {cell}) {
            issue(Cells.trim(code), new Slot(i, column));
          }
        }
      }
    }
    // A 0 or a 999 in one slot may be a coupon's number. In several, it fills an empty slot.
    slots.entrySet().removeIf(entry -> entry.getValue().size() > 1 && isMark(entry.getKey()));
    slots.forEach(
        (code, ofCode) -> {
          for (Slot slot : ofCode) {
            codes.add(code, slot.column());
            nIssued[slot.holder()]++;
          }
        });
  }

  public int[] nIssued() {
    return nIssued.clone();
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
      if (nHolders(ofCode) > 1) {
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
    noteUnredeemed(bearers.keySet());
    return recruiter;
  }

  /**
   * A coupon that nobody was issued marks a seed, but so would a mistyped one. Notes those that
   * stand out: where most seeds have no coupon, where a like code exists, or late in the study.
   *
   * @param times by respondent, NaN where unknown
   */
  public void noteDoubtfulSeeds(double[] times) {
    if (unissued.isEmpty()) {
      return;
    }
    Map<String, String> outlines = new HashMap<>();
    for (String code : slots.keySet()) {
      outlines.merge(CodeIndex.outline(code), code, (a, b) -> a.compareTo(b) < 0 ? a : b);
    }
    double midStudy = Numbers.median(times, Double.NaN);
    unissued.forEach(
        (i, code) -> {
          String lookAlike = outlines.get(CodeIndex.outline(code));
          if (lookAlike != null || nUnmarkedSeeds >= unissued.size() || times[i] > midStudy) {
            problems.add(
                NoteCode.COUPON_UNKNOWN,
                roster.id(i),
                "Nobody was issued the coupon "
                    + Words.quote(code)
                    + ", so this respondent is a seed. "
                    + (lookAlike == null
                        ? "If they are not, correct the code."
                        : "If " + Words.quote(lookAlike) + " was meant, correct it."));
          }
        });
  }

  private void issue(String code, Slot slot) {
    if (!code.isEmpty()) {
      slots.computeIfAbsent(code, unused -> new ArrayList<>(1)).add(slot);
    }
  }

  private boolean isMark(String code) {
    return CodeIndex.isSeedMark(code) || missing.contains(code);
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
      } else if (code != null) {
        bearers.computeIfAbsent(code, unused -> new ArrayList<>(1)).add(i);
      } else if (cell == null || isMark(cell)) {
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

  private void noteUnredeemed(Set<String> redeemed) {
    Map<Column, Integer> nCodes = new HashMap<>();
    Set<Column> withRedeemed = new HashSet<>();
    List<String> shared = new ArrayList<>();
    slots.forEach(
        (code, ofCode) -> {
          for (Slot slot : ofCode) {
            nCodes.merge(slot.column(), 1, Integer::sum);
            if (redeemed.contains(code)) {
              withRedeemed.add(slot.column());
            }
          }
          if (!redeemed.contains(code) && nHolders(ofCode) > 1) {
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
    List<Column> idle =
        columns.stream()
            .filter(
                column ->
                    !withRedeemed.contains(column)
                        && nCodes.getOrDefault(column, 0) >= MANY_UNREDEEMED)
            .toList();
    if (!idle.isEmpty() && !withRedeemed.isEmpty()) {
      problems.add(
          NoteCode.COUPONS_UNREDEEMED,
          "Nobody redeemed a coupon of "
              + Words.names(idle)
              + ". They still count as handed out. If they only fill unused slots, pass coupons= with the real number.");
    }
  }

  private static long nHolders(List<Slot> ofCode) {
    return ofCode.size() == 1 ? 1 : ofCode.stream().mapToInt(Slot::holder).distinct().count();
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
