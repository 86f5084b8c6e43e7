package org.renderrds.read.cells;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.InputException;
import org.renderrds.read.notes.Words;
import org.renderrds.table.Cells;

/**
 * A format in the style of strftime. As in R, a time of day may follow a format that has none. Any
 * punctuation stands for any other, and a year may have two digits or four.
 */
public final class DateFormat {
  private static final String EXAMPLE =
      " Write it as for strftime, such as \"%d/%m/%Y\" or \"%m/%d/%y\".";

  /** The year 2300 or so: more is not a count of seconds. */
  private static final double MOST_SECONDS = 1e10;

  private final Pattern pattern;

  /** The letter of each group of the pattern. */
  private final List<Character> fields = new ArrayList<>();

  private final boolean countsSeconds;

  /** Whether fields touch, as in %d%m%Y. Then each has its full width. */
  private final boolean compact;

  public DateFormat(String given) {
    String format =
        given
            .strip()
            .replace("%F", "%Y-%m-%d")
            .replace("%T", "%H:%M:%S")
            .replace("%R", "%H:%M")
            .replace("%D", "%m/%d/%y")
            .replaceAll("%OS\\d?|%S[.,]%f", "%S")
            .replaceAll("%[-#:]", "%");
    if (format.length() > DateText.LONGEST) {
      throw new InputException("date_format " + Words.quote(given) + " is too long." + EXAMPLE);
    }
    countsSeconds = format.equals("%s");
    compact = format.matches(".*%[djmyY]%[djmyY].*");
    StringBuilder regex = new StringBuilder();
    for (int at = 0; at < format.length() && !countsSeconds; at++) {
      char c = format.charAt(at);
      if (c == '%' && at + 1 < format.length()) {
        regex.append('(').append(field(format.charAt(++at), given)).append(')');
      } else {
        regex.append(
            Character.isLetterOrDigit(c)
                ? String.valueOf(Character.toLowerCase(c))
                : "[^\\p{L}\\d]{0,2}?");
      }
    }
    if (!countsSeconds
        && !(fields.contains('Y') && (fields.contains('m') || fields.contains('j')))) {
      throw new InputException(
          "date_format " + Words.quote(given) + " lacks the year or the month." + EXAMPLE);
    }
    pattern = Pattern.compile(regex + "(?!\\d)(.*)");
  }

  /** Null if the cell does not fit. */
  public @Nullable Stamp parse(String cell, CalendarSystem calendar) {
    if (countsSeconds) {
      double seconds = Numbers.parse(cell);
      // Milliseconds, microseconds and nanoseconds are told by their size.
      for (int i = 0; i < 3 && seconds > 10 * MOST_SECONDS; i++) {
        seconds /= 1000;
      }
      return Math.abs(seconds) < MOST_SECONDS && calendar == CalendarSystem.GREGORIAN
          ? new Stamp(seconds, true, 0)
          : null;
    }
    String text = CodeIndex.withoutFloatDress(Numbers.inAscii(cell)).toLowerCase(Locale.ROOT);
    // Held as a number, 05032024 has lost its zero.
    boolean lostZero = compact && text.matches("\\d{4,7}") && !pattern.matcher(text).matches();
    Matcher found = pattern.matcher(lostZero ? "0" + text : text);
    if (text.length() > DateText.LONGEST || !found.matches()) {
      return null;
    }
    Map<Character, String> values = new HashMap<>();
    for (int group = 0; group < fields.size(); group++) {
      values.put(fields.get(group), found.group(group + 1));
    }
    String rest = found.group(fields.size() + 1);
    String hour = values.get('H');
    ClockText clock =
        hour == null
            ? ClockText.in(rest.replaceFirst("^t", ""))
            : ClockText.of(
                hour, values.get('M'), values.get('S'), values.get('p'), offset(values), rest);
    if (clock == null || !Words.key(clock.rest()).isEmpty()) {
      return null;
    }
    String year = values.getOrDefault('Y', "0");
    String month = values.get('m');
    if (month == null) {
      Stamp newYear = Stamp.of(calendar, year, 1, 1, clock);
      int day = Integer.parseInt(values.getOrDefault('j', "0"));
      return newYear == null || day < 1 || day > 366
          ? null
          : new Stamp(newYear.wall() + (day - 1) * Cells.DAY, clock.isGiven(), clock.offset());
    }
    int monthNumber =
        Character.isLetter(month.codePointAt(0))
            ? MonthNames.number(month)
            : Integer.parseInt(month);
    return Stamp.of(
        calendar, year, monthNumber, Integer.parseInt(values.getOrDefault('d', "1")), clock);
  }

  /** A zone's name may be an offset, as -03 is, or end in one. */
  private static @Nullable String offset(Map<Character, String> values) {
    String inName = values.getOrDefault('Z', "").replaceFirst("^\\p{L}*", "");
    return values.containsKey('z') || inName.isEmpty() ? values.get('z') : inName;
  }

  private String field(char letter, String given) {
    fields.add(
        switch (letter) {
          case 'y' -> 'Y';
          case 'b', 'B', 'h' -> 'm';
          case 'e' -> 'd';
          case 'I', 'k', 'l' -> 'H';
          default -> letter;
        });
    return switch (letter) {
      case 'Y' -> compact ? "\\d{4}" : "(?:\\d{4}|\\d\\d)(?!\\d)";
      case 'y' -> compact ? "\\d\\d" : "(?:\\d{4}|\\d\\d)(?!\\d)";
      case 'm', 'd', 'e' -> compact ? "\\d\\d" : "\\d\\d?+";
      case 'H', 'I', 'k', 'l', 'M' -> "\\d\\d?+";
      case 'S' -> "\\d\\d?+(?:[.,]\\d+)?";
      case 'j' -> compact ? "\\d{3}" : "\\d{1,3}";
      case 'b', 'B', 'h', 'a', 'A' -> "\\p{L}++";
      case 'Z' -> "\\p{L}*+" + ClockText.OFFSET + "|\\p{L}++";
      case 'p' -> "[ap]\\.?m\\.?";
      case 'z' -> "z|" + ClockText.OFFSET;
      default ->
          throw new InputException(
              "date_format "
                  + Words.quote(given)
                  + " has %"
                  + letter
                  + ", which is not supported."
                  + EXAMPLE);
    };
  }
}
