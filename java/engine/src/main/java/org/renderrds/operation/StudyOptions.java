package org.renderrds.operation;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.InputException;
import org.renderrds.read.StackedTable;
import org.renderrds.read.StudyReader;
import org.renderrds.read.cells.DateText;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.columns.ColumnFinder;
import org.renderrds.read.columns.PairColumns;
import org.renderrds.read.columns.Values;
import org.renderrds.read.file.TableFiles;
import org.renderrds.read.notes.Words;
import org.renderrds.result.Fits;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** The options that differ between the studies of one table. */
final class StudyOptions {
  /** Each may be one value for all, the name of a column, or values by study. */
  static final List<Option> VALUES = List.of(Option.POPULATION_SIZE, Option.END_TIME);

  private final StackedTable stacked;
  private final List<String> labels;
  private final Map<String, IntFunction<@Nullable Object>> options = new HashMap<>();

  StudyOptions(Arguments arguments, StackedTable stacked) {
    this.stacked = stacked;
    labels = Fits.labels(stacked.keys().columns());
    for (Option option : VALUES) {
      Object value = arguments.unchecked(option).orElse(null);
      if (value != null) {
        options.put(
            option.key(),
            value instanceof Map<?, ?> map ? byStudy(option, map) : fromColumns(option, value));
      }
    }
    for (Option option : List.of(Option.KNOWN_TIES, Option.KNOWN_NON_TIES)) {
      if (arguments.has(option)) {
        options.put(option.key(), partPairs(option, arguments)::get);
      }
    }
  }

  /** By the options' names. */
  Map<String, @Nullable Object> of(int study) {
    Map<String, @Nullable Object> own = new HashMap<>();
    options.forEach((key, value) -> own.put(key, value.apply(study)));
    return own;
  }

  private IntFunction<@Nullable Object> byStudy(Option option, Map<?, ?> given) {
    Map<Integer, @Nullable Object> values = new HashMap<>();
    given.forEach(
        (name, value) ->
            values.put(study(option, String.valueOf(name)), isMissing(value) ? null : value));
    return values::get;
  }

  private static boolean isMissing(@Nullable Object value) {
    return value instanceof Double number && number.isNaN();
  }

  private int study(Option option, String label) {
    List<String> keys = labels.stream().map(Words::key).toList();
    if (labels.contains(label) || Collections.frequency(keys, Words.key(label)) == 1) {
      return labels.contains(label) ? labels.indexOf(label) : keys.indexOf(Words.key(label));
    }
    throw new InputException(
        option.key()
            + " names "
            + Words.quote(label)
            + ", which is no study. The studies are: "
            + Words.firstFew(labels.stream().map(Words::quote).toList())
            + ".");
  }

  /** A range takes two columns. Anything that is no name goes to every study as it is. */
  private IntFunction<@Nullable Object> fromColumns(Option option, Object value) {
    List<?> names = value instanceof List<?> list ? list : List.of(value);
    if (names.isEmpty()
        || !names.stream().allMatch(item -> item instanceof String text && isName(text))) {
      return study -> value;
    }
    List<Column> columns =
        names.stream()
            .map(name -> ColumnFinder.lookUp(stacked.whole(), String.valueOf(name), option.key()))
            .toList();
    return study -> {
      List<Object> cells =
          columns.stream().flatMap(column -> onlyValue(option, column, study).stream()).toList();
      return cells.isEmpty() ? null : cells;
    };
  }

  private static boolean isName(String text) {
    return Double.isNaN(Numbers.parse(text.strip())) && DateText.split(text) == null;
  }

  private Optional<Object> onlyValue(Option option, Column column, int study) {
    Column own = column.select(stacked.studies().get(study).rows());
    List<String> cells = Values.of(own).stream().distinct().toList();
    if (cells.size() > 1) {
      throw new InputException(
          Words.column(column)
              + " must give one "
              + option.key()
              + " for the study, but has "
              + Words.firstFew(cells.stream().map(Words::quote).toList())
              + ". Make them agree.");
    }
    return cells.stream()
        .findFirst()
        .map(cell -> Double.isNaN(Numbers.parse(cell)) ? cell : (Object) Numbers.parse(cell));
  }

  /** A pair goes to the study that its row names, or else to the only one that has both its ids. */
  private List<Table> partPairs(Option option, Arguments arguments) {
    Table pairs = arguments.table(option);
    if (pairs.nRows() == 0) {
      return Collections.nCopies(labels.size(), pairs);
    }
    List<Column> keys = keysOf(pairs, option, arguments);
    List<Column> others =
        pairs.columns().stream().filter(column -> !keys.contains(column)).toList();
    PairColumns ends = PairColumns.of(new Table(others, Map.of()), option.key());
    int[] study =
        keys.isEmpty()
            ? byIds(option, ends, arguments)
            : Fits.labels(keys).stream().mapToInt(label -> study(option, label)).toArray();
    return IntStream.range(0, labels.size())
        .mapToObj(
            each -> IntStream.range(0, study.length).filter(row -> study[row] == each).toArray())
        .map(
            rows ->
                Table.of(
                    ends.from().select(rows).renamed("from"), ends.to().select(rows).renamed("to")))
        .toList();
  }

  /** The columns of {@code by} in a table of pairs; none unless it has them all. */
  private List<Column> keysOf(Table pairs, Option option, Arguments arguments) {
    Table all = arguments.isFile(option) ? TableFiles.read(arguments.path(option), true) : pairs;
    List<Column> keys =
        stacked.keys().columns().stream().flatMap(key -> all.column(key.name()).stream()).toList();
    return keys.size() == stacked.keys().columns().size() && all.nRows() == pairs.nRows()
        ? keys
        : List.of();
  }

  private int[] byIds(Option option, PairColumns ends, Arguments arguments) {
    List<Set<String>> ids =
        stacked.studies().stream()
            .map(study -> StudyReader.ids(study.table(), TableArguments.options(arguments)))
            .toList();
    int[] study = new int[ends.from().size()];
    for (int row = 0; row < study.length; row++) {
      List<String> pair =
          List.of(
              String.valueOf(Values.at(ends.from(), row)),
              String.valueOf(Values.at(ends.to(), row)));
      int[] found =
          IntStream.range(0, ids.size()).filter(each -> ids.get(each).containsAll(pair)).toArray();
      if (found.length != 1) {
        throw new InputException(
            option.key()
                + " has the pair "
                + Words.quote(pair.get(0))
                + " and "
                + Words.quote(pair.get(1))
                + (found.length == 0
                    ? ", and no one study has both. Correct it, or remove it."
                    : ", which several studies have. Add the columns "
                        + Words.names(stacked.keys().columns())
                        + " to it."));
      }
      study[row] = found[0];
    }
    return study;
  }
}
