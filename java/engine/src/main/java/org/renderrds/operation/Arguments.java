package org.renderrds.operation;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.DoubleSupplier;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.renderrds.anneal.AnnealSettings;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.core.Workers;
import org.renderrds.likelihood.Likelihood;
import org.renderrds.read.Workbook;
import org.renderrds.read.file.TableFiles;
import org.renderrds.result.CellText;
import org.renderrds.result.Result;
import org.renderrds.table.Table;
import org.renderrds.waiting.Families;
import org.renderrds.waiting.Family;

/** The arguments of one call, with their names and types checked. */
final class Arguments {
  private static final String DEFAULT_DISTRIBUTION = "gamma";

  final Language language;

  private final Operation operation;
  private final Map<Option, Object> values = new EnumMap<>(Option.class);

  /** Values that may differ by study, which are checked for each. */
  private final Map<Option, Object> unchecked = new EnumMap<>(Option.class);

  /** For one study of several: the call for all, and the study's rows in its table. */
  private @Nullable Arguments whole;

  private IntUnaryOperator rowsInWhole = IntUnaryOperator.identity();

  /** A null value stands for the default. */
  Arguments(Operation operation, Map<String, ? extends @Nullable Object> given, Language language) {
    this.operation = operation;
    this.language = language;
    for (Map.Entry<String, ? extends @Nullable Object> entry : given.entrySet()) {
      Option option = option(entry.getKey());
      Object value = entry.getValue();
      if (value != null
          && operation == Operation.RECONSTRUCT_EACH
          && StudyOptions.VALUES.contains(option)) {
        unchecked.put(option, value);
      } else if (value != null) {
        values.put(option, option.kind().convert(option.key(), value));
      }
    }
  }

  /**
   * The call of reconstruct for one study of this call's table, with the options that are its own.
   */
  Arguments ofStudy(Map<String, ? extends @Nullable Object> own, int[] rows) {
    Arguments study = new Arguments(Operation.RECONSTRUCT, own, language);
    values.forEach(
        (option, value) -> {
          if (option != Option.BY && option != Option.SHEET) {
            study.values.putIfAbsent(option, value);
          }
        });
    study.whole = this;
    study.rowsInWhole = row -> rows[row];
    return study;
  }

  /** The call that the user made. */
  Arguments asCalled() {
    return whole == null ? this : whole;
  }

  IntUnaryOperator rowsInWhole() {
    return rowsInWhole;
  }

  Optional<Object> unchecked(Option option) {
    return Optional.ofNullable(unchecked.get(option));
  }

  boolean takes(Option option) {
    return operation.options().contains(option);
  }

  boolean has(Option option) {
    return values.containsKey(option);
  }

  /** Refuses options that would have no effect, since their user expects one. */
  void refuse(List<Option> options, String reason) {
    for (Option option : options) {
      if (has(option)) {
        throw new InputException(option.key() + " " + reason);
      }
    }
  }

  boolean isFile(Option option) {
    return values.get(option) instanceof Path;
  }

  boolean isFalse(Option option) {
    return Boolean.FALSE.equals(values.get(option));
  }

  boolean flag(Option option) {
    return Boolean.TRUE.equals(values.get(option));
  }

  Optional<String> text(Option option) {
    return get(option, String.class);
  }

  Optional<Integer> whole(Option option) {
    return get(option, Integer.class);
  }

  OptionalLong large(Option option) {
    return values.get(option) instanceof Long number
        ? OptionalLong.of(number)
        : OptionalLong.empty();
  }

  OptionalDouble number(Option option) {
    return values.get(option) instanceof Double number
        ? OptionalDouble.of(number)
        : OptionalDouble.empty();
  }

  List<String> texts(Option option) {
    return list(option, String.class);
  }

  List<Double> numbers(Option option) {
    return list(option, Double.class);
  }

