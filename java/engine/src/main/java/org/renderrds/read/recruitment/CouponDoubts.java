package org.renderrds.read.recruitment;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.renderrds.read.cells.MissingValues;
import org.renderrds.read.cells.NumberColumn;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/** Signs that the codes listed are more, or fewer, than the coupons that were handed out. */
public record CouponDoubts(IssuedCodes issued, Roster roster, Problems problems) {
  /** So many codes in one column, with none redeemed, are likely to be a writer's filling. */
  private static final int MANY_UNREDEEMED = 50;

  /** So are fewer, if the least used of the other columns leads one to expect so many redeemed. */
  private static final double MANY_EXPECTED = 6;

  /** Those who come last cannot use their coupons, so no real study sees this share come back. */
  private static final double NEARLY_ALL = 0.95;

  private static final int FEWEST_TO_TELL = 8;

  /**
   * Notes each sign that is there.
   *
   * @param counted a column that counts each respondent's coupons
   * @param most the attribute max.coupons, or NaN
   */
  public void note(Forest forest, Optional<Column> counted, double most, MissingValues missing) {
    int[] counts = issued.counts();
    int nCodes = Arrays.stream(counts).sum();
    int nUsed =
        IntStream.range(0, counts.length).map(i -> Math.min(counts[i], forest.nRecruits(i))).sum();
    int nListed = Arrays.stream(counts).max().orElse(0);
    if (nUsed >= Math.max(FEWEST_TO_TELL, NEARLY_ALL * nCodes) && nListed > 1) {
      problems.add(
          NoteCode.COUPONS_ALL_REDEEMED,
          "Of the "
              + Words.number(nCodes)
              + " coupons in "
              + Words.names(issued.columns)
              + ", "
              + Words.number(nUsed)
              + " were redeemed. If the table lists only those that came back, the number of hidden ties will be far off."
              + " Pass coupons= with the number that each respondent was given.");
    } else if (nListed > most) {
      problems.add(
          NoteCode.COUPONS_MISMATCH,
          "The table's max.coupons is "
              + Cells.text(most)
              + ", but up to "
              + nListed
              + " codes are listed, and those were used. Pass coupons= with the real number.");
    }
    counted.ifPresent(column -> compare(roster.select(column), counts, missing));
    noteUnredeemed();
  }

  private void compare(Column counted, int[] counts, MissingValues missing) {
    double[] stated = new NumberColumn(counted, missing).values;
    for (int i = 0; i < counts.length; i++) {
      if (CouponCounts.isCount(stated[i]) && stated[i] != counts[i]) {
        problems.add(
            NoteCode.COUPONS_MISMATCH,
            roster.id(i),
            Words.column(counted)
                + " says "
                + Cells.text(stated[i])
                + ", but the codes listed are "
                + counts[i]
                + ", and those were used. To go by the column, pass its name as coupons=.");
      }
    }
  }

  private void noteUnredeemed() {
    Map<Column, Integer> nCodes = new HashMap<>();
    Map<Column, Integer> nRedeemed = new HashMap<>();
    issued.slots.forEach(
        (code, ofCode) -> {
          for (IssuedCodes.Slot slot : ofCode) {
            nCodes.merge(slot.column(), 1, Integer::sum);
            if (issued.redeemed.contains(code)) {
              nRedeemed.merge(slot.column(), 1, Integer::sum);
            }
          }
        });
    double leastShare =
        nRedeemed.entrySet().stream()
            .mapToDouble(each -> each.getValue() / (double) nCodes.getOrDefault(each.getKey(), 1))
            .min()
            .orElse(0);
    double many = Math.min(MANY_UNREDEEMED, MANY_EXPECTED / leastShare);
    List<Column> idle =
        issued.columns.stream()
            .filter(
                column -> !nRedeemed.containsKey(column) && nCodes.getOrDefault(column, 0) >= many)
            .toList();
    if (!idle.isEmpty() && 2 * issued.redeemed.size() >= roster.size()) {
      problems.add(
          NoteCode.COUPONS_UNREDEEMED,
          "Nobody redeemed a coupon of "
              + Words.names(idle)
              + ". They still count as handed out. If they only fill unused slots, pass coupons= with the real number.");
    }
  }
}
