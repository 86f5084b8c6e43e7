package org.renderrds.read;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.renderrds.core.Note;
import org.renderrds.read.answers.AnswerColumns;
import org.renderrds.read.answers.NameableContacts;
import org.renderrds.read.columns.OpenRole;
import org.renderrds.read.columns.ReadOptions;
import org.renderrds.read.columns.Role;
import org.renderrds.read.columns.TimeLooks;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/**
 * The one error about all the roles that are open. It tries the likeliest columns on the table, so
 * that the call which it offers does not run into the next error.
 */
final class Advice {
  private static final int MOST_TIMES_TRIED = 6;

  private final Excerpt source;
  private final Table table;
  private final ReadOptions options;
  private final List<String> lines = new ArrayList<>();
  private final Map<String, Object> guesses = new LinkedHashMap<>();
  private final ReadOptions.Builder guessed;

  private Advice(Excerpt source, ReadOptions options) {
    this.source = source;
    table = source.table();
    this.options = options;
    guessed = options.toBuilder().strict(false);
  }

  static String on(Excerpt source, ReadOptions options, List<OpenRole> open) {
    Advice advice = new Advice(source, options);
    open.forEach(role -> advice.lines.add(role.problem()));
    if (open.stream().noneMatch(role -> role.likeliest().isEmpty())) {
      open.forEach(advice::guess);
      advice.tryOut(open);
      advice.lines.add(
          "Check these columns, and if they are right, use:\n    "
              + options.call().apply(advice.guesses));
    }
    return String.join("\n", advice.lines);
  }

  private void guess(OpenRole open) {
    List<String> names = open.likeliest().stream().map(Column::name).toList();
    String best =
        names.stream()
            .filter(name -> !guesses.containsValue(name))
            .findFirst()
            .orElse(names.get(0));
    best = open.role() == Role.DEGREE ? nameable(open.likeliest(), best) : best;
    guesses.put(open.role().option, open.role() == Role.ISSUED ? names : best);
    switch (open.role()) {
      case ID -> guessed.id(best);
      case RECRUITER -> guessed.recruiter(best).redeemed(null);
      case REDEEMED -> guessed.redeemed(best).recruiter(null);
      case ISSUED -> guessed.issued(names);
      case TIME -> guessed.time(best);
      case DEGREE -> guessed.degree(best);
      case COUPONS -> guessed.coupons(best);
    }
  }

  /** Of two degrees, the hashes may single one out. */
  private String nameable(List<Column> degrees, String likeliest) {
    Column all = table.column(likeliest).orElseThrow();
    List<Column> hashes =
        new AnswerColumns(table, options.answers(), List.of(), new Problems(List.of())).contacts;
    Optional<Column> nameable = NameableContacts.among(degrees, all, hashes, true);
    nameable.ifPresent(column -> lines.add(NameableContacts.reason(column, all)));
    return nameable.orElse(all).name();
  }

  /** Only with the recruitments can a column of times be seen to be the wrong one. */
  private void tryOut(List<OpenRole> open) {
    List<Note> errors = timeErrors();
    if (errors.isEmpty() || options.time() != null) {
      return;
    }
    Stream<Column> ranked =
        open.stream()
            .filter(role -> role.role() == Role.TIME)
            .flatMap(role -> role.likeliest().stream());
    List<Column> candidates =
        Stream.concat(ranked, table.columns().stream().filter(TimeLooks::isDateLike))
            .distinct()
            .limit(MOST_TIMES_TRIED)
            .toList();
    lines.add(errors.get(0).message());
    for (Column column : candidates) {
      guessed.time(column.name());
      if (timeErrors().isEmpty()) {
        guesses.put(Role.TIME.option, column.name());
        return;
      }
    }
  }

  private List<Note> timeErrors() {
    return new TablePass(source, guessed.build())
        .problems().notes().stream()
            .filter(
                note ->
                    List.of(
                            NoteCode.ERROR_TIME,
                            NoteCode.ERROR_TIME_ORDER,
                            NoteCode.ERROR_DATE_AMBIGUOUS)
                        .contains(NoteCode.of(note)))
            .toList();
  }
}