  /** One value is a list of one, and false is a list of none. */
  private <T> List<T> list(Option option, Class<T> type) {
    return values.get(option) instanceof List<?> list
        ? list.stream().map(type::cast).toList()
        : get(option, type).stream().toList();
  }

  @SuppressWarnings("unchecked") // each kind converts to one type
  Map<String, Double> namedNumbers(Option option) {
    return (Map<String, Double>) values.getOrDefault(option, Map.of());
  }

  @SuppressWarnings("unchecked")
  Map<String, Map<String, ?>> plans() {
    return (Map<String, Map<String, ?>>) values.getOrDefault(Option.PLANS, Map.of());
  }

  /** The seed given, or else one drawn for this call, small enough for R's integers. */
  long seed() {
    return (Long)
        values.computeIfAbsent(
            Option.SEED, unused -> ThreadLocalRandom.current().nextLong(1, Integer.MAX_VALUE));
  }

  int threads() {
    int threads = whole(Option.THREADS).orElse(Integer.MAX_VALUE);
    if (threads < 1) {
      throw new InputException("threads must be 1 or more, not " + threads + ".");
    }
    return Math.min(threads, Runtime.getRuntime().availableProcessors());
  }

  Workers workers(Monitor monitor) {
    return new Workers(threads(), monitor);
  }

  double leastProbability(DoubleSupplier byDefault) {
    double least = number(Option.MIN_PROBABILITY).orElseGet(byDefault);
    if (least < 0 || least > 1) {
      throw new InputException(
          "min_probability must be from 0 to 1, not " + CellText.number(least) + ".");
    }
    return least;
  }

  Family family() {
    return Families.named(text(Option.DISTRIBUTION).orElse(DEFAULT_DISTRIBUTION));
  }

  Likelihood likelihood() {
    return text(Option.LIKELIHOOD).map(Likelihood::named).orElse(AnnealSettings.DEFAULT_LIKELIHOOD);
  }

  Result fit() {
    return (Result) required(Option.FIT);
  }

  List<Result> fits() {
    return list(Option.FITS, Result.class);
  }

  Optional<Workbook> workbook() {
    return get(Option.DATA, Workbook.class);
  }

  Path path(Option option) {
    return (Path) required(option);
  }

  /** A table that must be given, read from its file if need be. */
  Table table(Option option) {
    Object value = required(option);
    if (value instanceof Path path) {
      return option.kind() == Kind.PAIRS
          ? TableFiles.readEdges(path)
          : TableFiles.read(path, takes(Option.BY));
    }
    return (Table) value;
  }

  @Nullable Table tableOrNull(Option option) {
    return has(option) ? table(option) : null;
  }

  /** The values given for all options but tables, whose paths and ids do not belong in a record. */
  Map<String, Object> plainValues() {
    Map<String, Object> plain = new LinkedHashMap<>();
    values.forEach(
        (option, value) -> {
          if (option.kind() != Kind.TABLE && option.kind() != Kind.PAIRS) {
            plain.put(option.key(), value);
          }
        });
    return plain;
  }

  private <T> Optional<T> get(Option option, Class<T> type) {
    return Optional.ofNullable(values.get(option)).filter(type::isInstance).map(type::cast);
  }

  private Object required(Option option) {
    Object value = values.get(option);
    if (value == null) {
      throw new InputException(operation.key() + " needs " + option.key() + ". " + option.help());
    }
    return value;
  }

  private Option option(String key) {
    for (Option option : operation.options()) {
      if (option.key().equals(key)) {
        return option;
      }
    }
    String loose = key.toLowerCase(Locale.ROOT).replaceAll("[.\\- ]", "_");
    List<String> keys = operation.options().stream().map(Option::key).toList();
    throw new InputException(
        operation.key()
            + " has no option \""
            + key
            + "\". "
            + (keys.contains(loose)
                ? "Did you mean " + loose + "?"
                : "It takes: " + String.join(", ", keys) + "."));
  }
}
