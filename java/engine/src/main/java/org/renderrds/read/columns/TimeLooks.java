package org.renderrds.read.columns;

import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.renderrds.read.cells.DateText;
import org.renderrds.read.cells.Numbers;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/** Judges whether a column holds times, before it is chosen. */
public final class TimeLooks {
  private static final Pattern TIME_OF_DAY =
      Pattern.compile("(?i)\\d{1,2}[:h]\\d\\d(:\\d\\d(\\.\\d+)?)? ?([ap]\\.?m\\.?)?");

  /** "date" or "dt" as a word of the name: interviewDt and visit_date, but not update or width. */
  private static final Pattern DATE_IN_NAME =
      Pattern.compile(
          "(?<![A-Za-z])(?i:date|dt|fecha|timestamp|datetime)(?![a-z])|(?<=[a-z])(Date|Dt)(?![a-z])");

  /** The least count of days that dates take as numbers, in Stata, SAS, R or a spreadsheet. */
  private static final double LEAST_SERIAL_DATE = 7_000;

  private static final int DECISIVE_LEAD = 200;

  private TimeLooks() {}

  static boolean couldBeTime(Column column) {
    return !Cells.isEmpty(column) && !mostly(column, cell -> TIME_OF_DAY.matcher(cell).matches());
  }

  public static boolean isDateLike(Column column) {
    if (column.type().isDate()) {
      return !Cells.isEmpty(column);
    }
    if (DATE_IN_NAME.matcher(column.name()).find()
        && mostly(column, cell -> Numbers.parse(cell) > LEAST_SERIAL_DATE)) {
      return true;
    }
    return column.type().isText() && mostly(column, DateText::isDate);
  }

  /** Whether most of the values pass. It stops once one side is far ahead. */
  private static boolean mostly(Column column, Predicate<String> test) {
    int lead = 0;
    for (int row = 0; row < column.size() && Math.abs(lead) < DECISIVE_LEAD; row++) {
      String cell = Cells.value(column, row);
      if (cell != null) {
        lead += test.test(cell) ? 1 : -1;
      }
    }
    return lead > 0;
  }
}
