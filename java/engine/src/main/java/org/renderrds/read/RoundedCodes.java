package org.renderrds.read;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.renderrds.core.Note;
import org.renderrds.read.cells.CodeIndex;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.columns.ChosenColumns;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/**
 * Stata keeps a new number as a float, which rounds whole numbers above 2^24 to even ones, and
 * larger ones further. The values show it, whichever program has read the file since.
 */
final class RoundedCodes {
  private static final double LARGEST_EXACT = 0x1p24;

  /** Of codes that were not rounded, at most half fit a float. This leaves room for chance. */
  private static final double MOST_BY_CHANCE = 0.75;

  private RoundedCodes() {}

  /** The error, if rounding has merged codes, or has parted one column's from another's. */
  static Optional<Note> explain(ChosenColumns chosen, Problems found) {
    List<Column> ids = Stream.ofNullable(chosen.id).toList();
    boolean byCoupons = chosen.recruiter == null;
    List<Column> given = byCoupons ? chosen.issued : ids;
    List<Column> named = Stream.ofNullable(byCoupons ? chosen.redeemed : chosen.recruiter).toList();
    if (found.has(NoteCode.ERROR_ID_DUPLICATE) && areMerged(ids)) {
      return error(ids);
    }
    if ((found.has(NoteCode.ERROR_COUPON_SHARED) && areMerged(given))
        || isRoundedAlone(given, named)) {
      return error(given);
    }
    return isRoundedAlone(named, given) ? error(named) : Optional.empty();
  }

  /** The codes that a float would round. */
  private static List<String> longCodes(List<Column> columns) {
    return columns.stream()
        .flatMap(
            column -> IntStream.range(0, column.size()).mapToObj(row -> Cells.value(column, row)))
        .filter(
            cell ->
                cell != null && Numbers.parse(cell) > LARGEST_EXACT && !CodeIndex.isFiller(cell))
        .toList();
  }

  /** In a text file, Stata writes such a number as 2.02e+07. */
  private static boolean fitsFloat(String code) {
    double value = Numbers.parse(code);
    return value == (double) (float) value || code.contains("e+");
  }

  private static boolean areMerged(List<Column> columns) {
    List<String> codes = longCodes(columns);
    return new HashSet<>(codes).size() < codes.size()
        && codes.stream().allMatch(RoundedCodes::fitsFloat);
  }

  private static boolean isRoundedAlone(List<Column> suspects, List<Column> others) {
    Set<String> codes = new HashSet<>(longCodes(suspects));
    if (codes.isEmpty() || !codes.stream().allMatch(RoundedCodes::fitsFloat)) {
      return false;
    }
    double share =
        longCodes(others).stream().mapToInt(code -> fitsFloat(code) ? 1 : 0).average().orElse(1);
    return share <= MOST_BY_CHANCE && Math.pow(Math.max(share, 0.5), codes.size()) < 0.005;
  }

  private static Optional<Note> error(List<Column> columns) {
    return Optional.of(
        NoteCode.ERROR_CODES_MERGED.note(
            "The codes in "
                + Words.names(columns)
                + " seem to have been rounded, so that different ones look alike: "
                + Words.firstFew(longCodes(columns).stream().sorted().map(Words::quote).toList())
                + ". A file that holds them as a float, as Stata does by default, keeps only about 7 digits."
                + " The rest are lost, so export the data again from their source, with the codes as text (in Stata, a string, long or double)."));
  }
}
