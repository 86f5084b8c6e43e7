package org.renderrds.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.InputException;
import org.renderrds.core.Note;

/** Gathers a table's problems, so that one pass reports them all. */
final class Findings {
  private static final Comparator<Note> BY_ID =
      Comparator.comparing((Note note) -> Objects.requireNonNullElse(note.id(), ""));

  private final Map<Code, List<Note>> notes = new EnumMap<>(Code.class);

  Findings(List<Note> earlier) {
    for (Note note : earlier) {
      add(Code.of(note), note.id(), note.message());
    }
  }

  void add(Code code, String message) {
    add(code, null, message);
  }

  void add(Code code, @Nullable String id, String message) {
    notes
        .computeIfAbsent(code, unused -> new ArrayList<>())
        .add(new Note(code.text(), id, message));
  }

  boolean hasErrors() {
    return notes.keySet().stream().anyMatch(code -> code.kind == Code.Kind.ERROR);
  }

  /** By code, then by id, so that the order of the rows does not show. */
  List<Note> notes() {
    List<Note> all = new ArrayList<>();
    for (List<Note> ofCode : notes.values()) {
      ofCode.sort(BY_ID);
      all.addAll(ofCode);
    }
    return List.copyOf(all);
  }

  /** Adds an error for each kind of repair made. */
  void refuseRepairs() {
    for (Code code : Code.values()) {
      List<Note> repairs = notes.get(code);
      if (repairs == null || code.kind != Code.Kind.REPAIR) {
        continue;
      }
      repairs.sort(BY_ID);
      List<String> ids = new ArrayList<>();
      for (Note repair : repairs) {
        if (repair.id() != null) {
          ids.add(Words.quote(repair.id()));
        }
      }
      add(
          Code.ERROR_STRICT,
          "strict refuses a repair ("
              + code.text()
              + ")"
              + (ids.isEmpty() ? "" : " for id " + Words.firstFew(ids))
              + ". The first would be: "
              + repairs.get(0).message()
              + " Correct the table, or turn strict off.");
    }
  }

  void throwErrors() {
    List<String> errors = new ArrayList<>();
    for (Note note : notes()) {
      if (StudyReader.isError(note)) {
        errors.add(note.message());
      }
    }
    if (errors.size() == 1) {
      throw new InputException(errors.get(0));
    }
    if (errors.size() > 1) {
      throw new InputException(
          "The table has " + errors.size() + " problems:\n- " + String.join("\n- ", errors));
    }
  }

  Optional<String> warning() {
    StringJoiner parts = new StringJoiner("; ");
    for (Map.Entry<Code, List<Note>> entry : notes.entrySet()) {
      Code code = entry.getKey();
      List<Note> ofCode = entry.getValue();
      if (code.kind == Code.Kind.REPAIR || code.kind == Code.Kind.DOUBT) {
        boolean counted = ofCode.get(0).id() != null;
        parts.add(code.summary + (counted ? ": " + Words.number(ofCode.size()) : ""));
      }
    }
    return parts.length() == 0
        ? Optional.empty()
        : Optional.of("The table needs a look: " + parts + ". The notes give each case.");
  }
}
