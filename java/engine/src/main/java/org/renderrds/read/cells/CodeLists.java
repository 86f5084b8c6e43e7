package org.renderrds.read.cells;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.renderrds.table.Cells;

/** Several codes in one cell: a;b;c, a|b|c, or a list as JSON, Python or R writes it. */
public final class CodeLists {
  private static final Pattern SEPARATOR = Pattern.compile("[;,|]");
  private static final Pattern BRACKETED = Pattern.compile("(?s)(?:c?\\(|\\[|\\{)(.*)[)\\]}]");
  private static final Pattern INSIDE_BRACKETS = Pattern.compile("[;,|]|['\"]\\s*");
  private static final Pattern SPACES = Pattern.compile("\\s+");

  private CodeLists() {}

  /** Spaces part the codes only where {@code bySpaces} says so, since a code may hold one. */
  public static List<String> split(String cell, boolean bySpaces) {
    String inside =
        BRACKETED
            .matcher(cell)
            .results()
            .filter(found -> found.group().equals(cell))
            .map(found -> found.group(1))
            .findFirst()
            .orElse(null);
    return Arrays.stream(
            inside == null ? SEPARATOR.split(cell, -1) : INSIDE_BRACKETS.split(inside, -1))
        .flatMap(part -> Arrays.stream(bySpaces ? SPACES.split(part, -1) : new String[] {part}))
        .map(Cells::trim)
        .filter(code -> !code.isEmpty() && !Cells.isMissingMark(code))
        .toList();
  }
}
