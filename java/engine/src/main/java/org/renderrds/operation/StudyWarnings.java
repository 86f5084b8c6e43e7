package org.renderrds.operation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.renderrds.core.InputException;
import org.renderrds.read.notes.Words;

/** The warnings of several studies. Each is given once, with the studies that it concerns. */
final class StudyWarnings {
  private final Map<String, List<String>> studies = new LinkedHashMap<>();

  void add(String study, List<String> warnings) {
    warnings.forEach(
        warning ->
            studies.computeIfAbsent(warning, unused -> new ArrayList<>()).add(Words.quote(study)));
  }

  List<String> lines() {
    return studies.entrySet().stream()
        .map(each -> "In " + String.join(", ", each.getValue()) + ": " + each.getKey())
        .toList();
  }

  /** For when these are errors, and no study is left. One that all share needs no names. */
  InputException asError() {
    return new InputException(
        studies.size() == 1
            ? studies.keySet().iterator().next()
            : "Every study has a problem.\n- " + String.join("\n- ", lines()));
  }
}
