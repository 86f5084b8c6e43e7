package org.renderrds.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.renderrds.read.cells.CalendarSystem;
import org.renderrds.read.cells.DateText;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.cells.Stamp;

/** What a value gives away by its form alone. */
final class Looks {
  /** Three fields anywhere in a text, or a day and a month that are no range such as 10-14. */
  private static final Pattern DATE =
      Pattern.compile(
          "(?U)\\d{1,4}([-/.])\\d{1,2}\\1\\d{2,4}|^(\\d\\d/\\d\\d?|\\d/\\d\\d|0\\d-\\d\\d|\\d\\d-0\\d)$");

  /** Letters and digits by turns, an address, or a long number that is no year and not round. */
  private static final Pattern CODE =
      Pattern.compile(
          "(?U)(?=\\w{5})(\\p{L}+\\d+\\p{L}+\\d|\\d+\\p{L}+\\d+\\p{L})|\\w@\\w"
              + "|(?<!\\d)(?!(19|20)\\d\\d(?!\\d))\\d{4,}+(?<!00|001|999|50)");

  /** Longer text is no category's name. */
  private static final int LONGEST_LABEL = 200;

  private Looks() {}

  static boolean likeCode(String text) {
    return text.length() > LONGEST_LABEL || CODE.matcher(text).find();
  }

  /** With or without its year, alone or among other words. */
  static boolean likeDate(String text) {
    if (text.length() > LONGEST_LABEL) {
      return false;
    }
    List<String> words = List.of(text.split("\\s+", -1));
    for (int i = 0; i < words.size(); i++) {
      String two = String.join(" ", words.subList(i, Math.min(i + 2, words.size())));
      if (isDayOfMonth(words.get(i)) || isDayOfMonth(two)) {
        return true;
      }
    }
    return DateText.isDate(text) || DATE.matcher(text).find();
  }

  private static boolean isDayOfMonth(String text) {
    DateText date = DateText.split(text + " 2000");
    return date != null && date.namedMonth() >= 0 && DateText.isDate(text + " 2000");
  }

  /** Dates as numbers, in the order of day and month that reads most, and then spans least. */
  static double[] asMoments(List<String> cells) {
    return Arrays.stream(DateText.Order.values())
        .map(order -> cells.stream().mapToDouble(cell -> moment(cell, order)).toArray())
        .min(
            Comparator.<double[]>comparingInt(moments -> -Numbers.sortedKnown(moments).length)
                .thenComparingDouble(Looks::span))
        .orElseThrow();
  }

  private static double moment(String cell, DateText.Order order) {
    DateText text = DateText.split(cell);
    Stamp stamp = text == null ? null : text.in(order, CalendarSystem.GREGORIAN);
    return stamp == null ? Double.NaN : stamp.wall();
  }

  private static double span(double[] values) {
    double[] sorted = Numbers.sortedKnown(values);
    return sorted.length == 0 ? 0 : sorted[sorted.length - 1] - sorted[0];
  }
}
