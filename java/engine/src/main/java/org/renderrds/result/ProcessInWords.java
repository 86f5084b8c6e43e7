package org.renderrds.result;

import static org.renderrds.result.CellText.percent;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.renderrds.core.Note;
import org.renderrds.estimate.Estimate;
import org.renderrds.estimate.Reconstruction;
import org.renderrds.process.CouponLife;
import org.renderrds.process.Fieldwork;
import org.renderrds.process.Histories;
import org.renderrds.process.PlainTerms;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/** How long recruits take, how many respondents bring nobody, and whether coupons expire. */
public final class ProcessInWords {
  /**
   * The table of {@link PlainTerms}, with the rows {@code median_wait}, {@code bring_nobody} and
   * {@code longest_wait}. Only a posterior fit with times has it, and older fits lack it.
   */
  public static final String TABLE = "plain_terms";

  private static final int MOST_DRAWS = 200;

  private ProcessInWords() {}

  /** Waits count until the coupons expire, or else for as long as the study has lasted. */
  static Frame table(SavedProcess process) {
    Histories histories = process.histories();
    Fieldwork data = histories.data;
    double longest =
        new CouponLife(histories, process.median())
            .shown()
            .map(CouponLife.Expiry::days)
            .orElse(
                Math.min(
                    data.timing.couponExpiry(), data.calendar().end() - data.calendar().first()));
    int[] typical = PlainTerms.typical(data);
    int count = Math.min(process.draws().size(), MOST_DRAWS);
    List<PlainTerms> terms =
        IntStream.range(0, count)
            .mapToObj(i -> process.draws().get(i * process.draws().size() / count))
            .map(draw -> PlainTerms.of(histories, typical, draw, longest))
            .toList();
    return Frame.of(
        ResultTables.parameters(
            List.of(
                median("median_wait", terms.stream().mapToDouble(PlainTerms::medianWait)),
                median("bring_nobody", terms.stream().mapToDouble(PlainTerms::bringNobody)),
                new Estimate("longest_wait", longest, Double.NaN, Double.NaN))));
  }

  private static Estimate median(String name, DoubleStream draws) {
    Percentile quantile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    quantile.setData(draws.toArray());
    return new Estimate(
        name, quantile.evaluate(50), quantile.evaluate(2.5), quantile.evaluate(97.5));
  }

  /** A warning if the table shows an expiry that the fit was not told of; else nothing. */
  public static List<Note> aboutExpiry(Reconstruction found, String unit) {
    return found
        .process()
        .flatMap(
            process ->
                new CouponLife(new Histories(process.data(), found.tiesInSample()), process)
                    .shown())
        .map(
            expiry ->
                Note.aboutStudy(
                    "coupons_expire",
                    "Coupons seem to expire after about "
                        + span(expiry.days(), unit)
                        + ": "
                        + CellText.count(expiry.nLate(), "hand-over")
                        + " came later, where the fit expects "
                        + Math.round(expiry.nExpected())
                        + ". That touches the waiting times, idle_share and the checks. If the"
                        + " site has such a rule, fit again with coupon_expiry set to "
                        + (unit.equals("open days")
                            ? "its number of calendar days"
                            : twoDigits(expiry.days()))
                        + "."))
        .stream()
        .toList();
  }

  /** By the model where the fit has one, and otherwise as the table stands. */
  static String sentence(Result fit) {
    String unit = String.valueOf(fit.settings().get("time_unit"));
    Optional<Estimate> found = fit.row(TABLE, "median_wait");
    if (found.isEmpty()) {
      return asObserved(fit.frame("nodes"), unit.equals("time units") ? unit : "days");
    }
    Estimate wait = found.get();
    Estimate nobody = fit.row(TABLE, "bring_nobody").orElseThrow();
    return "About "
        + percent(nobody.estimate())
        + " of respondents ("
        + percent(nobody.lower())
        + " to "
        + percent(nobody.upper())
        + ") will bring nobody within "
        + span(fit.row(TABLE, "longest_wait").orElseThrow().estimate(), unit)
        + ". For the others, the median wait for a first recruit is "
        + span(wait.estimate(), unit)
        + " ("
        + twoDigits(wait.lower())
        + " to "
        + twoDigits(wait.upper())
        + ").";
  }

  private static String asObserved(Frame nodes, String unit) {
    int[] recruiter = nodes.respondents("recruiter");
    Column time = nodes.values("time");
    double[] waits =
        IntStream.range(0, recruiter.length)
            .filter(row -> recruiter[row] != Field.NOBODY && !time.type().isText())
            .mapToDouble(row -> time.number(row) - time.number(recruiter[row]))
            .map(wait -> time.type() == Column.Type.DATETIME ? wait / Cells.DAY : wait)
            .filter(Double::isFinite)
            .toArray();
    long nRecruiters = Arrays.stream(recruiter).filter(r -> r != Field.NOBODY).distinct().count();
    return "So far, "
        + percent(1 - (double) nRecruiters / recruiter.length)
        + " of respondents have brought nobody"
        + (waits.length == 0
            ? ""
            : ", and the median wait for a recruit was "
                + span(StatUtils.percentile(waits, 50), unit))
        + ". This fit cannot say how many still would.";
  }

  private static String span(double length, String unit) {
    String number = twoDigits(length);
    return number + " " + (number.equals("1") ? unit.substring(0, unit.length() - 1) : unit);
  }

  /** Or a whole number, from 10 up. */
  private static String twoDigits(double value) {
    if (!(value < 10)) {
      return CellText.rounded(Math.rint(value));
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(2)).stripTrailingZeros();
    return value < 1e-4 ? CellText.rounded(value) : rounded.toPlainString();
  }
}
