package org.renderrds.read.notes;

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
public final class Problems {
  private static final Comparator<Note> BY_ID =
      Comparator.comparing((Note note) -> Objects.requireNonNullElse(note.id(), ""));

  private final Map<NoteCode, List<Note>> notes = new EnumMap<>(NoteCode.class);

  public Problems(List<Note> earlier) {
    for (Note note : earlier) {
      add(NoteCode.of(note), note.id(), note.message());
    }
  }

  public void add(NoteCode code, String message) {
    add(code, null, message);
  }

  public void add(NoteCode code, @Nullable String id, String message) {
    notes
        .computeIfAbsent(code, unused -> new ArrayList<>())
        .add(new Note(code.text(), id, message));
  }

  public boolean has(NoteCode code) {
    return notes.containsKey(code);
  }

  public boolean hasErrors() {
    return notes.keySet().stream().anyMatch(code -> code.kind == NoteCode.Kind.ERROR);
  }

  /** By code, then by id, so that the order of the rows does not show. */
  public List<Note> notes() {
    List<Note> all = new ArrayList<>();
    for (List<Note> ofCode : notes.values()) {
      ofCode.sort(BY_ID);
      all.addAll(ofCode);
    }
    return List.copyOf(all);
  }

  /** Adds an error for each kind of repair made. */
  public void refuseRepairs() {
    for (NoteCode code : NoteCode.values()) {
      List<Note> repairs = notes.get(code);
      if (repairs == null || code.kind != NoteCode.Kind.REPAIR) {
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
          NoteCode.ERROR_STRICT,
          "strict refuses a repair ("
              + code.text()
              + ")"
              + (ids.isEmpty() ? "" : " for id " + Words.firstFew(ids))
              + ". The first would be: "
              + repairs.get(0).message()
              + " Correct the table, or turn strict off.");
    }
  }

  public void throwErrors() {
    List<String> errors = new ArrayList<>();
    for (Note note : notes()) {
      if (NoteCode.isError(note)) {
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

  public Optional<String> warning() {
    List<String> lines = new ArrayList<>();
    StringJoiner parts = new StringJoiner("; ");
    notes.forEach(
        (code, ofCode) -> {
          if (code.kind == NoteCode.Kind.QUESTION) {
            ofCode.forEach(note -> lines.add(note.message()));
          } else if (code.warns()) {
            boolean counted = ofCode.get(0).id() != null;
            parts.add(code.summary() + (counted ? ": " + Words.number(ofCode.size()) : ""));
          }
        });
    if (parts.length() > 0) {
      lines.add("The table needs a look: " + parts + ". The notes give each case.");
    }
    return lines.isEmpty() ? Optional.empty() : Optional.of(String.join("\n", lines));
  }
}
