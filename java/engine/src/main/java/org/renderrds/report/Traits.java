package org.renderrds.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.renderrds.core.InputException;
import org.renderrds.core.Later;
import org.renderrds.read.cells.MissingValues;
import org.renderrds.read.cells.NumberColumn;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.notes.Words;
import org.renderrds.report.Trait.Kind;
import org.renderrds.result.CellText;
import org.renderrds.result.Field;
import org.renderrds.result.Result;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/** Finds the columns of {@code nodes}, and judges each by its values, whatever its name or type. */
final class Traits {
  /** The settings that name columns of identifiers. */
  private static final List<String> OF_CODES =
      List.of("id", "recruiter", "redeemed", "issued", "own_hash", "contact_hashes");

  private static final Set<String> OUR_NUMBERS = Set.of("degree", "wave", "ties_in_sample");

  /** With fewer days, a site or a round of fieldwork could pass for a date. */
  private static final int FEWEST_DAYS = 8;

  private final Result fit;
  private final MissingValues missing;
  private final List<Column> usable;
  private final Later<Codes> codes;

  Traits(Result fit) {
    this.fit = fit;
    Settings settings = new Settings(fit);
    missing = new MissingValues(settings.names("na_values"));
    List<String> ofCodes =
        Stream.concat(
                Stream.of("name"), OF_CODES.stream().flatMap(key -> settings.names(key).stream()))
            .toList();
    Map<Boolean, List<Column>> areCodes =
        fit.frame("nodes").fields().stream()
            .filter(field -> !(field instanceof Field.Respondents))
            .map(field -> field.resolve(fit.ids()))
            .collect(Collectors.partitioningBy(column -> ofCodes.contains(column.name())));
    usable = areCodes.getOrDefault(false, List.of());
    codes =
        new Later<>(
            () ->
                new Codes(
                    fit.frame("nodes"),
                    areCodes.getOrDefault(true, List.of()).stream().map(this::cells).toList(),
                    usable.stream()
                        .filter(column -> column.type().isText())
                        .map(this::cells)
                        .toList()));
  }

  Trait require(String name) {
    return find(name)
        .orElseThrow(
            () ->
                new InputException(
                    "color_by names "
                        + Words.quote(name)
                        + ", which the report cannot show. It shows no column of ids, coupons or"
                        + " hashes. Choose among: "
                        + Words.names(usable)
                        + "."));
  }

  /** In {@code nodes}, a column may have a suffix, or the name of its role. */
  Optional<Trait> find(String name) {
    Stream<String> roles =
        Stream.of("degree", "time").filter(role -> name.equals(fit.settings().get(role)));
    String key = Words.key(name);
    return Stream.concat(Stream.of(name + "_input", name), roles)
        .flatMap(wanted -> usable.stream().filter(column -> column.name().equals(wanted)))
        .findFirst()
        .or(
            () ->
                usable.stream()
                    .filter(column -> !key.isEmpty() && Words.key(column.name()).equals(key))
                    .findFirst())
        .map(this::judge);
  }

  private Trait judge(Column column) {
    List<String> cells = cells(column);
    double[] numbers =
        column.type().isText()
            ? new NumberColumn(column, missing).values
            : IntStream.range(0, cells.size())
                .mapToDouble(row -> cells.get(row).isEmpty() ? Double.NaN : column.number(row))
                .toArray();
    String name = column.name();
    if (column.type().isDate() || name.equals("time")) {
      return new Trait(name, Kind.DATES, cells, numbers, Set.of());
    }
    if (OUR_NUMBERS.contains(name) || column.type() == Column.Type.BOOLEAN) {
      Kind kind = OUR_NUMBERS.contains(name) ? Kind.NUMBERS : Kind.CATEGORIES;
      return new Trait(name, kind, cells, numbers, Set.of());
    }
    Set<String> dates = valuesThat(cells, Looks::likeDate);
    if (areMost(cells, dates)) {
      return new Trait(name, Kind.DATES, cells, Looks.asMoments(cells), dates);
    }
    if (tellsTheDay(cells)) {
      return new Trait(name, Kind.DATES, cells, days(), dates);
    }
    Set<String> secrets =
        valuesThat(
            cells,
            value -> dates.contains(value) || Looks.likeCode(value) || codes.get().areIn(value));
    // Among many numbers a word stands for missing. Among a few, as "3+" does, it is one more
    // class.
    double needed = Codes.counts(cells).size() > Colouring.MOST_CLASSES ? Codes.NEARLY_ALL : 1;
    boolean numeric = Numbers.sortedKnown(numbers).length >= needed * Codes.nKnown(cells);
    boolean areCodes =
        codes.get().areRepeatedBy(cells)
            || (!numeric && (Codes.areMostlyOwn(cells) || areMost(cells, secrets)));
    return new Trait(
        name,
        areCodes ? Kind.CODES : numeric ? Kind.NUMBERS : Kind.CATEGORIES,
        cells,
        numbers,
        secrets);
  }

  /** Whether those who share a value were interviewed on one day: a date in any notation. */
  private boolean tellsTheDay(List<String> cells) {
    double[] days = days();
    Map<String, Double> dayOfValue = new HashMap<>();
    int nCompared = 0;
    int nAlike = 0;
    for (int row = 0; row < days.length; row++) {
      if (!cells.get(row).isEmpty() && !Double.isNaN(days[row])) {
        Double earlier = dayOfValue.put(cells.get(row), days[row]);
        nCompared += earlier == null ? 0 : 1;
        nAlike += earlier != null && earlier == days[row] ? 1 : 0;
      }
    }
    return Set.copyOf(dayOfValue.values()).size() >= FEWEST_DAYS
        && nCompared >= Trait.FEWEST
        && nAlike >= Codes.NEARLY_ALL * nCompared;
  }

  private double[] days() {
    Column times = fit.frame("nodes").values("time");
    double day = times.type() == Column.Type.DATETIME ? Cells.DAY : 1;
    return IntStream.range(0, times.size())
        .mapToDouble(row -> Math.floor(times.number(row) / day))
        .toArray();
  }

  private List<String> cells(Column column) {
    return IntStream.range(0, column.size())
        .mapToObj(
            row ->
                column.type() == Column.Type.BOOLEAN
                    ? CellText.of(column, row)
                    : Objects.requireNonNullElse(missing.value(column, row), ""))
        .toList();
  }

  private static Set<String> valuesThat(List<String> cells, Predicate<String> test) {
    return Codes.counts(cells).keySet().stream().filter(test).collect(Collectors.toSet());
  }

  private static boolean areMost(List<String> cells, Set<String> values) {
    return 2 * cells.stream().filter(values::contains).count() > Codes.nKnown(cells);
  }
}
