package org.renderrds.read.recruitment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.renderrds.read.cells.CodeIndex;
import org.renderrds.read.cells.CodeLists;
import org.renderrds.read.cells.MissingValues;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/** The coupons that each respondent was given. */
public final class IssuedCodes {
  /** A code that nobody redeemed is no coupon if it fills this many people's slots. */
  private static final int FILLER_HOLDERS = 3;

  private static final Pattern REFUSAL =
      Pattern.compile("refus.*|declin.*|notgiven|notissued|no|recus.*|rechaz.*");

  record Slot(int holder, Column column) {}

  final List<Column> columns = new ArrayList<>();
  final Map<String, List<Slot>> slots = new HashMap<>();
  final CodeIndex index = new CodeIndex();

  /** The codes that were taken as blank, with a warning. */
  final Set<String> fillers = new TreeSet<>();

  /** The codes that some respondent brought. */
  final Set<String> redeemed = new HashSet<>();

  private final int[] counts;

  /** {@code brought} is the column of coupons redeemed, or failing that, of ids. */
  public IssuedCodes(
      List<Column> issued,
      Column brought,
      Roster roster,
      MissingValues missing,
      Problems problems) {
    counts = new int[roster.size()];
    issued.forEach(whole -> columns.add(roster.select(whole)));
    Column selected = roster.select(brought);
    List<String> cells =
        IntStream.range(0, columns.isEmpty() ? 0 : counts.length)
            .filter(i -> Cells.value(selected, i) != null)
            .mapToObj(i -> String.valueOf(Cells.value(selected, i)))
            .toList();
    collect(2 * cells.stream().filter(cell -> cell.contains(" ")).count() < cells.size());
    slots.forEach((code, ofCode) -> index.add(code, ofCode.get(0).column()));
    for (String cell : cells) {
      String code = index.find(cell, selected);
      if (code != null) {
        redeemed.add(code);
      }
    }
    // A 0 or a 999 in one slot may be a coupon's number. In several, it fills an empty slot.
    slots
        .entrySet()
        .removeIf(
            entry ->
                entry.getValue().size() > 1
                    && (CodeIndex.isSeedMark(entry.getKey()) || missing.contains(entry.getKey())));
    slots.keySet().stream().filter(this::isFiller).forEach(fillers::add);
    for (String code : fillers) {
      problems.add(
          NoteCode.COUPON_FILLER,
          "The code "
              + Words.quote(code)
              + " stands in "
              + Words.count(slots.getOrDefault(code, List.of()).size(), "cell")
              + " of the coupons issued, and was taken as no coupon. To confirm that, pass it in na_values.");
    }
    slots.keySet().removeAll(fillers);
    redeemed.retainAll(slots.keySet());
    slots.values().forEach(ofCode -> ofCode.forEach(slot -> counts[slot.holder()]++));
  }

  /** A single column may list all of a respondent's coupons. */
  private void collect(boolean bySpaces) {
    for (Column column : columns) {
      for (int i = 0; i < counts.length; i++) {
        String cell = Cells.value(column, i);
        if (cell != null) {
          for (String code :
              columns.size() == 1 ? CodeLists.split(cell, bySpaces) : List.of(cell)) {
            slots.computeIfAbsent(code, unused -> new ArrayList<>(1)).add(new Slot(i, column));
          }
        }
      }
    }
  }

  private boolean isFiller(String code) {
    List<Slot> ofCode = slots.getOrDefault(code, List.of());
    // Where no code is ever redeemed, the columns may only tick each coupon off.
    boolean isCommon = !redeemed.isEmpty() && nHolders(ofCode) >= FILLER_HOLDERS;
    return (ofCode.size() > 1 && CodeIndex.isFiller(code))
        || (!redeemed.contains(code) && (isCommon || REFUSAL.matcher(Words.key(code)).matches()));
  }

  static long nHolders(List<Slot> ofCode) {
    return ofCode.size() == 1 ? 1 : ofCode.stream().mapToInt(Slot::holder).distinct().count();
  }

  /** How many each respondent was given. */
  public int[] counts() {
    return counts.clone();
  }
}
