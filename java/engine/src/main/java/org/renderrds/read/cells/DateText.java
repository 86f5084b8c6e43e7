package org.renderrds.read.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date split into its three fields, before it is known which is the day.
 *
 * @param fields as written, with a month's name turned into its number
 * @param namedMonth the place of the month among the fields, if it had a name; else -1
 */
public record DateText(List<String> fields, int namedMonth, ClockText clock) {
  static final int LONGEST = 80;

  private static final Pattern FILLER =
      Pattern.compile(
          "st|nd|rd|th|er|of|de|del|at|t|z|utc|(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?|[年月日년월일]");
  private static final Pattern ISO_WITH_OFFSET =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\d[-+]\\d\\d:\\d\\d");

  public enum Order {
    DAY_FIRST("%d/%m/%Y"),
    MONTH_FIRST("%m/%d/%Y"),
    YEAR_FIRST("%Y/%m/%d");

    private final String format;

    Order(String format) {
      this.format = format;
    }

    /** The date_format that reads a cell like this one in this order. */
    public String formatFor(String cell) {
      String[] parts = cell.split("\\d+", -1);
      String separator = parts.length > 1 && !parts[1].isEmpty() ? parts[1] : "/";
      return (cell.matches(".*\\d{4}.*") ? format : format.replace('Y', 'y'))
          .replace("/", separator);
    }
  }

  /** Null unless the text has just a day, a month and a year, and perhaps a time of day. */
  public static @Nullable DateText split(String cell) {
    if (cell.length() < 6 || cell.length() > LONGEST) {
      return null;
    }
    String text = Numbers.inAscii(cell).toLowerCase(Locale.ROOT);
    boolean hasClock = text.length() > 10 && !ISO_WITH_OFFSET.matcher(text).matches();
    ClockText clock = hasClock ? ClockText.in(text) : ClockText.NONE;
    if (clock == null) {
      return null;
    }
    String date = hasClock ? clock.rest() : text.substring(0, Math.min(10, text.length()));
    List<String> fields = new ArrayList<>(3);
    int namedMonth = -1;
    for (String token : tokens(date)) {
      if (isDigit(token.charAt(0))) {
        fields.add(token);
      } else if (!FILLER.matcher(token).matches()) {
        int month = MonthNames.number(token);
        if (month == 0 || namedMonth >= 0) {
          return null;
        }
        namedMonth = fields.size();
        fields.add(Integer.toString(month));
      }
    }
    if (fields.size() == 1 && fields.get(0).length() == 8) {
      String digits = fields.get(0);
      fields = List.of(digits.substring(0, 4), digits.substring(4, 6), digits.substring(6));
    }
    return fields.size() == 3 ? new DateText(fields, namedMonth, clock) : null;
  }

  /** Whether the cell is a date in some order, and not just a number. */
  public static boolean isDate(String cell) {
    DateText text = split(cell);
    if (text == null
        || (!Double.isNaN(Numbers.parse(cell))
            && !cell.startsWith("20")
            && !cell.startsWith("19"))) {
      return false;
    }
    return Arrays.stream(Order.values())
        .anyMatch(order -> text.in(order, CalendarSystem.GREGORIAN) != null);
  }

  /** The date in this order, as far as a four-digit year or a month's name leaves it open. */
  public @Nullable Stamp in(Order order, CalendarSystem calendar) {
    boolean yearFirst =
        fields.get(0).length() == 4 || (order == Order.YEAR_FIRST && namedMonth != 0);
    if (yearFirst) {
      return namedMonth == 2 ? stamp(calendar, 0, 2, 1) : stamp(calendar, 0, 1, 2);
    }
    boolean monthFirst = namedMonth == 0 || (namedMonth < 0 && order == Order.MONTH_FIRST);
    if (namedMonth == 2) {
      return null;
    }
    return monthFirst ? stamp(calendar, 2, 0, 1) : stamp(calendar, 2, 1, 0);
  }

  private @Nullable Stamp stamp(CalendarSystem calendar, int yearAt, int monthAt, int dayAt) {
    String year = fields.get(yearAt);
    String month = fields.get(monthAt);
    String day = fields.get(dayAt);
    if ((year.length() != 2 && year.length() != 4) || month.length() > 2 || day.length() > 2) {
      return null;
    }
    return Stamp.of(calendar, year, Integer.parseInt(month), Integer.parseInt(day), clock);
  }

  /** The runs of digits and the runs of letters. */
  private static List<String> tokens(String text) {
    List<String> tokens = new ArrayList<>();
    int at = 0;
    while (at < text.length()) {
      int start = at;
      boolean digits = isDigit(text.charAt(at));
      while (at < text.length()
          && (digits ? isDigit(text.charAt(at)) : Character.isLetter(text.charAt(at)))) {
        at++;
      }
      if (at == start) {
        at++;
      } else {
        tokens.add(text.substring(start, at));
      }
    }
    return tokens;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
