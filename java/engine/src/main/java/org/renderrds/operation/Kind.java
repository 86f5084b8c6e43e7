package org.renderrds.operation;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.InputException;
import org.renderrds.read.Workbook;
import org.renderrds.result.CellText;
import org.renderrds.result.Result;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** The types that options have, and how a caller's value becomes one. */
public enum Kind {
  TEXT("text"),
  /** Text that a caller may hold as a number: a column's name, a code, a time. */
  LABEL("one name or number"),
  LABEL_OR_FALSE("a column's name, or false"),
  LABELS("a list of names or numbers"),
  LABELS_OR_FALSE("a list of columns' names, or false"),
  FLAG("true or false"),
  NUMBER("a number"),
  NUMBER_OR_RANGE("a number, or the two ends of a range"),
  WHOLE("a whole number, at most 2,147,483,647"),
  /** R holds whole numbers as doubles, so a larger one would not be the same everywhere. */
  LONG("a whole number between -2^53 and 2^53"),
  NUMBERS("a list of numbers"),
  NAMED_NUMBERS("numbers by name, such as shape = 1"),
  PLANS("plans by name, each with its own options by name, such as add_seeds"),
  PATH("a file's path"),
  TABLE("a data frame or a file's path"),
  PAIRS("a table with the columns from and to, a list of pairs, or a file's path"),
  FIT("a fit"),
  FITS("a list of fits");

  private static final int LONGEST_QUOTE = 40;

  private final String expected;

  Kind(String expected) {
    this.expected = expected;
  }

  /** The value in the one Java type that stands for this kind. */
  Object convert(String key, Object value) {
    Object one = value instanceof List<?> list && list.size() == 1 ? list.get(0) : value;
    return switch (this) {
      case TEXT -> as(String.class, key, one);
      case LABEL -> label(key, one);
      case LABEL_OR_FALSE -> Boolean.FALSE.equals(one) ? one : label(key, one);
      case LABELS -> items(value).stream().map(item -> label(key, item)).toList();
      case LABELS_OR_FALSE ->
          Boolean.FALSE.equals(one)
              ? one
              : items(value).stream().map(item -> label(key, item)).toList();
      case FLAG -> as(Boolean.class, key, one);
      case NUMBER -> Double.valueOf(number(key, one));
      case NUMBER_OR_RANGE ->
          items(value).size() == 2
              ? items(value).stream().map(item -> number(key, item)).toList()
              : (Object) number(key, one);
      case WHOLE -> Integer.valueOf((int) whole(key, one, Integer.MAX_VALUE));
      case LONG -> Long.valueOf(whole(key, one, (1L << 53) - 1));
      case NUMBERS -> items(value).stream().map(item -> number(key, item)).toList();
      case NAMED_NUMBERS -> namedNumbers(key, value);
      case PLANS -> plans(key, value);
      case PATH -> path(key, one);
      case TABLE ->
          isWorkbook(value) ? workbook(value) : one instanceof Table ? one : path(key, one);
      case PAIRS -> isWorkbook(value) ? workbook(value).visible().get(0) : pairs(key, value);
      case FIT -> as(Result.class, key, one);
      case FITS -> items(value).stream().map(item -> as(Result.class, key, item)).toList();
    };
  }

  private static boolean isWorkbook(Object value) {
    return value instanceof List<?> list
        && !list.isEmpty()
        && list.stream()
            .allMatch(
                item ->
                    item instanceof Table table && table.attributes().containsKey(Workbook.SHEET));
  }

  private static Workbook workbook(Object value) {
    return new Workbook(items(value).stream().map(Table.class::cast).toList());
  }

  private static List<?> items(Object value) {
    return value instanceof List<?> list ? list : List.of(value);
  }

  private String label(String key, @Nullable Object value) {
    if (value instanceof String text) {
      return text;
    }
    double number = number(key, value);
    if (Double.isInfinite(number)) {
      throw refusal(key, value);
    }
    return new BigDecimal(String.valueOf(value)).stripTrailingZeros().toPlainString();
  }

  private double number(String key, @Nullable Object value) {
    double number = as(Number.class, key, value).doubleValue();
    if (Double.isNaN(number)) {
      throw refusal(key, value);
    }
    return number;
  }

  private long whole(String key, @Nullable Object value, long largest) {
    double number = number(key, value);
    if (!CellText.isWhole(number) || Math.abs((long) number) > largest) {
      throw refusal(key, value);
    }
    return (long) number;
  }

  private Map<String, Double> namedNumbers(String key, Object value) {
    Map<String, Double> numbers = new TreeMap<>();
    map(key, value)
        .forEach(
            (name, item) ->
                numbers.put(
                    String.valueOf(name),
                    (Double)
                        NUMBER.convert(name + " in " + key, item == null ? Double.NaN : item)));
    return numbers;
  }

  /** In the caller's order. Each plan's options are checked where it is used. */
  private Map<String, Map<?, ?>> plans(String key, Object value) {
    Map<String, Map<?, ?>> plans = new LinkedHashMap<>();
    map(key, value).forEach((name, plan) -> plans.put(String.valueOf(name), map(key, plan)));
    return plans;
  }

  /** R cannot tell an empty list from an empty map. */
  private Map<?, ?> map(String key, @Nullable Object value) {
    return value instanceof List<?> list && list.isEmpty() ? Map.of() : as(Map.class, key, value);
  }

  private Path path(String key, @Nullable Object value) {
    try {
      return value instanceof Path path ? path : Path.of(as(String.class, key, value));
    } catch (InvalidPathException e) {
      throw new InputException(
          "The path "
              + value
              + " has a character that Java cannot use here. Rename the file, or use a UTF-8"
              + " locale.",
          e);
    }
  }

  private Object pairs(String key, Object value) {
    if (!(value instanceof List<?> list)) {
      return value instanceof Table ? value : path(key, value);
    }
    List<String> from = new ArrayList<>();
    List<String> to = new ArrayList<>();
    for (Object item : list) {
      if (!(item instanceof List<?> pair) || pair.size() != 2) {
        throw refusal(key, value);
      }
      from.add(LABEL.label("Each id in " + key, pair.get(0)));
      to.add(LABEL.label("Each id in " + key, pair.get(1)));
    }
    return Table.of(Column.ofText("from", from), Column.ofText("to", to));
  }

  private <T> T as(Class<T> type, String key, @Nullable Object value) {
    if (value == null || !type.isInstance(value)) {
      throw refusal(key, value);
    }
    return type.cast(value);
  }

  private InputException refusal(String key, @Nullable Object value) {
    return new InputException(key + " must be " + expected + ", not " + describe(value) + ".");
  }

  private static String describe(@Nullable Object value) {
    if (value instanceof Number number && !Double.isNaN(number.doubleValue())) {
      return CellText.number(number.doubleValue());
    }
    if (value == null || value instanceof Number) {
      return "a missing value (NA or NaN)";
    }
    if (value instanceof String text) {
      return text.length() > LONGEST_QUOTE ? "text" : "the text \"" + text + "\"";
    }
    if (value instanceof List<?> list) {
      return "a list of " + CellText.count(list.size(), "value");
    }
    if (value instanceof Boolean) {
      return value.toString();
    }
    return value instanceof Map
        ? "values by name"
        : "a " + value.getClass().getSimpleName().toLowerCase(Locale.ROOT);
  }
}
