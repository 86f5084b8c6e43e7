package org.renderrds.read.cells;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.renderrds.table.Cells;

/**
 * The time of day in a date's text, with its zone.
 *
 * @param offset seconds ahead of UTC; NaN if the zone is absent or only has a name such as CET
 * @param rest the text around it
 */
record ClockText(boolean isGiven, double seconds, double offset, String rest) {
  static final ClockText NONE = new ClockText(false, 0, Double.NaN, "");

  static final String OFFSET = "[-+]\\d\\d?(?::?\\d\\d)?";

  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:(?<=\\d)[t:]|(?<!\\d))(\\d\\d?)[:h](\\d\\d)(?::(\\d\\d(?:[.,]\\d+)?))?(?![\\d:])(?: ?([ap])\\.? ?m\\b\\.?)?(?: ?(z|utc|gmt|[a-z]{1,4}t)(?![a-z]))?(?: ?("
              + OFFSET
              + "))?(?: ?(?:\\[[^]]*]|\\([^)]*\\)))?");
  private static final Pattern COMPACT =
      Pattern.compile("(?<=^\\d{8})t(\\d\\d)(\\d\\d)(\\d\\d)?()(z)?(" + OFFSET + ")?");

  /** Takes the time of day out of lower-case text. Null if it has one that no clock shows. */
  static @Nullable ClockText in(String text) {
    Matcher found =
        (text.indexOf(':') < 0 && text.indexOf('t') == 8 ? COMPACT : CLOCK).matcher(text);
    if (!found.find()) {
      return new ClockText(false, 0, Double.NaN, text);
    }
    String rest = text.substring(0, found.start()) + " " + text.substring(found.end());
    String zone = found.group(6) != null ? found.group(6) : found.group(5);
    return of(found.group(1), found.group(2), found.group(3), found.group(4), zone, rest);
  }

  /** From the fields as written; {@code half} starts with a or p. Null if no clock shows them. */
  static @Nullable ClockText of(
      String hours,
      @Nullable String minutes,
      @Nullable String seconds,
      @Nullable String half,
      @Nullable String zone,
      String rest) {
    int hour = Integer.parseInt(hours);
    int minute = minutes == null ? 0 : Integer.parseInt(minutes);
    double second = seconds == null ? 0 : Double.parseDouble(seconds.replace(',', '.'));
    if (half != null && !half.isEmpty() && hour <= 12) {
      hour = hour % 12 + (half.startsWith("p") ? 12 : 0);
    }
    double total = 3600.0 * hour + 60.0 * minute + second;
    return minute > 59 || second >= 61 || total > Cells.DAY
        ? null
        : new ClockText(true, total, offset(zone), rest);
  }

  private static double offset(@Nullable String zone) {
    if (zone == null) {
      return Double.NaN;
    }
    if (Character.isLetter(zone.charAt(0))) {
      return zone.equals("z") || zone.equals("utc") ? 0 : Double.NaN;
    }
    int digits = Integer.parseInt(zone.substring(1).replace(":", ""));
    int minutes = zone.length() <= 3 ? 60 * digits : 60 * (digits / 100) + digits % 100;
    return (zone.charAt(0) == '-' ? -60.0 : 60.0) * minutes;
  }
}
