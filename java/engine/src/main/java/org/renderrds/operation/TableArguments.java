package org.renderrds.operation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.renderrds.core.Note;
import org.renderrds.read.Description;
import org.renderrds.read.Reading;
import org.renderrds.read.StudyReader;
import org.renderrds.read.Workbook;
import org.renderrds.read.columns.AnswerOptions;
import org.renderrds.read.columns.ReadOptions;
import org.renderrds.read.notes.Limits;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.result.NoteTables;
import org.renderrds.result.TextLayout;
import org.renderrds.table.Table;

/** Reads the study that a call's arguments describe. */
final class TableArguments {
  static final List<Option> OPTIONS =
      List.of(
          Option.DATA,
          Option.ID,
          Option.RECRUITER,
          Option.TIME,
          Option.DEGREE,
          Option.REDEEMED,
          Option.ISSUED,
          Option.COUPONS,
          Option.DATE_FORMAT,
          Option.NA_VALUES,
          Option.END_TIME,
          Option.COUPON_EXPIRY,
          Option.SKIP_CLOSED_DAYS,
          Option.STRICT,
          Option.SHEET);

  /** Only a fit uses the answers on ties, so only it and its check take these. */
  static final List<Option> ANSWERS =
      List.of(Option.CONTACTS_ENROLLED, Option.OWN_HASH, Option.CONTACT_HASHES);

  private TableArguments() {}

  static Reading read(Arguments arguments) {
    ReadOptions options = options(arguments);
    return StudyReader.read(table(arguments, options), options);
  }

  static Reply check(Arguments arguments) {
    ReadOptions options = options(arguments);
    StudyReader.Checked checked = StudyReader.inspect(table(arguments, options), options);
    List<String> sentences =
        checked.reading().map(Description::new).map(Description::sentences).orElse(List.of());
    return new Reply(
        Map.of(
            "notes", NoteTables.withTextIds(checked.notes()),
            "reading", String.join("\n", sentences.stream().map(TextLayout::wrap).toList())),
        // The notes are those of one sheet, so the choice of it is also said aloud.
        checked.notes().stream()
            .filter(note -> NoteCode.of(note) == NoteCode.SEVERAL_SHEETS)
            .map(Note::message)
            .toList());
  }

  static Table table(Arguments arguments, ReadOptions options) {
    if (arguments.workbook().isEmpty()) {
      arguments.refuse(
          List.of(Option.SHEET), "applies only to the path of an Excel file. Leave it out.");
      return arguments.table(Option.DATA);
    }
    Workbook book = arguments.workbook().orElseThrow();
    return arguments.text(Option.SHEET).map(book::named).orElseGet(() -> book.withStudy(options));
  }

  /** The call that adds some options to those for reading that were given. */
  private static String call(Arguments arguments, Map<String, Object> added) {
    Map<String, Object> all = arguments.plainValues();
    all.keySet().retainAll(OPTIONS.stream().map(Option::key).toList());
    all.putAll(added);
    if (arguments.has(Option.BY)) {
      List<Object> by = new ArrayList<>(arguments.texts(Option.BY));
      Object more = added.getOrDefault(Option.BY.key(), List.of());
      by.addAll(more instanceof List<?> names ? names : List.of(more));
      all.put(Option.BY.key(), by);
    }
    String file = arguments.isFile(Option.DATA) ? arguments.path(Option.DATA).toString() : "FILE";
    return arguments.language.call(file, all);
  }

  /** Lets a wrapper refuse an oversized frame before it spends time on sending it. */
  static Reply checkShape(Arguments arguments) {
    int nRows = arguments.whole(Option.ROWS).orElse(0);
    int nColumns = arguments.whole(Option.COLUMNS).orElse(0);
    Limits.checkShape(arguments.has(Option.BY) ? 1 : nRows, 1);
    Limits.checkCells(nRows, nColumns);
    return new Reply(Map.of(), List.of());
  }

  /** The one warning that sums up the repairs, then those of the method. */
  static List<String> warnings(Reading reading, List<Note> ofMethod) {
    List<String> warnings = new ArrayList<>();
    reading.warning().ifPresent(warnings::add);
    for (Note note : ofMethod) {
      warnings.add(note.message());
    }
    return warnings;
  }

  static ReadOptions options(Arguments arguments) {
    return ReadOptions.builder()
        .id(arguments.text(Option.ID).orElse(null))
        .recruiter(arguments.text(Option.RECRUITER).orElse(null))
        .time(arguments.text(Option.TIME).orElse(null))
        .withoutTimes(arguments.isFalse(Option.TIME))
        .degree(arguments.text(Option.DEGREE).orElse(null))
        .redeemed(arguments.text(Option.REDEEMED).orElse(null))
        .issued(arguments.texts(Option.ISSUED))
        .coupons(arguments.text(Option.COUPONS).orElse(null))
        .dateFormat(arguments.text(Option.DATE_FORMAT).orElse(null))
        .naValues(arguments.texts(Option.NA_VALUES))
        .endTime(arguments.text(Option.END_TIME).orElse(null))
        .couponExpiry(
            arguments.number(Option.COUPON_EXPIRY).orElse(ReadOptions.DEFAULTS.couponExpiry()))
        .skipClosedDays(arguments.flag(Option.SKIP_CLOSED_DAYS))
        .strict(arguments.flag(Option.STRICT))
        .needsTimes(needsTimes(arguments))
        .call(added -> call(arguments.asCalled(), added))
        .rowsInSource(arguments.rowsInWhole())
        .answers(
            new AnswerOptions(
                choice(arguments, Option.CONTACTS_ENROLLED),
                choice(arguments, Option.OWN_HASH),
                choice(arguments, Option.CONTACT_HASHES)))
        .build();
  }

  /** Annealing, the likelihoods and the comparison of distributions do. */
  private static boolean needsTimes(Arguments arguments) {
    return arguments.takes(Option.METHOD)
        ? arguments.text(Option.METHOD).filter("anneal"::equals).isPresent()
        : arguments.takes(Option.DISTRIBUTION) || arguments.takes(Option.PRIOR);
  }

  private static AnswerOptions.Choice choice(Arguments arguments, Option option) {
    return new AnswerOptions.Choice(
        arguments.texts(option), arguments.isFalse(option) || !arguments.takes(option));
  }
}
