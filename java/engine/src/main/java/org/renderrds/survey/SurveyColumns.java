package org.renderrds.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.InputException;
import org.renderrds.read.cells.MissingValues;
import org.renderrds.read.notes.Words;
import org.renderrds.result.CellText;
import org.renderrds.result.Field;
import org.renderrds.result.Result;
import org.renderrds.table.Column;

/** Finds the columns of a fit's table, under the names that the user knows them by. */
final class SurveyColumns {
  /** The settings that name columns which identify people. */
  private static final List<String> ID_ROLES =
      List.of("id", "recruiter", "redeemed", "issued", "own_hash", "contact_hashes");

  private static final List<String> OUR_IDS = List.of("name", "recruiter", "seed");

  /** The fit's {@code na_values}. */
  final MissingValues missing;

  private final Result fit;
  private final List<Field> fields;

  SurveyColumns(Result fit) {
    this.fit = fit;
    fields = fit.frame("nodes").fields();
    missing = new MissingValues(setting("na_values").toList());
  }

  /** By row of {@code nodes}. Empty for an unknown name, and for ids, coupons and hashes. */
  Optional<Column> find(String name) {
    if (namesIds(name)) {
      return Optional.empty();
    }
    // Where one of ours has the name, the user's column has a suffix.
    Optional<Field> theirs =
        field(name).filter(this::isOurs).flatMap(ours -> field(name + "_input"));
    return theirs
        .or(() -> field(name).filter(field -> !OUR_IDS.contains(name)))
        .or(
            () ->
                Stream.of("degree", "time")
                    .filter(role -> setting(role).anyMatch(name::equals))
                    .findFirst()
                    .flatMap(this::field))
        .map(field -> field.resolve(fit.ids()).renamed(name));
  }

  /** As {@link #find}, with an error that names the option. */
  Column require(String name, String option) {
    Optional<Column> found = find(name);
    if (found.isPresent()) {
      return found.get();
    }
    String opening = option + " names " + Words.quote(name);
    if (namesIds(name) || OUR_IDS.contains(name)) {
      throw new InputException(
          opening + ", which holds ids, coupons or hashes. Choose among: " + choices() + ".");
    }
    throw new InputException(
        opening
            + ", which is no column of the table that was fitted. To use a new or recoded column,"
            + " add it to the table and fit again. Or choose among: "
            + choices()
            + ".");
  }

  /** A cell as it is shown, or null if it is blank, NA or one of the fit's codes for missing. */
  @Nullable String text(Column column, int row) {
    if (column.type() == Column.Type.BOOLEAN) {
      return column.isMissing(row) ? null : CellText.of(column, row);
    }
    return missing.value(column, row);
  }

  /** Whether a cell says yes or no; empty if it says something else. */
  static Optional<Boolean> asAnswer(String cell) {
    return switch (cell.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "y", "1" -> Optional.of(true);
      case "false", "no", "n", "0" -> Optional.of(false);
      default -> Optional.empty();
    };
  }

  private boolean namesIds(String name) {
    return ID_ROLES.stream().flatMap(this::setting).anyMatch(name::equals);
  }

  private boolean isOurs(Field field) {
    int place = fields.indexOf(field);
    return place == 0 || fit.sources().get(place) == Result.COMPUTED;
  }

  private String choices() {
    List<Column> usable = new ArrayList<>();
    fields.stream()
        .filter(field -> !isOurs(field))
        .forEach(field -> find(field.name()).ifPresent(usable::add));
    Stream.concat(setting("degree"), Stream.of("wave"))
        .forEach(name -> find(name).ifPresent(usable::add));
    return Words.names(usable);
  }

  private Optional<Field> field(String name) {
    return fields.stream().filter(field -> field.name().equals(name)).findFirst();
  }

  private Stream<String> setting(String key) {
    Object value = fit.settings().get(key);
    Stream<?> items = value instanceof List<?> list ? list.stream() : Stream.ofNullable(value);
    return items.filter(String.class::isInstance).map(String.class::cast);
  }
}
