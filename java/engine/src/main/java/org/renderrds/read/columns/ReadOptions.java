package org.renderrds.read.columns;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.InputException;

/**
 * How to read a recruitment table. A column left null, or an empty {@code issued}, is detected.
 *
 * @param withoutTimes leave the times out, even if the table has some
 * @param coupons coupons a person: a whole number, or a column's name
 * @param dateFormat in the style of strftime, such as {@code %d/%m/%Y}
 * @param naValues codes that mean "missing", such as 999
 * @param endTime when recruitment stopped: a date, or a number if the times are numbers
 * @param couponExpiry how long a coupon is valid, or positive infinity
 * @param strict refuse, in place of repairing
 * @param needsTimes whether the call can do nothing with a study that has none
 * @param rowsInSource where the table is part of the user's, each row's place in that, for messages
 * @param call writes the call that adds these options, in the user's language
 */
public record ReadOptions(
    @Nullable String id,
    @Nullable String recruiter,
    @Nullable String time,
    boolean withoutTimes,
    @Nullable String degree,
    @Nullable String redeemed,
    List<String> issued,
    @Nullable String coupons,
    @Nullable String dateFormat,
    List<String> naValues,
    @Nullable String endTime,
    double couponExpiry,
    boolean skipClosedDays,
    boolean strict,
    AnswerOptions answers,
    boolean needsTimes,
    IntUnaryOperator rowsInSource,
    Function<Map<String, Object>, String> call) {
  public static final ReadOptions DEFAULTS = builder().build();

  public ReadOptions {
    issued = List.copyOf(issued);
    naValues = List.copyOf(naValues);
    if (!(couponExpiry > 0)) {
      throw new InputException(
          "coupon_expiry must be a positive number of days, not " + couponExpiry + ".");
    }
    if (recruiter != null && redeemed != null) {
      throw new InputException(
          "Pass recruiter or redeemed, not both: each says who recruited whom.");
    }
  }

  /** The options given that only a study with times can use. */
  public List<String> onTimes() {
    List<String> given = new ArrayList<>();
    if (endTime != null) {
      given.add("end_time");
    }
    if (Double.isFinite(couponExpiry)) {
      given.add("coupon_expiry");
    }
    if (skipClosedDays) {
      given.add("skip_closed_days");
    }
    return given;
  }

  public static Builder builder() {
    return new Builder();
  }

  public Builder toBuilder() {
    return builder()
        .id(id)
        .recruiter(recruiter)
        .time(time)
        .withoutTimes(withoutTimes)
        .degree(degree)
        .redeemed(redeemed)
        .issued(issued)
        .coupons(coupons)
        .dateFormat(dateFormat)
        .naValues(naValues)
        .endTime(endTime)
        .couponExpiry(couponExpiry)
        .skipClosedDays(skipClosedDays)
        .strict(strict)
        .answers(answers)
        .needsTimes(needsTimes)
        .rowsInSource(rowsInSource)
        .call(call);
  }

  /** Collects options one at a time. */
  public static final class Builder {
    private @Nullable String id;
    private @Nullable String recruiter;
    private @Nullable String time;
    private boolean withoutTimes;
    private @Nullable String degree;
    private @Nullable String redeemed;
    private List<String> issued = List.of();
    private @Nullable String coupons;
    private @Nullable String dateFormat;
    private List<String> naValues = List.of();
    private @Nullable String endTime;
    private double couponExpiry = Double.POSITIVE_INFINITY;
    private boolean skipClosedDays;
    private boolean strict;
    private AnswerOptions answers = AnswerOptions.DETECTED;

    private boolean needsTimes;
    private IntUnaryOperator rowsInSource = IntUnaryOperator.identity();
    private Function<Map<String, Object>, String> call = Object::toString;

    private Builder() {}

    public Builder id(@Nullable String column) {
      id = column;
      return this;
    }

    public Builder recruiter(@Nullable String column) {
      recruiter = column;
      return this;
    }

    public Builder time(@Nullable String column) {
      time = column;
      return this;
    }

    public Builder withoutTimes(boolean value) {
      withoutTimes = value;
      return this;
    }

    public Builder degree(@Nullable String column) {
      degree = column;
      return this;
    }

    public Builder redeemed(@Nullable String column) {
      redeemed = column;
      return this;
    }

    public Builder issued(List<String> columns) {
      issued = columns;
      return this;
    }

    public Builder coupons(@Nullable String numberOrColumn) {
      coupons = numberOrColumn;
      return this;
    }

    public Builder dateFormat(@Nullable String format) {
      dateFormat = format;
      return this;
    }

    public Builder naValues(List<String> codes) {
      naValues = codes;
      return this;
    }

    public Builder endTime(@Nullable String dateOrNumber) {
      endTime = dateOrNumber;
      return this;
    }

    public Builder couponExpiry(double days) {
      couponExpiry = days;
      return this;
    }

    public Builder skipClosedDays(boolean value) {
      skipClosedDays = value;
      return this;
    }

    public Builder strict(boolean value) {
      strict = value;
      return this;
    }

    public Builder answers(AnswerOptions columns) {
      answers = columns;
      return this;
    }

    public Builder needsTimes(boolean value) {
      needsTimes = value;
      return this;
    }

    public Builder rowsInSource(IntUnaryOperator places) {
      rowsInSource = places;
      return this;
    }

    public Builder call(Function<Map<String, Object>, String> writer) {
      call = writer;
      return this;
    }

    public ReadOptions build() {
      return new ReadOptions(
          id,
          recruiter,
          time,
          withoutTimes,
          degree,
          redeemed,
          issued,
          coupons,
          dateFormat,
          naValues,
          endTime,
          couponExpiry,
          skipClosedDays,
          strict,
          answers,
          needsTimes,
          rowsInSource,
          call);
    }
  }
}
