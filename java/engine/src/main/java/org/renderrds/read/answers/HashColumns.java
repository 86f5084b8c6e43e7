package org.renderrds.read.answers;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.renderrds.read.cells.MissingValues;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.recruitment.Respondents;
import org.renderrds.study.ContactCodes;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/**
 * Turns cells into numbered codes. Two spellings of one code would lose a tie, while two codes
 * taken for one are only a collision, which the model allows for. So case is ignored, and digits
 * match by value, as far as a float keeps it.
 */
public final class HashColumns {
  /** What stands between the codes of a list, as Python, R or a survey tool writes one. */
  private static final Pattern SEPARATOR =
      Pattern.compile("[,;|\\[\\](){}'\"]+|np\\.(str_|int\\d+|float\\d+)");

  private static final Pattern SPACES = Pattern.compile("\\s+");
  private static final Pattern NUMBER = Pattern.compile("\\d{1,99}(\\.\\d{0,30})?(e\\+\\d\\d)?");
  private static final Pattern NEGATIVE = Pattern.compile("-\\d*(\\.0*)?");
  private static final MathContext FLOAT_DIGITS = new MathContext(13);
  private static final Set<String> NO_CODE = Set.of("none", "refused", "unknown", "dk", "?");

  private final Map<String, Integer> numbers = new HashMap<>();
  private final MissingValues missing;

  private HashColumns(MissingValues missing) {
    this.missing = missing;
  }

  public static ContactCodes read(
      AnswerColumns columns, Respondents respondents, MissingValues missing, Problems problems) {
    HashColumns reader = new HashColumns(missing);
    Column ownColumn = respondents.select(columns.own.get(0));
    List<Column> lists = columns.contacts.stream().map(respondents::select).toList();
    int n = ownColumn.size();
    int[] own = new int[n];
    Arrays.setAll(own, j -> reader.number(Cells.text(ownColumn, j)));
    boolean spaced =
        IntStream.range(0, n)
            .anyMatch(j -> own[j] != ContactCodes.NONE && hasSpace(Cells.text(ownColumn, j)));
    int[][] named = new int[n][];
    Arrays.setAll(
        named,
        j ->
            lists.stream()
                .flatMap(column -> split(Cells.text(column, j), lists.size() == 1, spaced).stream())
                .mapToInt(reader::number)
                .filter(code -> code != ContactCodes.NONE)
                .toArray());
    return new HashScreen(own, named, reader.numbers.size(), respondents, problems).screened();
  }

  private static boolean hasSpace(@Nullable String cell) {
    return cell != null && SPACES.matcher(cell).find();
  }

  /**
   * A single column may list all of a respondent's contacts. Spaces part them, unless codes hold
   * some.
   */
  private static List<String> split(@Nullable String cell, boolean isList, boolean spaced) {
    if (cell == null || !isList) {
      return cell == null ? List.of() : List.of(cell);
    }
    List<String> codes = new ArrayList<>();
    for (String part : SEPARATOR.split(cell, -1)) {
      codes.addAll(spaced ? List.of(part) : Arrays.asList(SPACES.split(part, -1)));
    }
    return codes;
  }

  private int number(@Nullable String cell) {
    String text = cell == null ? "" : Cells.trim(cell);
    String code = text.toLowerCase(Locale.ROOT);
    if (code.isEmpty()
        || Cells.isMissingMark(code)
        || NO_CODE.contains(code)
        || NEGATIVE.matcher(code).matches()
        || missing.contains(text)) {
      return ContactCodes.NONE;
    }
    if (NUMBER.matcher(code).matches()) {
      code = new BigDecimal(code).round(FLOAT_DIGITS).stripTrailingZeros().toPlainString();
    }
    return numbers.computeIfAbsent(code, unused -> numbers.size());
  }
}
