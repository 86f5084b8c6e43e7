package org.renderrds.read;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.cells.Stamp;
import org.renderrds.read.columns.UsedColumns;
import org.renderrds.read.notes.Words;
import org.renderrds.study.Study;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/** How a table was read, for its user to confirm. */
public record Description(Reading reading) {
  /** The sheet and each role's columns, under the names of the options that set them. */
  public Map<String, Object> columns() {
    UsedColumns used = reading.columns();
    Map<String, Object> found = new LinkedHashMap<>();
    put(found, Workbook.SHEET, reading.table().attributes().get(Workbook.SHEET));
    put(found, "id", used.id());
    put(found, "recruiter", used.recruiter());
    put(found, "redeemed", used.redeemed());
    put(found, "issued", used.issued());
    put(found, "coupons", used.coupons());
    put(found, "degree", used.degree());
    put(found, "time", used.time());
    put(found, "contacts_enrolled", used.enrolled());
    if (!used.hashes().isEmpty()) {
      put(found, "own_hash", used.hashes().get(0));
      put(found, "contact_hashes", used.hashes().subList(1, used.hashes().size()));
    }
    return found;
  }

  private static void put(Map<String, Object> found, String option, @Nullable Object value) {
    if (value != null && !List.of().equals(value)) {
      found.put(option, value);
    }
  }

  /** Two sentences: what was found, and in which columns. */
  public List<String> sentences() {
    Study study = reading.study();
    int nWaves = IntStream.range(0, study.size()).map(study::wave).max().orElse(0);
    List<String> roles =
        columns().entrySet().stream()
            .map(each -> each.getKey() + " " + quoted(each.getValue()))
            .toList();
    return List.of(
        String.join(
                ", ",
                Words.count(study.size(), "respondent"),
                Words.count(study.nSeeds(), "seed"),
                Words.count(study.nRecruitments(), "recruitment"),
                Words.count(nWaves, "wave"),
                couponsEach() + " a person",
                reading.times().map(Description::span).orElse("no times"))
            + ".",
        "Read with " + String.join("; ", roles) + ".");
  }

  /** Such as "3 coupons", or "0 to 3 coupons". */
  public String couponsEach() {
    IntSummaryStatistics coupons =
        IntStream.range(0, reading.study().size())
            .map(reading.study()::coupons)
            .summaryStatistics();
    return (coupons.getMin() < coupons.getMax() ? coupons.getMin() + " to " : "")
        + Words.count(coupons.getMax(), "coupon");
  }

  private static String quoted(Object value) {
    return value instanceof List<?> names
        ? Words.firstFew(names.stream().map(Description::quoted).toList())
        : Words.quote(value.toString());
  }

  private static String span(Column times) {
    double[] cells = new double[times.size()];
    Arrays.setAll(cells, times::number);
    double[] known = Numbers.sortedKnown(cells);
    return known.length == 0
        ? "no times"
        : (times.type().isDate() ? "from " : "times from ")
            + moment(known[0], times)
            + " to "
            + moment(known[known.length - 1], times);
  }

  private static String moment(double value, Column times) {
    return switch (times.type()) {
      case DATE -> Stamp.date(value * Cells.DAY).toString();
      case DATETIME -> Stamp.date(value).toString();
      default -> Cells.text(Math.rint(value * 1000) / 1000);
    };
  }
}
