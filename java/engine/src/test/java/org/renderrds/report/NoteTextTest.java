package org.renderrds.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.renderrds.operation.Operation;
import org.renderrds.operation.Option;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.survey.Caution;

class NoteTextTest {
  private static final Pattern RAISED =
      Pattern.compile("(?:aboutStudy|instantRecruits)\\(\\s*\"(\\w+)\"");

  /** Failed checks have a text each, and the others never reach a page under these codes. */
  private static final Set<String> UNWORDED =
      Set.of(
          "check_failed",
          "column_renamed",
          "times_as_points",
          "depends_on_seeds",
          "group_missing",
          "largest_component",
          "no_hidden_ties",
          "ties_outside_sample");

  @Test
  void everyNoteHasWords() throws IOException {
    Set<String> codes = new TreeSet<>();
    Arrays.stream(NoteCode.values())
        .map(NoteCode::text)
        .filter(code -> !code.startsWith("error_"))
        .forEach(codes::add);
    Arrays.stream(Caution.values()).map(Caution::key).forEach(codes::add);
    try (Stream<Path> files = Files.walk(Path.of("src", "main", "java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        RAISED
            .matcher(Files.readString(file))
            .results()
            .forEach(found -> codes.add(found.group(1)));
      }
    }
    assertTrue(codes.contains("not_converged"));
    codes.removeAll(UNWORDED);
    codes.removeAll(NoteText.ALL.keySet());
    assertEquals(Set.of(), codes);
  }

  @Test
  void adviceNamesOnlyOptionsThatTheShellHas() {
    List<String> options = Operation.RECONSTRUCT.options().stream().map(Option::key).toList();
    for (NoteText text : NoteText.ALL.values()) {
      Html.OPTION
          .matcher(text.done() + text.toDo())
          .results()
          .forEach(found -> assertTrue(options.contains(found.group(1)), found.group()));
    }
  }
}
