package org.renderrds.read.file;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.renderrds.core.InputException;
import org.renderrds.read.columns.Role;

/** Finds a text file's separator and header from its first records. */
final class Layout {
  private static final int RECORDS_SAMPLED = 200;
  private static final int CHARS_SAMPLED = 1_000_000;
  private static final int MOST_TITLE_ROWS = 30;
  private static final int NAMES_OF_A_HEADER = 2;

  /** Those that are rarer inside cells come first. */
  private static final char[] SEPARATORS = {'\t', ';', '|', ','};

  private Layout() {}

  /** The length of a first line such as "sep=;", which spreadsheets write; else 0. */
  static int hintLength(String text) {
    boolean hinted =
        text.regionMatches(true, 0, "sep=", 0, 4)
            && text.length() > 5
            && (text.charAt(5) == '\n' || text.charAt(5) == '\r');
    return hinted ? 5 : 0;
  }

  /**
   * A list such as a;b;c on every row also makes an even grid, but one that the header is not part
   * of. So a separator whose grid starts at a better header wins.
   */
  static char separator(String text) {
    char best = byGrid(text);
    int bestMerit = merit(text, best);
    for (char other : (new String(SEPARATORS) + Records.SPACES).toCharArray()) {
      int merit = bestMerit < NAMES_OF_A_HEADER ? merit(text, other) : 0;
      if (merit > bestMerit) {
        best = other;
        bestMerit = merit;
      }
    }
    return best;
  }

  /** The names of roles in an even grid's header; else 1 if the grid starts on the first line. */
  private static int merit(String text, char separator) {
    List<List<String>> sample = withoutComments(sample(text, separator));
    int width = usualWidth(sample);
    if (width < 3 || nOfWidth(sample, width) < 0.8 * sample.size()) {
      return 0;
    }
    int nNamed = Role.nNamedIn(sample.get(headerIndex(sample)));
    boolean fromTheTop = separator != Records.SPACES && sample.get(0).size() == width;
    return nNamed >= NAMES_OF_A_HEADER ? nNamed : fromTheTop ? 1 : 0;
  }

  private static char byGrid(String text) {
    char best = Records.SPACES;
    int bestWidth = 1;
    for (char separator : SEPARATORS) {
      List<List<String>> sample = withoutComments(sample(text, separator));
      int width = usualWidth(sample);
      if (width < 2 || (separator == ',' && hasCommasOnlyInCells(text, sample))) {
        continue;
      }
      if (width > 2 && width >= bestWidth && nOfWidth(sample, width) >= 0.8 * sample.size()) {
        return separator;
      }
      if (width > bestWidth) {
        best = separator;
        bestWidth = width;
      }
    }
    return best == Records.SPACES ? separatorOfFirstLine(text) : best;
  }

  /** The first records. A fault ends the sample: it may only show that the separator is wrong. */
  static List<List<String>> sample(String text, char separator) {
    Records records =
        new Records(text.substring(0, Math.min(text.length(), CHARS_SAMPLED)), separator);
    List<List<String>> sample = new ArrayList<>();
    try {
      while (sample.size() < RECORDS_SAMPLED && records.next()) {
        sample.add(records.cells());
      }
    } catch (InputException fault) {
      sample.add(records.cells());
    }
    return sample;
  }

  /**
   * The header's place among the records: the first that names a recruitment table's columns, else
   * the first that is about as full as the rest. Titles come before it.
   */
  static int headerIndex(List<List<String>> sample) {
    int usualWidth = usualWidth(withoutComments(sample));
    int usualFilled = median(sample.stream().mapToInt(Records::nFilled).toArray());
    int firstFull = -1;
    for (int i = 0; i < Math.min(sample.size(), MOST_TITLE_ROWS); i++) {
      List<String> cells = sample.get(i);
      int nFilled = Records.nFilled(cells);
      boolean comment = isComment(cells) && cells.size() != usualWidth;
      if (comment
          || cells.size() < usualWidth - 1
          || nFilled < Math.max(Math.min(3, usualFilled), 0.6 * usualFilled)) {
        continue;
      }
      if (Role.nNamedIn(cells) >= NAMES_OF_A_HEADER) {
        return i;
      }
      if (firstFull < 0) {
        firstFull = i;
      }
    }
    return Math.max(firstFull, 0);
  }

  /** For a file in which most lines have no separator: one that is cut short, or is faulty. */
  private static char separatorOfFirstLine(String text) {
    if (usualWidth(sample(text, Records.SPACES)) < 2) {
      for (char separator : SEPARATORS) {
        List<List<String>> sample = sample(text, separator);
        if (!sample.isEmpty() && sample.get(0).size() > 1) {
          return separator;
        }
      }
    }
    return Records.SPACES;
  }

  /** A space-separated table with decimal commas has an even grid, and no comma in its header. */
  private static boolean hasCommasOnlyInCells(String text, List<List<String>> byCommas) {
    if (byCommas.get(0).size() > 1) {
      return false;
    }
    List<List<String>> bySpaces = sample(text, Records.SPACES);
    int width = usualWidth(bySpaces);
    return width > usualWidth(byCommas) && nOfWidth(bySpaces, width) == bySpaces.size();
  }

  /** All the records, if all of them start with #: then that is how the ids are written. */
  private static List<List<String>> withoutComments(List<List<String>> sample) {
    List<List<String>> rest = sample.stream().filter(cells -> !isComment(cells)).toList();
    return rest.isEmpty() ? sample : rest;
  }

  private static boolean isComment(List<String> cells) {
    return !cells.isEmpty() && cells.get(0).startsWith("#");
  }

  private static int usualWidth(List<List<String>> sample) {
    return median(sample.stream().mapToInt(List::size).toArray());
  }

  private static long nOfWidth(List<List<String>> sample, int width) {
    return sample.stream().filter(cells -> cells.size() == width).count();
  }

  private static int median(int[] counts) {
    Arrays.sort(counts);
    return counts.length == 0 ? 0 : counts[counts.length / 2];
  }
}
